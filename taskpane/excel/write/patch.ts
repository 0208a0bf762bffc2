// A sheet that is as Wardcast left it is patched: only the cells that differ are written, where they are.
import type { CellValue, Grid } from '../../../src/core/grid';
import { sum } from '../../../src/numerics/statistics';
import type { Area, Sheet } from '../../../src/sheets/types';
import { readParts } from '../read';
import type { Block, Part } from '../read';
import type { Watch } from '../run';
import { rangeOf } from '../tabs';
import { CELLS_A_SET, coverings, matrixOf } from './blocks';
import { entryOf, typedAs } from './cells';

/** What would be typed in a cell to get its content, and its number format. */
export interface Content {
  readonly entry: CellValue;
  readonly format: CellValue;
}

/** The contents of a block of cells. */
export interface Contents {
  readonly area: Area;
  readonly at: (row: number, column: number) => Content;
}

/** The properties to set on one block of cells, in order. Null leaves a cell as it is. */
export interface Edit {
  readonly area: Area;
  readonly sets: readonly (readonly [part: 'formulas' | 'numberFormat', values: CellValue[][]])[];
}

export interface Patch {
  readonly before: readonly Contents[];
  readonly edits: readonly Edit[];
  readonly bytes: number;
}

const EDIT_BYTES = 600;
export const [GENERAL, TEXT] = ['General', '@'];

export const bytesOf = ({ sets }: Edit): number => EDIT_BYTES + JSON.stringify(sets).length;

export const isFormula = (entry: CellValue): boolean => typeof entry === 'string' && entry.startsWith('=');

export function valueIn(
  { rows, origin = { row: 0, column: 0 } }: Grid,
  row: number,
  column: number,
): CellValue {
  return rows[row - origin.row]?.[column - origin.column] ?? null;
}

/** Reads blocks of cells. One whose sheet has just been read as a `grid` takes its values from that. */
export async function readContents(
  context: Excel.RequestContext,
  blocks: readonly (Block & { readonly grid?: Grid })[],
  watch?: Watch,
): Promise<Contents[]> {
  const entered: Part[] = ['formulas', 'numberFormat'];
  const read = await readParts(
    context,
    blocks,
    ({ grid }) => (grid ? entered : [...entered, 'values']),
    watch,
  );
  return read.map((parts, index) => {
    const { area, grid } = blocks[index];
    function at(row: number, column: number): Content {
      const [entry, format, shown] = parts.map((part) => part[row - area.row][column - area.column]);
      const value = grid ? valueIn(grid, row, column) : shown;
      // Excel gives a cell with no formula its value as one, so text such as "=1+1" is the same in both.
      return { entry: isFormula(entry) && entry !== value ? entry : typedAs(entry), format };
    }
    return { area, at };
  });
}

/** What a description asks for in the cells of `present`. The cells that `merges` cover keep their formats. */
export function contentsOf(
  { rows }: Sheet,
  merges: readonly Area[],
  present: Contents,
  date1904: boolean,
): Contents {
  const placeOf = (row: number, column: number): string => `${row} ${column}`;
  const covered = new Set(merges.flatMap((merge) => matrixOf(merge, placeOf).flat().slice(1)));
  function at(row: number, column: number): Content {
    const cell = rows[row]?.[column];
    const format = covered.has(placeOf(row, column))
      ? present.at(row, column).format
      : (cell?.style?.numberFormat ?? GENERAL);
    return { entry: entryOf(cell, date1904), format };
  }
  return { area: present.area, at };
}

/**
 * What to set in a cell, in order: a number format, an entry and a number format. A cell formatted as
 * text would take any entry literally, so it is made General first. A formula entered in a General cell
 * would take the format of the cells that it uses, so that is set again afterwards.
 */
function changesTo(before: Content, after: Content): CellValue[] | null {
  if (after.entry === before.entry && after.format === before.format) return null;
  const entry = after.entry === before.entry ? null : after.entry;
  const opening = entry !== null && before.format === TEXT ? GENERAL : null;
  const inherits = after.format === GENERAL && isFormula(entry);
  return [opening, entry, inherits || (opening ?? before.format) !== after.format ? after.format : null];
}

function editsBetween(before: Contents, after: Contents): Edit[] {
  const { row: top, column: left } = before.area;
  const changes = matrixOf(before.area, (row, column) =>
    changesTo(before.at(row, column), after.at(row, column)),
  );
  const [fewest] = coverings(changes, CELLS_A_SET).sort((a, b) => a.length - b.length);
  return fewest.map((block) => ({
    area: { ...block, row: top + block.row, column: left + block.column },
    sets: (['numberFormat', 'formulas', 'numberFormat'] as const).flatMap((part, turn) => {
      const values = matrixOf(block, (row, column) => changes[row][column]?.[turn] ?? null);
      return values.some((cells) => cells.some((value) => value !== null)) ? [[part, values] as const] : [];
    }),
  }));
}

/** The edits that turn the contents of some blocks into others. */
export function patchBetween(before: readonly Contents[], after: readonly Contents[]): Patch {
  const edits = before.flatMap((block, index) => editsBetween(block, after[index]));
  return { before, edits, bytes: sum(edits.map(bytesOf)) };
}

export function applyEdits(worksheet: Excel.Worksheet, edits: readonly Edit[]): void {
  for (const { area, sets } of edits) {
    const range = rangeOf(worksheet, area);
    for (const [part, values] of sets) range[part] = values;
  }
}
