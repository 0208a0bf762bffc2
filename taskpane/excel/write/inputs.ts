// A sheet with validations is one that the user types in. These steps keep what they typed.
import { InputError } from '../../../src/core/errors';
import { cellAddress } from '../../../src/core/grid';
import type { CellValue, Grid } from '../../../src/core/grid';
import { isInputSheet } from '../../../src/sheets/planning/inputs/labels';
import { sameSheetName } from '../../../src/sheets/names';
import type { Cell, Sheet } from '../../../src/sheets/types';
import { readBlocks, usedBlocks } from '../read';
import { rangeOf } from '../tabs';
import { holds } from './blocks';
import { extentOf, valueOf } from './cells';
import { worksheetOf } from './plan';
import type { Plan, Target } from './plan';

const takesInput = ({ existing, sheet }: Target): boolean => Boolean(existing && sheet.validations?.length);

/** The planning sheets arrive with the user's formulas in them, since their rows may have moved. */
const isPlanningInput = ({ sheet: { name, rows } }: Target): boolean =>
  isInputSheet({ name, rows: [[rows[0]?.[0]?.value ?? null]] });

function withTypedFormulas(sheet: Sheet, { values, formulas }: Excel.Range, date1904: boolean): Sheet {
  function kept(cell: Cell | null, row: number, column: number): Cell | null {
    const [value, formula] = [values[row][column], formulas[row][column]];
    if (!cell || cell.formula || formula === value || valueOf(cell, date1904) !== value) return cell;
    return sheet.validations?.some(({ area }) => holds(area, row, column)) ? { ...cell, formula } : cell;
  }
  return {
    ...sheet,
    rows: sheet.rows.map((cells, row) => cells.map((cell, column) => kept(cell, row, column))),
  };
}

/** Where the user filled an input with a formula, and its result is what would be written, the formula stays. */
export async function keepTypedFormulas(context: Excel.RequestContext, plan: Plan): Promise<Plan> {
  const ranges = plan.targets.map((target) =>
    takesInput(target) && !isPlanningInput(target)
      ? rangeOf(worksheetOf(context, target), extentOf(target.sheet)).load('values,formulas')
      : undefined,
  );
  await context.sync();
  const targets = plan.targets.map((target, index) => {
    const range = ranges[index];
    return range ? { ...target, sheet: withTypedFormulas(target.sheet, range, plan.date1904) } : target;
  });
  return { ...plan, targets };
}

/** What was entered in each cell: its value, with its formula where that was read. */
function byAddress({ rows, origin = { row: 0, column: 0 }, formulas = {} }: Grid): Map<string, CellValue> {
  const entered = new Map<string, CellValue>(
    rows.flatMap((cells, row) =>
      cells.flatMap((value, column) =>
        value === null ? [] : [[cellAddress(origin.row + row, origin.column + column), value] as const],
      ),
    ),
  );
  for (const [address, { text }] of Object.entries(formulas))
    entered.set(address, JSON.stringify([text, entered.get(address)]));
  return entered;
}

/** Refuses to write over an input that has changed since `basedOn` was read. */
export async function checkUnedited(
  context: Excel.RequestContext,
  { targets, date1904 }: Plan,
  basedOn: readonly Grid[],
): Promise<void> {
  const inputs = targets.filter(takesInput);
  // A patch changes nothing outside the block that was compared, whereas pasting clears the whole sheet.
  const patched = inputs.flatMap(({ existing: sheet, patch, found }) =>
    sheet && patch ? [{ sheet, area: found.covered }] : [],
  );
  const pasted = await usedBlocks(
    context,
    inputs.flatMap(({ existing, patch }) => (existing && !patch ? existing : [])),
  );
  for (const grid of await readBlocks(context, [...patched, ...pasted], date1904)) {
    const earlier = basedOn.find(({ name }) => sameSheetName(name, grid.name));
    if (!earlier) continue;
    const withFormulas = earlier.formulas && grid.formulas;
    const [before, now] = [earlier, grid].map((one) =>
      byAddress(withFormulas ? one : { ...one, formulas: {} }),
    );
    const edited = [...now.keys(), ...before.keys()].find(
      (address) => now.get(address) !== before.get(address),
    );
    if (!edited) continue;
    throw new InputError(
      `Cell ${edited} of "${grid.name}" has changed since Wardcast read it. Refresh to use the change.`,
    );
  }
}
