import type { Command } from 'commander';
import { InputError } from '../../src/core/errors';
import { FORECAST_HEADER } from '../../src/tables/forecast';
import { changesSince, describePlan } from '../../src/workbook';
import { earlierPlan } from '../files/earlier-plan';
import { forecastSummary } from '../terminal/forecast-summary';
import { withBeds, withInput, withMethod, withReading } from '../options';
import { checkWritable, outputKind, print } from '../files/output';
import { tell } from '../terminal/report';
import { Run } from '../run';
import type { RunOptions } from '../run';
import { paragraph } from '../terminal/text-table';
import { saveWorkbook } from '../files/xlsx';
import type { Replaced } from '../files/xlsx';

const CONFIRM = [
  '--confirm',
  'agree with the guesses made about the table, which the workbook then remembers',
] as const;

/** Without `out`, the summary alone. */
async function plan(run: Run, out: string | undefined, replaced?: Replaced): Promise<void> {
  const results = await run.collect('analyse');
  run.report();
  const described = out ? describePlan(run.book, results, run.failures) : undefined;
  if (out && described) await saveWorkbook(out, described.update, run.workbook, replaced);
  const [title, headline, ...details] = forecastSummary(results, run.book.inputs, described?.system);
  const changes = described ? described.changes : changesSince(run.book, results);
  await print([
    title,
    headline,
    ...(changes ? [changes.sentences.map(paragraph).join('\n')] : []),
    ...details,
  ]);
}

async function forecastFile(file: string, options: RunOptions & { readonly fresh?: boolean }): Promise<void> {
  const { out, fresh } = options;
  const kind = outputKind(out, [file]);
  const earlier = out && kind === 'xlsx' && !fresh ? await earlierPlan(out) : undefined;
  const run = await Run.open(file, options, false, earlier);
  if (run.carriesPlan)
    tell(
      `note: The inputs and settings of ${out} are carried over. To start again without them, use --fresh.`,
    );
  if (!out || kind === 'xlsx')
    return plan(
      run,
      out,
      earlier && { bytes: earlier.bytes, carriedWhole: run.carriesPlan && run.book.keepsAll },
    );
  await run.writeCsv(out, FORECAST_HEADER, 'forecastCsv');
  run.report();
}

async function refreshFile(file: string, options: RunOptions): Promise<void> {
  checkWritable(file);
  const run = await Run.open(file, options, true);
  if (!run.book.saved || !run.workbook || file === '-') {
    throw new InputError(
      `${file} is not a workbook that Wardcast made. Make one with "wardcast forecast ${file} --out plan.xlsx".`,
    );
  }
  await plan(run, file, { bytes: run.workbook, carriedWhole: run.book.keepsAll });
}

export function addForecastCommands(program: Command): void {
  const forecast = program
    .command('forecast')
    .argument('<file>', 'a .csv, .tsv or .xlsx table, or - for standard input');
  withInput(withBeds(withMethod(forecast)))
    .description('forecast beds and ventilators, or write the planning workbook')
    .option('--fresh', 'start again, and do not carry over the inputs of the plan that --out replaces')
    .option(...CONFIRM)
    .action(forecastFile);

  const refresh = program.command('refresh').argument('<workbook>');
  withReading(withBeds(withMethod(refresh)))
    .description('update a planning workbook in place, from its own data, assumptions and scenarios')
    .option(
      '--data <file>',
      'take in a new export, or just its latest rows (repeatable)',
      (file, earlier: string[] = []) => [...earlier, file],
    )
    .option(...CONFIRM)
    .action(refreshFile);
}
