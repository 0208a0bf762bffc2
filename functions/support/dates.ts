import { DAYS_FROM_1900_TO_1904, fromSerial, parseIsoDate, toSerial } from '../../src/core/day';
import type { Day } from '../../src/core/day';
import { numberWithin, refuse } from './scalars';

/** From 1950 or so to the year 9999. A smaller number is a count that was given in a date's place. */
const SERIALS = { min: 17_000, max: 2_958_465 };

const shiftOf = (date1904: boolean): number => (date1904 ? DAYS_FROM_1900_TO_1904 : 0);

/** A date cell, or text such as "2021-02-23", which is the only way to put a date in an array constant. */
export function readDay(name: string, value: unknown, date1904: boolean): Day {
  const serial = numberWithin(value, SERIALS);
  if (serial !== undefined) return fromSerial(serial + shiftOf(date1904));
  return parseIsoDate(String(value).trim()) ?? refuse(name, value, 'a date, or text such as "2021-02-23"');
}

export function serialOf(day: Day, date1904: boolean): number {
  return toSerial(day) - shiftOf(date1904);
}
