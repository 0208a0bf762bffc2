import { dot } from './bounded-quadratic';

/** A column this much shorter after the earlier ones are taken out of it adds nothing to them. */
const DEPENDENT = 1e-10;

/** Takes the part along `direction` out of `vector`, and returns how much that was. */
function removeAlong(vector: Float64Array, direction: Float64Array, squaredLength: number): number {
  const amount = dot(vector, direction) / squaredLength;
  for (let i = 0; i < vector.length; i++) vector[i] -= amount * direction[i];
  return amount;
}

/**
 * The weights that bring a sum of columns closest to `observed`, by modified Gram-Schmidt.
 * A column that the earlier ones already explain gets weight 0.
 */
export function leastSquares(columns: readonly ArrayLike<number>[], observed: ArrayLike<number>): number[] {
  const basis = columns.map((column) => Float64Array.from(column));
  const sizes = basis.map((column) => dot(column, column));
  const residual = Float64Array.from(observed);
  const overlap = basis.map(() => new Float64Array(basis.length));
  const weights = basis.map((direction, j) => {
    const size = dot(direction, direction);
    if (size <= DEPENDENT * DEPENDENT * sizes[j]) return 0;
    for (let k = j + 1; k < basis.length; k++) overlap[j][k] = removeAlong(basis[k], direction, size);
    return removeAlong(residual, direction, size);
  });
  for (let j = basis.length - 1; j >= 0; j--) {
    for (let k = j + 1; k < basis.length; k++) weights[j] -= overlap[j][k] * weights[k];
  }
  return weights;
}

/**
 * The least-squares polynomial through `values`, as a function of the index. Blanks are skipped,
 * and indexes are centred and scaled first. With too few values the degree falls to suit.
 *
 * @example fitPolynomial([0, 1, 4], 2)(3) // 9
 */
export function fitPolynomial(values: ArrayLike<number>, degree: number): (index: number) => number {
  const known: number[] = [];
  for (let index = 0; index < values.length; index++) if (!Number.isNaN(values[index])) known.push(index);
  const centre = (known[0] + known[known.length - 1]) / 2;
  const scale = Math.max(centre - known[0], 1);
  const powers = [known.map(() => 1)];
  while (powers.length <= Math.min(degree, known.length - 1)) {
    powers.push(powers[powers.length - 1].map((power, i) => (power * (known[i] - centre)) / scale));
  }
  const weights = leastSquares(
    powers,
    known.map((index) => values[index]),
  );
  return (index) => weights.reduceRight((total, weight) => (total * (index - centre)) / scale + weight, 0);
}
