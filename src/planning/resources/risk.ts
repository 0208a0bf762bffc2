import type { Day } from '../../core/day';
import { amount, checkFields } from '../../core/limits';
import { countAbove } from '../../numerics/sort';
import { sum } from '../../numerics/statistics';
import { futuresOf, reachedBy, runningPeaks } from '../demand/futures';
import type { Futures } from '../demand/futures';
import { PATHS } from '../demand/paths';
import { DAYS_AHEAD } from '../scenarios/scenario';
import type { Resource, ScenarioRun, SitePlan } from '../types';

export interface Risk {
  /** The share of possible futures that need more than is available on at least one day. */
  readonly chance: number;
  /** The first day by which running out is more likely than not. Absent if it never is. */
  readonly day?: Day;
  /** The first day by which the chance reaches one in ten. */
  readonly earliest?: Day;
}

/** The risk with this many available, and with any number up to the next step's. */
export interface RiskStep extends Risk {
  readonly available: number;
}

/** The chances at which running out is dated. With more beds or fewer patients, neither date can come sooner. */
export const DATED_AT = { day: 0.5, earliest: 0.1 } as const;

/** Every capacity at which the chance or a date can change. */
function stepsOf(peaks: readonly Float64Array[]): number[] {
  const dated = peaks.flatMap((day) => [reachedBy(day, DATED_AT.day), reachedBy(day, DATED_AT.earliest)]);
  const steps = [...peaks[peaks.length - 1], ...dated].filter((step) => step > 0);
  return [...new Set([0, ...steps])].sort((a, b) => a - b);
}

/**
 * The risk of running out within `days`, for any capacity: a table that starts at 0 and ascends.
 * A sheet stores it, so that typing a number of beds looks its risk up with no add-in.
 */
export function riskTable(plan: SitePlan, run: ScenarioRun, resource: Resource, days: number): RiskStep[] {
  const futures = futuresOf(plan, run, resource, days);
  if (!futures) return [];
  const peaks = runningPeaks(futures, run.demand[resource]?.addedBeds);
  function dateOf(chance: number, available: number): Day | undefined {
    const ahead = peaks.findIndex((day) => reachedBy(day, chance) > available);
    return ahead < 0 ? undefined : run.asOf + ahead;
  }
  return stepsOf(peaks).map((available) => ({
    available,
    chance: countAbove(peaks[peaks.length - 1], available) / PATHS,
    day: dateOf(DATED_AT.day, available),
    earliest: dateOf(DATED_AT.earliest, available),
  }));
}

/**
 * The risk with one capacity.
 *
 * @param added Beds to add to it on each day.
 */
export function riskAmong(futures: Futures, asOf: Day, available: number, added?: Float64Array): Risk {
  const ranOut = new Uint8Array(PATHS);
  const chances = futures.map((patients, day) => {
    const limit = available + (added?.[day] ?? 0);
    for (let p = 0; p < PATHS; p++) if (patients[p] > limit) ranOut[p] = 1;
    return sum(ranOut) / PATHS;
  });
  function dateOf(chance: number): Day | undefined {
    const ahead = chances.findIndex((soFar) => soFar >= chance);
    return ahead < 0 ? undefined : asOf + ahead;
  }
  return {
    chance: chances[chances.length - 1],
    day: dateOf(DATED_AT.day),
    earliest: dateOf(DATED_AT.earliest),
  };
}

/** A figure that half of the futures reach, and one that a tenth do. */
export interface LikelyAndHigh {
  readonly median: number;
  readonly high: number;
}

/**
 * For each day, the most that will have been needed by then, less the beds that a scenario adds. The
 * shortfall so far is this less what is available, so the median first passes capacity on the day that
 * running out becomes likely, and the high end on the day that it becomes possible.
 */
export function neededSoFar(futures: Futures, added?: Float64Array): LikelyAndHigh[] {
  return runningPeaks(futures, added).map((peaks) => ({
    median: reachedBy(peaks, DATED_AT.day),
    high: reachedBy(peaks, DATED_AT.earliest),
  }));
}

/** The chance and dates of running out, by default within the forecast. Undefined for a resource with no figures. */
export function scenarioRisk(
  plan: SitePlan,
  run: ScenarioRun,
  resource: Resource,
  available: number,
  days: number = run.forecastDays,
): Risk | undefined {
  checkFields({ available, days }, { available: amount('The number available'), days: DAYS_AHEAD });
  const futures = futuresOf(plan, run, resource, days);
  return futures && riskAmong(futures, run.asOf, available, run.demand[resource]?.addedBeds);
}
