/** Reads a table that has a known layout as its publisher means it. */
import type { Finding } from '../../core/finding';
import { mapping } from '../../core/remedy';
import { cellText, fold, quote, quoteAll } from '../cells/cells';
import { meaningOf } from '../columns/headers';
import { withNotes } from '../layout/amend';
import { withSiteNames } from '../layout/site-codes';
import { columnNamed, distinctCells, withRows, type Table } from '../layout/table';
import type { IntakeOptions } from '../types';
import { choosesCounts, type Recognised } from './recognise';

/** The table with its layout's columns as its default options. */
export function applyKnownLayout(found: Table, known: Recognised, options: IntakeOptions): Table {
  const { layout, date, columns, find } = known;
  const { headers } = found;
  const site = options.map?.site === undefined ? find(layout.site) : undefined;
  const keys = { date: headers[date], ...(site !== undefined && { site: headers[site] }) };
  if (choosesCounts(options)) return withNotes(named(found, site, known), { defaults: { map: keys } });

  const table = named(withoutTotals(withUsualRows(found, known, options), site, known), site, known);
  const sums = [...columns].map(([name, terms]) => [
    name,
    terms.map((column) => headers[column]).join(' + '),
  ]);
  const coverage = new Map(
    [...columns].flatMap(([name, [column]]) => {
      const reporting = find(layout.coverage?.[name]);
      return reporting === undefined ? [] : [[column, reporting] as const];
    }),
  );
  const used = [date, site, ...[...columns.values()].flat()];
  const reporting = [...coverage.values()];
  // A column that the user has added under one of Wardcast's own names is still read.
  const unused = headers.flatMap((header, column) => {
    if (header === '' || used.includes(column) || meaningOf(header)?.canonical) return [];
    const reason = reporting.includes(column)
      ? 'it says how much of the reporting came in'
      : 'Wardcast does not need it from this layout';
    return [[column, reason] as const];
  });
  return withNotes(table, {
    defaults: { ...layout.options, map: { ...keys, ...Object.fromEntries(sums) } },
    unusedBecause: new Map(unused),
    coverage,
    findings: [layoutFinding(found, known)],
  });
}

function named(table: Table, site: number | undefined, { layout, find }: Recognised): Table {
  const code = find(layout.siteCode);
  return site === undefined || code === undefined || code === site ? table : withSiteNames(table, site, code);
}

/** The rows of the layout's usual group. A group's rows for one day are its parts, and are added up. */
function withUsualRows(
  table: Table,
  { layout: { rows }, find }: Recognised,
  { where = [] }: IntakeOptions,
): Table {
  const column = rows && find([rows.header]);
  if (!rows || column === undefined) return table;
  const summed = withNotes(table, { defaults: { sameDay: 'sum' } });
  if (where.some(([header]) => columnNamed(table.headers, header) === column)) return summed;
  const isUsual = (cell: unknown): boolean => fold(String(cell)) === fold(rows.value);
  const others = [...distinctCells(table, [column])].filter(
    (cell) => cellText(cell) !== '' && !isUsual(cell),
  );
  const kept = table.rows.flatMap((row, at) => (isUsual(row[column]) ? [at] : []));
  if (others.length === 0 || kept.length === 0) return summed;
  const header = table.headers[column];
  const finding: Finding = {
    severity: 'note',
    code: 'rows-chosen',
    message: `Only the rows with ${quote(rows.value)} under ${quote(header)} were read, and not ${quoteAll(others)}.`,
    remedies: [{ action: 'read those instead', option: 'where', key: header, value: cellText(others[0]) }],
  };
  return withNotes(withRows(summed, kept), { findings: [finding] });
}

/** A national row would count every patient twice when the sites are added up. */
function withoutTotals(table: Table, site: number | undefined, { layout: { totals } }: Recognised): Table {
  if (!totals || site === undefined) return table;
  const names = [...distinctCells(table, [site])].filter((cell) => cellText(cell) !== '');
  const sums = names.filter((cell) => totals.test(cellText(cell)));
  if (sums.length === 0 || sums.length === names.length) return table;
  const finding: Finding = {
    severity: 'note',
    code: 'totals-row',
    message: `The figures for ${quoteAll(sums, 3)} were left out, as sums of the other sites.`,
    remedies: [
      { action: 'read a sum alone', option: 'where', key: table.headers[site], value: cellText(sums[0]) },
    ],
  };
  const kept = table.rows.flatMap((row, at) => (sums.includes(row[site]) ? [] : [at]));
  return withNotes(withRows(table, kept), { findings: [finding] });
}

function layoutFinding(table: Table, { layout, columns, isGuess }: Recognised): Finding {
  const read = `Read as ${layout.name}.`;
  if (!isGuess)
    return { severity: 'note', code: 'known-layout', message: `${read} ${layout.note ?? ''}`.trim() };
  const [[name, [column]]] = columns;
  const header = table.headers[column];
  return {
    severity: 'warning',
    code: 'assumed-measure',
    message: `${read} Nothing says what ${quote(header)} counts. It was read as ${name}, as in most such files.`,
    remedies: [mapping('say what it counts', undefined, header)],
  };
}
