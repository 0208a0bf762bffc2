import type { Grid } from '../core/grid';
import type { Cell, Style } from './types';
import { COLORS } from './theme';

/** Cell A1 of every sheet that Wardcast makes says which sheet it is, and on which tab it was written. */
export interface Mark {
  /** The sheet's usual name, such as "Summary". */
  readonly role: string;
  /** The same, unless a sheet of the user's had that name. */
  readonly tab: string;
}

const MARK = /^Wardcast sheet: ([^[\]]+?)(?: \[([^[\]]+)\])?$/;
const MARK_STYLE: Style = { color: COLORS.muted, size: 8 };
/** How far the user may have pushed the mark by inserting rows or columns. */
const SEARCHED = 20;

export function markCell({ role, tab }: Mark): Cell {
  return { value: `Wardcast sheet: ${role}${tab === role ? '' : ` [${tab}]`}`, style: MARK_STYLE };
}

/** The mark that a sheet carries. A copy carries its original's, so compare `tab` with the sheet's name. */
export function markOf(grid: Grid): Mark | undefined {
  for (const value of grid.rows.slice(0, SEARCHED).flatMap((row) => row.slice(0, SEARCHED))) {
    const parts = typeof value === 'string' ? MARK.exec(value) : null;
    if (parts) return { role: parts[1], tab: parts[2] ?? parts[1] };
  }
  return undefined;
}
