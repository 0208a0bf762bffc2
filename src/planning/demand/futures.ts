import type { Day } from '../../core/day';
import { LONGEST_HORIZON } from '../../forecast/types';
import { rowsOf, zeroRows } from '../../numerics/rows';
import { sortInto } from '../../numerics/sort';
import { quantileSorted } from '../../numerics/statistics';
import { baselinePaths, changeDays } from '../scenarios/scenario-paths';
import type { ChangedDay } from '../scenarios/scenario-paths';
import { PATHS } from './paths';
import { FAN_LEVELS } from '../types';
import type { GroupDemand, Resource, ScenarioRun, SitePlan } from '../types';

/** `futures[ahead][p]`: the whole patients on each day of each possible future. */
export type Futures = readonly Float64Array[];

/** The median and its 80% range. */
export interface Range {
  readonly low: number;
  readonly median: number;
  readonly high: number;
}

/** Days ahead, both ends included. */
export interface Period {
  readonly from: number;
  readonly to: number;
}

/** The forecast's own futures. */
export function forecastFutures({ paths }: GroupDemand): Futures {
  return rowsOf(roundInto(new Float64Array(paths.length), paths), PATHS);
}

function roundInto(whole: Float64Array, paths: Float32Array): Float64Array {
  for (let index = 0; index < paths.length; index++) whole[index] = Math.round(paths[index]);
  return whole;
}

const LENT = new Float64Array((LONGEST_HORIZON + 1) * PATHS);
const LENT_DAYS = rowsOf(LENT, PATHS);

/**
 * Lends `forecastFutures` to `summarise`, which must not keep them or borrow others. Every site's are
 * summarised in turn, and memory for each would take longer to make and free than the summary does.
 */
export function withForecastFutures<Summary>(
  group: GroupDemand,
  summarise: (futures: Futures) => Summary,
): Summary {
  if (group.paths.length > LENT.length) return summarise(forecastFutures(group));
  roundInto(LENT, group.paths);
  return summarise(LENT_DAYS.slice(0, group.paths.length / PATHS));
}

/** A scenario's days with their groups apart, unrounded. Undefined for a resource with no figures. */
export function changedDays(
  plan: SitePlan,
  run: ScenarioRun,
  resource: Resource,
  days = run.days,
): ChangedDay[] | undefined {
  const [demand, changed] = [plan.demand[resource], run.demand[resource]];
  if (!demand || !changed) return undefined;
  const paths = baselinePaths(demand, changed.diseases, Math.min(days, run.days));
  return changeDays(demand, paths, changed);
}

/** The days' totals, rounded where they are. */
export function wholeTotals(days: readonly ChangedDay[]): Futures {
  return days.map(({ total }) => {
    for (let p = 0; p < PATHS; p++) total[p] = Math.round(total[p]);
    return total;
  });
}

/** A scenario's futures from day 0 to `days`. Undefined for a resource with no figures. */
export function futuresOf(
  plan: SitePlan,
  run: ScenarioRun,
  resource: Resource,
  days = run.days,
): Futures | undefined {
  const changed = changedDays(plan, run, resource, days);
  return changed && wholeTotals(changed);
}

export function rangeOf(values: Float64Array): Range {
  const sorted = sortInto(new Float64Array(values.length), values);
  const at = (level: number): number => quantileSorted(sorted, level);
  return { low: at(FAN_LEVELS.low), median: at(FAN_LEVELS.median), high: at(FAN_LEVELS.high) };
}

export function wholeRange({ low, median, high }: Range): Range {
  return { low: Math.round(low), median: Math.round(median), high: Math.round(high) };
}

/**
 * For each day, the most that every future has reached so far, in ascending order.
 *
 * @param added Beds to take off each day's patients.
 */
export function runningPeaks(futures: Futures, added?: Float64Array): Float64Array[] {
  const highest = new Float64Array(PATHS).fill(-Infinity);
  return zeroRows(futures.length, PATHS).map((sorted, day) => {
    const [patients, beds] = [futures[day], added?.[day] ?? 0];
    for (let p = 0; p < PATHS; p++) highest[p] = Math.max(highest[p], patients[p] - beds);
    return sortInto(sorted, highest);
  });
}

/** The figure that this share of the futures reach, given theirs in ascending order. With less, that share run short. */
export function reachedBy(sorted: Float64Array, share: number): number {
  return sorted[PATHS - Math.round(share * PATHS)];
}

/**
 * The range of each future's own busiest day, and the middle one of their dates. It is higher than
 * any one day's range, because the futures peak on different days. Each figure is one future's,
 * so the median is above capacity exactly when the chance of running out is a half or more.
 */
export function peakAmong(futures: Futures, asOf: Day): Range & { day: Day } {
  const highest = futures[0].slice();
  const when = new Float64Array(PATHS);
  for (let day = 1; day < futures.length; day++) {
    const patients = futures[day];
    for (let p = 0; p < PATHS; p++) {
      if (patients[p] <= highest[p]) continue;
      highest[p] = patients[p];
      when[p] = day;
    }
  }
  const [peaks, days] = [highest, when].map((values) => sortInto(new Float64Array(PATHS), values));
  const at = (line: keyof Range): number => reachedBy(peaks, 1 - FAN_LEVELS[line]);
  const day = asOf + Math.round(quantileSorted(days, FAN_LEVELS.median));
  return { low: at('low'), median: at('median'), high: at('high'), day };
}

/** Each future's patient-days over a period. */
export function patientDays(futures: Futures, { from, to }: Period): Float64Array {
  const totals = new Float64Array(PATHS);
  for (let day = from; day <= to; day++) for (let p = 0; p < PATHS; p++) totals[p] += futures[day][p];
  return totals;
}
