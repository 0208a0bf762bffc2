import { dot, intoBounds, minimiseQuadratic, times } from './bounded-quadratic';
import type { Bounds, Optimum } from './bounded-quadratic';
import type { SearchOptions } from './bounded-quasi-newton';

export interface LeastSquaresProblem {
  /** Any that is not finite marks the point as unusable. */
  residuals(point: Float64Array): Float64Array;
  /** `jacobian(point)[r][i]` is the slope of residual r in unknown i. */
  jacobian(point: Float64Array): readonly Float64Array[];
}

const FIRST_DAMPING = 1e-3;
const MOST_DAMPING = 1e14;
const QUIET_STEPS = 3;

/** The Jacobian's transpose times itself, stored by rows. */
export function normalMatrix(jacobian: readonly Float64Array[], size: number): Float64Array {
  const matrix = new Float64Array(size * size);
  for (const row of jacobian) {
    for (let i = 0; i < size; i++) for (let j = 0; j <= i; j++) matrix[i * size + j] += row[i] * row[j];
  }
  for (let i = 0; i < size; i++) for (let j = 0; j < i; j++) matrix[j * size + i] = matrix[i * size + j];
  return matrix;
}

function slopeOf(jacobian: readonly Float64Array[], residuals: Float64Array, size: number): Float64Array {
  const slope = new Float64Array(size);
  jacobian.forEach((row, r) => {
    for (let i = 0; i < size; i++) slope[i] += row[i] * residuals[r];
  });
  return slope;
}

/**
 * A local minimum of the sum of squared residuals inside bounds, by Levenberg-Marquardt with
 * Nielsen's damping rule. Each step solves the damped problem within the bounds: cutting a free
 * step off at a bound instead would stop short of the optimum. Damping is the same for every
 * unknown, so give them like scales, as logarithms have.
 */
export function leastSquaresBounded(
  problem: LeastSquaresProblem,
  start: ArrayLike<number>,
  bounds: Bounds,
  { iterations: most = 200, tolerance = 1e-12 }: SearchOptions = {},
): Optimum {
  const size = start.length;
  let point = intoBounds(start, bounds);
  let residuals = problem.residuals(point);
  let value = dot(residuals, residuals);
  if (!Number.isFinite(value)) return { point, value: Infinity, iterations: 0, converged: false };

  let damping = NaN;
  let quiet = 0;
  for (let iterations = 1; iterations <= most; iterations++) {
    const jacobian = problem.jacobian(point);
    const normal = normalMatrix(jacobian, size);
    const slope = slopeOf(jacobian, residuals, size);
    const steepest = Math.max(...point.map((_, i) => normal[i * size + i])) || 1;
    damping ||= FIRST_DAMPING * steepest;

    for (let growth = 2; ; damping *= growth, growth *= 2) {
      if (!(damping < MOST_DAMPING * steepest)) return { point, value, iterations, converged: damping > 0 };
      const damped = normal.slice();
      for (let i = 0; i < size; i++) damped[i * size + i] += damping;
      const next = minimiseQuadratic(damped, slope, point, bounds);
      if (!next) continue;
      const nextResiduals = problem.residuals(next);
      const fall = value - dot(nextResiduals, nextResiduals);
      if (!(fall > 0)) continue;

      const step = next.map((unknown, i) => unknown - point[i]);
      const promised = -2 * dot(slope, step) - dot(step, times(normal, step));
      damping *= Math.max(1 / 3, 1 - ((2 * fall) / Math.max(promised, fall) - 1) ** 3);
      quiet = fall <= tolerance * value ? quiet + 1 : 0;
      [point, residuals, value] = [next, nextResiduals, dot(nextResiduals, nextResiduals)];
      break;
    }
    if (quiet === QUIET_STEPS) return { point, value, iterations, converged: true };
  }
  return { point, value, iterations: most, converged: false };
}
