import { calendarDay, isoDate, toDate, type Day } from '../../core/day';
import { InputError } from '../../core/errors';
import type { Finding } from '../../core/finding';
import { mapping } from '../../core/remedy';
import type { Advice, Remedy } from '../../core/remedy';
import { counted } from '../../core/text';
import { cellText, isBlankCell, quote, type Cell } from '../cells/cells';
import { parseCount } from '../cells/numbers';
import { LIMITS } from '../limits';
import { stayColumnOf } from '../stays/headers';
import type { IntakeOptions } from '../types';
import { orderWithinDays } from './same-day';
import type { RowKeys, SiteRows } from './types';
import { meaningOf } from '../columns/headers';
import { distinctCells, holdsText, type Table } from '../layout/table';

/** How far from all the others a date may have a mistyped year, and how far it must. */
const GAP_DAYS = { suspect: 180, impossible: 730 };
const MOST_STRAY_ROWS = 7;
const NEAR_DAYS = 14;
/** Where this share of the rows are alone on their day, a second row is an exception. */
const ONE_ROW_SHARE = 0.9;
const ADD_UP: Remedy = { action: "add up each day's rows", option: 'sameDay', value: 'sum' };

/** Sorts a site's rows by date, and corrects or drops those with a mistyped year. */
export function putInOrder(table: Table, site: SiteRows, keys: RowKeys, findings: Finding[]): void {
  sortByDay(site);
  const strays = findStrays(site.days);
  if (strays.length === 0) return;
  const taken = new Set(site.days);
  const dayOfRow = new Map(site.rows.map((row, at) => [row, strays.includes(at) ? NaN : site.days[at]]));
  const sound = site.days.filter((_, at) => !strays.includes(at));
  for (const at of strays.sort((a, b) => site.rows[a] - site.rows[b])) {
    const [row, typed] = [site.rows[at], site.days[at]];
    const neighbours = Array.from({ length: MOST_STRAY_ROWS }, (_, step) => [
      row - step - 1,
      row + step + 1,
    ]).flat();
    const beside = neighbours.map((other) => dayOfRow.get(other) ?? NaN).filter((day) => !Number.isNaN(day));
    const fitting = inYearOf(typed, beside.slice(0, 2));
    const isUnlike =
      fitting !== undefined &&
      lacksFigures(table, row, neighbours.filter((other) => dayOfRow.has(other)).slice(0, 2), keys);
    const meant = fitting === undefined || taken.has(fitting) || isUnlike ? undefined : fitting;
    const distance = Math.max(sound[0] - typed, typed - sound[sound.length - 1]);
    if (meant === undefined && !isUnlike && distance <= GAP_DAYS.impossible) continue;
    site.days[at] = meant ?? NaN;
    if (meant !== undefined) taken.add(meant);
    const outcome =
      meant === undefined
        ? 'Its row was left out.'
        : `It was read as ${isoDate(meant)}, which fits between its neighbours.`;
    findings.push({
      severity: 'warning',
      code: 'mistyped-year',
      site: site.name,
      date: meant,
      before: isoDate(typed),
      after: meant === undefined ? undefined : isoDate(meant),
      message: `${isoDate(typed)} in ${table.address(row, keys.date)} is far from the other dates. ${outcome}`,
    });
  }
  keepRows(site, (at) => !Number.isNaN(site.days[at]));
  sortByDay(site);
}

/** A row without several of the figures that the rows beside it have comes from another time, whatever its place. */
function lacksFigures(
  { rows }: Table,
  row: number,
  beside: readonly number[],
  { figures }: RowKeys,
): boolean {
  const isLacking = (column: number): boolean =>
    isBlankCell(rows[row][column]) && beside.every((other) => !isBlankCell(rows[other][column]));
  return figures.filter(isLacking).length >= 2;
}

/**
 * Drops a row that repeats another exactly, unless the user adds up a day's rows, and an odd one that the next corrects.
 *
 * @throws InputError if nothing says what to make of different rows for one day, or the dates span too long.
 */
export function checkCalendar(
  table: Table,
  site: SiteRows,
  keys: RowKeys,
  { sameDay }: IntakeOptions,
  findings: Finding[],
): void {
  if (site.days.some((day, at) => day === site.days[at - 1])) orderWithinDays(table, site, keys);
  const { rows, days } = site;
  const [copies, corrected] = [new Set<number>(), new Set<number>()];
  const isRare = new Set(days).size >= ONE_ROW_SHARE * days.length;
  for (let at = 1; at < days.length; at++) {
    if (days[at] !== days[at - 1]) continue;
    const [first, second] = [table.rows[rows[at - 1]], table.rows[rows[at]]];
    const different = table.headers.flatMap((_, column) =>
      cellText(first[column]) === cellText(second[column]) ? [] : [column],
    );
    if (different.length === 0 && (sameDay !== 'sum' || site.repeats === 'times')) copies.add(at);
    else if (sameDay) site.repeats ??= 'rows';
    else if (site.repeats) continue;
    else if (
      isRare &&
      different.every((column) => keys.used.includes(column) && isNear(first[column], second[column]))
    )
      corrected.add(at - 1);
    else throw new InputError(repeatedDate(table, site, at, keys, different));
  }
  checkSpan(days[0], days[days.length - 1]);
  for (const [dropped, what, outcome] of [
    [copies, 'repeated another exactly', 'Each day was counted once.'],
    [
      corrected,
      'had a later one for the same day',
      'The later was taken for a correction. If it is not, delete it.',
    ],
  ] as const) {
    const [first] = dropped;
    if (first === undefined) continue;
    const message = `${counted(dropped.size, 'row')} ${what}, the first at ${table.address(rows[first], keys.date)}. ${outcome}`;
    findings.push({ severity: 'warning', code: 'repeated-row', site: site.name, date: days[first], message });
  }
  if (copies.size + corrected.size > 0) keepRows(site, (at) => !copies.has(at) && !corrected.has(at));
}

