/** Gives a year to dates that are written without one: "18 Dec", "12/6-12/12". */
import { calendarDay, localToday, toDate, type Day } from '../../core/day';
import { quote, type Cell } from '../cells/cells';
import { dateReadings, inYear, isYearless, namesDayOfYear, TRIAL_YEARS } from '../cells/dates';
import { WEEK_WORD } from '../cells/week-labels';
import { spaced } from '../columns/vocabulary';
import { dateRank } from '../columns/headers';
import type { DateOrder, IntakeOptions } from '../types';
import { withCells, withNotes } from './amend';
import { columnNamed, distinctCells, holdsDates, holdsText, sampleOf, type Table } from './table';

const DAYS_PER_YEAR = 365;
/** A sheet that was dated in advance runs at most this far past today. */
const DAYS_AHEAD = 62;
const WEEK_HEADER = new RegExp(`\\b${WEEK_WORD}\\b`);
const YEAR_OR_SEASON = /\b(20\d\d)(?: ?[-–/] ?(?:20)?(\d\d))?\b/g;

/** The column whose dates have no year, unless another has full dates. */
export function findYearlessColumn(table: Table): number | undefined {
  const columns = [...table.headers.keys()];
  const column = columns.find((at) => lacksYears(table, at));
  return column === undefined || columns.some((at) => at !== column && holdsFullDates(table, at))
    ? undefined
    : column;
}

/**
 * The table with a year in each date of that column. Each date is put nearest to the
 * one before it, and the last in the year or season that the table names, or else as late as today allows.
 */
export function withYears(table: Table, column: number, options: IntakeOptions): Table {
  const cells = [...distinctCells(table, [column])].filter(isYearless);
  const orders: DateOrder[] = options.dateOrder ? [options.dateOrder] : ['dmy', 'mdy'];
  const [best] = orders
    .map((order) => ({ order, ...followDates(cells, order) }))
    .filter(({ travel }) => !Number.isNaN(travel))
    .sort((a, b) => a.travel - b.travel);
  if (!best) return table;
  const { order, days, years } = best;
  const last = days.indexOf(days.reduce((latest, day) => Math.max(latest, day)));
  const stated = statedEnd(table);
  const limit = Math.min(stated ?? Infinity, (options.today ?? localToday()) + DAYS_AHEAD);
  const lastIn = (year: number): Day => dateReadings(inYear(cells[last], year))?.[order] ?? NaN;
  const latestYear = toDate(limit).getUTCFullYear();
  const year = lastIn(latestYear) <= limit ? latestYear : latestYear - 1;
  const dated = new Map(cells.map((cell, at) => [cell, inYear(cell, year + years[at] - years[last])]));
  const message =
    `The dates under ${quote(table.headers[column])} have no year. The last was taken to be in ${year}` +
    (stated === undefined
      ? '. If that is wrong, put the year in a title above the table.'
      : ', as the table says.');
  return withNotes(
    withCells(table, column, (cell) => dated.get(cell) ?? cell),
    { findings: [{ severity: stated === undefined ? 'warning' : 'note', code: 'assumed-year', message }] },
  );
}

/** "1-4" is a date only under a header that says so. */
function lacksYears(table: Table, column: number): boolean {
  const sample = sampleOf(table, column);
  const isHeaded = dateRank(table.headers[column]) >= 0 || WEEK_HEADER.test(spaced(table.headers[column]));
  const dates = sample.filter((cell) => (isHeaded ? isYearless(cell) : namesDayOfYear(cell)));
  return dates.length > 0.75 * sample.length;
}

/** A large count can pass for a serial date. */
function holdsFullDates(table: Table, column: number): boolean {
  const isFigure = dateRank(table.headers[column]) < 0 && !holdsText(table, column);
  return !isFigure && holdsDates(table, column) && !lacksYears(table, column);
}

/** Each date's day and year, counted from the first's, and the days passed in all. That is NaN if one does not fit the order. */
function followDates(
  cells: readonly Cell[],
  order: DateOrder,
): { days: number[]; years: number[]; travel: number } {
  const [days, years]: number[][] = [[], []];
  let travel = 0;
  for (const cell of cells) {
    const [common, leap] = TRIAL_YEARS.map((year) => dateReadings(inYear(cell, year))?.[order]);
    const day = common ?? (leap ?? NaN) + DAYS_PER_YEAR;
    const previous = days.at(-1) ?? day;
    const year = Math.round((previous - day) / DAYS_PER_YEAR);
    years.push(year);
    days.push(day + year * DAYS_PER_YEAR);
    travel += Math.abs(day + year * DAYS_PER_YEAR - previous);
  }
  return { days, years, travel };
}

/** The last day of the latest year or season in the title, the sheet's name or a column headed "Year". */
function statedEnd(table: Table): Day | undefined {
  const column = columnNamed(table.headers, 'year');
  const texts = [table.title, table.name, ...(column < 0 ? [] : distinctCells(table, [column]))];
  const ends = [...texts.join('; ').matchAll(YEAR_OR_SEASON)].flatMap(([, first, second]) => {
    const year = Number(first);
    return (
      (Number(second) === (year + 1) % 100 ? calendarDay(year + 1, 6, 30) : calendarDay(year, 12, 31)) ?? []
    );
  });
  return ends.length > 0 ? Math.max(...ends) : undefined;
}
