import { mean, sum } from '../numerics/statistics';
import { RECENT_DAYS } from './steady-census';

/** Events added to every weekday before they are compared, so that a few events make no rhythm. */
const EVEN_EVENTS = 25;
/** A dump is this many times the busiest other day within a week of it, plus a margin for small counts. */
const DUMP_MULTIPLE = 3;
const DUMP_MARGIN = 10;

/** Replaces each backlog, reported in one day, by the same weekday of the week before. */
function removeDumps(counts: Float64Array): Float64Array {
  return counts.map((count, day) => {
    if (day < 7 || count <= DUMP_MULTIPLE * counts[day - 7] + DUMP_MARGIN) return count;
    let busiest = 0;
    for (let other = day - 7; other <= day + 7 && other < counts.length; other++) {
      if (other !== day) busiest = Math.max(busiest, counts[other]);
    }
    return busiest > 0 && count > DUMP_MULTIPLE * busiest + DUMP_MARGIN ? counts[day - 7] : count;
  });
}

/** Each weekday's events over the average of the week centred on it. Index 0 is the last day's weekday. */
function weekdayRhythm(counts: Float64Array): Float64Array {
  const seen = new Float64Array(7).fill(EVEN_EVENTS);
  const expected = new Float64Array(7).fill(EVEN_EVENTS);
  for (let day = 3; day + 3 < counts.length; day++) {
    const step = (7 - ((counts.length - 1 - day) % 7)) % 7;
    seen[step] += counts[day];
    expected[step] += sum(counts, day - 3, day + 4) / 7;
  }
  const ratios = seen.map((events, step) => events / expected[step]);
  const centre = mean(ratios);
  return ratios.map((ratio) => ratio / centre);
}

/** The recent daily counts without dumps, and their weekday rhythm. */
export function steadyFlow(observed: Float64Array): { steady: Float64Array; rhythm: Float64Array } {
  const steady = removeDumps(observed.subarray(-RECENT_DAYS));
  return { steady, rhythm: steady.length < 14 ? new Float64Array(7).fill(1) : weekdayRhythm(steady) };
}
