import type { Random } from '../numerics/random';

/** The days after which transmission stops wandering. */
export const DRIFT_DAYS = 28;

/**
 * One way that transmission might wander, as a multiplier for each of `days` days: 1 before `today`,
 * then a random walk in its logarithm with a daily standard deviation of `step`. A fit's own noise
 * says nothing of how behaviour will change, so bands without it are far too narrow.
 */
export function driftingTransmission(
  random: Random,
  today: number,
  days: number,
  step: number,
): Float64Array {
  const multipliers = new Float64Array(days).fill(1);
  let moved = 0;
  for (let ahead = 0; ahead < DRIFT_DAYS; ahead++) {
    moved += step * random.normal();
    multipliers.fill(Math.exp(moved), today + ahead);
  }
  return multipliers;
}
