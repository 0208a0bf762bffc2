import { fillGaps, nextReported } from './gaps';
import type { Repair } from './repairs';

/** A unit with this many patients does not empty overnight. */
const BUSY = 10;
const LONGEST_BLANK_DAYS = 6;
const MISSING_CODES = [-1, -9, -99];

/**
 * Repairs a census in place. A jump is left alone, since patients do arrive ten at a time, and so
 * is the last report unless it is negative.
 */
export function repairCensus(census: Float64Array, repairs: Repair[]): void {
  let previous = NaN;
  for (let day = 0; day < census.length; day++) {
    const before = census[day];
    if (before < 0) {
      // A small negative comes from subtracting counts that were not nested; -1 in a busy unit is a code.
      census[day] = previous >= BUSY && MISSING_CODES.includes(before) ? NaN : 0;
      repairs.push({ code: 'negative', from: day, to: day, before });
    } else if (before === 0 && previous >= BUSY) blankZeros(census, day, repairs);
    if (!Number.isNaN(census[day])) previous = census[day];
  }
  fillGaps(census, repairs);
}

/** A few zeros between busy days are empty cells, or days that nobody counted. */
function blankZeros(census: Float64Array, from: number, repairs: Repair[]): void {
  let next = from;
  while (next >= 0 && census[next] === 0) next = nextReported(census, next);
  if (next < 0 && census.length - from <= LONGEST_BLANK_DAYS) {
    repairs.push({ code: 'sudden-zero', from, to: from, before: 0 });
  } else if (census[next] >= BUSY / 2 && next - from <= LONGEST_BLANK_DAYS) {
    census.fill(NaN, from, next);
    repairs.push({ code: 'zero-as-blank', from, to: next - 1, before: 0 });
  }
}
