import { MODELS } from './models';
import { infoOf } from './run';
import type { ModelInfo } from './types';

export const POLICY_MODELS: readonly ModelInfo[] = MODELS.map(infoOf);

export { findPolicies, findTravel } from './find-tables';
export { missingColumns } from './needs';
export { readPolicies } from './read-policies';
export { readTravel } from './read-travel';
export { runPolicy } from './run';
export { effectScenario } from './scenario';
export { POLICY_HORIZON } from './types';
export type * from './types';
