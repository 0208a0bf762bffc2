import type { Day } from '../core/day';
import { PATHS } from './paths';
import { runningPeaks } from './scenario';
import type { Resource, ScenarioRun, SitePlan } from './types';

export interface Risk {
  /** The share of possible futures that need more than is available on at least one day. */
  readonly chance: number;
  /** The day by which half of those futures have run out. Absent if the chance is too small to date. */
  readonly day?: Day;
}

/** The risk with this many available, and with any number up to the next step's. */
export interface RiskStep extends Risk {
  readonly available: number;
}

/** Below this chance, too few futures run out to say when. */
export const LEAST_DATED_CHANCE = 0.05;
const MOST_STEPS = 250;

function countAbove(sorted: Float64Array, limit: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle] > limit) high = middle;
    else low = middle + 1;
  }
  return sorted.length - low;
}

/** Every number at which the risk can change. If there are too many, those that decide the chance and most dates. */
function stepsOf(peaks: readonly Float64Array[]): number[] {
  const last = peaks[peaks.length - 1];
  const [first, top] = [Math.max(peaks[0][0], 0), last[PATHS - 1]];
  const steps =
    top - first <= MOST_STEPS
      ? Array.from({ length: Math.max(top - first + 1, 0) }, (_, step) => first + step)
      : [...last, ...peaks.map((day) => day[PATHS / 2 - 1])];
  return [...new Set([0, ...steps.filter((step) => step > 0)])].sort((a, b) => a - b);
}

/**
 * The risk of running out within `days`, for any capacity: a table that starts at 0 and ascends.
 * A sheet stores it, so that typing a number of beds looks its risk up with no add-in.
 */
export function riskTable(plan: SitePlan, run: ScenarioRun, resource: Resource, days: number): RiskStep[] {
  const [demand, changed] = [plan.demand[resource], run.demand[resource]];
  if (!demand || !changed) return [];
  const peaks = runningPeaks(demand, changed, Math.min(days, run.days), true);
  const steps = stepsOf(peaks).map((available): RiskStep => {
    const short = countAbove(peaks[peaks.length - 1], available);
    const chance = short / PATHS;
    if (chance < LEAST_DATED_CHANCE) return { available, chance };
    return {
      available,
      chance,
      day: run.asOf + peaks.findIndex((day) => 2 * countAbove(day, available) >= short),
    };
  });
  return steps.filter((step, i) => step.chance !== steps[i - 1]?.chance || step.day !== steps[i - 1].day);
}

export function riskAt(table: readonly RiskStep[], available: number): Risk | undefined {
  const step = table.findLast((each) => each.available <= available);
  return step && { chance: step.chance, day: step.day };
}

/** The chance and likely date of running out, by default within the forecast. Undefined for a resource with no figures. */
export function scenarioRisk(
  plan: SitePlan,
  run: ScenarioRun,
  resource: Resource,
  available: number,
  days: number = run.forecastDays,
): Risk | undefined {
  return riskAt(riskTable(plan, run, resource, days), available);
}
