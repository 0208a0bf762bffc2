import gammaQuantile from '@stdlib/stats-base-dists-gamma-quantile';
import { InputError } from '../core/errors';
import { blankSeries } from '../core/series';
import { sum } from '../numerics/statistics';

export interface RtOptions {
  /** The chance of each lag between one case and the next, from lag 0. It is scaled to sum to 1. */
  readonly serialInterval?: ArrayLike<number>;
  /** The days over which Rt is taken to be constant. The default is 7. */
  readonly window?: number;
  /** The gamma prior. The defaults, 1 and 0.2, have a mean and a standard deviation of 5. */
  readonly priorShape?: number;
  readonly priorRate?: number;
  /** The chance that the interval holds Rt. The default is 0.95. */
  readonly level?: number;
}

/** One value a day, for the window that ends on it. Blank where there is no estimate. */
export interface RtEstimate {
  readonly mean: Float64Array;
  readonly low: Float64Array;
  readonly high: Float64Array;
}

const SLICES = 2000;
const LONGEST_MEAN = 60;

function demand(holds: boolean, message: string): void {
  if (!holds) throw new InputError(message);
}

/**
 * A serial interval by lag, from lag 0, discretised as Cori et al. do: one day plus a gamma time,
 * with each time shared between the whole days on either side of it.
 */
export function gammaSerialInterval(mean: number, sd: number): Float64Array {
  demand(
    mean > 1 && mean <= LONGEST_MEAN,
    `The serial interval's mean must be above 1 day and at most ${LONGEST_MEAN}.`,
  );
  demand(
    sd > 0 && sd <= LONGEST_MEAN,
    `The serial interval's standard deviation must be above 0 and at most ${LONGEST_MEAN}.`,
  );
  const [shape, rate] = [((mean - 1) / sd) ** 2, (mean - 1) / sd ** 2];
  const times = Array.from(
    { length: SLICES },
    (_, slice) => 1 + gammaQuantile((slice + 0.5) / SLICES, shape, rate),
  );
  const chances = new Float64Array(Math.floor(times[SLICES - 1]) + 2);
  for (const time of times) {
    const day = Math.floor(time);
    chances[day] += (day + 1 - time) / SLICES;
    chances[day + 1] += (time - day) / SLICES;
  }
  return chances;
}

let defaultInterval: Float64Array | undefined;

function weightsOf(serialInterval: ArrayLike<number> | undefined): Float64Array {
  const weights = Float64Array.from(serialInterval ?? (defaultInterval ??= gammaSerialInterval(4.7, 2.9)));
  const total = sum(weights);
  demand(
    total > 0 && weights.every((weight) => weight >= 0 && weight < Infinity),
    'The serial interval must be chances, none negative or blank, and not all zero.',
  );
  demand(weights[0] === 0, 'The serial interval starts at lag 0, whose chance must be 0.');
  return weights.map((weight) => weight / total);
}

/** Earlier cases, each weighted by how infectious it is today. Blank if one of them is. */
function infectiousness(cases: Float64Array, weights: Float64Array, first: number): Float64Array {
  return cases.map((_, day) => {
    let total = 0;
    for (let lag = 1; lag < weights.length && day - lag >= first; lag++) {
      if (weights[lag] > 0) total += weights[lag] * cases[day - lag];
    }
    return total;
  });
}

/**
 * The instantaneous reproduction number of Cori et al. (2013), from daily cases. The first window
 * starts on the second reported day. There is no estimate for a window that rests on a blank day, or
 * that no earlier case could have caused.
 */
export function estimateRt(incidence: ArrayLike<number>, options: RtOptions = {}): RtEstimate {
  const { window = 7, priorShape = 1, priorRate = 0.2, level = 0.95 } = options;
  demand(Number.isInteger(window) && window >= 1, 'The window must be a whole number of days, 1 or more.');
  demand(priorShape > 0 && priorRate > 0, "The prior's shape and rate must be above 0.");
  demand(level > 0 && level < 1, 'The level must lie between 0 and 1, such as 0.95.');
  const cases = Float64Array.from(incidence);
  const bad = cases.findIndex((count) => count < 0 || count === Infinity);
  demand(bad < 0, `Day ${bad + 1} has ${cases[bad]} cases. Give each day's new cases, none negative.`);

  const first = Math.max(
    cases.findIndex((count) => count >= 0),
    0,
  );
  const pressure = infectiousness(cases, weightsOf(options.serialInterval), first);
  const [mean, low, high] = [0, 1, 2].map(() => blankSeries(cases.length));
  for (let day = first + window; day < cases.length; day++) {
    const shape = priorShape + sum(cases, day + 1 - window, day + 1);
    const exposure = sum(pressure, day + 1 - window, day + 1);
    if (Number.isNaN(shape) || !(exposure > 0)) continue;
    const rate = priorRate + exposure;
    mean[day] = shape / rate;
    low[day] = gammaQuantile((1 - level) / 2, shape, rate);
    high[day] = gammaQuantile((1 + level) / 2, shape, rate);
  }
  return { mean, low, high };
}
