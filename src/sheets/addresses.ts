import { columnLetters } from '../core/grid';
import type { Position } from '../core/grid';

/** One end of a reference. A whole column has no row, and a whole row no column. */
export interface Corner extends Partial<Position> {
  /** Whether each has a "$". */
  readonly fixedRow: boolean;
  readonly fixedColumn: boolean;
}

const WORD = /[\p{L}\p{N}_.\\]/u.source;
const TEXT = /"(?:[^"]|"")*"/.source;
/** A table's column, which may have brackets of its own. */
const BRACKETS = /\[(?:'.|[^[\]']|\[(?:'.|[^[\]'])*\])*\]/.source;
const QUOTED = /'(?:[^']|'')+'/.source;
const SHEET = `${QUOTED}|(?:\\[[^[\\]]+\\])?${WORD}+(?::${WORD}+)?`;
const [COLUMN, ROW] = [/\$?[A-Z]{1,3}/.source, /\$?\d+/.source];
const AREA = `${COLUMN}${ROW}(?::${COLUMN}${ROW})?|${COLUMN}:${COLUMN}|${ROW}:${ROW}`;
const TOKEN = new RegExp(
  `${TEXT}|(?:(${SHEET})!)?(${AREA})(?!${WORD}|[(![])|${QUOTED}|${BRACKETS}|${WORD}+`,
  'gu',
);

function parseCorner(text: string): Corner {
  const [, letters, digits] = /^(\$?[A-Z]+)?(\$?\d+)?$/.exec(text) ?? [];
  const number = [...(letters ?? '').replace('$', '')].reduce(
    (sum, at) => sum * 26 + at.charCodeAt(0) - 64,
    0,
  );
  return {
    column: letters ? number - 1 : undefined,
    row: digits ? Number(digits.replace('$', '')) - 1 : undefined,
    fixedColumn: letters?.[0] === '$',
    fixedRow: digits?.[0] === '$',
  };
}

function cornerText({ row, column, fixedRow, fixedColumn }: Corner): string {
  const letters = column === undefined ? '' : `${fixedColumn ? '$' : ''}${columnLetters(column)}`;
  return row === undefined ? letters : `${letters}${fixedRow ? '$' : ''}${row + 1}`;
}

/** A formula with each A1 reference passed through `move`, which is told the sheet if one is named. */
export function mapAddresses(
  formula: string,
  move: (corners: readonly Corner[], sheet?: string) => readonly Corner[],
): string {
  return formula.replace(TOKEN, (token, sheet?: string, area?: string) => {
    if (area === undefined) return token;
    const name = sheet?.startsWith("'") ? sheet.slice(1, -1).replaceAll("''", "'") : sheet;
    const corners = move(area.split(':').map(parseCorner), name);
    return token.slice(0, -area.length) + corners.map(cornerText).join(':');
  });
}

/** What a formula becomes when it is filled from one cell to another. */
export function filledTo(formula: string, from: Position, to: Position): string {
  const shift = (at: number | undefined, fixed: boolean, by: number): number | undefined =>
    at === undefined || fixed ? at : at + by;
  return mapAddresses(formula, (corners) =>
    corners.map((corner) => ({
      ...corner,
      row: shift(corner.row, corner.fixedRow, to.row - from.row),
      column: shift(corner.column, corner.fixedColumn, to.column - from.column),
    })),
  );
}
