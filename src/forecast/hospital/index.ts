export { forecastHospital } from './forecast-hospital';
export { groupName } from './groups';
export { levelHolding, levelsOf, partsWithin } from './levels';
export { ICU_BEDS, icuBedsOf } from './named-targets';
export { prepareHospital } from './prepare-hospital';
export type * from './types';
