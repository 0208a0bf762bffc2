import { parseIsoDate } from '../../../src/core/day';
import { CONFIRMED, DEAD, simulatePolsird } from '../../../src/policy/polsird/equations';
import { influencesOf } from '../../../src/policy/polsird/multipliers';
import { policiesOf } from '../../../src/policy/policies';

export const START = parseIsoDate('2031-01-01');
export const RATES = {
  unreportedSpread: 0.65,
  reportedSpread: 0.04,
  removal: 0.07,
  reporting: 0.55,
  fatality: 0.05,
};
const RESPONSE = { floor: 0.55, speed: 0.15 };
const EFFECTS = [{ name: 'Masks', unreported: RESPONSE, reported: RESPONSE }];
export const POLICIES = [
  { site: 'North', name: 'Masks', start: START + 12 },
  { site: 'South', name: ' masks', start: START + 20 },
];

/** A simulated site, from the model's own equations. */
export function simulated(name, policies = POLICIES, days = 40, start = START) {
  const influences = influencesOf(EFFECTS, policiesOf(policies, name), start, days);
  const course = simulatePolsird(RATES, [4_996_000, 400, 2000, 1520, 80, 3600], influences);
  const [cases, deaths] = [CONFIRMED, DEAD].map((index) =>
    Float64Array.from(course, (state) => state[index]),
  );
  return { name, start, length: days + 1, population: 5e6, totals: { cases, deaths }, census: {} };
}

export const TRAVEL = {
  sites: ['south', 'Elsewhere', 'NORTH'],
  days: [
    {
      shares: [
        [1, 0, 0.2],
        [0.5, 1, 0.5],
        [0.05, 0, 1],
      ].map((row) => Float64Array.from(row)),
    },
  ],
};
