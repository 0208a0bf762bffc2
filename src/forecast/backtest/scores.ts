import { bandError } from '../../northshore';
import { mean } from '../../numerics/statistics';
import { LEVELS } from '../types';
import type { Target } from '../types';
import { wis } from '../wis';
import type { Score } from './types';

/** One past forecast of one day, beside what happened. */
export interface Check {
  readonly quantiles: Float64Array;
  /** What "same as today" said. */
  readonly flat: number;
  readonly band: readonly [low: number, high: number];
  readonly actual: number;
}

const at = ({ quantiles }: Check, level: number): number => quantiles[LEVELS.indexOf(level)];

/** The means over one or more checks. */
export function scoreOf(target: Target, horizon: number, checks: readonly Check[]): Score {
  const average = (measure: (check: Check) => number): number => mean(checks.map(measure));
  const coverage = (low: number, high: number): number =>
    average((check) => Number(at(check, low) <= check.actual && check.actual <= at(check, high)));
  const error = average((check) => Math.abs(at(check, 0.5) - check.actual));
  const flatError = average(({ flat, actual }) => Math.abs(flat - actual));
  const size = average(({ actual }) => actual);
  return {
    target,
    horizon,
    forecasts: checks.length,
    error,
    percentError: size > 0 ? error / size : undefined,
    wis: average(({ quantiles, actual }) => wis(LEVELS, quantiles, actual)),
    coverage50: coverage(0.25, 0.75),
    coverage80: coverage(0.1, 0.9),
    coverage95: coverage(0.025, 0.975),
    bias: average((check) => at(check, 0.5) - check.actual),
    flatError,
    skill: flatError > 0 ? 1 - error / flatError : undefined,
    bandError: average(({ band, actual }) => bandError(...band, actual)),
  };
}
