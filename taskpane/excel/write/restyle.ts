// Which cells of a patched sheet need another look.
import type { Sheet } from '../../../src/sheets/types';
import { areasNotIn, holds } from './blocks';
import type { Sparse } from './blocks';
import { lookOf, overwriting, PLAIN } from './looks';
import { lookHashAt, usedCells } from './record';
import type { SheetRecord } from './record';

export interface Restyle {
  readonly formats: Sparse<Excel.CellPropertiesFormat>;
  /** How many cells it changes. */
  readonly cells: number;
}

/**
 * The new looks of the cells whose looks have changed. Those of a merge that has gone are among them,
 * since Excel had given them all the look of the first.
 */
export function restyleOf(before: SheetRecord, sheet: Sheet): Restyle {
  const gone = areasNotIn(before.merges, sheet.merges ?? []);
  const formats = usedCells(before, sheet).map((cells, row) =>
    cells.map((used, column) => {
      if (!used) return null;
      const [was, look] = [lookHashAt(before.cells, row, column), lookOf(sheet.rows[row]?.[column])];
      if (gone.some((merge) => holds(merge, row, column))) return overwriting(look);
      return was === look.hash ? null : was === PLAIN.hash ? look.format : overwriting(look);
    }),
  );
  return { formats, cells: formats.flat().filter(Boolean).length };
}
