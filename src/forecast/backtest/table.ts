import type { CellValue } from '../../core/grid';
import type { Backtest, Score } from './types';

const FIGURES = {
  forecasts: 'forecasts',
  error: 'error',
  percent_error: 'percentError',
  wis: 'wis',
  coverage_50: 'coverage50',
  coverage_80: 'coverage80',
  coverage_95: 'coverage95',
  bias: 'bias',
  flat_error: 'flatError',
  skill: 'skill',
  band_error: 'bandError',
} as const satisfies Record<string, keyof Score>;

export const BACKTEST_HEADER: readonly string[] = ['site', 'target', 'horizon', ...Object.keys(FIGURES)];

const rounded = (figure: number | undefined): CellValue =>
  figure === undefined ? null : Math.round(1e4 * figure) / 1e4 + 0;

/** A row for each target and horizon, to four decimal places. Shares are fractions. */
export function backtestRows({ site, scores }: Pick<Backtest, 'site' | 'scores'>): CellValue[][] {
  return scores.map((score) => [
    site,
    score.target,
    score.horizon,
    ...Object.values(FIGURES).map((figure) => rounded(score[figure])),
  ]);
}
