/** The least and greatest value of each unknown. Equal bounds fix it. */
export interface Bounds {
  readonly lower: ArrayLike<number>;
  readonly upper: ArrayLike<number>;
}

/** The best point that a search reached. */
export interface Optimum {
  readonly point: Float64Array;
  readonly value: number;
  readonly iterations: number;
  /** False if it ran out of iterations, or had no finite value to start from. */
  readonly converged: boolean;
}

/** The nearest point inside the bounds. */
export function intoBounds(point: ArrayLike<number>, { lower, upper }: Bounds): Float64Array {
  return Float64Array.from(point, (value, i) => Math.min(Math.max(value, lower[i]), upper[i]));
}

/** Solves `matrix x = right` on the rows and columns in `free`, by Cholesky. Undefined if not positive definite. */
function solveOn(
  free: readonly number[],
  matrix: Float64Array,
  right: Float64Array,
): Float64Array | undefined {
  const size = free.length;
  const factor = new Float64Array(size * size);
  const x = new Float64Array(size);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) {
      let rest = matrix[free[i] * right.length + free[j]];
      for (let k = 0; k < j; k++) rest -= factor[i * size + k] * factor[j * size + k];
      if (i === j && !(rest > 0)) return undefined;
      factor[i * size + j] = i === j ? Math.sqrt(rest) : rest / factor[j * size + j];
    }
    x[i] = right[free[i]];
    for (let k = 0; k < i; k++) x[i] -= factor[i * size + k] * x[k];
    x[i] /= factor[i * size + i];
  }
  for (let i = size - 1; i >= 0; i--) {
    for (let k = i + 1; k < size; k++) x[i] -= factor[k * size + i] * x[k];
    x[i] /= factor[i * size + i];
  }
  return x;
}

export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[i];
  return total;
}

/** A square matrix, stored by rows, times a vector. */
export function times(matrix: Float64Array, vector: Float64Array): Float64Array {
  const size = vector.length;
  const product = new Float64Array(size);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < size; j++) product[i] += matrix[i * size + j] * vector[j];
  }
  return product;
}

/**
 * The point inside the bounds at which g·d + d·H·d / 2 is least, where d is the step from `from`.
 *
 * An active-set method: it solves for the free unknowns, holds any that meets a bound, and frees
 * one whose slope points back inside. Undefined if H is not positive definite.
 */
export function minimiseQuadratic(
  hessian: Float64Array,
  gradient: Float64Array,
  from: Float64Array,
  { lower, upper }: Bounds,
): Float64Array | undefined {
  const point = from.slice();
  const indexes = [...point.keys()];
  const downhill = (): Float64Array => {
    const step = point.map((value, i) => value - from[i]);
    return times(hessian, step).map((bend, i) => -bend - gradient[i]);
  };
  let pull = downhill();
  const canMove = (i: number): boolean => (pull[i] > 0 ? point[i] < upper[i] : point[i] > lower[i]);
  const held = indexes.map((i) => !canMove(i));

  for (let pass = 0; pass < 4 * point.length + 4; pass++) {
    const free = indexes.filter((i) => !held[i]);
    const step = solveOn(free, hessian, pull);
    if (!step) return undefined;
    const walls = free.map((i, k) => (step[k] > 0 ? upper[i] : lower[i]));
    const room = free.map((i, k) => (step[k] === 0 ? Infinity : (walls[k] - point[i]) / step[k]));
    const reach = Math.min(1, ...room);
    free.forEach((i, k) => {
      held[i] = room[k] <= reach;
      point[i] = held[i] ? walls[k] : point[i] + reach * step[k];
    });
    pull = downhill();
    if (reach < 1) continue;
    const eager = indexes.filter((i) => held[i] && pull[i] !== 0 && canMove(i));
    if (eager.length === 0) break;
    held[eager.reduce((a, b) => (Math.abs(pull[b]) > Math.abs(pull[a]) ? b : a))] = false;
  }
  return intoBounds(point, { lower, upper });
}
