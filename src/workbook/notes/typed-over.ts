/** Tells text that the user has typed over or among the results from Wardcast's own, wherever rows have moved. */
import { cellAddress } from '../../core/grid';
import type { Grid } from '../../core/grid';
import { hashText } from '../../core/hash';
import type { Sheet } from '../../sheets/kit';
import { markOf } from '../../sheets/mark';
import { isInputSheet } from '../../sheets/planning/inputs/labels';
import type { MovedNote } from '../../sheets/record/notes';

/** In a sheet's list of texts, this says that it has formulas too, whose results may change. */
const HAS_FORMULAS = '=';

/** Only letters and digits count, since a program that saves the file may change spaces and line ends. */
const codeOf = (text: string): string => hashText(text.replace(/[^\p{L}\p{N}]/gu, '')).toString(36);

/** A short code for each different text on a sheet. */
export function packTexts({ rows }: Sheet): string {
  const texts = new Set<string>();
  let hasFormulas = false;
  rows.forEach((cells) => {
    for (const cell of cells) {
      if (cell?.formula) hasFormulas = true;
      if (typeof cell?.value === 'string') texts.add(cell.value);
    }
  });
  return [...(hasFormulas ? [HAS_FORMULAS] : []), ...new Set(Array.from(texts, codeOf))].join(' ');
}

/**
 * Each different text among a sheet's results that Wardcast did not write. It cannot tell a figure, nor any
 * text on a sheet that takes inputs, or whose formulas were not read.
 *
 * @param packed What `packTexts` gave when the sheet was written.
 * @param firstFree For each row, the column from which on a cell is a note, and is kept as one.
 */
export function typedOver(grid: Grid, packed: string, firstFree: (row: number) => number): MovedNote[] {
  const codes = new Set(packed.split(' '));
  if (isInputSheet(grid) || (codes.has(HAS_FORMULAS) && !grid.formulas)) return [];
  const { name, origin = { row: 0, column: 0 }, formulas = {} } = grid;
  const seen = new Set<string>();
  const found: MovedNote[] = [];
  grid.rows.forEach((values, down) =>
    values.forEach((note, across) => {
      if (typeof note !== 'string' || seen.has(note)) return;
      const [row, column] = [origin.row + down, origin.column + across];
      const cell = cellAddress(row, column);
      if (cell in formulas || column >= firstFree(row)) return;
      seen.add(note);
      // A file may give a date as text, and the mark is rewritten with its tab's name.
      if (codes.has(codeOf(note)) || !/\p{L}/u.test(note) || markOf({ name, rows: [[note]] })) return;
      found.push({ note, sheet: name, cell, beside: 'Among the results' });
    }),
  );
  return found;
}
