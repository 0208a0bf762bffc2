/** A report with a row for each ward, which is added up into the hospital's floor and ICU, or for each age group. */
import type { Finding } from '../../core/finding';
import type { CellValue } from '../../core/grid';
import { mapping } from '../../core/remedy';
import { cellText, isBlankCell, quote, quoteAll, remembering } from '../cells/cells';
import { findDecimalMark, parseCount } from '../cells/numbers';
import { isBeds, isCensus, isTotal, levelOf } from '../columns/columns';
import { dateRank, meaningOf, siteRank } from '../columns/headers';
import { wordsOf } from '../columns/vocabulary';
import { isRepeated } from '../groups/group-labels';
import { memoryBeside } from '../memory';
import { SUMMARY_LABEL } from '../rows/rows';
import { TIME_HEADER } from '../rows/same-day';
import { stayColumnOf } from '../stays/headers';
import { levelOfUnit } from '../stays/spells';
import type { IntakeOptions } from '../types';
import { findAgeGroups } from './age-groups';
import { withNotes } from './amend';
import { keyReader } from './pivot';
import { columnNamed, distinctCells, holdsDates, holdsText, sampleOf, withRows, type Table } from './table';

const LEVELS = ['floor', 'icu'] as const;
/** A ward with a row on this share of its hospital's days has not reported on a day when it has none. */
const USUAL_SHARE = 0.9;

/** The column that divides each day's figures into wards, or into age groups. */
export interface Wards {
  readonly ward: number;
  readonly ages: ReturnType<typeof findAgeGroups>;
}

/** Undefined unless every day has several wards, and the user has not said how to read them. */
export function findWards(table: Table, options: IntakeOptions): Wards | undefined {
  const ages = isDatedOnce(table) ? findAgeGroups(table, options) : undefined;
  const ward = ages?.column ?? findWardColumn(table, options);
  return ward === undefined ? undefined : { ward, ages };
}

/** The table with a row for each site and day, and each count once for the floor and once for ICU. */
export function addUpWards(table: Table, { ward, ages }: Wards, options: IntakeOptions): Table {
  const { headers } = table;
  if (ages?.total) {
    const kept = [...table.rows.keys()].filter((at) => cellText(table.rows[at][ward]) === ages.total);
    const message = `Only the rows with ${quote(ages.total)} under ${quote(headers[ward])} were used.`;
    return withNotes(withRows(table, kept), {
      findings: [{ severity: 'note', code: 'age-groups', message }],
    });
  }
  const others = [...headers.keys()].filter((column) => column !== ward && headers[column] !== '');
  const isSummed = (column: number): boolean =>
    ages ? isCountOfAges(table, column, options) : isCount(table, column);
  const figures = others.filter(
    (column) => isSummed(column) && columnNamed(options.ignore ?? [], headers[column]) < 0,
  );
  const labels = others.filter(
    (column) => !figures.includes(column) && (isKey(table, column) || (ages && holdsText(table, column))),
  );
  // The hospital's beds may be written again beside each age group.
  const keys = others.filter(
    (column) => labels.includes(column) || (ages && isRepeated(table, column, labels)),
  );
  const counts = figures.filter((column) => !keys.includes(column));
  const levelIn = remembering((cell) =>
    ages ? 'floor' : SUMMARY_LABEL.test(cellText(cell)) ? 'outside' : levelOfUnit(cell),
  );
  const keyOf = keyReader(keys);
  const days = new Map<string, Map<string, number>>();
  for (const [at, row] of table.rows.entries()) {
    const name = cellText(row[ward]);
    if (name === '' || !LEVELS.some((level) => level === levelIn(name))) continue;
    const key = keyOf(row);
    const wards = days.get(key) ?? new Map<string, number>();
    if (wards.has(name)) return table;
    days.set(key, wards.set(name, at));
  }
  if (counts.length === 0 || [...days.values()].every((wards) => wards.size === 1)) return table;

  const names = [...distinctCells(table, [ward])].map(cellText).filter(Boolean);
  const namesAt = (level: string): string[] => names.filter((name) => levelIn(name) === level);
  const isSplit = LEVELS.every((level) => namesAt(level).length > 0);
  // Admissions to a ward and to ICU are all admissions, but a census is kept apart.
  const sums = counts.flatMap((column) => {
    const isWhole = isTotal(meaningOf(headers[column])?.measure ?? '') || namesAt('icu').length === 0;
    if (isWhole) return [{ column, header: headers[column], levels: LEVELS as readonly string[] }];
    return LEVELS.filter((level) => isSplit || level === 'icu').map((level) => ({
      column,
      header: `${level === 'icu' ? 'ICU' : 'Floor'} ${headers[column]}`,
      levels: [level],
    }));
  });
  const marks = new Map(
    counts.map((column) => [column, findDecimalMark(distinctCells(table, [column])).mark]),
  );
  const absentOn = absentWards(table, labels, [...days.values()]);
  memoryBeside(table).holdRows(2 * days.size, days.size * (keys.length + sums.length) + table.rows.length);
  const firstRows = [...days.values()].map((wards) => [...wards.values()][0]);
  const rows = [...days.values()].map((wards, at): CellValue[] => {
    const absent = absentOn(wards);
    const totals = sums.map(({ column, levels }) => {
      if (absent.some((name) => levels.includes(levelIn(name)))) return null;
      let sum = 0;
      for (const [name, row] of wards) {
        if (!levels.includes(levelIn(name))) continue;
        const cell = table.rows[row][column];
        const count = parseCount(cell, marks.get(column) ?? '.');
        // Text is passed on, to be refused as it is in any table.
        if (typeof count !== 'number') return count === 'unreadable' && !isBlankCell(cell) ? cell : null;
        sum += count;
      }
      return sum;
    });
    return [...keys.map((column) => table.rows[firstRows[at]][column] ?? null), ...totals];
  });
  const homes = [...keys, ...sums.map(({ column }) => column)];
  const unused = others.filter((column) => !homes.includes(column) && sampleOf(table, column).length > 0);
  const lists = [
    ['ICU', namesAt('icu')],
    ['Left out', [...namesAt('outside'), ...namesAt('gone'), ...unused.map((column) => headers[column])]],
  ] as const;
  const finding: Finding = {
    severity: ages ? 'note' : 'warning',
    code: ages ? 'age-groups' : 'units',
    message:
      `Each day's rows were added up over ${quote(headers[ward])}.` +
      lists.map(([label, list]) => (list.length > 0 ? ` ${label}: ${quoteAll(list)}.` : '')).join('') +
      (ages
        ? ''
        : ' Any other unit was counted as floor. To have a unit counted as ICU, put "ICU" in its name.'),
    remedies: [mapping('make it the site', 'site', headers[ward])],
  };
  const summed = {
    ...table,
    headers: [...keys.map((column) => headers[column]), ...sums.map(({ header }) => header)],
    rows,
    address: (row: number, column: number) => table.address(firstRows[row] ?? row, homes[column]),
  };
  return withNotes(summed, { findings: [finding] });
}

