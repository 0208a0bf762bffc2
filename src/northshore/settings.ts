import type { People } from '../core/series';

export const BETA_TRENDS = ['average', 'constant', 'polynomial'] as const;
export type BetaTrend = (typeof BETA_TRENDS)[number];

export const ENTRY_RULES = ['window', 'daily'] as const;
export type EntryRule = (typeof ENTRY_RULES)[number];

/** Every window and constant of the method. Windows are in days. */
export interface NorthShoreSettings {
  /** One over gamma. */
  readonly infectiousDays: number;
  /** On the first day with cases. Estimated unless given. */
  readonly initialSusceptible?: People;
  readonly initialInfected?: People;
  readonly betaTrend: BetaTrend;
  /** For the moving average. */
  readonly betaWindow: number;
  readonly polynomialDegree: number;
  readonly polynomialWindow: number;
  /** For the sums in an entry rate, and for the mean that extends it. */
  readonly admissionWindow: number;
  readonly icuWindow: number;
  readonly ventWindow: number;
  /** For the mean that extends a removal rate. */
  readonly floorRemovalWindow: number;
  readonly icuRemovalWindow: number;
  readonly ventRemovalWindow: number;
  /** `window` is the worked example's rule; `daily` is equations 28 to 30. */
  readonly entryRule: EntryRule;
  readonly vaccinationDegree: number;
  readonly vaccinationWindow: number;
  readonly catchmentWindow: number;
  /** Mean stays in days, for a unit whose entries are not reported. */
  readonly floorStay: number;
  readonly icuStay: number;
  readonly ventStay: number;
}

/** The paper's values. The stays are one over its removal rates for 24 February 2021. */
export const PAPER_SETTINGS: NorthShoreSettings = {
  infectiousDays: 15,
  betaTrend: 'average',
  betaWindow: 7,
  polynomialDegree: 2,
  polynomialWindow: 28,
  admissionWindow: 14,
  icuWindow: 14,
  ventWindow: 14,
  floorRemovalWindow: 14,
  icuRemovalWindow: 14,
  ventRemovalWindow: 14,
  entryRule: 'window',
  vaccinationDegree: 4,
  vaccinationWindow: 148,
  catchmentWindow: 212,
  floorStay: 5.9,
  icuStay: 9.4,
  ventStay: 7.7,
};
