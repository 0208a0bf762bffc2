// Whether a workbook's dates count from 1904. No released API says so.
import { DAYS_FROM_1900_TO_1904, fromSerial, toDate } from '../../src/core/day';

/** 1 January 2000 in the 1900 system. */
const MILLENNIUM = 36_526;
/** A user can change the system, so what was seen serves some recalculations and not the whole session. */
const TRUSTED_MS = 60_000;
/** Dates are looked for in this corner of each of the first sheets. */
const CORNER = 'A1:L40';
const SHEETS_SEARCHED = 8;

const later = <Result>(work: (context: Excel.RequestContext) => Promise<Result>): Promise<Result> =>
  Excel.run({ delayForCellEdit: true }, work);

/** Asks Excel's DATE. Office.js sends that as a change, so it can cost the user their Undo, or be refused. */
export async function askDate1904(context: Excel.RequestContext): Promise<boolean> {
  const millennium = context.workbook.functions.date(2000, 1, 1).load('value');
  await context.sync();
  return millennium.value === MILLENNIUM - DAYS_FROM_1900_TO_1904;
}

/**
 * Which system a cell's date is shown in, or undefined if it does not tell. The two give a serial
 * different years and days, so the numbers in its text usually fit only one, whatever their order.
 */
export function shownFrom1904(serial: unknown, text: string, numberFormat: string): boolean | undefined {
  if (typeof serial !== 'number' || !/[dy]/i.test(numberFormat.replace(/"[^"]*"|\[[^\]]*\]|\\./g, '')))
    return undefined;
  const shown = (text.replace(/\d+(:\d+)+/, '').match(/\d+/g) ?? []).map(Number);
  const [from1900, from1904] = [0, DAYS_FROM_1900_TO_1904].map((shift) => {
    const date = toDate(fromSerial(serial + shift));
    const year = date.getUTCFullYear();
    return shown.every((part) =>
      [date.getUTCDate(), date.getUTCMonth() + 1, year, year % 100].includes(part),
    );
  });
  return from1900 === from1904 ? undefined : from1904;
}

async function seenOn(
  context: Excel.RequestContext,
  sheets: Excel.Worksheet[],
): Promise<boolean | undefined> {
  const corners = sheets.map((sheet) => sheet.getRange(CORNER).untrack().load('values,text,numberFormat'));
  await context.sync();
  return corners
    .flatMap(({ values, text, numberFormat }) =>
      values.flatMap((cells, row) =>
        cells.map((value, column) => shownFrom1904(value, text[row][column], numberFormat[row][column])),
      ),
    )
    .find((seen) => seen !== undefined);
}

/** Tells the system from a date that the workbook shows, which takes only reading. The first sheet usually has one. */
async function seeDate1904(context: Excel.RequestContext): Promise<boolean | undefined> {
  const sheets = context.workbook.worksheets.load('items/id');
  await context.sync();
  const [first, ...others] = sheets.items.slice(0, SHEETS_SEARCHED);
  return (await seenOn(context, [first])) ?? seenOn(context, others);
}

/** A workbook that shows no date and cannot be asked is taken to count from 1900, as nearly all do. */
const askOrAssume = (): Promise<boolean> => later(askDate1904).catch(() => false);

/** Finds the system without changing the workbook if it can, and never fails. */
export async function readDate1904(ask = askOrAssume): Promise<boolean> {
  return (await later(seeDate1904).catch(() => undefined)) ?? ask();
}

let known: Promise<boolean> | undefined;
let asked: Promise<boolean> | undefined;

/** `readDate1904` for worksheet functions, which share one answer, and ask DATE at most once in a session. */
export function usesDate1904(): Promise<boolean> {
  known ??= readDate1904(() => (asked ??= askOrAssume())).finally(() =>
    setTimeout(() => (known = undefined), TRUSTED_MS),
  );
  return known;
}
