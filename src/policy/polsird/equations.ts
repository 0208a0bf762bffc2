import type { Fraction, People } from '../../core/series';
import { zeroRows } from '../../numerics/rk4';

/** A site's own rates, by the day. */
export interface Rates {
  /** λ: infections caused by an unreported case, with no policy in force. */
  readonly unreportedSpread: number;
  /** λ̃: the same for a reported case. */
  readonly reportedSpread: number;
  /** γ: the share of the infectious who recover or die. */
  readonly removal: Fraction;
  /** β_I: the share of the unreported who are found. With `removal` it is at most 1. */
  readonly reporting: Fraction;
  /** (1 - γ_C) β_D: reported cases that end in a reported death. The data cannot part the two. */
  readonly fatality: Fraction;
}

/** The order of the slopes by the rates. */
export const [UNREPORTED_SPREAD, REPORTED_SPREAD, REMOVAL, REPORTING, FATALITY] = [0, 1, 2, 3, 4];
export const RATES = 5;

/** The state, in people: five compartments, then the cases ever confirmed, which count some of them again. */
export const [SUSCEPTIBLE, UNREPORTED, REPORTED, REMOVED, DEAD, CONFIRMED] = [0, 1, 2, 3, 4, 5];
export const STATE = 6;

/** What acts on a site from outside on one day: policy on each spread rate, and infections by travellers. */
export const [UNREPORTED_MULTIPLIER, REPORTED_MULTIPLIER, IMPORTED] = [0, 1, 2];
export const INFLUENCES = 3;

/** One day: the travel step (equations 18 and 19), then equations 6 to 11. `next` may be `state` itself. */
export function step(
  rates: Rates,
  population: People,
  influences: Float64Array,
  state: Float64Array,
  next: Float64Array,
): void {
  const imported = Math.min(influences[IMPORTED], state[SUSCEPTIBLE]);
  const susceptible = state[SUSCEPTIBLE] - imported;
  const unreported = state[UNREPORTED] + imported;
  const reported = state[REPORTED];
  const contacts =
    rates.unreportedSpread * influences[UNREPORTED_MULTIPLIER] * unreported +
    rates.reportedSpread * influences[REPORTED_MULTIPLIER] * reported;
  const infections = Math.min(contacts / population, 1) * susceptible;
  const found = rates.reporting * unreported;
  const deaths = rates.removal * rates.fatality * reported;
  next[SUSCEPTIBLE] = susceptible - infections;
  next[UNREPORTED] = (1 - (rates.removal + rates.reporting)) * unreported + infections;
  next[REPORTED] = (1 - rates.removal) * reported + found;
  next[REMOVED] = state[REMOVED] + (rates.removal * (unreported + reported) - deaths);
  next[DEAD] = state[DEAD] + deaths;
  next[CONFIRMED] = state[CONFIRMED] + found;
}

/**
 * The adjoint of `step`. It turns `by`, the slopes by the next state, into those by this one, adds
 * to `byRate` and overwrites `byInfluence`. Nothing that is fitted depends on the removed.
 */
export function stepBack(
  rates: Rates,
  population: People,
  influences: Float64Array,
  state: Float64Array,
  by: Float64Array,
  byRate: Float64Array,
  byInfluence: Float64Array,
): void {
  const imported = Math.min(influences[IMPORTED], state[SUSCEPTIBLE]);
  const susceptible = state[SUSCEPTIBLE] - imported;
  const unreported = state[UNREPORTED] + imported;
  const reported = state[REPORTED];
  const unreportedSpread = rates.unreportedSpread * influences[UNREPORTED_MULTIPLIER];
  const reportedSpread = rates.reportedSpread * influences[REPORTED_MULTIPLIER];
  const risk = (unreportedSpread * unreported + reportedSpread * reported) / population;

  const byInfections = by[UNREPORTED] - by[SUSCEPTIBLE];
  const byContacts = risk < 1 ? (byInfections * susceptible) / population : 0;
  const byFound = by[REPORTED] + by[CONFIRMED] - by[UNREPORTED];
  const byEnding = rates.fatality * by[DEAD] - by[REPORTED];
  byRate[UNREPORTED_SPREAD] += byContacts * unreported * influences[UNREPORTED_MULTIPLIER];
  byRate[REPORTED_SPREAD] += byContacts * reported * influences[REPORTED_MULTIPLIER];
  byRate[REMOVAL] += byEnding * reported - by[UNREPORTED] * unreported;
  byRate[REPORTING] += byFound * unreported;
  byRate[FATALITY] += by[DEAD] * rates.removal * reported;
  byInfluence[UNREPORTED_MULTIPLIER] = byContacts * unreported * rates.unreportedSpread;
  byInfluence[REPORTED_MULTIPLIER] = byContacts * reported * rates.reportedSpread;

  by[SUSCEPTIBLE] += byInfections * Math.min(risk, 1);
  by[UNREPORTED] +=
    byContacts * unreportedSpread + byFound * rates.reporting - by[UNREPORTED] * rates.removal;
  by[REPORTED] += byContacts * reportedSpread + byEnding * rates.removal;
  const allImported = imported < influences[IMPORTED];
  byInfluence[IMPORTED] = allImported ? 0 : by[UNREPORTED] - by[SUSCEPTIBLE];
  if (allImported) by[SUSCEPTIBLE] = by[UNREPORTED];
}

export function populationOf(state: ArrayLike<number>): People {
  return state[SUSCEPTIBLE] + state[UNREPORTED] + state[REPORTED] + state[REMOVED] + state[DEAD];
}

/** The state on day 0 and after each day of `influences`. */
export function simulatePolsird(
  rates: Rates,
  initial: ArrayLike<number>,
  influences: readonly Float64Array[],
): Float64Array[] {
  const course = zeroRows(influences.length + 1, STATE);
  const population = populationOf(initial);
  course[0].set(initial);
  influences.forEach((today, day) => step(rates, population, today, course[day], course[day + 1]));
  return course;
}
