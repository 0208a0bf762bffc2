import { blankSeries, firstReported, lastReported } from '../core/series';
import type { Cumulative, Fraction, People } from '../core/series';
import { clamp } from '../numerics/statistics';
import { solveBeta } from './beta';
import { sirStep } from './sir';
import type { Transmission } from './types';

export interface TransmissionInput {
  /** Never falling, with no blank between the first and last report. */
  readonly cases: Cumulative;
  readonly population: People;
  readonly infectiousDays: number;
  /** The v of each day's step, as a fraction of the population. None unless given. */
  readonly newlyVaccinated?: Float64Array;
  /** The fraction already vaccinated when the cases begin. */
  readonly vaccinatedBefore?: Fraction;
  /** On the first day with cases. Estimated unless given. */
  readonly initialSusceptible?: People;
  readonly initialInfected?: People;
}

/** Vaccination never takes S below this: past it, new cases are taken to be among the vaccinated. */
export const SUSCEPTIBLE_DESPITE_VACCINE = 0.2;
/** Nothing takes S below this: past it, new cases are taken to be reinfections. */
export const FEWEST_SUSCEPTIBLE = 0.01;

/** The first day whose total is above zero or is about to be. */
export function firstDayOfCases(cases: Cumulative): number {
  const first = firstReported(cases);
  return cases[first] > 0 || cases[first + 1] > 0
    ? first
    : Math.max(
        first,
        cases.findIndex((total) => total > 0),
      );
}

/**
 * The people infectious on the first day. While cases grow at a rate r, I = new cases / (gamma + r),
 * and the first two weeks give both. The answer is held to the total so far, unless it is so much
 * larger that the totals evidently count from the table's first row and not from the epidemic's.
 */
export function estimateInfected(cases: Cumulative, first: number, recovery: number): People {
  const days = lastReported(cases) - first;
  if (days < 1 || cases[first - 1] === 0) return Math.max(cases[first], 1);
  const span = Math.min(7, days);
  const earlier = cases[first + span] - cases[first];
  const later = days >= 2 * span ? cases[first + 2 * span] - cases[first + span] : earlier;
  const growth = Math.max(Math.log((later + 1) / (earlier + 1)) / span, -recovery / 2);
  const firstDaily = growth === 0 ? earlier / span : (earlier * growth) / Math.expm1(growth * span);
  const estimate = firstDaily / (recovery + growth);
  return Math.max(estimate > 3 * cases[first] ? estimate : Math.min(estimate, cases[first]), 1);
}

/**
 * Solves beta for each day in turn, so that the SIR model passes through every reported total.
 * Days before the first case, and after the last report, are blank.
 */
export function fitTransmission(input: TransmissionInput): Transmission {
  const { cases, population, initialSusceptible, initialInfected } = input;
  const recovery = 1 / input.infectiousDays;
  const [beta, susceptible, infected, newlyVaccinated] = [0, 1, 2, 3].map(() => blankSeries(cases.length));
  const first = firstDayOfCases(cases);
  const last = lastReported(cases);
  const person = 1 / population;

  let unvaccinated =
    initialSusceptible === undefined ? 1 - cases[first] * person : initialSusceptible * person;
  const floor = (): number => clamp(unvaccinated, FEWEST_SUSCEPTIBLE, SUSCEPTIBLE_DESPITE_VACCINE);
  let s = Math.max(
    unvaccinated - (initialSusceptible === undefined ? (input.vaccinatedBefore ?? 0) : 0),
    floor(),
  );
  let i = (initialInfected ?? estimateInfected(cases, first, recovery)) * person;

  for (let day = first; day <= last; day++) {
    const newCases = day < last ? (cases[day + 1] - cases[day]) * person : 0;
    // A case after the infected have dwindled to nobody was brought in by someone.
    if (newCases > 0 && i < person && day > first) i = person;
    unvaccinated -= newCases;
    const v = Math.min(input.newlyVaccinated?.[day] ?? 0, roomAbove(floor(), s - newCases));
    susceptible[day] = s;
    infected[day] = i;
    newlyVaccinated[day] = v;
    if (day === last) break;
    beta[day] = solveBeta(s, i, newCases, recovery, v);
    const stepped = sirStep(s, i, beta[day], recovery, v).infected;
    i = stepped > 0 ? stepped : i * Math.exp(-recovery) + newCases;
    s -= newCases + v;
  }
  return { population, recovery, cases, beta, susceptible, infected, newlyVaccinated };
}

/** How far S is above its floor, where rounding error counts as being on it. */
function roomAbove(floor: number, susceptible: number): number {
  return Math.abs(susceptible - floor) < 1e-12 ? 0 : susceptible - floor;
}
