import { askDate1904, shownFrom1904 } from '../../../functions/support/date-system';
import { formattedType } from '../../../functions/support/dates';
import { DAYS_FROM_1900_TO_1904, toSerial } from '../../../src/core/day';
import type { CellValue } from '../../../src/core/grid';
import { loadSetting, saveSetting } from '../settings';
import { run } from '../run';
import { sheetIn } from '../tabs';
import { writeWorkbook } from '../write';
import { NO_RECORD, RECORD } from '../write/record';
import { AWKWARD_TEXT, TRIAL_DAY, trialSheets } from './trial';
import type { Trial } from './trial';

/** Returns what it saw, or throws what went wrong. */
export type Check = (trial: Trial) => Promise<string>;

const PATIENCE_MS = 20_000;
const POLL_MS = 100;
const WAITING = ['#BUSY!', '#GETTING_DATA'];
const SETTING = 'wardcast.self-test';
const LONG_RECORD = 100_000;

function expectSame(what: string, seen: unknown, expected: unknown): void {
  const [one, other] = [seen, expected].map((value) => JSON.stringify(value));
  if (one !== other) throw new Error(`${what}: expected ${other}, but found ${one}.`);
}

function valuesAt(sheet: string, address: string): Promise<CellValue[]> {
  return run(async (context) => {
    const range = context.workbook.worksheets.getItem(sheet).getRange(address);
    range.load('values');
    await context.sync();
    return range.values.flat();
  });
}

/** Enters a formula in the first cell of `address`, and reads all its cells once it is calculated. */
async function calculate({ figures }: Trial, address: string, formula: string): Promise<CellValue[]> {
  await run((context) => {
    const sheet = context.workbook.worksheets.getItem(figures);
    sheet.getRange(address.split(':')[0]).formulas = [[formula]];
  });
  for (let waited = 0; waited < PATIENCE_MS; waited += POLL_MS) {
    const values = await valuesAt(figures, address);
    if (!WAITING.includes(String(values[0]))) return values;
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
  }
  throw new Error(`${formula} was still busy after ${PATIENCE_MS / 1000} seconds.`);
}

async function write(trial: Trial, edition: 1 | 2 | 3): Promise<void> {
  const owned = edition > 1 ? [trial.page, trial.figures] : [];
  const { notes } = await writeWorkbook({ sheets: trialSheets(trial, edition), owned });
  if (notes.length > 0) throw new Error(notes.join(' '));
}

const writing: Check = async (trial) => {
  await write(trial, 1);
  return 'Two new sheets, one hidden, with formats, rules, a name, a chart and page setup.';
};

/** A sheet with no record is pasted over. */
const rewriting: Check = async (trial) => {
  await run((context) => void sheetIn(context, trial.page).customProperties.add(RECORD, NO_RECORD));
  await write(trial, 2);
  expectSame('The new figure', await valuesAt(trial.page, 'A2'), [2]);
  expectSame('A reference to the other sheet', await valuesAt(trial.page, 'A3:B3'), [4, 4]);
  return 'The sheets were rewritten in place, and references between them held.';
};

function chartIds({ page }: Trial): Promise<string[]> {
  return run(async (context) => {
    const all = context.workbook.worksheets.getItem(page).charts.load('items/id');
    await context.sync();
    return all.items.map(({ id }) => id);
  });
}

const patching: Check = async (trial) => {
  const before = await chartIds(trial);
  await write(trial, 3);
  expectSame('A changed and a cleared cell', await valuesAt(trial.page, 'A2:B2'), [3, '']);
  // A step that fails is tried again, so cells that are merged already may be merged once more.
  await run((context) => sheetIn(context, trial.page).getRange('A4:D4').merge());
  expectSame('Merged cells', await valuesAt(trial.page, 'A4:E4'), ['Edition 3', '', '', '', 3]);
  expectSame('The chart that was kept', await chartIds(trial), before);
  return 'Changed cells were written where they were, a merge was moved, and the chart was kept and given new cells.';
};

/** A year's record is some tens of thousands of characters. No source gives a limit for a sheet's properties. */
const records: Check = ({ figures }) =>
  run(async (context) => {
    const { customProperties } = context.workbook.worksheets.getItem(figures);
    customProperties.add(SETTING, '0'.repeat(LONG_RECORD));
    const kept = customProperties.getItem(SETTING).load('value');
    await context.sync();
    expectSame('The length of a long record', kept.value.length, LONG_RECORD);
    return 'A sheet can keep the record of its layout, which makes Refresh quick.';
  });

const text: Check = async ({ page }) => {
  expectSame('Text', await valuesAt(page, 'A1:H1'), AWKWARD_TEXT);
  return `${AWKWARD_TEXT.join('  ')} all stayed text.`;
};

const dates: Check = async (trial) => {
  const date1904 = await run(askDate1904);
  const serial = toSerial(TRIAL_DAY) - (date1904 ? DAYS_FROM_1900_TO_1904 : 0);
  expectSame('DATE in a cell', await calculate(trial, 'G1', '=DATE(2021,2,23)'), [serial]);
  expectSame('A date written by Wardcast', await valuesAt(trial.figures, 'A1'), [serial]);
  const shown = await run(async (context) => {
    const cell = context.workbook.worksheets.getItem(trial.figures).getRange('A1').load('text,numberFormat');
    await context.sync();
    return shownFrom1904(serial, cell.text[0][0], cell.numberFormat[0][0]);
  });
  expectSame('Whether the date on show counts from 1904', shown, date1904);
  return `Dates count from ${date1904 ? 1904 : 1900}.`;
};

