// Written apart from the product's own address code, so that a mistake there cannot cancel out.
import { check, refuse } from './refusal';

export const ROWS = 1_048_576;
export const COLUMNS = 16_384;

export interface Box {
  row: number;
  column: number;
  rows: number;
  columns: number;
}

export const WHOLE_SHEET: Box = { row: 0, column: 0, rows: ROWS, columns: COLUMNS };

export function boxOf(row: number, column: number, rows = 1, columns = 1): Box {
  const onSheet = row >= 0 && column >= 0 && row + rows <= ROWS && column + columns <= COLUMNS;
  const sound = [row, column, rows, columns].every(Number.isInteger) && rows > 0 && columns > 0 && onSheet;
  check(sound, `No range has ${rows} rows and ${columns} columns from row ${row}, column ${column}.`);
  return { row, column, rows, columns };
}

const columnNumber = (letters: string) =>
  [...letters.toUpperCase()].reduce((number, letter) => 26 * number + letter.charCodeAt(0) - 64, 0);

function letters(number: number): string {
  return number ? letters(Math.floor((number - 1) / 26)) + String.fromCharCode(65 + ((number - 1) % 26)) : '';
}

/** Reads "B2", "$B$2:C9", "A:C" or "1:3". */
export function parseBox(address: string): Box {
  const ends = address.split(':').map((end) => /^\$?([A-Z]{0,3})\$?(\d*)$/i.exec(end));
  if (ends.length > 2 || ends.some((end) => !end?.[0]))
    refuse('InvalidArgument', `"${address}" is no address.`);
  const [first, last = first] = ends;
  const [top, bottom] = [Number(first[2] || 1), Number(last[2] || ROWS)];
  const [left, right] = [columnNumber(first[1]) || 1, columnNumber(last[1]) || COLUMNS];
  return boxOf(top - 1, left - 1, bottom - top + 1, right - left + 1);
}

export function addressOf({ row, column, rows, columns }: Box, fixed = ''): string {
  const cell = (down: number, across: number) => `${fixed}${letters(across)}${fixed}${down}`;
  const first = cell(row + 1, column + 1);
  return rows * columns === 1 ? first : `${first}:${cell(row + rows, column + columns)}`;
}

export const sheetPrefix = (name: string) =>
  /^[A-Za-z_]+$/.test(name) ? `${name}!` : `'${name.replaceAll("'", "''")}'!`;

/** Splits "'My sheet'!A1" into the sheet's name, if there is one, and the address. */
export function splitReference(reference: string): [sheet: string | undefined, address: string] {
  const at = reference.lastIndexOf('!');
  if (at < 0) return [undefined, reference];
  const sheet = reference.slice(0, at);
  return [sheet.startsWith("'") ? sheet.slice(1, -1).replaceAll("''", "'") : sheet, reference.slice(at + 1)];
}

export const overlaps = (a: Box, b: Box) =>
  a.row < b.row + b.rows &&
  b.row < a.row + a.rows &&
  a.column < b.column + b.columns &&
  b.column < a.column + a.columns;

export const mapBox = <T>(box: Box, visit: (row: number, column: number) => T): T[][] =>
  Array.from({ length: box.rows }, (_, down) =>
    Array.from({ length: box.columns }, (_, across) => visit(box.row + down, box.column + across)),
  );
