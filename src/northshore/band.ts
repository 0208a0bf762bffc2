/** The paper's band: the lower and the higher of its two tracks on each day. */
export function band(
  hospital: Float64Array,
  region: Float64Array,
): { low: Float64Array; high: Float64Array } {
  return {
    low: hospital.map((value, day) => Math.min(value, region[day])),
    high: hospital.map((value, day) => Math.max(value, region[day])),
  };
}

/**
 * The error of the paper's Table 4: zero inside the band, and otherwise the distance to the nearer
 * edge as a share of what happened (or of one person, if that was nobody).
 *
 * @example bandError(30, 36, 40) // 0.1
 */
export function bandError(low: number, high: number, actual: number): number {
  return Math.max(low - actual, actual - high, 0) / Math.max(actual, 1);
}
