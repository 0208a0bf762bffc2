import { boxOf, mapBox, parseBox, ROWS, splitReference } from './address';
import { parseFormula } from './formula';
import type { Expression } from './formula';
import type { HostSheet } from './sheet';
import { serialOf } from './typed-text';

/** Calls a custom function by its id. An empty cell is null, and an error cell is `{ error }`. */
export type Call = (id: string, args: unknown[]) => Promise<unknown>;

const NAMESPACE = 'WARD.';
const asMatrix = (value) => (Array.isArray(value) ? value : [[value]]);

const BUILT_IN = {
  NA: () => ({ error: '#N/A' }),
  DATE: (sheet, year, month, day) => serialOf(year, month, day, sheet.workbook.date1904),
  INDEX(_, value, row, column = 1) {
    if (value.error) return value;
    const rows = row ? asMatrix(value).slice(row - 1, row) : asMatrix(value);
    const cells = rows.map((cells) => (column ? cells.slice(column - 1, column) : cells));
    if (!cells[0]?.length) return { error: '#REF!' };
    return row && column ? cells[0][0] : cells;
  },
};

const isWholeColumns = (expression: Expression) =>
  'reference' in expression && parseBox(splitReference(expression.reference)[1]).rows === ROWS;

function isKnown(expression: Expression): boolean {
  if (!('call' in expression)) return true;
  return (
    (expression.call.startsWith(NAMESPACE) || expression.call in BUILT_IN) && expression.args.every(isKnown)
  );
}

export async function valueOf(expression: Expression, sheet: HostSheet, call: Call) {
  if ('name' in expression)
    return valueOf(parseFormula(sheet.workbook.findName(expression.name).formula), sheet, call);
  if ('constant' in expression) return expression.constant;
  if ('reference' in expression) {
    const [name = sheet.name, address] = splitReference(expression.reference);
    const source = sheet.workbook.sheet(name);
    return mapBox(parseBox(address), (row, column) => {
      const { value = '', error } = source.at(row, column) ?? {};
      return error ? { error: value } : value === '' ? null : value;
    });
  }
  if (!sheet.workbook.profile.takesWholeColumns && expression.args.some(isWholeColumns))
    return { error: '#CALC!' };
  const args = await Promise.all(expression.args.map((argument) => valueOf(argument, sheet, call)));
  if (expression.call in BUILT_IN) return BUILT_IN[expression.call](sheet, ...args);
  return call(expression.call.slice(NAMESPACE.length), args);
}

/** A formula's result, or undefined if it is beyond this host. */
export function evaluate(formula: string, sheet: HostSheet, call: Call): Promise<unknown> | undefined {
  const expression = parseFormula(formula);
  return expression && isKnown(expression) ? valueOf(expression, sheet, call) : undefined;
}

/** Calculates a cell once, when its formula is entered, and spills the result. Other formulas read 0. */
export async function calculateCell(
  sheet: HostSheet,
  row: number,
  column: number,
  call: Call,
): Promise<void> {
  const { formula } = sheet.at(row, column);
  // Waiting a turn lets the rest of the batch arrive, as Excel's own calculation does.
  if (formula.includes(NAMESPACE)) {
    sheet.change(row, column, { value: '#BUSY!', error: true });
    await new Promise((resolve) => setTimeout(resolve));
  }
  const pending = evaluate(formula, sheet, call);
  if (!pending) return;
  const rows = asMatrix(await pending);
  if (sheet.at(row, column)?.formula !== formula) return;
  const spill = boxOf(row, column, rows.length, rows[0].length);
  mapBox(spill, (down, across) => {
    const result = rows[down - row][across - column] ?? 0;
    const { error, basicValue = result, numberFormat } = result;
    sheet.change(down, across, {
      value: error ?? basicValue,
      error: Boolean(error),
      ...(numberFormat && sheet.workbook.showsFormatsOfValues && { numberFormat }),
    });
  });
  if (spill.rows * spill.columns > 1) sheet.change(row, column, { spill });
}
