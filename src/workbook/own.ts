import type { Grid } from '../core/grid';
import { ownSheets } from '../sheets/kit';
import { INPUT_SHEETS } from '../sheets/planning';
import { ABOUT } from '../sheets/record/about';
import { DATA } from '../sheets/record/data';

/** Wardcast's sheets. Those that hold something of the user's are followed when they are renamed. */
export function workbookSheets(grids: readonly Grid[]): Map<string, Grid> {
  return ownSheets(grids, [...INPUT_SHEETS, DATA, ABOUT]);
}

export function sheetFor(grids: readonly Grid[], role: string): Grid | undefined {
  return workbookSheets(grids).get(role.toLowerCase());
}
