import { sortInto } from '../numerics/sort';
import { LEVELS, PATH_COUNT } from './types';
import type { TargetForecast } from './types';

/** Each level is exactly one of the paths' ranks, so a quantile of counts is itself a count. */
const RANKS = LEVELS.map((level) => Math.round(level * (PATH_COUNT + 1)) - 1);
const MIDDLE = LEVELS.indexOf(0.5);

const sorted = new Float64Array(PATH_COUNT);

/** The quantiles of one day's paths. With `median`, that is the middle one and the others keep to their side of it. */
export function quantilesOf(paths: Float64Array, median?: number): Float64Array {
  sortInto(sorted, paths);
  const quantiles = new Float64Array(RANKS.length);
  for (let i = 0; i < RANKS.length; i++) {
    const value = sorted[RANKS[i]];
    if (median === undefined) quantiles[i] = value;
    else if (i === MIDDLE) quantiles[i] = median;
    else quantiles[i] = i < MIDDLE ? Math.min(value, median) : Math.max(value, median);
  }
  return quantiles;
}

/** A target's quantile so many days ahead, at one of `LEVELS`. */
export function quantileAt(target: Pick<TargetForecast, 'quantiles'>, ahead: number, level: number): number {
  const index = LEVELS.indexOf(level);
  if (index < 0) throw new RangeError(`${level} is not one of the forecast's quantile levels.`);
  return target.quantiles[ahead][index];
}
