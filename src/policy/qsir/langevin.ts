import type { People } from '../../core/series';
import type { Random } from '../../numerics/random';
import type { Course } from '../types';
import type { Run } from './course';
import { BETA, DELTA, GAMMA, I, R, S, T } from './equations';

/** A run to repeat with chance in it. As in the paper, Q is the run's own curve in time. */
export interface Experiment {
  readonly parameters: Float64Array;
  readonly run: Run;
  readonly population: People;
  /** The day on which chance begins. */
  readonly from: number;
}

const STEPS_PER_DAY = 2;
/** Below this mean, the normal noise of the Langevin equation could make a flow negative. */
const FEW = 20;

/** The people who move in one step: its mean, with noise of the same variance. */
function moved(mean: number, available: number, random: Random): number {
  const people = mean > FEW ? Math.max(mean + Math.sqrt(mean) * random.normal(), 0) : random.poisson(mean);
  return Math.min(people, available);
}

/** One step of equations 15 to 18, in people. Flows are taken at the middle of the step, so the mean follows the ODE. */
function advance(
  { parameters, population }: Experiment,
  strength: number,
  transmission: number,
  state: Float64Array,
  random: Random,
): void {
  const infection = (transmission * parameters[BETA]) / population / STEPS_PER_DAY;
  const recovery = parameters[GAMMA] / STEPS_PER_DAY;
  const quarantine = strength / STEPS_PER_DAY;
  const release = parameters[DELTA] / STEPS_PER_DAY;
  const susceptible = state[S] * Math.exp((-infection * state[I]) / 2);
  const mixing = state[I] * Math.exp((infection * state[S] - recovery - quarantine) / 2);
  const quarantined = (state[T] + (quarantine * state[I]) / 2) / (1 + release / 2);

  const infections = moved(infection * susceptible * mixing, state[S], random);
  const recoveries = moved(recovery * mixing, state[I] + infections, random);
  const quarantines = moved(quarantine * mixing, state[I] + infections - recoveries, random);
  const releases = moved(release * quarantined, state[T] + quarantines, random);
  state[S] -= infections;
  state[I] = state[I] + infections - recoveries - quarantines;
  state[T] = state[T] + quarantines - releases;
  state[R] += recoveries + releases;
}

/** One trajectory of the chemical Langevin equation. `transmission` multiplies β on each day. */
export function trajectory(
  experiment: Experiment,
  transmission: Float64Array,
  random: Random,
): Required<Pick<Course, 'cases' | 'active' | 'removed'>> {
  const { population, from } = experiment;
  const { states, strength } = experiment.run;
  const [cases, active, removed] = [0, 1, 2].map(() => new Float64Array(states.length));
  const state = new Float64Array(states[0].length);
  for (let day = 0; day < states.length; day++) {
    for (let i = 0; day <= from && i < state.length; i++) state[i] = states[day][i] * population;
    for (let step = 0; day > from && step < STEPS_PER_DAY; step++) {
      const midway = strength[day - 1] + ((step + 0.5) / STEPS_PER_DAY) * (strength[day] - strength[day - 1]);
      advance(experiment, midway, transmission[day - 1], state, random);
    }
    cases[day] = population - state[S];
    active[day] = state[I] + state[T];
    removed[day] = state[R];
  }
  return { cases, active, removed };
}
