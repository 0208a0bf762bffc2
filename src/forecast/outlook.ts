import { sum } from '../numerics/statistics';
import { fromLog, toLog } from './scale';
import type { Stream } from './streams';

/** The furthest step: the longest horizon, for a column that is two weeks stale. */
export const LAST_STEP = 42;

/** The steps at which members are compared and combined. Those between are interpolated. */
export const KNOTS: readonly number[] = [1, 3, 7, 14, 21, 28, LAST_STEP];

/** A stream's census or daily counts by step, from 0 to `LAST_STEP`. */
export type Track = Float64Array;

/**
 * What is expected of a stream at each knot, as a change in its level on the log scale. A flow's
 * level is its weekly rate over the last seven steps, or over as many as there have been.
 */
export interface Outlook {
  readonly median: Float64Array;
  /** The distances from the median down to the lower quartile and up to the upper. */
  readonly below: Float64Array;
  readonly above: Float64Array;
}

/** How much heavier than logistic the tails of forecast errors are. */
const TAIL_WEIGHT = 0.06;

/** A quantile's distance from the median, in units of the quartile's: -1 at 0.25, and 1 at 0.75. */
export function standardQuantile(level: number): number {
  const logistic = Math.log(level / (1 - level)) / Math.log(3);
  return logistic * (1 + TAIL_WEIGHT * (Math.abs(logistic) - 1));
}

/** Interpolates values at the knots, from zero at step 0. */
export function atStep(values: Float64Array, step: number): number {
  let next = 0;
  while (next < KNOTS.length - 1 && KNOTS[next] < step) next++;
  const fromStep = next === 0 ? 0 : KNOTS[next - 1];
  const fromValue = next === 0 ? 0 : values[next - 1];
  return fromValue + ((values[next] - fromValue) * (step - fromStep)) / (KNOTS[next] - fromStep);
}

/** The level that a track reaches at a step. Blank if the track is blank there. */
export function levelAt(isCensus: boolean, track: Track, step: number): number {
  const days = Math.min(step, 7);
  return isCensus ? track[step] : (7 * sum(track, step + 1 - days, step + 1)) / days;
}

/** A track with no weekday rhythm, as changes at the knots. */
export function changesOnScale(stream: Stream, track: Track): Float64Array {
  const now = toLog(stream.level);
  const changes = new Float64Array(KNOTS.length);
  KNOTS.forEach((step, knot) => (changes[knot] = toLog(levelAt(stream.isCensus, track, step)) - now));
  return changes;
}

/** The track that these changes describe, with no weekday rhythm. A week's rate is that of its middle day. */
export function trackOf(stream: Stream, changes: Float64Array): Track {
  const now = toLog(stream.level);
  return new Float64Array(LAST_STEP + 1).map((_, step) =>
    stream.isCensus ? fromLog(now + atStep(changes, step)) : fromLog(now + atStep(changes, step + 3)) / 7,
  );
}
