export function clamp(value: number, low: number, high: number): number {
  return Math.min(Math.max(value, low), high);
}

/** The sum of `values[from]` up to, but not including, `values[to]`. */
export function sum(values: ArrayLike<number>, from = 0, to: number = values.length): number {
  let total = 0;
  for (let i = from; i < to; i++) total += values[i];
  return total;
}

/** The mean of `values[from]` up to, but not including, `values[to]`, blanks aside. NaN if all are blank. */
export function mean(values: ArrayLike<number>, from = 0, to: number = values.length): number {
  let total = 0;
  let count = 0;
  for (let i = Math.max(from, 0); i < to; i++) {
    if (Number.isNaN(values[i])) continue;
    total += values[i];
    count++;
  }
  return total / count;
}

/**
 * A quantile of ascending values, interpolated as Excel's PERCENTILE.INC does.
 *
 * @example quantileSorted([1, 2, 4], 0.75) // 3
 */
export function quantileSorted(sorted: ArrayLike<number>, level: number): number {
  const position = level * (sorted.length - 1);
  const below = Math.floor(position);
  const share = position - below;
  return share === 0 ? sorted[below] : sorted[below] + share * (sorted[below + 1] - sorted[below]);
}

/** A quantile of values in any order. NaN if there are none. */
export function quantile(values: ArrayLike<number>, level: number): number {
  return quantileSorted(Float64Array.from(values).sort(), level);
}

export function median(values: ArrayLike<number>): number {
  return quantile(values, 0.5);
}