/** Whether one figure can be a recount of another: within a quarter of it, or 2. */
function isNear(first: Cell, second: Cell): boolean {
  const [a, b] = [first, second].map((cell) => Number(parseCount(cell, '.')));
  return Math.abs(a - b) <= Math.max(2, a / 4);
}

export function checkSpan(first: Day, last: Day): void {
  if (last - first < LIMITS.yearsPerSite * 366) return;
  throw new InputError(
    `The dates run from ${isoDate(first)} to ${isoDate(last)}, and Wardcast reads at most ${LIMITS.yearsPerSite} years for a site. ` +
      'Correct any mistyped years, or remove the oldest rows.',
  );
}

export function keepRows(site: SiteRows, keep: (at: number) => boolean): void {
  const rows = site.rows.filter((_, at) => keep(at));
  site.days = site.days.filter((_, at) => keep(at));
  site.rows = rows;
}

function sortByDay(site: SiteRows): void {
  const { rows, days } = site;
  if (days.every((day, at) => at === 0 || day >= days[at - 1])) return;
  // With the newest day at the top, so is each day's latest row.
  const way = days.every((day, at) => at === 0 || day <= days[at - 1]) ? -1 : 1;
  const order = days.map((_, at) => at).sort((a, b) => days[a] - days[b] || way * (a - b));
  site.rows = order.map((at) => rows[at]);
  site.days = order.map((at) => days[at]);
}

/** The positions of the few dates that a long gap parts from the many, at either end. */
function findStrays(days: readonly Day[]): number[] {
  const strays: number[] = [];
  const few = Math.min(MOST_STRAY_ROWS, Math.floor((days.length - 1) / 2));
  for (let count = few, found = false; count > 0; count--) {
    found ||= days[count] - days[count - 1] > GAP_DAYS.suspect;
    if (found) strays.push(count - 1);
  }
  for (let at = days.length - few, found = false; at < days.length; at++) {
    found ||= days[at] - days[at - 1] > GAP_DAYS.suspect;
    if (found) strays.push(at);
  }
  return strays;
}

/** The same day and month in the year that brings it next to the dates of the rows beside it, if one does. */
function inYearOf(typed: Day, beside: readonly Day[]): Day | undefined {
  const moment = toDate(typed);
  const year = toDate(beside[0]).getUTCFullYear();
  return [year, year + 1, year - 1]
    .map((candidate) => calendarDay(candidate, moment.getUTCMonth() + 1, moment.getUTCDate()))
    .find((day) => day !== undefined && beside.every((other) => Math.abs(day - other) <= NEAR_DAYS));
}

/** Names the column that tells two rows apart, but never its cells, which could identify a patient. */
function repeatedDate(
  table: Table,
  site: SiteRows,
  at: number,
  keys: RowKeys,
  different: number[],
): string | Advice {
  // Under a row of dates the two rows share the cell of their date.
  const place = table.caption === undefined ? keys.date : keys.figures[0];
  const places = [at - 1, at].map((position) => table.address(site.rows[position], place));
  const start = `${isoDate(site.days[at])} is in both ${places[0]} and ${places[1]}.`;
  const labels = different.filter((column) => column !== keys.date && !keys.used.includes(column));
  const patient = labels.find((column) => stayColumnOf(table.headers[column]) === 'stay_id');
  if (patient !== undefined && table.caption === undefined) {
    return `${start} ${quote(table.headers[patient])} tells the rows apart, so this looks like a list of patients. Give each a time in and a time out, or count them up into one row for each day.`;
  }
  // Numbers tell rows apart as a site's code does only if they come back, and count nothing.
  const isCode = (column: number): boolean =>
    !meaningOf(table.headers[column]) &&
    distinctCells(table, [column]).size <= Math.max(2, table.rows.length / 2);
  const telling = labels.find((column) => holdsText(table, column)) ?? labels.find(isCode);
  if (telling === undefined) {
    const remedy = keys.site === undefined ? 'each day, or add a "Site" column' : 'each site and day';
    return {
      message: `${start} The rows differ in ${quote(table.headers[different[0]])}. Keep one row for ${remedy}.`,
      remedies: [{ action: "use each day's last row", option: 'sameDay', value: 'last' }, ADD_UP],
    };
  }
  const header = table.headers[telling];
  const remedies: Remedy[] = [
    { action: 'keep one of its values', option: 'where', key: header },
    mapping('make it the site', 'site', header),
    ADD_UP,
  ];
  return { message: `${start} The column ${quote(header)} tells the rows apart.`, remedies };
}
