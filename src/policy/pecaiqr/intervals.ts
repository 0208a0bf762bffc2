import { create, eigsDependencies } from 'mathjs';
import { toDaily } from '../../core/series';
import type { Cumulative, Daily } from '../../core/series';
import { normalMatrix } from '../../numerics/bounded-least-squares';
import { dot, intoBounds } from '../../numerics/bounded-quadratic';
import type { Random } from '../../numerics/random';
import { mean } from '../../numerics/statistics';
import { boundsFor, problemOf } from './problem';
import type { Regime, Trained } from './train';

export const INTERVALS = ['slope-ratio', 'covariance'] as const;
export type Interval = (typeof INTERVALS)[number];

/** One possible future: a model, and a factor on its daily deaths after the days fitted. */
export interface Draw {
  readonly regimes: readonly Regime[];
  readonly factor: number;
}

const DRAWS = 100;
const OUTLIER_DEVIATIONS = 3;
/** A ratio to fewer deaths a day than this says nothing. */
const LEAST_SLOPE = 0.05;
/**
 * Deaths pin down only a few combinations of the unknowns. The others have all but endless
 * variance, which is held to this standard deviation in the logarithms.
 */
const WIDEST_DEVIATION = 0.1;

/** Each day's mean over the `window` days centred on it, or over those that there are. */
export function centredMean(series: Float64Array, window: number): Float64Array {
  const reach = Math.floor(window / 2);
  return series.map((value, day) =>
    Number.isNaN(value) ? NaN : mean(series, day - reach, Math.min(day + reach + 1, series.length)),
  );
}

function meanAndDeviation(values: readonly number[]): { mean: number; deviation: number } {
  const centre = mean(values);
  const squares = values.reduce((total, value) => total + (value - centre) ** 2, 0);
  return { mean: centre, deviation: Math.sqrt(squares / (values.length - 1)) };
}

/**
 * The ratios of reported daily deaths, as a 3-day mean, to fitted ones, from day `from`, less any
 * more than three standard deviations out. With under three ratios it is 1, give or take 1.
 */
export function slopeRatios(
  deaths: Cumulative,
  fitted: Daily,
  from: number,
): { mean: number; deviation: number } {
  const ratios = [...centredMean(toDaily(deaths), 3)].flatMap((slope, day) =>
    day >= from && fitted[day] >= LEAST_SLOPE && slope >= 0 ? [slope / fitted[day]] : [],
  );
  if (ratios.length < 3) return { mean: 1, deviation: 1 };
  const all = meanAndDeviation(ratios);
  return meanAndDeviation(
    ratios.filter((ratio) => Math.abs(ratio - all.mean) <= OUTLIER_DEVIATIONS * all.deviation),
  );
}

/** Normal draws in opposite pairs, so that their median is the mean. A factor below zero is no deaths. */
export function slopeRatioDraws(
  trained: Trained,
  ratios: ReturnType<typeof slopeRatios>,
  random: Random,
): Draw[] {
  const misses = Array.from({ length: DRAWS / 2 }, () => ratios.deviation * random.normal());
  return misses
    .flatMap((miss) => [miss, -miss])
    .map((miss) => ({ regimes: trained.regimes, factor: Math.max(ratios.mean + miss, 0) }));
}

/**
 * The principal axes of the covariance s²(JᵀJ)⁻¹, each one standard deviation long but no longer
 * than `longest`. s² is the sum of squares over the figures to spare.
 */
export function covarianceAxes(
  jacobian: readonly Float64Array[],
  residuals: Float64Array,
  longest: number,
): number[][] {
  const size = jacobian[0].length;
  const normal = normalMatrix(jacobian, size);
  const variance = dot(residuals, residuals) / Math.max(residuals.length - size, 1);
  const scale = Math.max(...normal) || 1;
  const rows = Array.from({ length: size }, (_, i) =>
    [...normal.subarray(i * size, (i + 1) * size)].map((entry) => entry / scale),
  );
  return create({ eigsDependencies })
    .eigs(rows)
    .eigenvectors.map(({ value, vector }) => {
      const curvature = scale * Number(value);
      const deviation = curvature * longest ** 2 > variance ? Math.sqrt(variance / curvature) : longest;
      return (vector as number[]).map((part) => part * deviation);
    });
}

/** The last regime's unknowns, drawn from a normal distribution around the fit and kept within their bounds. */
export function covarianceDraws({ regimes, stretch }: Trained, random: Random): Draw[] {
  const { day, point } = regimes[regimes.length - 1];
  const problem = problemOf(stretch);
  const axes = covarianceAxes(problem.jacobian(point), problem.residuals(point), WIDEST_DEVIATION);
  return Array.from({ length: DRAWS }, () => {
    const along = axes.map(() => random.normal());
    const drawn = point.map((value, i) => axes.reduce((total, axis, k) => total + along[k] * axis[i], value));
    return {
      regimes: regimes.with(-1, { day, point: intoBounds(drawn, boundsFor(point.length)) }),
      factor: 1,
    };
  });
}
