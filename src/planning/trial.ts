import { share } from './limits';
import { runScenario } from './scenario';
import type { ScenarioRun, SitePlan } from './types';

/** A change in transmission that a sheet can answer with no add-in, from runs stored a step apart. */
export const TRIAL = share('The change in transmission', -0.5, 0.5);
export const TRIAL_STEPS = 20;
export const TRIAL_RAMP = 14;
export const TRIAL_DAYS = 90;
export const USUAL_TRIAL = 0.1;

/** The runs from the least change to the greatest, both included. */
export function trialRuns(plan: SitePlan): { transmission: number; run: ScenarioRun }[] {
  return Array.from({ length: TRIAL_STEPS + 1 }, (_, step) => {
    const transmission = ((step - TRIAL_STEPS / 2) * (TRIAL.max - TRIAL.min)) / TRIAL_STEPS;
    return { transmission, run: runScenario(plan, [{ transmission, rampDays: TRIAL_RAMP }], TRIAL_DAYS) };
  });
}
