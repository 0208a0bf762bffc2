import { pecaiqr } from './pecaiqr';
import { polsird } from './polsird';
import { qsir } from './qsir';
import { ssirHcd } from './ssir-hcd';
import type { PolicyModel } from './types';

/** To add a model, give it a folder, an id in `MODEL_IDS` and a place here. */
export const MODELS: readonly PolicyModel[] = [ssirHcd, qsir, polsird, pecaiqr];
