import type { CellValue } from '../../../src/core/grid';
import { DAYS_FROM_1900_TO_1904 } from '../../../src/intake/dates';
import { showsDate } from '../../../src/sheets/cells';
import type { Cell, Style } from '../../../src/sheets/types';

type Row = readonly (Cell | null)[];

const HORIZONTAL = { left: 'Left', center: 'Center', right: 'Right' } as const;
const VERTICAL = { top: 'Top', center: 'Center', bottom: 'Bottom' } as const;
/** What a cell adds to a request, before its text and its look. */
const CELL_BYTES = 32;

/** A style as Excel takes it. Most cells share a few styles, so each is worked out once. */
interface Look {
  readonly properties: Excel.SettableCellProperties;
  readonly bytes: number;
  readonly isDate: boolean;
}

const PLAIN: Look = { properties: {}, bytes: 0, isDate: false };
const looks = new WeakMap<Style, Look>();

function formatOf({
  bold,
  italic,
  size,
  color,
  fill,
  align,
  verticalAlign,
  wrap,
  rule,
}: Style): Excel.CellPropertiesFormat {
  return {
    font: bold || italic || size || color ? { bold, italic, size, color } : undefined,
    fill: fill ? { color: fill } : undefined,
    horizontalAlignment: align && HORIZONTAL[align],
    verticalAlignment: verticalAlign && VERTICAL[verticalAlign],
    wrapText: wrap,
    borders: rule ? { bottom: { style: 'Continuous', weight: 'Thin', color: rule } } : undefined,
  };
}

function lookOf(cell: Cell | null | undefined): Look {
  if (!cell?.style) return PLAIN;
  let look = looks.get(cell.style);
  if (!look) {
    const format = formatOf(cell.style);
    const text = JSON.stringify(format);
    const properties = text === '{}' ? PLAIN.properties : { format };
    look = { properties, bytes: text.length, isDate: showsDate(cell.style) };
    looks.set(cell.style, look);
  }
  return look;
}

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

export function rowBytes(row: Row, columns: number): number {
  const textOf = (cell: Cell | null): string =>
    cell?.formula ?? (typeof cell?.value === 'string' ? cell.value : '');
  return row.reduce((bytes, cell) => bytes + lookOf(cell).bytes + textOf(cell).length, columns * CELL_BYTES);
}

/**
 * Fills an empty range in at most three calls, however many cells and styles it has. Number formats
 * go in after the entries, since a formula entered in a cell formatted as text would stay text.
 */
export function writeCells(
  range: Excel.Range,
  rows: readonly Row[],
  columns: number,
  date1904: boolean,
): void {
  const matrix = <Item>(pick: (cell: Cell | null | undefined) => Item): Item[][] =>
    rows.map((row) => Array.from({ length: columns }, (_, column) => pick(row[column])));
  range.formulas = matrix((cell) => entryOf(cell, date1904));
  range.numberFormat = matrix((cell) => cell?.style?.numberFormat ?? 'General');
  if (rows.some((row) => row.some((cell) => lookOf(cell).properties !== PLAIN.properties))) {
    range.setCellProperties(matrix((cell) => lookOf(cell).properties));
  }
}
