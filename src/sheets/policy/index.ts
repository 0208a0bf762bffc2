import { InputError } from '../../core/errors';
import type { Grid } from '../../core/grid';
import { POLICIES_SHEET, sheetNamed } from '../../policy/find-tables';
import type { PolicyResult } from '../../policy/types';
import { claimSheets, distinctSheetName } from '../kit';
import type { WorkbookUpdate } from '../kit';
import { overviewSheet } from './overview';
import { policiesSheet } from './policies';
import { siteSheets } from './site';

/**
 * A model's sheets, fitted into a workbook whose sheets are `grids`: an overview if there are
 * several sites, a report for each, then their daily figures. A Policies sheet is added if there
 * is none; one that exists holds the user's work and is never rewritten.
 */
export function describePolicy(result: PolicyResult, grids: readonly Grid[]): WorkbookUpdate {
  const { model, sites, failures } = result;
  const taken = [model.title];
  const claim = (wanted: string): string => taken[taken.push(distinctSheetName(wanted, taken)) - 1];
  const pairs = sites.map((site) =>
    siteSheets(result, site, {
      report: claim(`${model.title} ${site.site}`),
      days: claim(`${model.title} days ${site.site}`),
    }),
  );
  const sheets = [
    ...(sites.length + failures.length > 1 || sites.length === 0 ? [overviewSheet(result)] : []),
    ...pairs.map(([report]) => report),
    ...(sheetNamed(grids, POLICIES_SHEET) ? [] : [policiesSheet(result.policies)]),
    ...pairs.map(([, days]) => days),
  ];
  return claimSheets(sheets, grids);
}

/** An empty Policies sheet for the user to fill in. */
export function describePolicies(grids: readonly Grid[]): WorkbookUpdate {
  const existing = sheetNamed(grids, POLICIES_SHEET);
  if (existing)
    throw new InputError(
      `This workbook already has a sheet named "${existing.name}". List the policies there.`,
    );
  return claimSheets([policiesSheet([])], grids);
}
