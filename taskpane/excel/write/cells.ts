import { DAYS_FROM_1900_TO_1904 } from '../../../src/core/day';
import type { CellValue } from '../../../src/core/grid';
import type { Area, Cell } from '../../../src/sheets/types';
import { rangeOf } from '../tabs';
import { applyLooks, lookOf } from './looks';

type Row = readonly (Cell | null)[];

/** What any place in a row adds to a request, and what a filled one adds before its text and its look. */
const PLACE_BYTES = 12;
const CELL_BYTES = 20;

/** A cell's value in the workbook's own date system. */
export function valueOf(cell: Cell, date1904: boolean): CellValue {
  const shifted = date1904 && typeof cell.value === 'number' && lookOf(cell).isDate;
  return shifted ? Number(cell.value) - DAYS_FROM_1900_TO_1904 : cell.value;
}

/** What to type to get this cell. An apostrophe, which does not show, keeps text from becoming anything else. */
function entryOf(cell: Cell | null | undefined, date1904: boolean): CellValue {
  if (!cell) return '';
  const value = valueOf(cell, date1904);
  return cell.formula ?? (typeof value === 'string' && value ? `'${value}` : (value ?? ''));
}

/** Null leaves a cell as it is. A formula would otherwise take the format of the cells that it uses. */
function numberFormatOf(cell: Cell | null | undefined): string | null {
  return cell?.style?.numberFormat ?? (cell?.formula ? 'General' : null);
}

/** Roughly what a row adds to a request. A look that carries on from the row above is usually sent once for both. */
export function rowBytes(row: Row, above: Row | undefined, columns: number): number {
  return row.reduce((bytes, cell, column) => {
    if (!cell) return bytes;
    const text = cell.formula ?? (typeof cell.value === 'string' ? cell.value : '');
    const { key } = lookOf(cell);
    return bytes + CELL_BYTES + text.length + (key === lookOf(above?.[column]).key ? 0 : key.length);
  }, columns * PLACE_BYTES);
}

/**
 * Fills an empty area. Number formats go in after the entries, since a formula entered in a cell
 * formatted as text would stay text.
 */
export function writeCells(
  worksheet: Excel.Worksheet,
  area: Area,
  rows: readonly Row[],
  date1904: boolean,
): void {
  const matrix = <Item>(pick: (cell: Cell | null | undefined) => Item): Item[][] =>
    rows.map((row) => Array.from({ length: area.columns }, (_, column) => pick(row[column])));
  const range = rangeOf(worksheet, area);
  range.formulas = matrix((cell) => entryOf(cell, date1904));
  range.numberFormat = matrix(numberFormatOf);
  applyLooks(worksheet, area, matrix(lookOf));
}
