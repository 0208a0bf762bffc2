/** Gives a date to each row of a table that numbers its weeks. */
import { localToday, longDate, toDate, type Day } from '../../core/day';
import { InputError } from '../../core/errors';
import type { Finding } from '../../core/finding';
import { cellText, isEmptyOrZero, quote, remembering, type Cell } from '../cells/cells';
import { endOfWeek, WEEK_WORD, weekLabel, type WeekLabel, type WeekSystem } from '../cells/week-labels';
import { isNumeric } from '../cells/numbers';
import { dateRank, meaningOf, siteRank } from '../columns/headers';
import { spaced } from '../columns/vocabulary';
import { withCells, withNotes } from '../layout/amend';
import { columnNamed, distinctCells, holdsDates, NoTableError, sampleOf, type Table } from '../layout/table';
import type { IntakeOptions } from '../types';
import { weekEndCell } from './week-ends';

type Week = WeekLabel & { readonly year: number };

const WEEK_HEADER = new RegExp(`(^| |year|jahr)${WEEK_WORD}(no|num|number|nr)?( |$)|^yyyy ?ww$`);
const YEAR_HEADER = /(^| |iso|epi|mmwr|melde)(year|yr|jahr|annee|ano|anno|jaar)( |$)/;
const SEASON_HEADER = /\b(season|saison|temporada|stagione|seizoen|winter)\b/;
const SEASON = /\b((?:19|20)\d\d) ?[-–/_] ?(?:19|20)?(\d\d)\b/;
/** A season's weeks from this one on are in its first year, unless its rows show where it starts. */
const MIDSUMMER_WEEK = 27;
const SYSTEMS = {
  iso: { name: 'ISO weeks, Monday to Sunday', header: /\biso|\bkw\b|woche|semaine/ },
  mmwr: { name: 'MMWR weeks, Sunday to Saturday', header: /mmwr|\bcdc\b/ },
} as const;

/**
 * The table with the last day of each week in place of its number.
 *
 * @throws InputError if the title leaves the weeks' year in doubt, or one of them is not in the calendar.
 */
export function dateNumberedWeeks(table: Table, column: number, options: IntakeOptions): Table {
  const findings: Finding[] = [];
  const weeks = readWeeks(table, column, options.today ?? localToday(), findings);
  const { system, sure } = chooseSystem(table, column, weeks, options);
  const ends = weeks.map((week, row) => {
    const end = week && endOfWeek(week.year, week.week, system);
    if (week && end === undefined) throw noSuchWeek(table.address(row, column), week, system);
    return end;
  });
  const last = ends.reduce<number>(
    (best, end, row) => ((end ?? -Infinity) > (ends[best] ?? -Infinity) ? row : best),
    0,
  );
  const [lastWeek, lastEnd] = [weeks[last], ends[last]];
  const dated = withCells(table, column, (cell, row) => weekEndCell(ends[row], cell));
  return withNotes(dated, {
    weekly: true,
    defaults: { map: { date: table.headers[column] } },
    findings:
      lastWeek && lastEnd ? [...findings, systemFinding(system, sure, lastWeek, lastEnd, options)] : [],
  });
}

/** The columns of a weekly table that only help to say which week a row is. */
export function calendarColumns(table: Table): number[] {
  return table.headers.flatMap((header, column) => {
    return namesTheWeek(header) || namesTheYear(header) ? [column] : [];
  });
}

function namesTheWeek(header: string): boolean {
  return (
    WEEK_HEADER.test(spaced(header)) &&
    !/\b(per|last|this|the|\d+) week/.test(spaced(header)) &&
    !meaningOf(header)
  );
}

function namesTheYear(header: string): boolean {
  return (YEAR_HEADER.test(spaced(header)) || SEASON_HEADER.test(spaced(header))) && !meaningOf(header);
}

