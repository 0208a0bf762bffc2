import { dot, intoBounds, minimiseQuadratic, times } from './bounded-quadratic';
import type { Bounds, Optimum } from './bounded-quadratic';

/** Returns its value at `point`, and overwrites `gradient` with its slope there. */
export type Objective = (point: Float64Array, gradient: Float64Array) => number;

export interface SearchOptions {
  readonly iterations?: number;
  /** The search has converged when its steps lower the value by less than this share of it. */
  readonly tolerance?: number;
}

interface Probe {
  readonly point: Float64Array;
  readonly value: number;
  readonly gradient: Float64Array;
}

/** A step must win this share of the fall that its slope promised (Armijo's rule). */
const ENOUGH_FALL = 1e-4;
const MOST_HALVINGS = 40;
const QUIET_STEPS = 4;

function probe(objective: Objective, point: Float64Array): Probe {
  const gradient = new Float64Array(point.length);
  return { point, value: objective(point, gradient), gradient };
}

/** A guess at the curvature, under which the first step is about a tenth of a unit long. */
function firstHessian({ gradient }: Probe): Float64Array {
  const size = gradient.length;
  const hessian = new Float64Array(size * size);
  const curvature = 10 * Math.sqrt(dot(gradient, gradient)) || 1;
  for (let i = 0; i < size; i++) hessian[i * size + i] = curvature;
  return hessian;
}

/** The first of the whole step, half of it, a quarter... that falls far enough. */
function searchLine(
  objective: Objective,
  here: Probe,
  target: Float64Array,
  bounds: Bounds,
): Probe | undefined {
  const step = target.map((value, i) => value - here.point[i]);
  const slope = dot(here.gradient, step);
  if (!(slope < 0)) return undefined;
  for (let halvings = 0, share = 1; halvings < MOST_HALVINGS; halvings++, share /= 2) {
    const point = share === 1 ? target : here.point.map((value, i) => value + share * step[i]);
    const next = probe(objective, intoBounds(point, bounds));
    if (next.value < here.value + ENOUGH_FALL * share * slope) return next;
  }
  return undefined;
}

/** The BFGS update, with Powell's damping so that the matrix stays positive definite. */
function learnCurvature(hessian: Float64Array, before: Probe, after: Probe): void {
  const step = after.point.map((value, i) => value - before.point[i]);
  const seen = after.gradient.map((slope, i) => slope - before.gradient[i]);
  const expected = times(hessian, step);
  const expectedBend = dot(step, expected);
  const seenBend = dot(step, seen);
  const trust = seenBend >= 0.2 * expectedBend ? 1 : (0.8 * expectedBend) / (expectedBend - seenBend);
  const change = seen.map((value, i) => trust * value + (1 - trust) * expected[i]);
  const bend = dot(step, change);
  const size = step.length;
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < size; j++) {
      hessian[i * size + j] += (change[i] * change[j]) / bend - (expected[i] * expected[j]) / expectedBend;
    }
  }
}

/**
 * A local minimum inside bounds, by BFGS. Each step goes to the least point of the quadratic model
 * within the bounds, so an unknown that belongs on a bound lands on it exactly. It keeps the whole
 * matrix, which suits tens of unknowns. The objective may return Infinity where it is undefined.
 *
 * @example minimiseBounded((x, g) => ((g[0] = 2 * x[0]), x[0] ** 2), [3], { lower: [1], upper: [5] }).point // [1]
 */
export function minimiseBounded(
  objective: Objective,
  start: ArrayLike<number>,
  bounds: Bounds,
  { iterations: most = 500, tolerance = 1e-10 }: SearchOptions = {},
): Optimum {
  let here = probe(objective, intoBounds(start, bounds));
  const stop = (iterations: number, converged: boolean): Optimum => ({
    point: here.point,
    value: here.value,
    iterations,
    converged,
  });
  if (!Number.isFinite(here.value)) return stop(0, false);

  let hessian = firstHessian(here);
  let fresh = true;
  let quiet = 0;
  for (let iteration = 1; iteration <= most; iteration++) {
    const target = minimiseQuadratic(hessian, here.gradient, here.point, bounds);
    const next = target && searchLine(objective, here, target, bounds);
    if (!next && fresh) return stop(iteration, true);
    fresh = !next;
    if (!next) {
      hessian = firstHessian(here);
      continue;
    }
    learnCurvature(hessian, here, next);
    quiet = here.value - next.value <= tolerance * Math.abs(here.value) ? quiet + 1 : 0;
    here = next;
    if (quiet === QUIET_STEPS) return stop(iteration, true);
  }
  return stop(most, false);
}
