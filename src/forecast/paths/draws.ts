import { seededRandom } from '../../numerics/random';
import { ascending } from '../../numerics/sort';
import { LAST_STEP, standardQuantile } from '../outlook';
import { STREAMS } from '../streams';
import type { StreamName } from '../streams';
import { PATH_COUNT } from '../types';

/**
 * The random numbers behind the paths. They are drawn once and are the same for every site, so a
 * forecast depends on nothing but the figures. Tables are laid out as `[step * PATH_COUNT + path]`.
 */
const SEED = 20_210_224;
const STEPS = LAST_STEP + 1;

/** The share of the error in a stream's growth that it has in common with the other streams. */
const SHARED: Record<StreamName, number> = {
  floor_census: 0.9,
  icu_census: 0.8,
  vent_census: 0.65,
  admissions: 0.9,
  cases: 0.75,
  deaths: 0.55,
};
/** The share of today's error in growth, and in the comings and goings of patients, left tomorrow. */
const GROWTH_MEMORY = 0.93;
const NOISE_MEMORY = 0.85;
/** The step at which the error in growth has the size 1. */
export const REFERENCE_STEP = 14;
/** The sizes of noise, against that, for which ranks are kept. */
const ROUGHNESS = [0.1, 0.2, 0.35, 0.6, 1, 2];

/** Path values in ascending order: the standard quantiles at 0.005, 0.01 ... 0.995. */
export const STANDARD_VALUES = Float64Array.from({ length: PATH_COUNT }, (_, rank) =>
  standardQuantile((rank + 1) / (PATH_COUNT + 1)),
);

/** Standard normal series in which each step keeps `memory` of the last. */
function wander(seed: number, memory: number, fromRest: boolean): Float64Array {
  const random = seededRandom(SEED + seed);
  const table = new Float64Array(STEPS * PATH_COUNT);
  const fresh = Math.sqrt(1 - memory * memory);
  for (let at = fromRest ? PATH_COUNT : 0; at < table.length; at++) {
    table[at] = at < PATH_COUNT ? random.normal() : memory * table[at - PATH_COUNT] + fresh * random.normal();
  }
  return table;
}

/** The accumulated effect of a wandering error in the growth rate. */
function drift(seed: number): Float64Array {
  const table = wander(seed, GROWTH_MEMORY, false).fill(0, 0, PATH_COUNT);
  for (let at = PATH_COUNT; at < table.length; at++) table[at] += table[at - PATH_COUNT];
  const reference = table.subarray(REFERENCE_STEP * PATH_COUNT, (REFERENCE_STEP + 1) * PATH_COUNT);
  const size = Math.hypot(...reference) / Math.sqrt(PATH_COUNT);
  return table.map((value) => value / size);
}

function remembered<T>(make: (key: number) => T): (key: number) => T {
  const made: T[] = [];
  return (key) => (made[key] ??= make(key));
}

/** The epidemic's own drift, with the paths ordered from the mildest to the worst. */
const sharedDrift = remembered(() => {
  const table = drift(0);
  const order = ascending(table.subarray(REFERENCE_STEP * PATH_COUNT, (REFERENCE_STEP + 1) * PATH_COUNT));
  return table.map((_, at) => table[at - (at % PATH_COUNT) + order[at % PATH_COUNT]]);
});

const streamDrift = remembered((stream) => {
  const shared = sharedDrift(0);
  const share = SHARED[STREAMS[stream]];
  return drift(10 + stream).map((own, at) => Math.sqrt(share) * shared[at] + Math.sqrt(1 - share) * own);
});

const streamNoise = remembered((stream) => wander(20 + stream, NOISE_MEMORY, true));

/** Independent standard normal draws, for the scatter of a flow's days within their week. */
const streamScatter = remembered((stream) => wander(30 + stream, 0, false));

const rankRow = remembered((key) => {
  const step = key % STEPS;
  const table = Math.floor(key / STEPS);
  const stream = table % STREAMS.length;
  const roughness = ROUGHNESS[Math.floor(table / STREAMS.length)];
  const noise = streamNoise(stream).subarray(step * PATH_COUNT);
  const errors = streamDrift(stream)
    .subarray(step * PATH_COUNT, (step + 1) * PATH_COUNT)
    .map((value, path) => value + roughness * noise[path]);
  return Uint8Array.from(ascending(errors));
});

/**
 * The paths in ascending order of their error at a step. Handing each its `STANDARD_VALUES` entry
 * gives every day its exact distribution, while paths keep their course from day to day.
 */
export function pathsByRank(name: StreamName, roughness: number, step: number): Uint8Array {
  let nearest = 0;
  while (nearest + 1 < ROUGHNESS.length && roughness ** 2 > ROUGHNESS[nearest] * ROUGHNESS[nearest + 1])
    nearest++;
  return rankRow((nearest * STREAMS.length + STREAMS.indexOf(name)) * STEPS + step);
}

export const scatterOf = (name: StreamName): Float64Array => streamScatter(STREAMS.indexOf(name));
