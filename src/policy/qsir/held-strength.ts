import { lastReported } from '../../core/series';
import type { Cumulative } from '../../core/series';
import { mean } from '../../numerics/statistics';
import type { Run } from './course';
import { BETA, GAMMA, S } from './equations';

const WEEK = 7;

/** The daily growth rate of reported cases over the last week or the last two, whichever is quicker. At least 0. */
function reportedGrowth(cases: Cumulative): number {
  const last = lastReported(cases);
  const weekly = (back: number): number => cases[last - back] - cases[last - back - WEEK] + 1;
  const rates = [WEEK, 2 * WEEK].map((back) => Math.log(weekly(0) / weekly(back)) / back);
  return Math.max(0, ...rates.filter(Number.isFinite));
}

/**
 * Q after the last day of `run`. On the last few days it has hardly touched the figures and can be
 * wild, so this is its last week's mean, raised if need be until infections grow no quicker than
 * the reported cases have.
 */
export function heldStrength(
  parameters: Float64Array,
  { states, strength }: Run,
  cases?: Cumulative,
): number {
  const recent = mean(strength, strength.length - WEEK);
  if (!cases) return recent;
  const unchecked = parameters[BETA] * states[states.length - 1][S] - parameters[GAMMA];
  return Math.max(recent, unchecked - reportedGrowth(cases));
}
