import { InputError } from '../../src/core/errors';
import { PAPER_SETTINGS, sirStep } from '../../src/northshore';
import type { SirState, SirStep } from '../../src/northshore';
import { COUNT, POSITIVE, readNumber, readOptional } from './scalars';

const ROUNDING = 1e-9;

/** A state as fractions, with the population that turns results back into the caller's unit. */
export interface SirStart extends SirState {
  readonly population: number;
  readonly recovery: number;
}

export function readInfectiousDays(value: unknown): number {
  return readNumber('infectiousDays', value, { min: 1, max: 365 }, PAPER_SETTINGS.infectiousDays);
}

export function readSirStart(
  given: Readonly<Record<'susceptible' | 'infected' | 'population' | 'infectiousDays', unknown>>,
): SirStart {
  const population = readOptional('population', given.population, POSITIVE) ?? 1;
  const susceptible = readNumber('susceptible', given.susceptible, COUNT) / population;
  const infected = readNumber('infected', given.infected, COUNT) / population;
  if (susceptible + infected > 1 + ROUNDING) {
    const wayOut = population === 1 ? '1. To count people and not fractions, give population' : 'population';
    throw new InputError(`susceptible and infected come to more than ${wayOut}.`);
  }
  return { susceptible, infected, population, recovery: 1 / readInfectiousDays(given.infectiousDays) };
}

/** One day's step. Vaccination stops when nobody susceptible is left, and a beta too fast for a day's step is refused. */
export function stepDay(
  { susceptible, infected }: SirState,
  beta: number,
  recovery: number,
  newlyVaccinated: number,
): SirStep & { readonly vaccinated: number } {
  const left = sirStep(susceptible, infected, beta, recovery).susceptible;
  const vaccinated = Math.min(newlyVaccinated, left);
  const step = sirStep(susceptible, infected, beta, recovery, vaccinated);
  if (left >= 0 && left <= susceptible && step.susceptible >= 0 && step.infected >= 0)
    return { ...step, vaccinated };
  throw new InputError(`beta is ${beta}, which is too fast for steps of one day.`);
}

/** Rows of day, susceptible, infected, removed and new cases, in the caller's unit. */
export function sirCourse(start: SirStart, betas: Float64Array, vaccinations: Float64Array): number[][] {
  const { population, recovery } = start;
  const row = (day: number, { susceptible, infected }: SirState, newCases: number): number[] => [
    day,
    ...[susceptible, infected, Math.max(1 - susceptible - infected, 0), newCases].map(
      (share) => share * population,
    ),
  ];
  const rows = [row(0, start, NaN)];
  let state: SirState = start;
  betas.forEach((beta, day) => {
    const step = stepDay(state, beta, recovery, vaccinations[day] / population);
    rows.push(row(day + 1, step, Math.max(state.susceptible - step.susceptible - step.vaccinated, 0)));
    state = step;
  });
  return rows;
}
