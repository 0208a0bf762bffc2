import { LEVELS, PATH_COUNT } from './types';
import type { TargetForecast } from './types';

/** Each level is exactly one of the paths' ranks, so a quantile of counts is itself a count. */
const RANKS = LEVELS.map((level) => Math.round(level * (PATH_COUNT + 1)) - 1);
const MIDDLE = LEVELS.indexOf(0.5);

const BUCKETS = 2 * PATH_COUNT;
const sorted = new Float64Array(PATH_COUNT);
const bucketOf = new Uint16Array(PATH_COUNT);
const bucketEnds = new Uint16Array(BUCKETS + 1);

/**
 * Sorts a day's paths into `sorted`: into buckets by size, then by insertion. With the built-in sort
 * this was two fifths of a forecast's time. Small counts get a bucket each; for large ones,
 * square roots even out the long upper tail.
 */
function sortPaths(paths: Float64Array): void {
  let [low, high] = [Infinity, 0];
  for (let path = 0; path < PATH_COUNT; path++) {
    if (paths[path] < low) low = paths[path];
    if (paths[path] > high) high = paths[path];
  }
  const narrow = high - low < BUCKETS;
  const buckets = narrow ? Math.floor(high - low) + 1 : BUCKETS;
  const scale = (BUCKETS - 1) / Math.sqrt(high - low);
  bucketEnds.fill(0, 0, buckets + 1);
  for (let path = 0; path < PATH_COUNT; path++) {
    const bucket = (narrow ? paths[path] - low : scale * Math.sqrt(paths[path] - low)) | 0;
    bucketOf[path] = bucket;
    bucketEnds[bucket + 1]++;
  }
  for (let bucket = 1; bucket < buckets; bucket++) bucketEnds[bucket] += bucketEnds[bucket - 1];
  for (let path = 0; path < PATH_COUNT; path++) sorted[bucketEnds[bucketOf[path]]++] = paths[path];
  for (let next = 1; next < PATH_COUNT; next++) {
    const value = sorted[next];
    let at = next;
    for (; at > 0 && sorted[at - 1] > value; at--) sorted[at] = sorted[at - 1];
    sorted[at] = value;
  }
}

/** The quantiles of one day's paths. With `median`, that is the middle one and the others keep to their side of it. */
export function quantilesOf(paths: Float64Array, median?: number): Float64Array {
  sortPaths(paths);
  const quantiles = new Float64Array(RANKS.length);
  for (let i = 0; i < RANKS.length; i++) {
    const value = sorted[RANKS[i]];
    if (median === undefined) quantiles[i] = value;
    else if (i === MIDDLE) quantiles[i] = median;
    else quantiles[i] = i < MIDDLE ? Math.min(value, median) : Math.max(value, median);
  }
  return quantiles;
}

/** A target's quantile so many days ahead, at one of `LEVELS`. */
export function quantileAt(target: Pick<TargetForecast, 'quantiles'>, ahead: number, level: number): number {
  const index = LEVELS.indexOf(level);
  if (index < 0) throw new RangeError(`${level} is not one of the forecast's quantile levels.`);
  return target.quantiles[ahead][index];
}
