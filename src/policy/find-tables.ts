import type { Grid } from '../core/grid';
import { readPolicies } from './read-policies';
import { readTravel } from './read-travel';
import type { TableOptions } from './table';
import type { Policy, Travel } from './types';

export const POLICIES_SHEET = 'Policies';
export const TRAVEL_SHEET = 'Travel';

/** The sheet with this name, in any case. */
export const sheetNamed = (grids: readonly Grid[], name: string): Grid | undefined =>
  grids.find((grid) => grid.name.trim().toLowerCase() === name.toLowerCase());

/** The policies on a workbook's Policies sheet. There are none without one. */
export function findPolicies(grids: readonly Grid[], options?: TableOptions): Policy[] {
  const grid = sheetNamed(grids, POLICIES_SHEET);
  return grid?.rows.some((row) => row.some(Boolean)) ? readPolicies(grid, options) : [];
}

export function findTravel(grids: readonly Grid[], options?: TableOptions): Travel | undefined {
  const grid = sheetNamed(grids, TRAVEL_SHEET);
  return grid && readTravel(grid, options);
}