const charts: Check = ({ page }) =>
  run(async (context) => {
    const all = context.workbook.worksheets.getItem(page).charts.load('items/name');
    await context.sync();
    expectSame('The number of charts', all.items.length, 1);
    const chart = all.items[0];
    chart.load('displayBlanksAs,axes/categoryAxis/categoryType');
    const series = chart.series.load('items/name,items/chartType');
    await context.sync();
    const drawn = series.items.map(({ name, chartType }) => `${name} ${chartType}`);
    expectSame('The series', drawn, [
      'Below AreaStacked',
      'Band AreaStacked',
      'Line Line',
      'Points LineMarkers',
    ]);
    expectSame('The axis', chart.axes.categoryAxis.categoryType, 'DateAxis');
    expectSame('Blanks', chart.displayBlanksAs, 'NotPlotted');
    return 'Areas and lines from a hidden sheet, on a date axis, with blanks as gaps.';
  });

const spilling: Check = async (trial) => {
  expectSame('A spilled result', await calculate(trial, 'H1:H3', '=WARD.STAY({0.5;0;0.25})'), [2, '#N/A', 4]);
  return 'A function filled three cells, one of them with #N/A.';
};

/** The peak of 1, 2 and 3 is on the last of the trial's dates. The second formula reads the date that the first gave. */
const spilledDates: Check = async (trial) => {
  const [last] = await valuesAt(trial.figures, 'A3');
  expectSame('A peak and its date', await calculate(trial, 'N1:O1', '=WARD.PEAK(D1:D3,A1:A3)'), [3, last]);
  expectSame('That date in another function', await calculate(trial, 'N2:O2', '=WARD.PEAK(N1,O1)'), [
    3,
    last,
  ]);
  if (!formattedType())
    return 'This Excel shows the dates in a result as numbers, so give those cells a date format.';
  const shown = await run(async (context) => {
    const cell = context.workbook.worksheets.getItem(trial.figures).getRange('O1').load('text');
    await context.sync();
    return cell.text[0][0];
  });
  if (shown === String(last))
    throw new Error(`A date in a result shows as ${shown}. Give such cells a date format.`);
  return `A date in a result shows as ${shown}.`;
};

/** No add-in can see the list of suggestions. Choices could do harm only by keeping a word from the function. */
const choices: Check = async (trial) => {
  const table = '{"date","flu_icu_census";"2021-02-22",4;"2021-02-23",5}';
  const need = (address: string, resource: string, patients: string): Promise<CellValue[]> =>
    calculate(trial, address, `=WARD.NEED(${table},"${resource}",0,,"${patients}")`);
  expectSame('WARD.NEED with suggested words', await need('P1', 'ICU beds', 'flu'), [5]);
  expectSame('WARD.NEED with other words', await need('P2', 'intensive care', 'influenza'), [5]);
  return 'Suggested words and others both reach a function. To see whether this Excel suggests them, type =WARD.NEED(A1, in a cell.';
};

/** The mean of 4, a blank and 8 is 6, or 4 if the blank arrived as a zero. */
const blanks: Check = async (trial) => {
  const [mean] = await calculate(trial, 'I1', '=WARD.EXTEND(B1:B3,1)');
  if (mean === 4) return 'Empty cells reach functions as 0. In a formula, use NA() for a missing figure.';
  expectSame('The mean of 4, a blank and 8', mean, 6);
  return 'Empty cells reach functions as blanks.';
};

const errors: Check = async (trial) => {
  expectSame('The mean of 4, NA() and 8', await calculate(trial, 'J1', '=WARD.EXTEND(C1:C3,1)'), [6]);
  expectSame('A rate of 2', await calculate(trial, 'K1', '=WARD.STAY(2)'), ['#VALUE!']);
  return 'NA() counts as a blank, and bad input gives #VALUE!.';
};

/** Steady cases give a posterior mean of (1 + 10) / (0.2 + 10) for one day, under the gamma prior. */
const shortName: Check = async (trial) => {
  const formulaOf = (name: string): string => `=INDEX(WARD.${name}({10;10;10},{0,1},,1),4,1)`;
  const [full] = await calculate(trial, 'L1', formulaOf('REPRODUCTION'));
  expectSame('WARD.REPRODUCTION', Number(full).toFixed(6), (11 / 10.2).toFixed(6));
  const [short] = await calculate(trial, 'M1', formulaOf('RT'));
  if (short !== full)
    throw new Error(`This Excel gives ${short} for WARD.RT. Write WARD.REPRODUCTION in its place.`);
  return 'WARD.RT works, although its name is shorter than Microsoft allows.';
};

const settings: Check = async () => {
  await saveSetting(SETTING, { kept: true });
  const kept = loadSetting(SETTING);
  await saveSetting(SETTING, undefined);
  expectSame('A setting', kept, { kept: true });
  return 'A setting was saved in the workbook and removed.';
};

/** In order: later checks look at what the first three wrote. */
export const CHECKS: Readonly<Record<string, Check>> = {
  'Writing sheets': writing,
  'Rewriting in place': rewriting,
  'Refreshing changed cells': patching,
  'Layout records': records,
  'Text stays text': text,
  'Date system': dates,
  Charts: charts,
  Spilling: spilling,
  'Dates in results': spilledDates,
  Choices: choices,
  'Blank cells': blanks,
  'Error cells': errors,
  'WARD.RT': shortName,
  Settings: settings,
};
