import { InputError } from '../core/errors';
import type { Finding, SiteFailure } from '../core/finding';
import { epidemicSite } from '../core/hospital';
import { trimmed } from '../core/site';
import { prefixed } from '../core/remedy';
import type { Advice } from '../core/remedy';
import { attemptEach, type Refusal } from './attempt';
import { quote, quoteAll } from './cells/cells';
import { dateReadings } from './cells/dates';
import { withSheetGroups } from './groups/group-labels';
import { joinHospitals } from './groups/join-hospitals';
import { withGuesses } from './guesses';
import { joinPeriods } from './layout/join-sheets';
import { findTable } from './layout/layout';
import { joinMeasures } from './known/join-measures';
import { checkLimit, LIMITS } from './limits';
import { readTable } from './read-table';
import { chooseGrids } from './layout/sheets';
import { withoutTotalSite } from './rows/site-names';
import { NoTableError } from './layout/table';
import type { Intake, IntakeOptions, SourceGrid, TableReading } from './types';

/**
 * The sites in a workbook, a text file or a range, as they were reported.
 *
 * Every sheet that holds a table is read, and a table with no site column is one site, named
 * after its sheet. A site whose own rows cannot be read becomes a failure, and the rest go on.
 *
 * @throws InputError if no site can be read.
 */
export function readSites(grids: readonly SourceGrid[], options: IntakeOptions = {}): Intake {
  const { population } = options;
  if (population !== undefined && !(population > 0 && Number.isFinite(population))) {
    throw new InputError(`The population must be a number above 0, not ${population}.`);
  }
  const chosen = chooseGrids(grids, options.sheet);
  const refused: Refusal[] = [];
  const tables = attemptEach(chosen, refused, (grid) => findTable(grid, options));
  const joined = tables.length > 1 ? withSheetGroups(joinMeasures(joinPeriods(tables), options)) : tables;
  const read = attemptEach(joined, refused, (table) => readTable(table, options));
  const intake = combine(options.tallied ? read.map(asTallied) : read, refused, chosen);
  if (intake.sites.length > 0) return { ...intake, findings: withGuesses(intake.findings, options) };
  const hints = chosen.flatMap(({ findings = [] }) =>
    findings.filter(({ severity }) => severity === 'warning'),
  );
  const reasons = [whyNothing(intake.failures, refused, chosen), ...hints];
  throw new InputError({
    message: reasons.map(({ message }) => message).join(' '),
    remedies: reasons.flatMap(({ remedies = [] }) => remedies),
  });
}

function asTallied(reading: TableReading): TableReading {
  const hospitals = reading.hospitals.map((hospital) => ({
    ...hospital,
    diseases: hospital.diseases.map((group) => ({ ...group, site: { ...group.site, tallied: true } })),
    ...(hospital.all && { all: { ...hospital.all, tallied: true } }),
  }));
  return { ...reading, hospitals };
}

function combine(
  read: readonly TableReading[],
  refused: readonly Refusal[],
  grids: readonly SourceGrid[],
): Intake {
  const sheets = read.flatMap((intake) => intake.sheets);
  const findings = grids.flatMap((grid) => (sheets.includes(grid.name) ? (grid.findings ?? []) : []));
  const hospitals = withoutTotalSite(joinHospitals(read), findings);
  checkLimit(hospitals.length, LIMITS.sites, 'sites');
  const passedOver = refused.filter(({ error }) => error instanceof NoTableError);
  const failedSheets = refused.filter((refusal) => !passedOver.includes(refusal));
  return {
    hospitals,
    sites: hospitals.map((hospital) => trimmed(epidemicSite(hospital))),
    failures: [
      ...read.flatMap(({ failures }) => failures),
      ...failedSheets.map(({ name, error }) => ({ site: name, ...error.advice })),
    ],
    findings: [...sheetFindings(sheets, passedOver, grids), ...findings, ...tableFindings(read)],
    questions: read.flatMap(({ questions = [] }) => questions),
    sheets,
    columns: [
      ...new Map(
        read.flatMap(({ columns }) => columns.map((column) => [column.header, column] as const)),
      ).values(),
    ],
    nested: read.some(({ nested }) => nested),
  };
}

/** What holds for every sheet is said once. Anything else about a table names its sheet. */
function tableFindings(read: readonly TableReading[]): Finding[] {
  const sheetsWith = new Map<string, number>();
  const general = read.flatMap(({ findings }) => findings.filter(({ site }) => site === undefined));
  for (const { message } of general) sheetsWith.set(message, (sheetsWith.get(message) ?? 0) + 1);
  return read.flatMap(({ findings, sheets }, at) =>
    findings.flatMap((finding) => {
      if (finding.site !== undefined || read.length === 1) return finding;
      if (sheetsWith.get(finding.message) === read.length) return at === 0 ? finding : [];
      return { ...finding, message: `On ${quote(sheets[0])}: ${finding.message}` };
    }),
  );
}

/** A page of notes is passed over quietly. A sheet with a run of dates may be a site that has gone missing. */
function sheetFindings(
  sheets: readonly string[],
  passedOver: readonly Refusal[],
  grids: readonly SourceGrid[],
): Finding[] {
  if (grids.length === 1) return [];
  const dated = passedOver.filter(({ name }) => {
    const rows = grids.find((grid) => grid.name === name)?.rows.slice(0, 50) ?? [];
    return rows.filter((row) => row.some((cell) => dateReadings(cell))).length >= 5;
  });
  return [
    {
      severity: 'note',
      code: 'sheets',
      message: `Read ${quoteAll(sheets)}.`,
      remedies: [{ action: 'read one sheet alone', option: 'sheet' }],
    },
    ...dated.map(({ name, error }): Finding => ({
      severity: 'warning',
      code: 'unread-sheet',
      ...prefixed(`${quote(name)} was not read. `, error.advice),
    })),
  ];
}

function whyNothing(
  failures: readonly SiteFailure[],
  refused: readonly Refusal[],
  chosen: readonly SourceGrid[],
): Advice {
  if (failures.length > 0) {
    const [{ site, message, remedies }] = failures;
    const others = failures.length > 1 ? ' No other site could be read either.' : '';
    const place = chosen.length === 1 && site === chosen[0].name ? '' : `${site}: `;
    return { message: place + message + others, remedies };
  }
  if (refused.length === 0) return { message: 'No row has both a date and a figure.' };
  if (chosen.length === 1) return refused[0].error.advice;
  const rowsOf = (name: string): number => chosen.find((grid) => grid.name === name)?.rows.length ?? 0;
  const { name, error } = refused.reduce((longest, other) =>
    rowsOf(other.name) > rowsOf(longest.name) ? other : longest,
  );
  return prefixed(
    `No sheet has a table that Wardcast can read. On ${quote(name)}, the longest: `,
    error.advice,
  );
}
