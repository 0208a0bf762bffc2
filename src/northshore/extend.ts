import { fitPolynomial } from '../numerics/least-squares';
import { mean } from '../numerics/statistics';
import type { BetaTrend } from './settings';

/**
 * The next values of a series: each is the mean of the `window` before it, and then joins them.
 * Blanks are left out of a mean.
 *
 * @example extendByAverage([1, 3], 2, 2) // [2, 2.5]
 */
export function extendByAverage(values: ArrayLike<number>, days: number, window: number): Float64Array {
  const all = new Float64Array(values.length + days);
  all.set(values);
  for (let day = values.length; day < all.length; day++) all[day] = mean(all, day - window, day);
  return all.slice(values.length);
}

/**
 * The next values of a series, by one of the paper's three trends: the moving average, the last
 * value held constant, or a polynomial through the last `window` values. Blanks are skipped.
 */
export function extend(
  values: ArrayLike<number>,
  days: number,
  trend: BetaTrend,
  window: number,
  degree = 2,
): Float64Array {
  if (trend === 'average') return extendByAverage(values, days, window);
  const recent = Float64Array.from(values).subarray(-window);
  if (trend === 'constant') return new Float64Array(days).fill(recent.findLast(Number.isFinite) ?? NaN);
  const curve = fitPolynomial(recent, degree);
  return Float64Array.from({ length: days }, (_, ahead) => curve(recent.length + ahead));
}

/** A series up to and including `origin`, followed by days 1 and on of its projection. */
export function splice(past: Float64Array, origin: number, ahead: Float64Array): Float64Array {
  const joined = new Float64Array(origin + ahead.length);
  joined.set(ahead, origin);
  joined.set(past.subarray(0, origin + 1));
  return joined;
}

/** The last `window` values up to and including `origin`, or as many as there are. */
export function windowTo(series: Float64Array, origin: number, window: number): Float64Array {
  return series.slice(Math.max(0, origin + 1 - window), origin + 1);
}
