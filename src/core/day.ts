/** A calendar day, counted from 1 January 1970. It has no time of day and no time zone. */
export type Day = number;

/** What a serial number gains when it goes from Excel's 1904 date system to its 1900 one. */
export const DAYS_FROM_1900_TO_1904 = 1_462;

const MS_PER_DAY = 86_400_000;
const SERIAL_OF_DAY_ZERO = 25_569;
const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];

/** The day with this year, month (1 to 12) and date, or undefined if the calendar has none. */
export function calendarDay(year: number, month: number, date: number): Day | undefined {
  const moment = new Date(Date.UTC(year, month - 1, date));
  const exists =
    moment.getUTCFullYear() === year && moment.getUTCMonth() === month - 1 && moment.getUTCDate() === date;
  return exists ? moment.getTime() / MS_PER_DAY : undefined;
}

/** The day on the user's own calendar, as TODAY() gives it. */
export function localToday(): Day {
  const now = new Date();
  return Date.UTC(now.getFullYear(), now.getMonth(), now.getDate()) / MS_PER_DAY;
}

/** Reads "2021-02-23"; any other text gives undefined. */
export function parseIsoDate(text: string): Day | undefined {
  const parts = /^(\d{4})-(\d{2})-(\d{2})$/.exec(text);
  return parts ? calendarDay(Number(parts[1]), Number(parts[2]), Number(parts[3])) : undefined;
}

/** Midnight UTC on the day. */
export function toDate(day: Day): Date {
  return new Date(day * MS_PER_DAY);
}

/** "2021-02-23", for files and messages. */
export function isoDate(day: Day): string {
  return toDate(day).toISOString().slice(0, 10);
}

/** "23 Feb 2021", for sentences. */
export function longDate(day: Day): string {
  const moment = toDate(day);
  return `${moment.getUTCDate()} ${MONTHS[moment.getUTCMonth()]} ${moment.getUTCFullYear()}`;
}

/** 0 for Monday to 6 for Sunday. */
export function weekday(day: Day): number {
  return (((day + 3) % 7) + 7) % 7;
}

/** The day's serial number in Excel's 1900 date system. */
export function toSerial(day: Day): number {
  return day + SERIAL_OF_DAY_ZERO;
}

/** The day of a serial number in Excel's 1900 date system. The time of day is dropped. */
export function fromSerial(serial: number): Day {
  return Math.floor(serial) - SERIAL_OF_DAY_ZERO;
}
