import { attemptSite, splitOutcomes } from '../core/attempt';
import type { SiteFailure } from '../core/finding';
import type { Grid } from '../core/grid';
import { analyseSite } from '../pipeline';
import type { SiteResult } from '../pipeline';
import type { WorkbookUpdate } from '../sheets/kit';
import { withoutTails } from '../sheets/tail';
import { describePlan } from './describe';
import type { PlanChanges } from './log/types';
import { openWorkbook } from './open';
import type { RunChoices, OpenWorkbook } from './types';

export interface Refreshed {
  readonly book: OpenWorkbook;
  readonly results: readonly SiteResult[];
  /** Besides the intake's. */
  readonly failures: readonly SiteFailure[];
  readonly update: WorkbookUpdate;
  /** Since the last plan of an earlier day, if the workbook has logged one. */
  readonly changes?: PlanChanges;
}

/** Opens, analyses and describes on one thread. A site that cannot be forecast is reported, and the rest are done. */
export function refreshWorkbook(grids: readonly Grid[], choices?: RunChoices): Refreshed {
  const book = openWorkbook(grids, choices);
  const { results, failures } = splitOutcomes(
    book.hospitals.map((site) => attemptSite(site.name, () => analyseSite(site, book.request))),
  );
  const { update, changes } = describePlan(book, results, failures);
  return { book, results, failures, update: withoutTails(update), changes };
}
