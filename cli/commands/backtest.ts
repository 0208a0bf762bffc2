import type { Command } from 'commander';
import { ALL_PATIENTS } from '../../src/core/diseases';
import { counted } from '../../src/core/text';
import { csvLines } from '../../src/files/write-csv';
import { BACKTEST_HEADER, backtestRows, CHANCE_HEADER, chanceRows, TARGET_NAMES } from '../../src/forecast';
import type { Backtest, ChanceRecord, HospitalBacktest, Score } from '../../src/forecast';
import { groupName } from '../../src/forecast/hospital';
import { RESOURCE_NAMES } from '../../src/planning';
import { describeBacktests } from '../../src/workbook';
import { wholeNumber, withInput, withMethod } from '../options';
import { outputKind, print, writeOutput } from '../files/output';
import { Run } from '../run';
import type { RunOptions } from '../run';
import { paragraph, printable, textTable } from '../terminal/text-table';
import { saveWorkbook } from '../files/xlsx';

const HEADER = ['', 'Days ahead', 'Error', 'Error %', 'WIS', 'Bias', 'In 80% range', 'Skill'];
const KEY =
  'Error, WIS and bias are in people. Skill is how much smaller the error was than that of "same as today". --out writes every horizon.';

const percent = (share: number | undefined): string =>
  share === undefined ? '-' : `${Math.round(100 * share)}%`;

function scoreRow(score: Score): string[] {
  return [
    TARGET_NAMES[score.target],
    String(score.horizon),
    score.error.toFixed(1),
    percent(score.percentError),
    score.wis.toFixed(1),
    score.bias.toFixed(1),
    percent(score.coverage80),
    percent(score.skill),
  ];
}

function scoreBlocks({ scores, headline, trust }: Backtest): string[] {
  const shown = scores.filter(({ horizon }) => [7, 14, headline?.horizon].includes(horizon));
  return [...(shown.length > 0 ? [textTable([HEADER, ...shown.map(scoreRow)])] : []), paragraph(trust)];
}

function chanceBlocks({ resource, days, bands, trust }: ChanceRecord): string[] {
  const rows = bands.map(({ label, forecasts, meanChance, ranOut }) => [
    label,
    String(forecasts),
    percent(meanChance),
    String(ranOut),
  ]);
  return [
    paragraph(`${RESOURCE_NAMES[resource]}: the chance of running out within ${counted(days, 'day')}`),
    textTable([['Chance given', 'Forecasts', 'On average', 'Ran out'], ...rows]),
    paragraph(trust),
  ];
}

function summary(record: HospitalBacktest): string[] {
  const { site, origins, hasUnprefixed, groups, chances } = record;
  const diseases = groups.filter(({ key }) => key !== ALL_PATIENTS).length;
  // One named disease is the epidemic, and is shown once.
  const own =
    !hasUnprefixed || diseases === 1
      ? []
      : [...(diseases > 1 ? [paragraph('The diseases together')] : []), ...scoreBlocks(record)];
  return [
    printable(`${site}: ${counted(origins.length, 'past forecast')}`),
    ...own,
    ...groups.flatMap(({ key, backtest }) => [paragraph(groupName(key)), ...scoreBlocks(backtest)]),
    ...chances.flatMap(chanceBlocks),
  ];
}

async function backtestFile(
  file: string,
  options: RunOptions & { readonly chances?: boolean },
): Promise<void> {
  const { out } = options;
  const kind = outputKind(out, [file]);
  const run = await Run.open(file, options);
  const backtests = await run.collect('backtest');
  run.report();
  if (!out) return print([...backtests.flatMap(summary), paragraph(KEY)]);
  if (kind === 'xlsx')
    return saveWorkbook(out, describeBacktests(run.book.intake, backtests, run.failures, run.book.settings));
  const [header, rowsOf] = options.chances ? [CHANCE_HEADER, chanceRows] : [BACKTEST_HEADER, backtestRows];
  await writeOutput(out, [csvLines([header, ...backtests.flatMap((record) => rowsOf(record))])]);
}

export function addBacktestCommand(program: Command): void {
  const backtest = program
    .command('backtest')
    .argument('<file>')
    .description('replay past forecasts against what happened')
    .option('--origins <count>', 'the most past forecasts to make (default: 52)', wholeNumber(1, 10_000))
    .option('--every <days>', 'days between them (default: 7)', wholeNumber(1, 365))
    .option('--chances', 'with a .csv table, write each past chance of running out in place of the scores');
  withInput(withMethod(backtest)).action(backtestFile);
}
