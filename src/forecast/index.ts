export { backtest } from './backtest/backtest';
export { BACKTEST_HEADER, backtestRows } from './backtest/table';
export type * from './backtest/types';
export { forecast } from './forecast';
export { quantileAt } from './quantiles';
export { TARGET_NAMES } from './targets';
export * from './types';
export { wis } from './wis';
