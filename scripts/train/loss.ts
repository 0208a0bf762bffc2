import { KNOTS, standardQuantile } from '../../src/forecast/outlook';
import { spreadOf, USUAL_CHANGE } from '../../src/forecast/pooled/model';

/** Seven levels stand in for the 23 of the weighted interval score, each weighted for those near it. */
const LEVELS = [0.025, 0.1, 0.25, 0.5, 0.75, 0.9, 0.975];
const LEVEL_WEIGHTS = [0.5, 0.8, 1, 1.6, 1, 0.8, 0.5];
const STANDARD = LEVELS.map(standardQuantile);
/** One and two weeks ahead matter most. */
const KNOT_WEIGHTS = [0.5, 0.5, 1.5, 1.5, 1, 0.8, 0.2];

/** Writes the slope of the pinball loss along each of a network's outputs. An unreported outcome has none. */
export function lossSlopes(outputs: Float32Array, changes: Float32Array, slopes: Float32Array): void {
  slopes.fill(0);
  for (let knot = 0; knot < KNOTS.length; knot++) {
    const error = changes[knot] / USUAL_CHANGE[knot] - outputs[knot];
    if (Number.isNaN(error)) continue;
    const below = spreadOf(outputs[KNOTS.length + knot]);
    const above = spreadOf(outputs[2 * KNOTS.length + knot]);
    for (let i = 0; i < LEVELS.length; i++) {
      const isBelow = STANDARD[i] < 0;
      const offset = STANDARD[i] * (isBelow ? below : above);
      const slope = KNOT_WEIGHTS[knot] * LEVEL_WEIGHTS[i] * (Number(error < offset) - LEVELS[i]);
      slopes[knot] += slope;
      slopes[(isBelow ? 1 : 2) * KNOTS.length + knot] += slope * offset;
    }
  }
}
