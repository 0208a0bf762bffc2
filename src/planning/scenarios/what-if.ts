import { share } from '../../core/limits';
import { wholeTotals } from '../demand/futures';
import type { Futures } from '../demand/futures';
import { runScenario } from './scenario';
import { baselinePaths, changeDays } from './scenario-paths';
import type { Resource, ScenarioRun, SitePlan } from '../types';

/** A change in transmission that a sheet can answer with no add-in, from runs stored a step apart. */
export const WHAT_IF = share('The change in transmission', -0.5, 0.5);
export const WHAT_IF_STEPS = 20;
export const WHAT_IF_RAMP = 14;
export const WHAT_IF_DAYS = 90;
export const USUAL_WHAT_IF = 0.1;

/** The runs from the least change to the greatest, both included. */
export function whatIfRuns(plan: SitePlan): { transmission: number; run: ScenarioRun }[] {
  return Array.from({ length: WHAT_IF_STEPS + 1 }, (_, step) => {
    const transmission = ((step - WHAT_IF_STEPS / 2) * (WHAT_IF.max - WHAT_IF.min)) / WHAT_IF_STEPS;
    return { transmission, run: runScenario(plan, [{ transmission, rampDays: WHAT_IF_RAMP }], WHAT_IF_DAYS) };
  });
}

/** `futuresOf` for each of those runs. They share their baseline, which is most of the work, so it is made once. */
export function whatIfFutures(plan: SitePlan, runs: readonly ScenarioRun[], resource: Resource): Futures[] {
  const [demand, changes] = [plan.demand[resource], runs.flatMap((run) => run.demand[resource] ?? [])];
  if (!demand || changes.length === 0) return [];
  const baseline = baselinePaths(demand, changes[0].diseases, WHAT_IF_DAYS);
  return changes.map((changed) => wholeTotals(changeDays(demand, baseline, changed)));
}
