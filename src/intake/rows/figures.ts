import { InputError, unlessRefused } from '../../core/errors';
import type { Finding } from '../../core/finding';
import { blankSeries } from '../../core/series';
import { quote, remembering, type Cell } from '../cells/cells';
import { findDecimalMark, parseCount, type NoNumber } from '../cells/numbers';
import type { ColumnSource } from '../columns/headers';
import { distinctCells, type Table } from '../layout/table';
import type { IntakeOptions } from '../types';
import { DAYS_COMPARED, findSharedFall, omitIncompleteWeek, type SharedFall } from '../weeks/last-week';
import { weeklyScale } from '../weeks/periods';
import { unrolled } from '../weeks/rolling';
import { fillAbsentDays, readAbsentDays } from './absent';
import { keepRows } from './calendar';
import { mendCoverage } from './coverage';
import { combineDays } from './same-day';
import { estimateHidden } from './suppressed';
import type { ColumnFigures, SiteRows } from './types';

type CellReader = (cell: Cell) => number | NoNumber;

const PLAIN_COUNT = 2 ** 31;

/**
 * A reader of the figures of each of `sites`, one a day. Columns in which a site reports nothing are
 * left out, from a sum too. Otherwise a sum is blank on a day when any of its columns is.
 * It throws InputError for a cell that is neither a number nor a way of writing "not reported".
 */
export function figureReader(
  table: Table,
  sites: readonly SiteRows[],
  sources: readonly ColumnSource[],
  options: IntakeOptions,
  findings: Finding[],
): (site: SiteRows) => ColumnFigures[] {
  const readers: CellReader[] = [];
  const absent = readAbsentDays(table, sites, sources, options, findings);
  const shared =
    table.weekly && sites.length > 1 && !options.lastWeek
      ? sharedFall(table, sites, sources, options)
      : undefined;
  const said = new Set<string>();
  const sayOnce = (finding?: Finding): void => {
    if (!finding) return;
    if (!said.has(finding.message)) findings.push(finding);
    said.add(finding.message);
  };

  /** A column's figure in each of the site's rows. */
  function readCells({ name, rows, days }: SiteRows, source: ColumnSource, column: number): Float64Array {
    const figures = blankSeries(rows.length);
    const positions: number[] = [];
    for (let at = 0; at < rows.length; at++) {
      const cell = table.rows[rows[at]][column];
      if (cell === null) continue;
      const isPlain = typeof cell === 'number' && cell >= 0 && cell < PLAIN_COUNT;
      const value = isPlain ? cell : (readers[column] ??= cellReader(table, source, column, findings))(cell);
      if (typeof value === 'number') figures[at] = value;
      else if (value === 'suppressed') positions.push(at);
      else if (value === 'unreadable') throw notANumber(table, rows[at], column);
    }
    if (positions.length > 0) {
      const cellAt = (at: number): Cell => table.rows[rows[at]][column];
      const finding = estimateHidden({ figures, positions, cellAt }, source, table.headers[column]);
      findings.push({ ...finding, site: name, date: days[positions[0]] });
    }
    return figures;
  }

  /** A column's figure on each day, or undefined if the site has none in it. */
  function readColumn(site: SiteRows, source: ColumnSource, column: number): Float64Array | undefined {
    const { days } = site;
    const figures = readCells(site, source, column);
    if (figures.every(Number.isNaN)) return undefined;
    const length = (absent?.end ?? days[days.length - 1]) - days[0] + 1;
    const hasEveryDay = !site.repeats && length === days.length;
    const values = hasEveryDay ? figures : blankSeries(length);
    if (site.repeats) sayOnce(combineDays(figures, site, source, options.sameDay, values));
    else if (!hasEveryDay) figures.forEach((figure, at) => (values[days[at] - days[0]] = figure));
    if (absent) fillAbsentDays(table, site, { source: { ...source, columns: [column] }, values }, absent);
    const daily = table.weekly ? undefined : unrolled(table.headers[column], source, values);
    if (daily) {
      sayOnce(daily.finding);
      return daily.values;
    }
    const scaling = table.weekly ? weeklyScale(table.headers[column], source) : undefined;
    if (!scaling) return values;
    sayOnce(scaling.finding);
    return values.map(scaling.scale);
  }

  return (site) => {
    const columns = sources.flatMap((source) => {
      const [values, ...parts] = source.columns
        .map((column) => readColumn(site, source, column))
        .filter((part) => part !== undefined);
      for (const part of parts) part.forEach((value, day) => (values[day] += value));
      return values ? [{ source, values }] : [];
    });
    if (table.coverage?.size) findings.push(...mendCoverage(table, site, columns, options));
    if (table.weekly) findings.push(...omitIncompleteWeek(table, site, columns, options, shared));
    return columns.filter(({ values }) => !values.every(Number.isNaN));
  };
}

/** Reads the last weeks of the sites that reach the table's end, as they stand, to judge them together. */
function sharedFall(
  table: Table,
  sites: readonly SiteRows[],
  sources: readonly ColumnSource[],
  options: IntakeOptions,
): SharedFall | undefined {
  const end = Math.max(...sites.map(({ days }) => days[days.length - 1]));
  const recent = sites.filter(({ days }) => days.at(-1) === end).map((site) => ({ ...site }));
  for (const site of recent) keepRows(site, (at) => site.days[at] > end - DAYS_COMPARED);
  const read = figureReader(table, recent, sources, { ...options, lastWeek: 'complete' }, []);
  return findSharedFall(
    recent.map((site) => unlessRefused(() => read(site)) ?? []),
    end,
  );
}

function cellReader(table: Table, source: ColumnSource, column: number, findings: Finding[]): CellReader {
  const { mark, ambiguous } = findDecimalMark(distinctCells(table, [column]));
  if (ambiguous !== undefined) {
    const after = parseCount(ambiguous, mark);
    const message =
      `In ${quote(table.headers[column])}, the point in ${quote(ambiguous)} was read as ${mark === ',' ? 'a thousands separator' : 'a decimal point'}. ` +
      'If that is wrong, write the column in plain whole numbers.';
    findings.push({
      severity: 'warning',
      code: 'decimal-mark',
      column: source.measure,
      before: ambiguous,
      after,
      message,
    });
  }
  return remembering((cell) => parseCount(cell, mark));
}

function notANumber(table: Table, row: number, column: number): InputError {
  return new InputError(
    `${quote(table.rows[row][column])} in ${table.address(row, column)}, under ${quote(table.headers[column])}, is not a count. ` +
      'Enter a number, or leave the cell empty if none was reported.',
  );
}
