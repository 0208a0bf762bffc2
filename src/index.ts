/** The engine as a library. Everything exported here is kept working from release to release. */
export { InputError } from './core/errors';
export { LEVELS, TARGETS } from './forecast';
export {
  backtest,
  backtestHospital,
  estimateRt,
  forecast,
  forecastHospital,
  poolSites,
  quantileAt,
  wis,
} from './library/forecasts';
export {
  fitNorthShore,
  project,
  readPolicies,
  readTravel,
  runPolicy,
  sirStep,
  solveBeta,
} from './library/models';
export {
  costsOf,
  headlineOf,
  outlookOf,
  planHospital,
  planSite,
  planSystem,
  quickCheck,
  runScenario,
  supplyPlan,
  ventilatorPlan,
} from './library/plans';
export {
  isoDate,
  parseIsoDate,
  prepare,
  readGrids,
  readSites,
  refreshWorkbook,
  writeXlsx,
} from './library/tables';
export { POLICY_MODELS } from './policy';

export type { Day } from './core/day';
export type { Finding, SiteFailure } from './core/finding';
export type { CellValue, Grid } from './core/grid';
export type { Hospital } from './core/hospital';
export type { Remedy } from './core/remedy';
export type { History, Site } from './core/site';
export type {
  Backtest,
  BacktestOptions,
  Forecast,
  ForecastOptions,
  HospitalBacktest,
  Method,
  Target,
} from './forecast';
export type { HospitalForecast } from './forecast/hospital';
export type { Answer, Intake as HospitalIntake, IntakeOptions, Question } from './intake';
export type { HospitalOptions } from './library/forecasts';
export type { Intake, PolicyResult, ScenarioRun, SitePlan } from './library/released';
export type { NorthShoreFit, NorthShoreSettings, Projection } from './northshore';
export type {
  Change,
  Costs,
  Headline,
  PlanningInputs,
  QuickInput,
  QuickResult,
  Resource,
  Risk,
  SitePlan as HospitalPlan,
  SupplyNeed,
  UnitOutlook,
  VentilatorPlan,
} from './planning';
export type { Policy, PolicyRequest } from './policy';
