import type { Cumulative } from '../core/series';
import { leastSquares } from '../numerics/least-squares';
import { minimiseBetween } from '../numerics/root';

/** A hospital's share of its region's cases: limit + excess * exp(rate * day), the paper's a + b exp(m t). */
export interface Catchment {
  readonly limit: number;
  readonly excess: number;
  /** Per day, and negative: the share settles. */
  readonly rate: number;
}

/** The decay rates searched, as logarithms: from a half-life of 19 years to one of 17 hours. */
const SLOWEST = Math.log(1e-4);
const FASTEST = 0;
const SCAN_STEPS = 16;

export function shareOn({ limit, excess, rate }: Catchment, day: number): number {
  return limit + excess * Math.exp(rate * day);
}

/**
 * Fits the catchment curve to cumulative cases, with day 0 at index 0. For a given rate the curve
 * is linear in its other two numbers, so only the rate is searched. Days on which either total is
 * blank, or the region's is zero, are skipped; with none left the result is undefined.
 */
export function fitCatchment(cases: Cumulative, regionCases: Cumulative): Catchment | undefined {
  const days = Array.from(cases.keys()).filter((day) => cases[day] >= 0 && regionCases[day] > 0);
  if (days.length === 0) return undefined;
  const shares = days.map((day) => cases[day] / regionCases[day]);
  const ones = days.map(() => 1);

  function curveFor(logDecay: number): Catchment {
    const rate = -Math.exp(logDecay);
    const [limit, excess] = leastSquares([ones, days.map((day) => Math.exp(rate * day))], shares);
    return { limit, excess, rate };
  }
  function squaredError(logDecay: number): number {
    const curve = curveFor(logDecay);
    return days.reduce((total, day, i) => total + (shareOn(curve, day) - shares[i]) ** 2, 0) || 0;
  }

  const step = (FASTEST - SLOWEST) / SCAN_STEPS;
  const scan = Array.from({ length: SCAN_STEPS + 1 }, (_, i) => squaredError(SLOWEST + i * step));
  const best = SLOWEST + scan.indexOf(Math.min(...scan)) * step;
  return curveFor(
    minimiseBetween(squaredError, Math.max(best - step, SLOWEST), Math.min(best + step, FASTEST), 36),
  );
}
