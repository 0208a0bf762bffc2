import type { Command } from 'commander';
import { longDate } from '../../src/core/day';
import { ALL_PATIENTS } from '../../src/core/diseases';
import type { Hospital } from '../../src/core/hospital';
import { counted, groupDigits } from '../../src/core/text';
import { csvLines } from '../../src/files/write-csv';
import { hospitalsTable } from '../../src/intake';
import type { Intake } from '../../src/intake';
import { groupNamed } from '../../src/intake/groups/group';
import { repairsOf } from '../../src/pipeline';
import { describeInspection } from '../../src/workbook';
import { loadInput } from '../files/input';
import { withInput } from '../options';
import type { CommonOptions } from '../options';
import { outputKind, print, writeOutput } from '../files/output';
import { report } from '../terminal/report';
import { paragraph, textTable } from '../terminal/text-table';
import { saveWorkbook } from '../files/xlsx';

const SITES_LISTED = 20;
const LAST_ROWS = 5;
const ROWS_PER_CHUNK = 10_000;

/** A site's last rows, turned on their side to fit a terminal. */
function lastRows(hospital: Hospital): string {
  const [header, ...rows] = hospitalsTable([hospital]);
  const shown = (value: unknown): string =>
    typeof value === 'number' ? groupDigits(value) : String(value ?? '-');
  const turned = header.map((name, at) => [
    String(name),
    ...rows.slice(-LAST_ROWS).map((row) => shown(row[at])),
  ]);
  return textTable(turned.filter(([name]) => name !== 'site'));
}

function summary({ hospitals: sites, columns, sheets, nested }: Intake): string[] {
  const used = columns.flatMap(({ header, column }) => (column ? [[header, `-> ${column}`]] : []));
  const unused = new Map<string, string[]>();
  for (const { header, reason } of columns.filter(({ column }) => !column)) {
    const label = reason === undefined ? 'Not used' : `Not used, because ${reason}`;
    unused.set(label, [...(unused.get(label) ?? []), header]);
  }
  const spans = sites
    .slice(0, SITES_LISTED)
    .map(({ name, start, length }) => [
      name,
      longDate(start),
      longDate(start + length - 1),
      groupDigits(length),
    ]);
  return [
    paragraph(`${counted(sites.length, 'site')}, from ${sheets.join(', ')}`).trimStart(),
    textTable(used, 2),
    ...[...unused].map(([label, headers]) => paragraph(`${label}: ${headers.join(', ')}.`)),
    ...(nested
      ? [paragraph('The counts were read as nested totals, and are split here so that they do not overlap.')]
      : []),
    textTable([['Site', 'From', 'To', 'Days'], ...spans]),
    ...(sites.length > SITES_LISTED
      ? [paragraph(`And ${counted(sites.length - SITES_LISTED, 'more site')}.`)]
      : []),
    ...(sites.length === 1 ? [lastRows(sites[0])] : []),
  ];
}

/** Figures that name no group keep the plain names, as their forecasts do, even if the user says that they count all patients. */
function withPlainNames(intake: Intake, { disease }: CommonOptions): Intake {
  const isLone = disease !== undefined && intake.hospitals.every(({ diseases }) => diseases.length === 0);
  if (!isLone || groupNamed(disease) !== ALL_PATIENTS) return intake;
  const hospitals = intake.hospitals.map(({ all, ...rest }) => ({
    ...rest,
    diseases: all ? [{ site: all }] : [],
  }));
  return { ...intake, hospitals };
}

function* csvChunks(hospitals: readonly Hospital[]): Generator<string> {
  const rows = hospitalsTable(hospitals, { withEpidemic: true });
  for (let from = 0; from < rows.length; from += ROWS_PER_CHUNK)
    yield csvLines(rows.slice(from, from + ROWS_PER_CHUNK));
}

async function inspectFile(file: string, options: CommonOptions): Promise<void> {
  const { out } = options;
  const kind = outputKind(out, [file]);
  const { intake } = await loadInput(file, options);
  const findings = [...intake.findings, ...intake.hospitals.flatMap((site) => repairsOf(site, options.asOf))];
  // The summary lists the unused columns itself.
  const shown = out ? findings : findings.filter(({ code }) => code !== 'other-column');
  report(shown, intake.failures, intake.sites.length, options.verbose);
  if (!out) return print(summary(withPlainNames(intake, options)));
  await (kind === 'xlsx'
    ? saveWorkbook(out, describeInspection(intake, options.asOf))
    : writeOutput(out, csvChunks(withPlainNames(intake, options).hospitals)));
}

export function addInspectCommand(program: Command): void {
  withInput(program.command('inspect').argument('<file>'))
    .description('show how a table is understood, and what would be repaired')
    .action(inspectFile);
}
