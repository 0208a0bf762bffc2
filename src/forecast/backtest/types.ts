import type { Day } from '../../core/day';
import type { Finding } from '../../core/finding';
import type { ForecastOptions, Method, Target } from '../types';

export interface BacktestOptions extends ForecastOptions {
  /** The last day that may be read. The default is the site's last day with a figure. */
  readonly asOf?: Day;
  /** The most past forecasts to make, counting back from the as-of day. The default is 52. */
  readonly origins?: number;
  /** The days between them. The default is 7, or 1 for a history of under six weeks. */
  readonly every?: number;
}

/** A forecast made from the rows up to `origin` alone. Series are indexed by days ahead, from 0. */
export interface PastForecast {
  readonly origin: Day;
  /** The 5% quantile. */
  readonly low: Float64Array;
  /** The 25% quantile. */
  readonly lower: Float64Array;
  readonly median: Float64Array;
  /** The 75% quantile. */
  readonly upper: Float64Array;
  /** The 95% quantile. */
  readonly high: Float64Array;
}

export interface TargetRecord {
  /** What happened, from the backtest's `start` to its `asOf`. Blank where nothing was reported. */
  readonly actual: Float64Array;
  /** Oldest first. */
  readonly forecasts: readonly PastForecast[];
}

/** Means over the past forecasts of one target at one horizon. Shares are fractions: 0.1 is 10%. */
export interface Score {
  readonly target: Target;
  /** Days ahead: 1, 3, 7, 14, 21 or 28, or the backtest's own horizon. */
  readonly horizon: number;
  /** How many forecasts could be checked. At least one. */
  readonly forecasts: number;
  /** The median's absolute error, in people. */
  readonly error: number;
  /** The sum of those errors as a share of the sum of what happened. Absent if that was nobody. */
  readonly percentError?: number;
  /** The weighted interval score, in people. */
  readonly wis: number;
  /** The share of outcomes inside the central 50% band, edges included. */
  readonly coverage50: number;
  readonly coverage80: number;
  readonly coverage95: number;
  /** The median less the outcome, in people: above zero, forecasts ran high. */
  readonly bias: number;
  /** The absolute error of "same as today". */
  readonly flatError: number;
  /** 1 - error / flatError: above zero, better than "same as today". Absent if that made no error. */
  readonly skill?: number;
  /**
   * The measure of the NorthShore paper's Table 4: zero inside the band, else the relative distance
   * to its nearer edge. The band is the two tracks for `northshore`, and otherwise the 50% band.
   */
  readonly bandError: number;
}

export interface Backtest {
  readonly site: string;
  readonly method: Method;
  readonly horizon: number;
  /** The day of `actual[0]`. */
  readonly start: Day;
  readonly asOf: Day;
  /** The days on which forecasts were made, oldest first. */
  readonly origins: readonly Day[];
  readonly targets: Readonly<Partial<Record<Target, TargetRecord>>>;
  /** In the order of the targets, then by horizon. */
  readonly scores: readonly Score[];
  /** The score that `trust` speaks of. Absent if no forecast could be checked. */
  readonly headline?: Score;
  /** One plain sentence on how far to trust the forecast at this site. */
  readonly trust: string;
  readonly findings: readonly Finding[];
}
