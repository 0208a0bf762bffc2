// Types a new export's figures into the data sheet, which may be the user's own and is otherwise left alone.
import { InputError } from '../../../src/core/errors';
import { cellAddress } from '../../../src/core/grid';
import type { CellValue, Grid } from '../../../src/core/grid';
import { sameSheetName } from '../../../src/sheets/names';
import type { Entries, Entry } from '../../../src/sheets/types';
import { inBatches } from '../batches';
import { run } from '../run';
import { listTabs, sheetIn } from '../tabs';
import type { Tab } from '../tabs';
import { blocksCovering } from './blocks';
import { entryOf, typedAs } from './cells';
import { applyEdits, bytesOf, GENERAL, isFormula, patchBetween, readContents, TEXT, valueIn } from './patch';
import type { Content, Contents, Patch } from './patch';
import { checkUnprotected } from './plan';

export interface Entering {
  readonly tab: Tab;
  readonly patch: Patch;
}

const CELLS_A_READ = 20_000;

function checkFree(entry: Entry, present: Content, tab: Tab, earlier: Grid | undefined): void {
  const place = `${tab.name}!${cellAddress(entry.row, entry.column)}`;
  if (isFormula(present.entry)) {
    throw new InputError(
      `${place} holds a formula, and the new file gives another figure for it. Clear the cell, or take that row out of the file. Nothing was changed.`,
    );
  }
  if (earlier && present.entry !== typedAs(valueIn(earlier, entry.row, entry.column)))
    throw new InputError(`${place} has changed since Wardcast read it. Nothing was changed. Try again.`);
}

/** A cell keeps its number format, or else takes that of the cell above. A date needs one that shows it as a date. */
function formatFor({ cell }: Entry, present: Content, above: Content | undefined): CellValue {
  const model = present.format === GENERAL && above ? above : present;
  const suits = model.format !== GENERAL && model.format !== TEXT;
  return suits || typeof cell.value !== 'number' ? model.format : (cell.style?.numberFormat ?? GENERAL);
}

/** Reads the cells to be typed in, refuses to lose anything in them, and works out the edits. */
export async function planEntries(
  { sheet, cells }: Entries,
  date1904: boolean,
  basedOn: readonly Grid[] = [],
): Promise<Entering> {
  const tab = (await run(listTabs)).find(({ name }) => sameSheetName(name, sheet));
  if (!tab) throw new InputError(`There is no sheet "${sheet}" to add the new figures to.`);
  checkUnprotected(tab);
  const needed: boolean[][] = [];
  for (const { row, column } of cells)
    for (const at of [Math.max(row - 1, 0), row]) (needed[at] ??= [])[column] = true;
  const blocks = blocksCovering(needed, CELLS_A_READ).map((area) => ({ sheet: tab, area }));
  const before = await run((context) => readContents(context, blocks));

  const typed = new Map<string, Content>();
  const contentAt = (row: number, column: number): Content | undefined =>
    typed.get(cellAddress(row, column)) ??
    before.find(({ area }) => row < area.row + area.rows)?.at(row, column);
  const earlier = basedOn.find(({ name }) => sameSheetName(name, sheet));
  for (const entry of cells.toSorted((a, b) => a.row - b.row)) {
    const { row, column, cell } = entry;
    const present = contentAt(row, column) as Content;
    checkFree(entry, present, tab, earlier);
    const format = formatFor(entry, present, row > 0 ? contentAt(row - 1, column) : undefined);
    typed.set(cellAddress(row, column), { entry: entryOf(cell, date1904), format });
  }
  const after = before.map(({ area, at }): Contents => ({
    area,
    at: (row, column) => typed.get(cellAddress(row, column)) ?? at(row, column),
  }));
  return { tab, patch: patchBetween(before, after) };
}

export function enter({ tab, patch: { edits } }: Entering): Promise<void> {
  return inBatches(
    [{ units: edits.length, bytesOf: (index: number) => bytesOf(edits[index]) }],
    ([{ from, to }]) => run((context) => applyEdits(sheetIn(context, tab.id), edits.slice(from, to))),
  );
}
