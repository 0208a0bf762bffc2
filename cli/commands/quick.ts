import { InvalidArgumentError, Option } from 'commander';
import type { Command } from 'commander';
import { localToday, longDate } from '../../src/core/day';
import type { Day } from '../../src/core/day';
import { groupDigits } from '../../src/core/text';
import { csvLines } from '../../src/files/write-csv';
import { DISEASES, presetNamed, QUICK_FIELDS, quickCheck, quickTable } from '../../src/planning';
import type { Disease, QuickInput, QuickResult } from '../../src/planning';
import { quickSheet } from '../../src/sheets/planning';
import { parseDate, parseNumber, withOutput } from '../options';
import { outputKind, print, writeOutput } from '../files/output';
import { paragraph, textTable } from '../terminal/text-table';
import { saveWorkbook } from '../files/xlsx';

type QuickOptions = Omit<QuickInput, 'today'> & { readonly asOf?: Day; readonly out?: string };

const REQUIRED = ['census', 'doublingDays'];
const DAYS_SHOWN = [0, 7, 14, 28];

function numberOrPercentage(text: string): number {
  const value = text.endsWith('%') ? parseNumber(text.slice(0, -1)) / 100 : parseNumber(text);
  if (Number.isNaN(value)) throw new InvalidArgumentError('Give a number, or a percentage such as 14%.');
  return value;
}

function parseDisease(name: string): Disease {
  const disease = presetNamed(name);
  if (disease) return disease;
  throw new InvalidArgumentError(`Allowed choices are ${DISEASES.join(', ')}.`);
}

function summary({ today, units, total, sentences }: QuickResult): string[] {
  const days = DAYS_SHOWN.filter((day) => day < total.length);
  const rows = units.map(({ name, census, peak }) => [
    name,
    ...[...days.map((day) => census[day]), peak.value].map(groupDigits),
  ]);
  return [
    `Quick check, from ${longDate(today)}`,
    textTable([['', ...days.map((day) => (day ? `In ${day} days` : 'Today')), 'Peak'], ...rows]),
    [
      ...sentences,
      'ICU beds include the ventilated. This is a first look, with no range, and not a forecast.',
    ]
      .map(paragraph)
      .join('\n'),
  ];
}

async function check({ out, asOf, ...figures }: QuickOptions): Promise<void> {
  const kind = outputKind(out, []);
  const input = { ...figures, today: asOf ?? localToday() };
  const result = quickCheck(input);
  if (!out) return print(summary(result));
  if (kind === 'xlsx') return saveWorkbook(out, { sheets: [quickSheet(input)], owned: [] });
  await writeOutput(out, [csvLines(quickTable(result))]);
}

export function addQuickCommand(program: Command): void {
  const quick = program
    .command('quick')
    .description("the curve, the peak and the day that beds run out, from today's census alone");
  for (const [name, { label }] of Object.entries(QUICK_FIELDS)) {
    const flag = name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
    const help = name === 'doublingDays' ? `${label}, in days; negative for a halving time` : label;
    quick.addOption(
      new Option(`--${flag} <number>`, help)
        .argParser(numberOrPercentage)
        .makeOptionMandatory(REQUIRED.includes(name)),
    );
  }
  withOutput(quick)
    .option('--disease <name>', `Whose shares and stays to start from: ${DISEASES.join(', ')}`, parseDisease)
    .option('--as-of <date>', 'The day of the census (default: today)', parseDate)
    .action(check);
}
