const RELATIVE_TOLERANCE = 1e-13;
const MOST_STEPS = 200;

/**
 * The positive x at which a function that rises from f(0) = 0 reaches `target`.
 *
 * Secant steps, safeguarded by a bracket: a step that would leave the bracket bisects it, and x at
 * most doubles while no upper end is known. The function may turn down again further out; a point
 * past the turn is an upper end. Returns NaN if the function never gets there.
 *
 * @example solveRising((x) => x * x, 2, 1) // 1.41421356...
 */
export function solveRising(f: (x: number) => number, target: number, guess: number): number {
  if (target === 0) return 0;
  let low = 0;
  let missAtLow = -target;
  let high = Infinity;
  let before = 0;
  let missBefore = -target;
  let x = guess;
  for (let step = 0; step < MOST_STEPS; step++) {
    const miss = f(x) - target;
    if (Math.abs(miss) <= RELATIVE_TOLERANCE * target) return x;
    if (miss < 0 && miss >= missAtLow) {
      low = x;
      missAtLow = miss;
    } else {
      high = x;
    }
    const secant = x - (miss * (x - before)) / (miss - missBefore);
    const stalled = step % 8 === 7;
    before = x;
    missBefore = miss;
    if (secant > low && secant < Math.min(high, 2 * x) && !stalled) x = secant;
    else x = high === Infinity ? 2 * x : (low + high) / 2;
  }
  return NaN;
}

const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** Where a function with one dip between `low` and `high` is least, by golden-section search. */
export function minimiseBetween(f: (x: number) => number, low: number, high: number, steps = 48): number {
  let left = high - GOLDEN * (high - low);
  let right = low + GOLDEN * (high - low);
  let atLeft = f(left);
  let atRight = f(right);
  for (let step = 0; step < steps; step++) {
    if (atLeft < atRight) {
      [high, right, atRight] = [right, left, atLeft];
      left = high - GOLDEN * (high - low);
      atLeft = f(left);
    } else {
      [low, left, atLeft] = [left, right, atRight];
      right = low + GOLDEN * (high - low);
      atRight = f(right);
    }
  }
  return (low + high) / 2;
}
