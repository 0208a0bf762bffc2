/** Finds out whether a table is weekly, and dates each of its rows by the last day of its week. */
import { isoDate, longDate, weekday, type Day } from '../../core/day';
import type { Finding } from '../../core/finding';
import { areWeekly, DAYS_PER_WEEK } from '../../core/reporting';
import { cellText, quote, remembering, type Cell } from '../cells/cells';
import { typicalStep } from '../cells/date-order';
import { dateReadings } from '../cells/dates';
import { INCOMPLETE, WEEK_WORD } from '../cells/week-labels';
import { readerOfDates } from '../columns/keys';
import { spaced } from '../columns/vocabulary';
import { withCells, withNotes } from '../layout/amend';
import { distinctCells, holdsDates, sampleOf, type Table } from '../layout/table';
import type { IntakeOptions } from '../types';

const FIRST_TO_LAST = DAYS_PER_WEEK - 1;
const NAMES_A_WEEK = new RegExp(`${WEEK_WORD}|^w ?[ceb]\\b`);
const STARTS =
  /commenc|\bcomm\b|begin|start|anfang|\b(debut|inicio|inizio|from)\b|\b(week of|semaine du|semana del?|woche (vom|ab)|collection week)\b|\bw ?[cb]\b/;
const ENDS = /end(e|ed|ing)?(date)?\b|\b(fin|fine|to|until|bis)\b|\bw ?e\b/;
/** A title such as "Admissions by week commencing" speaks for a column headed only "Date". */
const TITLED = /\bweeks? (commencing|beginning|starting|ending)\b/;
const [MONDAY, SUNDAY] = [0, 6];
const ROWS_COMPARED = 50;

/** The cell that takes the place of a week's own. It keeps a remark that the week is incomplete. */
export function weekEndCell(end: Day | undefined, cell: Cell): Cell {
  if (end === undefined || Number.isNaN(end)) return cell;
  return isoDate(end) + (INCOMPLETE.test(cellText(cell)) ? ' (incomplete)' : '');
}

/** Where two columns give the first and last day of each week, the table with the second as its date. */
export function preferWeekEnds(table: Table, options: IntakeOptions): Table {
  if (options.map?.date !== undefined || options.map?.time_in !== undefined) return table;
  const headed = (words: RegExp): number =>
    table.headers.findIndex((header, column) => words.test(spaced(header)) && holdsDates(table, column));
  const [start, end] = [headed(STARTS), headed(ENDS)];
  if (start < 0 || end < 0 || start === end) return table;
  const pairs = table.rows
    .slice(0, ROWS_COMPARED)
    .map((row) => [start, end].map((column) => dateReadings(row[column])))
    .filter(([first, last]) => first && last);
  const weeks = pairs.filter(([first, last]) =>
    (['dmy', 'mdy'] as const).some(
      (order) => (last?.[order] ?? NaN) - (first?.[order] ?? NaN) === FIRST_TO_LAST,
    ),
  );
  // A few stays could last six days each, but they would not all start on one day of the week.
  const weekdays = new Set(weeks.map(([first]) => weekday(first?.dmy ?? first?.mdy ?? NaN)));
  const isNamed = NAMES_A_WEEK.test(spaced(table.headers[start]));
  if (weeks.length < 0.6 * pairs.length || weeks.length < (isNamed ? 1 : weekdays.size > 1 ? 5 : 3))
    return table;
  return withNotes(table, {
    defaults: { map: { date: table.headers[end] } },
    unusedBecause: new Map([[start, 'a week is dated by its last day']]),
  });
}

/** The table, marked as weekly and dated by the ends of its weeks, or as it is if it is not weekly. */
export function dateByWeekEnds(table: Table, date: number, options: IntakeOptions): Table {
  const findings: Finding[] = [];
  const dayOf = readerOfDates(table, [date], options, findings);
  const days = [...new Set([...distinctCells(table, [date])].map(dayOf))]
    .filter((day) => !Number.isNaN(day))
    .sort((a, b) => a - b);
  const [example] = sampleOf(table, date).filter((cell) => !Number.isNaN(dayOf(cell)));
  const words = spaced(`${/^\D*/.exec(cellText(example))?.[0]} ${table.headers[date]}`);
  const isRange = dateReadings(example)?.isPeriod === true;
  const saysWeek = NAMES_A_WEEK.test(words) || isRange || options.weekDates !== undefined;
  // A lone date, as in the latest rows of an export, is a week's only if something says so.
  const wholeWeeks = days.every((day) => (day - days[0]) % DAYS_PER_WEEK === 0);
  if (days.length === 0 || !(saysWeek ? wholeWeeks || areWeekly(days) : days.length > 2 && areWeekly(days)))
    return table;

  const titled = TITLED.exec(spaced(table.title ?? ''))?.[0] ?? '';
  const stated = isRange ? 'end' : (sideIn(words) ?? sideIn(titled));
  const last = days[days.length - 1];
  const guess = saysWeek && weekday(last) === MONDAY ? 'start' : 'end';
  const side = (isRange ? undefined : options.weekDates) ?? stated ?? guess;
  const isSure = (options.weekDates ?? stated) !== undefined;
  const finding = sideFinding(table.headers[date], side, last, isSure, saysWeek);
  if (side === 'end') {
    const mayBeStart = !isSure && [MONDAY, SUNDAY].includes(weekday(last));
    return withNotes(table, { weekly: true, findings: mayBeStart ? [finding] : [] });
  }
  const endOf = remembering((cell) => weekEndCell(dayOf(cell) + FIRST_TO_LAST, cell));
  return withNotes(withCells(table, date, endOf), { weekly: true, findings: [...findings, finding] });
}

/** Whether the first dates are mostly a day apart, which spares a large daily table a reading of them all. */
export function startsDaily(table: Table, date: number): boolean {
  const cells = new Set<Cell>();
  for (let row = 0; row < table.rows.length && cells.size < ROWS_COMPARED; row++)
    cells.add(table.rows[row][date]);
  const readings = [...cells].flatMap((cell) => dateReadings(cell) ?? []);
  if (readings.some(({ needsOrder }) => needsOrder)) return false;
  return typicalStep([...new Set(readings.map(({ dmy }) => dmy ?? NaN))]) === 1;
}

function sideIn(words: string): 'start' | 'end' | undefined {
  return ENDS.test(words) ? 'end' : STARTS.test(words) ? 'start' : undefined;
}

function sideFinding(
  header: string,
  side: 'start' | 'end',
  last: Day,
  isSure: boolean,
  saysWeek: boolean,
): Finding {
  const first = side === 'start' ? last : last - FIRST_TO_LAST;
  const [read, other] = side === 'start' ? ['first', 'last'] : ['last', 'first'];
  const message =
    `Each date under ${quote(header)} was ${isSure ? 'read as' : 'assumed to be'} the ${read} day of its week, so the last week is ` +
    `${longDate(first)} to ${longDate(first + FIRST_TO_LAST)}. Wardcast dates a week by its last day.`;
  const value = side === 'start' ? 'end' : 'start';
  return {
    severity: !isSure && saysWeek ? 'warning' : 'note',
    code: 'week-dates',
    message,
    ...(!isSure && { remedies: [{ action: `read each as the ${other} day`, option: 'weekDates', value }] }),
  };
}
