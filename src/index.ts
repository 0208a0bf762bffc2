/** The engine as a library. Everything exported here is kept working from release to release. */
export { isoDate, parseIsoDate } from './core/day';
export type { Day } from './core/day';
export { InputError } from './core/errors';
export type { Finding, SiteFailure } from './core/finding';
export type { CellValue, Grid } from './core/grid';
export type { History, Site } from './core/site';
export { readGrids } from './files/read';
export { writeXlsx } from './files/write-xlsx';
export { backtest, forecast, LEVELS, quantileAt, TARGETS, wis } from './forecast';
export type { Backtest, BacktestOptions, Forecast, ForecastOptions, Method, Target } from './forecast';
export { estimateRt } from './forecast/rt';
export { prepare, readSites } from './intake';
export type { Intake, IntakeOptions } from './intake';
export { fitNorthShore, project, sirStep, solveBeta } from './northshore';
export type { NorthShoreFit, NorthShoreSettings, Projection } from './northshore';
export { planSite, quickCheck, runScenario } from './planning';
export type { Change, QuickInput, QuickResult, ScenarioRun, SitePlan } from './planning';
export { refreshWorkbook } from './workbook';
