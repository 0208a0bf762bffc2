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
  /** The share of yesterday's census that left (mu). Blank where the figures put it outside 0 to 1. */
  readonly removalRate: Float64Array;
}

/**
 * The NorthShore method fitted to a history. Every series has the history's length and days, is
 * blank before its first report, and is carried by the model from its last to the as-of day.
 */
export interface NorthShoreFit {
  readonly history: History;
  readonly settings: NorthShoreSettings;
  readonly hospital: Transmission;
  /** True where the site reports too few cases to explain its patients, and they were inferred from its patients. */
  readonly casesInferred: boolean;
  /** The second track, and the hospital's share of the region's cases. */
  readonly region?: { readonly transmission: Transmission; readonly share: number };
  /** The levels of care that the site reports, lowest first. */
  readonly units: readonly UnitFlow[];
  readonly deaths?: Cumulative;
  /** The fraction of the population vaccinated so far. */
  readonly vaccinatedShare?: Cumulative;
  readonly findings: readonly Finding[];
}

export interface UnitProjection {
  readonly unit: Unit;
  /** The days that the `window` entry rule looks back: the setting, or as many as there are. */
  readonly lookBack: number;
  /** The rates up to the origin as they enter the moving averages, after any guard. */
  readonly entryRateSeed: Float64Array;
  readonly removalRateSeed: Float64Array;
  readonly entryRate: Float64Array;
  readonly removalRate: Float64Array;
  readonly entries: Cumulative;
  readonly newEntries: Daily;
  readonly census?: Census;
}

/** Deaths rise by `rate` for each entry into `unit`, or for each case where there is no unit. */
export interface Mortality {
  readonly rate: number;
  readonly unit?: Unit;
}

/**
 * One track of the method. Series are indexed by days ahead, from 0 (the origin). They have no
 * blank, unless the origin is an earlier day on which the series was not yet reported.
 */
export interface Projection {
  /** The betas before the origin as they enter the trend, after any guard. */
  readonly betaSeed: Float64Array;
  /** `beta[0]` takes the origin to the day after. */
  readonly beta: Float64Array;
  readonly susceptible: Float64Array;
  readonly infected: Float64Array;
  readonly newlyVaccinated: Float64Array;
  readonly cases: Cumulative;
  readonly newCases: Daily;
  readonly units: readonly UnitProjection[];
  readonly mortality?: Mortality;
  readonly deaths?: Cumulative;
}
