import { simulatePecaiqr } from '../../src/policy/pecaiqr/equations';
import { simulateSsirHcd } from '../../src/policy/ssir-hcd/equations';
import { r0ByDay } from '../../src/policy/ssir-hcd/r0';
import { historyOf } from '../northshore/history';

/** The first day of a history from `historyOf`. */
export const START = 18_000;
export const POPULATION = 2_000_000;

export const CLINICAL = {
  admittedShare: 0.03,
  criticalShare: 0.25,
  fatalShare: 0.3,
  floorStay: 6,
  criticalStay: 8,
  contactRatio: 0.6,
};
export const R0 = { levels: [1.1, 2, 0.9], steps: [20, 55] };
export const POLICIES = [
  { name: 'Closure', start: START - 30, highContactShare: 0.3 },
  { name: 'Reopening', start: START + 20, highContactShare: 0.6 },
  { name: 'Masks', start: START + 55 },
];

/** SSIR-HCD from its own starting rule, under `POLICIES` or with the share held. */
export function ssirHcdCourse(days, { r0 = R0, reopened = 0.6 } = {}) {
  const known = { infectious: 6000, recovered: 5880, floor: 75, critical: 25, dead: 40 };
  const susceptible = POPULATION - Object.values(known).reduce((a, b) => a + b);
  const shares = new Float64Array(days).fill(0.3).fill(reopened, 20);
  return simulateSsirHcd(CLINICAL, { ...known, susceptible }, r0ByDay(r0, days), shares);
}

export function ssirHcdSite(days, extra = {}, r0 = R0) {
  const { floor, critical, dead } = ssirHcdCourse(days, { r0 });
  return historyOf(
    { floor_census: floor, icu_census: critical, deaths: dead },
    { population: POPULATION, ...extra },
  );
}

export const RATES = [
  0.2, 0.15, 0.1, 0.35, 0.5, 0.15, 0.1, 0.25, 0.3, 0.1, 0.001, 0.1, 0.03, 0.03, 0.05, 1e-5, 0.002,
];

/** PECAIQR's states, with `later` rates from day `change` on. */
export function pecaiqrStates(days, later = RATES, change = days) {
  const start = [0.5, 0.497, 0, 0.003, 0, 0, 0, 0].map((share) => share * POPULATION);
  const before = simulatePecaiqr(RATES, start, change);
  return [...before, ...simulatePecaiqr(later, before[change], days - change).slice(1)];
}

export const optionsFor = (variant, policies = []) => ({ variant, policies, seed: 1 });

/** Central differences of a function of a vector. */
export function slopeByDifference(f, point, i, step = 1e-5) {
  return (f(point.with(i, point[i] + step)) - f(point.with(i, point[i] - step))) / (2 * step);
}
