/** Above this many values, an uneven spread could make the insertion slow. */
const MOST_VALUES = 256;
const BUCKETS = 400;
const bucketOf = new Uint16Array(MOST_VALUES);
const bucketEnds = new Uint16Array(BUCKETS + 1);

/**
 * Writes `values` into `sorted`, another array of the same length, in ascending order. A day's few hundred
 * futures are put into buckets by size and then sorted by insertion, which is several times as quick as the
 * built-in sort. Small counts get a bucket each; for large ones, square roots even out the long upper tail.
 */
export function sortInto(sorted: Float64Array, values: Float64Array): Float64Array {
  const count = values.length;
  let [low, high, total] = [Infinity, -Infinity, 0];
  for (let at = 0; at < count; at++) {
    if (values[at] < low) low = values[at];
    if (values[at] > high) high = values[at];
    total += values[at];
  }
  if (count > MOST_VALUES || !Number.isFinite(total + (high - low))) {
    sorted.set(values);
    return sorted.sort();
  }
  const narrow = high - low < BUCKETS;
  const buckets = narrow ? Math.floor(high - low) + 1 : BUCKETS;
  const scale = (BUCKETS - 1) / Math.sqrt(high - low);
  bucketEnds.fill(0, 0, buckets + 1);
  for (let at = 0; at < count; at++) {
    const bucket = (narrow ? values[at] - low : scale * Math.sqrt(values[at] - low)) | 0;
    bucketOf[at] = bucket;
    bucketEnds[bucket + 1]++;
  }
  for (let bucket = 1; bucket < buckets; bucket++) bucketEnds[bucket] += bucketEnds[bucket - 1];
  for (let at = 0; at < count; at++) sorted[bucketEnds[bucketOf[at]]++] = values[at];
  for (let next = 1; next < count; next++) {
    const value = sorted[next];
    let at = next;
    for (; at > 0 && sorted[at - 1] > value; at--) sorted[at] = sorted[at - 1];
    sorted[at] = value;
  }
  return sorted;
}

/** How many of these ascending values are above `limit`. */
export function countAbove(sorted: Float64Array, limit: number): number {
  let low = 0;
  for (let high = sorted.length; low < high;) {
    const middle = (low + high) >> 1;
    if (sorted[middle] > limit) high = middle;
    else low = middle + 1;
  }
  return sorted.length - low;
}

/** The indexes of `values`, from that of the least to that of the greatest. Equal ones keep their order, and blanks come last. */
export function ascending(values: ArrayLike<number>): number[] {
  const own = new Float64Array(values).map((value) => (Number.isNaN(value) ? Infinity : value));
  const sorted = sortInto(new Float64Array(own.length), own);
  const order = new Array<number>(own.length);
  const equalsPlaced = new Array<number>(own.length).fill(0);
  for (let index = own.length - 1; index >= 0; index--) {
    const last = own.length - 1 - countAbove(sorted, own[index]);
    order[last - equalsPlaced[last]++] = index;
  }
  return order;
}