/** The column of week numbers, unless the table has dates as well. */
export function findWeekColumn(table: Table, { map, ignore = [] }: IntakeOptions): number | undefined {
  const { headers } = table;
  const chosen = map?.date ? columnNamed(headers, map.date) : undefined;
  const ignored = ignore.map((header) => columnNamed(headers, header));
  const found = headers.flatMap((header, column) => {
    if ((chosen ?? column) !== column || ignored.includes(column) || siteRank(header) >= 0) return [];
    const isHeaded = namesTheWeek(header);
    // A season such as "2023/24" is written as a week could be.
    if (!isHeaded && chosen === undefined && (namesTheYear(header) || (dateRank(header) < 0 && column > 0)))
      return [];
    const sample = sampleOf(table, column);
    const labels = sample.flatMap((cell) => weekLabel(cell) ?? []);
    // Under another header the cells must show it: "2026-W49", or a year with a number that no month has.
    const showWeeks = labels.some(({ worded, year, week }) =>
      year ? worded || week > 12 : worded && (table.caption ?? findYearColumn(table, column)) !== undefined,
    );
    const fits = labels.length > sample.length / 2 && (isHeaded || showWeeks || chosen !== undefined);
    return fits ? [{ column, hasYear: labels.some(({ year }) => year) }] : [];
  });
  const best = found.find(({ hasYear }) => hasYear) ?? found[0];
  if (!best || chosen !== undefined) return best?.column;
  // A column of dates is surer, unless it only says when the file was made.
  const weeks = distinctCells(table, [best.column]).size;
  const isDated = (column: number): boolean =>
    found.every((one) => one.column !== column) &&
    holdsDates(table, column) &&
    (dateRank(headers[column]) >= 0 || sampleOf(table, column).some((cell) => typeof cell === 'string')) &&
    distinctCells(table, [column]).size >= weeks / 2;
  return headers.some((_, column) => isDated(column)) ? undefined : best.column;
}

function findYearColumn(table: Table, weekColumn: number): number | undefined {
  const headed = (pattern: RegExp): number[] =>
    table.headers.flatMap((header, column) =>
      column !== weekColumn && pattern.test(spaced(header)) ? [column] : [],
    );
  return [...headed(YEAR_HEADER), ...headed(SEASON_HEADER)].find((column) =>
    sampleOf(table, column).some((cell) => yearOf(cell) !== undefined),
  );
}

function yearOf(cell: Cell): { year: number; isSeason: boolean } | undefined {
  const text = cellText(cell);
  const [, first, second] = SEASON.exec(text) ?? [];
  const year = (Number(first) + 1) % 100 === Number(second) ? first : /^(19|20)\d\d$/.exec(text)?.[0];
  return year === undefined ? undefined : { year: Number(year), isSeason: year !== text };
}

/** The one season in the title, or its one year if the weeks do not run past a new year. */
function yearInTitle(title: string, labels: readonly (WeekLabel | undefined)[]): ReturnType<typeof yearOf> {
  const [text, ...others] = title.match(/\b(19|20)\d\d( ?[-–/] ?(19|20)?\d\d)?\b(?![-/]\d)/g) ?? [];
  const given = others.length === 0 ? yearOf(text) : undefined;
  const weeks = labels.flatMap((label) => label?.week ?? []);
  const wraps = weeks.includes(1) && weeks.includes(52) && !weeks.includes(MIDSUMMER_WEEK);
  return wraps && !given?.isSeason ? undefined : given;
}

/** Each row's week. A pivot table gives a year only on its first row, so a blank one is that of the row above. */
function readWeeks(table: Table, column: number, today: Day, findings: Finding[]): (Week | undefined)[] {
  const labelOf = remembering(weekLabel);
  const labels = table.rows.map((row) => labelOf(row[column]));
  const yearColumn = findYearColumn(table, column);
  const title = [table.title ?? '', table.name].find((text) => /\b(19|20)\d\d\b/.test(text));
  let above = yearColumn === undefined ? yearInTitle(title ?? '', labels) : undefined;
  if (yearColumn === undefined && !above && !labels.some((label) => label?.year)) {
    if (!title) return latestWeeks(table, column, labels, today, findings);
    throw new NoTableError(
      `${quote(table.headers[column])} numbers the weeks, but nothing gives their year. Add a column headed "Year", or write each week like 2026-W49.`,
    );
  }
  const years = table.rows.map((row) => (above = yearOf(row[yearColumn ?? -1]) ?? above));
  const seasons = new Map<number, number[]>();
  labels.forEach((label, row) => {
    const given = years[row];
    if (label && given?.isSeason)
      (seasons.get(given.year) ?? seasons.set(given.year, []).get(given.year))?.push(label.week);
  });
  const firstWeeks = new Map([...seasons].map(([year, weeks]) => [year, firstWeekOfSeason(weeks)]));
  return labels.map((label, row) => {
    const given = years[row];
    const isSpring = given?.isSeason && label && label.week < (firstWeeks.get(given.year) ?? 0);
    const year = label?.year ?? (given && given.year + Number(!!isSpring));
    return label && year ? { ...label, year } : undefined;
  });
}

