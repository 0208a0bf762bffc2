import { isoDate } from '../core/day';
import { InputError } from '../core/errors';
import type { Finding } from '../core/finding';
import { attemptEach, type Refusal } from './attempt';
import { checkCalendar, keepRows, putInOrder } from './rows/calendar';
import { figureReader } from './rows/figures';
import { sourceName, type ColumnSource } from './columns/headers';
import { readChoices } from './columns/keys';
import { interpret } from './interpret';
import { checkLimit, LIMITS } from './limits';
import { Questions } from './questions/questions';
import { questionNewSites } from './questions/similar-sites';
import { questionSlips } from './questions/slips';
import { dropUnfilledDays } from './questions/unfilled-days';
import { settleEndingZeros } from './questions/zeros-or-blanks';
import { groupRows } from './rows/rows';
import type { RowKeys, SiteRows } from './rows/types';
import type { RawSite } from './rows/site-builder';
import { columnReadings } from './columns/unused-columns';
import { mergeAssumptions } from './assumptions';
import { readColumns } from './columns/read-columns';
import { buildHospital, type BuiltHospital } from './groups/hospital-builder';
import { findStayColumns } from './stays/columns';
import { readStays } from './stays/stays';
import { NoTableError, type Table } from './layout/table';
import type { TableReading, IntakeOptions } from './types';

/** The hospitals in one table. */
export function readTable(found: Table, given: IntakeOptions): TableReading {
  if (found.rows.length === 0) throw new NoTableError('The table has headers but no rows under them.');
  const { table, options } = interpret(found, given);
  const choices = readChoices(table, options);
  const stayColumns = findStayColumns(table, choices);
  if (stayColumns) return readStays(table, stayColumns, choices, options);

  const findings = [...(table.findings ?? [])];
  const { keys, sources, unused } = readColumns(table, choices, options, findings);

  const refused: Refusal[] = [];
  const questions = new Questions(options, findings);
  const grouped = questionNewSites(groupRows(table, keys, findings), questions);
  const ordered = attemptEach(grouped, refused, (rows) => orderRows(table, rows, keys, options, findings));
  checkLimit(
    ordered.reduce((days, rows) => days + rows.days[rows.days.length - 1] - rows.days[0], 0),
    LIMITS.siteDays,
    'days, over all sites',
  );
  const readFigures = figureReader(table, ordered, sources, options, findings);
  const raw = attemptEach(ordered, refused, (rows): RawSite => ({
    name: rows.name,
    start: rows.days[0],
    columns: readFigures(rows),
  }));
  const built = attemptEach(raw, refused, (one): BuiltHospital => {
    const unfilled = options.tallied ? [] : dropUnfilledDays(one, options, questions);
    if (options.blanksMayBeZeros && !options.tallied)
      findings.push(...settleEndingZeros(one, options.keepDoubtful));
    questionSlips(one, questions);
    const hospital = buildHospital(one, options);
    return { ...hospital, assumptions: [...unfilled, ...hospital.assumptions] };
  });

  const names = new Map([
    [keys.date, 'date'],
    [keys.site, 'site'],
    ...sources.flatMap((source) =>
      source.columns.map((column) => [column, nameAsRead(source, built)] as const),
    ),
  ]);
  return {
    hospitals: built.map((one) => one.hospital),
    failures: refused.map(({ name, error }) => ({ site: name, ...error.advice })),
    findings: [...findings, ...mergeAssumptions(built), ...built.flatMap((one) => one.findings)],
    questions: questions.open,
    sheets: table.sheets,
    columns: columnReadings(table, names, unused),
    nested: built.some(({ nested }) => nested),
  };
}

function orderRows(
  table: Table,
  site: SiteRows,
  keys: RowKeys,
  options: IntakeOptions,
  findings: Finding[],
): SiteRows {
  const { asOf } = options;
  if (site.fault) throw new InputError(site.fault);
  if (site.rows.length === 0) throw new InputError('No row has both a date and a figure.');
  putInOrder(table, site, keys, findings);
  if (asOf !== undefined) {
    if (site.days[0] > asOf)
      throw new InputError(
        `Its first row is for ${isoDate(site.days[0])}, after the as-of date, ${isoDate(asOf)}.`,
      );
    keepRows(site, (at) => site.days[at] <= asOf);
  }
  checkCalendar(table, site, keys, options, findings);
  return site;
}

function nameAsRead(source: ColumnSource, built: readonly BuiltHospital[]): string {
  const daily = built.filter((site) => site.daily.includes(source)).length;
  const form = source.form ?? (daily > built.length / 2 ? 'daily' : undefined);
  return sourceName(source, { measure: source.measure, form });
}
