import { parseIsoDate } from '../../../src/core/day';
import { simulateQsir } from '../../../src/policy/qsir/course';
import { BETA, DELTA, GAMMA, PARAMETERS } from '../../../src/policy/qsir/equations';
import { OUTPUT_BIAS } from '../../../src/policy/qsir/network';

export const START = parseIsoDate('2031-01-01');
export const POPULATION = 2e6;
export const INITIAL = Float64Array.of(POPULATION - 620, 590, 20, 10).map((people) => people / POPULATION);

/** Parameters whose network gives one strength throughout. */
export function constantQ(beta, gamma, delta, strength) {
  const parameters = new Float64Array(PARAMETERS);
  [parameters[BETA], parameters[GAMMA], parameters[DELTA], parameters[OUTPUT_BIAS]] = [
    beta,
    gamma,
    delta,
    strength,
  ];
  return parameters;
}

/** A simulated town whose quarantine weakens evenly from day 25, if it ever does. */
export function outbreak(reopens = true, days = 60) {
  const strength = new Float64Array(days).map(
    (_, day) => 0.25 - (reopens ? 0.002 * Math.max(day - 25, 0) : 0),
  );
  const { states } = simulateQsir(constantQ(0.3, 0.04, 0.06, 0), INITIAL, days, days, { given: strength });
  const totals = {
    cases: Float64Array.from(states, ([s]) => POPULATION * (1 - s)),
    recovered: Float64Array.from(states, ([, , r]) => POPULATION * r),
  };
  return { name: 'Town', start: START, length: days + 1, population: POPULATION, totals, census: {} };
}
