import type { Finding } from '../core/finding';
import type { Census, Cumulative, Daily, People } from '../core/series';
import type { History, Unit } from '../core/site';
import type { NorthShoreSettings } from './settings';

/** An SIR model solved for each day. S, I and v are fractions of the population. */
export interface Transmission {
  readonly population: People;
  /** The share of the infected who recover each day (gamma). */
  readonly recovery: number;
  readonly cases: Cumulative;
  /** `beta[t]` takes day t to day t + 1, so the last day's is blank. */
  readonly beta: Float64Array;
  readonly susceptible: Float64Array;
  readonly infected: Float64Array;
  /** The v of the step from day t to day t + 1. */
  readonly newlyVaccinated: Float64Array;
}

/** Patients entering and leaving one level of care. */
export interface UnitFlow {
  readonly unit: Unit;
  readonly entries: Cumulative;
  /** True where the site reports no entries, and they were inferred from the census. */
  readonly entriesInferred: boolean;
  /** Absent where the site reports entries alone. */
  readonly census?: Census;
  /** Entries per event in the stage before: cases for the first unit, else the unit before's entries. */
  readonly entryRate: Float64Array;
  /** The share of yesterday's census that left (mu). */
  readonly removalRate: Float64Array;
}

/** The NorthShore method fitted to a history. Every series has the history's length and days. */
export interface NorthShoreFit {
  readonly history: History;
  readonly settings: NorthShoreSettings;
  readonly hospital: Transmission;
  /** True where the site reports no cases, and they were inferred from its patients. */
  readonly casesInferred: boolean;
  /** The second track, and the hospital's share of the region's cases. */
  readonly region?: { readonly transmission: Transmission; readonly share: number };
  /** The levels of care that the site reports, lowest first. */
  readonly units: readonly UnitFlow[];
  readonly findings: readonly Finding[];
}

export interface UnitProjection {
  readonly unit: Unit;
  readonly entryRate: Float64Array;
  readonly removalRate: Float64Array;
  readonly entries: Cumulative;
  readonly newEntries: Daily;
  readonly census?: Census;
}

/** One track of the method. Series are indexed by days ahead, from 0 (the origin), and have no blank. */
export interface Projection {
  readonly beta: Float64Array;
  readonly susceptible: Float64Array;
  readonly infected: Float64Array;
  readonly newlyVaccinated: Float64Array;
  readonly cases: Cumulative;
  readonly newCases: Daily;
  readonly units: readonly UnitProjection[];
  readonly deaths?: Cumulative;
}
