import type { Day } from '../../core/day';
import type { SiteRequest } from '../../pipeline';
import type { PlanningInputs, Resource } from '../../planning';
import type { LogEntry } from '../../sheets/record/log';
import type { RefreshRecord } from '../record';

export interface MadeWith {
  readonly request: SiteRequest & { readonly inputs: PlanningInputs; readonly poolSites?: boolean };
  readonly version: string;
}

export interface Snapshot extends MadeWith {
  /** The latest of the sites' days. */
  readonly asOf: Day;
  /** Each site's own day, and a fingerprint of its figures up to that day. */
  readonly sites: readonly (readonly [site: string, asOf: Day, figures: string])[];
}

/** What a workbook remembers of its earlier plans. */
export interface Log {
  readonly entries: readonly LogEntry[];
  /** Oldest first. */
  readonly snapshots: readonly Snapshot[];
  readonly record: RefreshRecord;
}

/** The ventilators to order, the chance of running out in percent, and the likely peak. */
export type Measure = 'order' | 'chance' | 'peak';

export interface PlanChange {
  readonly site: string;
  readonly resource: Resource;
  readonly measure: Measure;
  readonly before: number;
  readonly after: number;
  /** Whether the need is above the capacity today, which is a fact and no longer a chance. */
  readonly shortToday: boolean;
  /** What was available then and is now, if those differ. */
  readonly available?: { readonly before: number; readonly after: number };
  /** The parts of the change, which add up to it. Absent for all but the sites with the largest changes. */
  readonly causes?: { readonly newDays: number; readonly revisions: number; readonly inputs: number };
}

export interface PlanChanges {
  /** The day of the plan that today's is compared with, and today's. */
  readonly since: Day;
  readonly asOf: Day;
  readonly revisedSites: readonly string[];
  /** Each changed input, in words. */
  readonly inputs: readonly string[];
  /** Those that are large enough to matter: orders, then chances, then peaks, the largest first. */
  readonly rows: readonly PlanChange[];
  /** What came in, and then the first few rows. */
  readonly sentences: readonly string[];
}
