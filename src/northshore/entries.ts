import { blankSeries, firstReported } from '../core/series';
import type { Census, Cumulative } from '../core/series';
import { mean } from '../numerics/statistics';
import { extendByAverage, windowTo } from './extend';
import type { EntryRule } from './settings';

/** One stage's entries beside those of the stage that feeds it. */
export interface Stage {
  readonly entries: Cumulative;
  readonly upstream: Cumulative;
  readonly window: number;
}

/** A day's rate counts for at most this many times the rate over two whole windows. */
const MOST_OVER_POOLED = 2;
/** Inferred and carried series are fractional. Less than this is no event. */
const HALF_A_PERSON = 0.5;

const firstShared = ({ entries, upstream }: Stage): number =>
  Math.max(firstReported(entries), firstReported(upstream));

function ratioOver({ entries, upstream }: Stage, from: number, to: number): number {
  const events = upstream[to] - upstream[from];
  return events >= HALF_A_PERSON ? (entries[to] - entries[from]) / events : NaN;
}

/**
 * Each day's entries per upstream event, both summed over the last `window` days, or over as many
 * as there are. A day whose window has no upstream event is blank.
 *
 * @example entryRates([0, 1, 3], [0, 10, 20], 2) // [NaN, 0.1, 0.15]
 */
export function entryRates(entries: Cumulative, upstream: Cumulative, window: number): Float64Array {
  const stage = { entries, upstream, window };
  const first = firstShared(stage);
  const rates = blankSeries(entries.length);
  for (let day = first + 1; day < rates.length; day++) {
    rates[day] = ratioOver(stage, Math.max(day - window, first), day);
  }
  return rates;
}

/**
 * Whether the latest rate is further from the window's mean than chance explains (two standard
 * errors). The `window` rule would put that whole gap, times a window of upstream events, on one day.
 */
function hasMoved(stage: Stage, rates: Float64Array, origin: number): boolean {
  const events = stage.upstream[origin] - stage.upstream[origin - rates.length];
  const [expected, entered] = [mean(rates) * events, rates[rates.length - 1] * events];
  return Math.abs(expected - entered) > 2 * Math.sqrt(expected + 1);
}

/**
 * The rates that the moving average starts from. A blank one takes the rate over two windows, or
 * failing that over the whole history; one from a near-empty window is held to twice that. A rate
 * that has moved starts from where it is now.
 */
export function entryRateSeed(
  stage: Stage,
  rates: Float64Array,
  origin: number,
): { values: Float64Array; guarded: boolean } {
  const first = firstShared(stage);
  const recent = windowTo(rates, origin, Math.max(Math.min(stage.window, origin - first), 1));
  const overTwoWindows = ratioOver(stage, Math.max(origin - 2 * stage.window, first), origin);
  const pooled = Number.isNaN(overTwoWindows) ? ratioOver(stage, first, origin) || 0 : overTwoWindows;
  const values = recent.map((rate) =>
    Number.isNaN(rate) ? pooled : Math.min(rate, MOST_OVER_POOLED * pooled),
  );
  if (hasMoved(stage, values, origin)) values.fill(values[values.length - 1]);
  return { values, guarded: values.some((rate, day) => rate !== recent[day]) };
}

export interface EntriesAhead {
  readonly lookBack: number;
  readonly entryRateSeed: Float64Array;
  readonly entryRate: Float64Array;
  readonly entries: Cumulative;
}

/**
 * Cumulative entries from `origin` on, given the upstream total on each of those days.
 *
 * `window`: cum[t] = max(cum[t-1], cum[t-w] + rate[t] (upstream[t] - upstream[t-w])).
 * `daily` is the same with w = 1: the rate times the day's upstream events.
 *
 * @param most The most who can enter in all: the population.
 */
export function projectEntries(
  stage: Stage,
  rates: Float64Array,
  origin: number,
  upstreamAhead: Cumulative,
  rule: EntryRule,
  most = Infinity,
): EntriesAhead {
  const seed = entryRateSeed(stage, rates, origin).values;
  const entryRate = new Float64Array(upstreamAhead.length);
  entryRate[0] = seed[seed.length - 1];
  entryRate.set(extendByAverage(seed, entryRate.length - 1, stage.window), 1);
  const lookBack = rule === 'daily' ? 1 : Math.max(Math.min(stage.window, origin - firstShared(stage)), 1);
  const entries = new Float64Array(upstreamAhead.length);
  entries[0] = stage.entries[origin];
  for (let ahead = 1; ahead < entries.length; ahead++) {
    const back = ahead - lookBack;
    const entriesThen = back >= 0 ? entries[back] : stage.entries[origin + back];
    const upstreamThen = back >= 0 ? upstreamAhead[back] : stage.upstream[origin + back];
    const byRate = entriesThen + entryRate[ahead] * (upstreamAhead[ahead] - upstreamThen);
    entries[ahead] = Math.max(entries[ahead - 1], Math.min(byRate, entries[0] + most));
  }
  return { lookBack, entryRateSeed: seed, entryRate, entries };
}

/** The entries that a census implies, if patients stay `lengthOfStay` days on average. */
export function inferEntries(census: Census, lengthOfStay: number): Cumulative {
  const entries = blankSeries(census.length);
  const first = firstReported(census);
  entries[first] = 0;
  // A census reported on one day only is taken to have been steady.
  if (first > 0 && !(census[first + 1] >= 0)) entries.set([0, census[first] / lengthOfStay], first - 1);
  for (let day = first + 1; day < census.length; day++) {
    entries[day] = entries[day - 1] + Math.max(census[day] - census[day - 1] * (1 - 1 / lengthOfStay), 0);
  }
  return entries;
}