/** Weeks with no year. Each is put nearest to the one before, and the last with figures as late as today allows. */
function latestWeeks(
  { rows, headers }: Table,
  column: number,
  labels: readonly (WeekLabel | undefined)[],
  today: Day,
  findings: Finding[],
): (Week | undefined)[] {
  const years = new Map<number, number>();
  let [previous, last] = [NaN, -Infinity];
  labels.forEach((label, row) => {
    if (!label) return;
    const { week } = label;
    const year = years.get(week) ?? (years.get(previous) ?? 0) + (Math.round((previous - week) / 52) || 0);
    years.set((previous = week), year);
    if (rows[row].some((cell, at) => at !== column && !isEmptyOrZero(cell) && isNumeric(cell)))
      last = Math.max(last, year * 100 + week);
  });
  const lastYear = Math.floor(last / 100);
  const thisYear = toDate(today).getUTCFullYear();
  const hasBegun = (endOfWeek(thisYear, Math.min(last - lastYear * 100, 52), 'iso') ?? NaN) <= today + 7;
  const year = hasBegun ? thisYear : thisYear - 1;
  const message = `The weeks under ${quote(headers[column])} have no year. The last was taken to be in ${year}. If that is wrong, put the year in a title above the table.`;
  findings.push({ severity: 'warning', code: 'assumed-year', message });
  const shift = year - (Number.isFinite(lastYear) ? lastYear : 0);
  return labels.map((label) => label && { ...label, year: shift + (years.get(label.week) ?? 0) });
}

/** A season that runs through the summer, as from week 40 to week 39, starts at its first row or its last. */
function firstWeekOfSeason(weeks: readonly number[]): number {
  if (!weeks.includes(MIDSUMMER_WEEK - 1) || !weeks.includes(MIDSUMMER_WEEK)) return MIDSUMMER_WEEK;
  const isAscending = weeks.indexOf(MIDSUMMER_WEEK - 1) < weeks.indexOf(MIDSUMMER_WEEK);
  const first = weeks[isAscending ? 0 : weeks.length - 1];
  return first > 1 ? first : weeks.includes(52) ? MIDSUMMER_WEEK : Infinity;
}

/** The user's word comes first, then the header's, then the calendar: few years have 53 weeks in both systems. */
function chooseSystem(
  table: Table,
  column: number,
  weeks: readonly (Week | undefined)[],
  { weekNumbers }: IntakeOptions,
): { system: WeekSystem; sure: boolean } {
  const names = spaced(`${table.headers[column]} ${cellText(sampleOf(table, column)[0])}`);
  const systems = ['iso', 'mmwr'] as const;
  const namedIn = (text: string): WeekSystem | undefined =>
    systems.find((system) => SYSTEMS[system].header.test(text));
  const said =
    weekNumbers ?? namedIn(names) ?? namedIn(/\b(iso|mmwr)\b/.exec(spaced(table.title ?? ''))?.[0] ?? '');
  if (said) return { system: said, sure: true };
  const present = new Set(weeks.map((week) => week && week.year * 100 + week.week));
  const years = [...new Set(weeks.flatMap((week) => week?.year ?? []))];
  const fitting = systems.filter((system) =>
    years.every((year) => {
      const isLong = endOfWeek(year, 53, system) !== undefined;
      if (present.has(year * 100 + 53)) return isLong;
      return !(isLong && present.has(year * 100 + 52) && present.has((year + 1) * 100 + 1));
    }),
  );
  if (fitting.length === 1) return { system: fitting[0], sure: true };
  if (/\bepi/.test(names)) return { system: 'mmwr', sure: false };
  // "2026-W49" is ISO 8601's own way of writing a week.
  return {
    system: 'iso',
    sure: sampleOf(table, column).some((cell) => /^\d{4}-?W\d\d$/.test(cellText(cell))),
  };
}

function systemFinding(
  system: WeekSystem,
  sure: boolean,
  week: Week,
  end: Day,
  options: IntakeOptions,
): Finding {
  const other = system === 'iso' ? 'mmwr' : 'iso';
  const otherEnd = endOfWeek(week.year, week.week, other);
  const action = `read them as ${other.toUpperCase()} weeks, in which it ends on ${longDate(otherEnd ?? NaN)}`;
  return {
    severity: sure ? 'note' : 'warning',
    code: 'week-numbers',
    message: `The weeks were ${sure ? 'read as' : 'assumed to be'} ${SYSTEMS[system].name}, so week ${week.week} of ${week.year} ends on ${longDate(end)}.`,
    ...(otherEnd !== undefined &&
      !options.weekNumbers && { remedies: [{ action, option: 'weekNumbers', value: other }] }),
  };
}

function noSuchWeek(address: string, { year, week }: Week, system: WeekSystem): InputError {
  const other = system === 'iso' ? 'mmwr' : 'iso';
  const message = `${address} has week ${week} of ${year}, but that year has 52 ${system.toUpperCase()} weeks.`;
  if (endOfWeek(year, week, other) === undefined)
    return new InputError(`${message} Correct the week or its year.`);
  const action = `read them as ${other.toUpperCase()} weeks`;
  return new InputError({ message, remedies: [{ action, option: 'weekNumbers', value: other }] });
}
