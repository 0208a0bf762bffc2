import { clamp } from '../../numerics/statistics';
import { growthOf } from '../growth';
import { LAST_STEP } from '../outlook';
import type { Track } from '../outlook';
import { countingNoise } from '../scale';
import type { Stream } from '../streams';

/** The share of one day's growth that is left the next. */
const DAMPING = 0.92;
/** Doubling in about five days. */
const FASTEST_GROWTH = 0.15;
/** The spread of true daily growth rates, against which the noise in a measured one is weighed. */
const USUAL_GROWTH = 0.03;

/** Recent daily growth, shrunk towards none as far as counting noise could explain it. */
export function recentGrowth(stream: Stream): number {
  const measured =
    (growthOf(stream, 4) + 2 * growthOf(stream, 7) + growthOf(stream, stream.isCensus ? 14 : 4)) / 4;
  const noise = countingNoise(stream.level) / 7;
  const trusted = USUAL_GROWTH ** 2 / (USUAL_GROWTH ** 2 + noise ** 2);
  return clamp(trusted * measured, -FASTEST_GROWTH, FASTEST_GROWTH);
}

/** A track that starts at `start` and grows at a rate that dies away. */
export function dampedGrowth(start: number, growth: number): Track {
  const track = new Float64Array(LAST_STEP + 1);
  track[0] = start;
  for (let step = 1, rate = growth; step <= LAST_STEP; step++) {
    rate *= DAMPING;
    track[step] = track[step - 1] * (1 + rate);
  }
  return track;
}

/** The stream's own recent growth, dying away. It knows nothing of the other columns. */
export function dampedTrend(stream: Stream): Track {
  const growth = recentGrowth(stream);
  // A week's events tell the rate on its middle day, three days ago.
  return dampedGrowth(stream.isCensus ? stream.level : (stream.level / 7) * Math.exp(3 * growth), growth);
}
