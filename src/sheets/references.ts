import { cellAddress, columnLetters } from '../core/grid';
import type { Position } from '../core/grid';
import type { Area } from './types';

export const cellArea = (row: number, column: number): Area => ({ row, column, rows: 1, columns: 1 });

/** A sheet's name as a formula needs it. Quotes are always legal, so they are always there. */
export function quoteSheet(name: string): string {
  return `'${name.replaceAll("'", "''")}'`;
}

function address(
  place: Position | Area,
  cell: (row: number, column: number) => string,
  sheet?: string,
): string {
  const { row, column, rows, columns } = { rows: 1, columns: 1, ...place };
  const last = rows > 1 || columns > 1 ? `:${cell(row + rows - 1, column + columns - 1)}` : '';
  return `${sheet === undefined ? '' : `${quoteSheet(sheet)}!`}${cell(row, column)}${last}`;
}

/** "B2" or "B2:B9", with "'Sheet'!" in front if a sheet is given. */
export function relative(place: Position | Area, sheet?: string): string {
  return address(place, cellAddress, sheet);
}

/** "$B$2" or "$B$2:$B$9", with "'Sheet'!" in front if a sheet is given. */
export function absolute(place: Position | Area, sheet?: string): string {
  return address(place, (row, column) => `$${columnLetters(column)}$${row + 1}`, sheet);
}

/** Text as a literal in a formula. */
export function quoteText(text: string): string {
  return `"${text.replaceAll('"', '""')}"`;
}

/** A text literal, a quoted or bare sheet name with its "!", or a word with any bracket after it. */
const TOKEN = /"(?:[^"]|"")*"|'((?:[^']|'')+)'!|([\p{L}_][\p{L}\p{N}_.]*)([!(]?)/gu;

/** What sheets and defined names are now called, by their former names in lower case. */
export interface Renames {
  readonly sheets?: ReadonlyMap<string, string>;
  readonly names?: ReadonlyMap<string, string>;
}

/** A formula whose references follow renamed sheets and names. Text in quotes is left alone. */
export function followRenames(formula: string, { sheets, names }: Renames): string {
  return formula.replace(TOKEN, (token, quoted?: string, word?: string, after?: string) => {
    const sheet = after === '!' ? word : quoted?.replaceAll("''", "'");
    if (sheet === undefined) return (word && !after && names?.get(word.toLowerCase())) || token;
    const renamed = sheets?.get(sheet.toLowerCase());
    return renamed === undefined ? token : `${quoteSheet(renamed)}!`;
  });
}