function findWardColumn(
  table: Table,
  { map = {}, where = [], ignore = [], sameDay }: IntakeOptions,
): number | undefined {
  const { headers } = table;
  const ward = headers.findIndex((header) => stayColumnOf(header) === 'unit' && siteRank(header) < 0);
  if (ward < 0 || !holdsText(table, ward) || table.caption !== undefined || table.weekly) return undefined;
  const spoken = [...Object.values(map), ...ignore, ...where.map(([header]) => header)];
  const isChosen = Object.keys(map).some((name) => name !== 'date' && name !== 'site');
  if (sameDay || isChosen || columnNamed(spoken, headers[ward]) >= 0) return undefined;
  if (!isDatedOnce(table)) return undefined;
  // "Inpatients", "ICU" and "Ventilated" are measures, which may overlap.
  const names = [...distinctCells(table, [ward])].map(cellText).filter(Boolean);
  const measures = names.map((name) => meaningOf(name)).filter((meaning) => meaning?.doubtful === false);
  const overlap =
    names.some((name) => levelOfUnit(name) === 'vent') ||
    measures.some((one) => one?.measure === 'total_census' && !one.bare);
  const isLong =
    measures.length === names.length && headers.filter((_, column) => isCount(table, column)).length < 2;
  return overlap || isLong ? undefined : ward;
}

/** Whether a table has one column of dates, and is no list of patients. */
function isDatedOnce(table: Table): boolean {
  const { headers } = table;
  const isList = headers.some((header) => ['stay_id', 'event'].includes(stayColumnOf(header) ?? ''));
  const dated = headers.filter((header, column) => dateRank(header) >= 0 && holdsDates(table, column));
  return !isList && (table.weekly || (dated.length === 1 && !stayColumnOf(dated[0])));
}

/** Any count adds up over ages, but no rate does. */
function isCountOfAges(table: Table, column: number, { map = {} }: IntakeOptions): boolean {
  const header = table.headers[column];
  const isNamed =
    meaningOf(header) ??
    (/^(value|count|n|number)$/i.test(header) || columnNamed(Object.values(map), header) >= 0);
  return (
    !!isNamed &&
    siteRank(header) < 0 &&
    !holdsText(table, column) &&
    !(dateRank(header) >= 0 && holdsDates(table, column))
  );
}

/** A count of patients or beds whose header leaves its level of care to the ward. */
function isCount(table: Table, column: number): boolean {
  const header = table.headers[column];
  const { measure } = meaningOf(header) ?? {};
  if (!measure || holdsText(table, column) || wordsOf(header).includes('occupancy')) return false;
  return isTotal(measure) || ((isCensus(measure) || isBeds(measure)) && levelOf(measure) === 'total');
}

/** A date, a time, a site or a disease. */
function isKey(table: Table, column: number): boolean {
  const header = table.headers[column];
  if (dateRank(header) >= 0 || siteRank(header) >= 0 || TIME_HEADER.test(header.toLowerCase())) return true;
  const sample = sampleOf(table, column);
  return holdsText(table, column) && sample.some((cell) => meaningOf(cellText(cell))?.bare);
}

/** For a day's wards, those of the same hospital that nearly always have a row but have none. */
function absentWards(
  table: Table,
  keys: readonly number[],
  days: readonly ReadonlyMap<string, number>[],
): (wards: ReadonlyMap<string, number>) => string[] {
  const keyOf = keyReader(keys.filter((column) => dateRank(table.headers[column]) < 0));
  const siteOf = (wards: ReadonlyMap<string, number>): string => keyOf(table.rows[[...wards.values()][0]]);
  const sites = new Map<string, { days: number; wards: Map<string, number> }>();
  for (const wards of days) {
    const site = sites.get(siteOf(wards)) ?? { days: 0, wards: new Map<string, number>() };
    sites.set(siteOf(wards), site);
    site.days++;
    for (const name of wards.keys()) site.wards.set(name, (site.wards.get(name) ?? 0) + 1);
  }
  return (wards) => {
    const site = sites.get(siteOf(wards));
    return [...(site?.wards ?? [])].flatMap(([name, count]) =>
      site && !wards.has(name) && count >= USUAL_SHARE * site.days ? [name] : [],
    );
  };
}
