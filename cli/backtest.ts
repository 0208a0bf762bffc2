import type { Command } from 'commander';
import { counted } from '../src/core/text';
import { csvLines } from '../src/files/write-csv';
import { BACKTEST_HEADER, backtestRows, TARGET_NAMES } from '../src/forecast';
import type { Backtest, Score } from '../src/forecast';
import { describeBacktests } from '../src/workbook';
import { wholeNumber, withInput, withMethod } from './options';
import { outputKind, print, writeOutput } from './output';
import { Run } from './run';
import type { RunOptions } from './run';
import { paragraph, printable, textTable } from './text-table';
import { saveWorkbook } from './xlsx';

const HEADER = ['', 'Days ahead', 'Error', 'Error %', 'WIS', 'Bias', 'In 80% band', 'Skill'];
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

function summary({ site, origins, scores, headline, trust }: Backtest): string[] {
  const shown = scores.filter(({ horizon }) => [7, 14, headline?.horizon].includes(horizon));
  return [
    printable(`${site}: ${counted(origins.length, 'past forecast')}`),
    ...(shown.length > 0 ? [textTable([HEADER, ...shown.map(scoreRow)])] : []),
    paragraph(trust),
  ];
}

async function backtestFile(file: string, options: RunOptions): Promise<void> {
  const { out } = options;
  const kind = outputKind(out, [file]);
  const run = await Run.open(file, options);
  const backtests = await run.collect('backtest');
  run.report();
  if (!out) return print([...backtests.flatMap(summary), paragraph(KEY)]);
  if (kind === 'xlsx') return saveWorkbook(out, describeBacktests(run.book.intake, backtests, run.failures));
  await writeOutput(out, [csvLines([BACKTEST_HEADER, ...backtests.flatMap(backtestRows)])]);
}

export function addBacktestCommand(program: Command): void {
  const backtest = program
    .command('backtest')
    .argument('<file>')
    .description('replay past forecasts against what happened')
    .option('--origins <count>', 'the most past forecasts to make (default: 52)', wholeNumber(1, 10_000))
    .option('--every <days>', 'days between them (default: 7)', wholeNumber(1, 365));
  withInput(withMethod(backtest)).action(backtestFile);
}
