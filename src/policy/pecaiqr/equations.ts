import { Rk4 } from '../../numerics/rk4';
import type { DifferentiableSystem } from '../../numerics/rk4';

/** The order of the state. The paper's removed are `recovered` and `dead` together. */
export const COMPARTMENTS = [
  'protected',
  'exposed',
  'carrier',
  'asymptomatic',
  'infectious',
  'quarantined',
  'recovered',
  'dead',
] as const;
export const [P, E, C, A, I, Q, R, D] = COMPARTMENTS.keys();

/** People move from one compartment to another at a daily rate. */
export interface Flow {
  /** The paper's symbol for the rate. */
  readonly symbol: string;
  readonly name: string;
  readonly from: number;
  readonly to: number;
  /** For an infection: the compartment whose share of the population multiplies the rate. */
  readonly meets?: number;
  /** For going out and staying in, whose rate is divided by the share still protected or exposed. */
  readonly habit?: true;
}

/** Equations 1 to 8 as flows, which cannot lose or make people. Rates are given in this order. */
export const FLOWS: readonly Flow[] = [
  { symbol: 'α1', name: 'Protected made asymptomatic by carriers', from: P, to: A, meets: C },
  { symbol: 'α2', name: 'Protected made infectious by carriers', from: P, to: I, meets: C },
  { symbol: 'α3', name: 'Protected who go out', from: P, to: E, habit: true },
  { symbol: 'β1', name: 'Exposed made carriers by the asymptomatic', from: E, to: C, meets: A },
  { symbol: 'β2', name: 'Exposed made carriers by the infectious', from: E, to: C, meets: I },
  { symbol: 'β3', name: 'Carriers who shed the virus', from: C, to: E },
  { symbol: 'β4', name: 'Exposed who stay in', from: E, to: P, habit: true },
  { symbol: 'γ_A', name: 'Carriers who become asymptomatic', from: C, to: A },
  { symbol: 'γ_I', name: 'Carriers who become infectious', from: C, to: I },
  { symbol: 'θ', name: 'Asymptomatic who develop symptoms', from: A, to: I },
  { symbol: 'δ_A', name: 'Asymptomatic who quarantine', from: A, to: Q },
  { symbol: 'δ_I', name: 'Infectious who quarantine', from: I, to: Q },
  { symbol: 'r_A', name: 'Asymptomatic who recover', from: A, to: R },
  { symbol: 'r_I', name: 'Infectious who recover', from: I, to: R },
  { symbol: 'r_Q', name: 'Quarantined who recover', from: Q, to: R },
  { symbol: 'd_I', name: 'Infectious who die', from: I, to: D },
  { symbol: 'd_Q', name: 'Quarantined who die', from: Q, to: D },
];

const NOBODY = -1;
const FROM = Int8Array.from(FLOWS, (flow) => flow.from);
const TO = Int8Array.from(FLOWS, (flow) => flow.to);
const MEETS = Int8Array.from(FLOWS, (flow) => flow.meets ?? NOBODY);
const HABIT = FLOWS.map((flow) => flow.habit === true);

/**
 * The paper divides the two habit rates by (P + E) / N, which makes them endless as the susceptible
 * run out. Below this share they stop growing, so that a fixed step is stable. That changes only
 * how soon P and E settle, and only after four people in five have been infected.
 */
const FEWEST_SUSCEPTIBLE = 0.2;

/** The state is in shares of the population. */
export function pecaiqrSystem(rates: ArrayLike<number>): DifferentiableSystem {
  const rate = Float64Array.from(rates);
  const hasteOf = (state: Float64Array): number => 1 / Math.max(state[P] + state[E], FEWEST_SUSCEPTIBLE);
  return {
    size: COMPARTMENTS.length,
    rates(state, out) {
      const haste = hasteOf(state);
      for (let i = 0; i < COMPARTMENTS.length; i++) out[i] = 0;
      for (let k = 0; k < rate.length; k++) {
        const factor = HABIT[k] ? haste : MEETS[k] === NOBODY ? 1 : state[MEETS[k]];
        const moving = rate[k] * factor * state[FROM[k]];
        out[FROM[k]] -= moving;
        out[TO[k]] += moving;
      }
    },
    pullBack(state, weights, byState, byRate) {
      const haste = hasteOf(state);
      for (let k = 0; k < rate.length; k++) {
        const gain = weights[TO[k]] - weights[FROM[k]];
        if (gain === 0) continue;
        const factor = HABIT[k] ? haste : MEETS[k] === NOBODY ? 1 : state[MEETS[k]];
        const byFactor = gain * rate[k] * state[FROM[k]];
        byRate[k] += gain * factor * state[FROM[k]];
        byState[FROM[k]] += gain * factor * rate[k];
        if (MEETS[k] !== NOBODY) byState[MEETS[k]] += byFactor;
        if (!HABIT[k] || state[P] + state[E] < FEWEST_SUSCEPTIBLE) continue;
        const bySusceptible = -byFactor * haste * haste;
        byState[P] += bySusceptible;
        byState[E] += bySusceptible;
      }
    },
  };
}

/** Enough that the quickest compartment can at most empty in a step, which keeps them all from going negative. */
export function stepsPerDay(rates: ArrayLike<number>): number {
  const leaving = new Float64Array(COMPARTMENTS.length);
  let habits = 0;
  FLOWS.forEach((flow, k) => {
    if (flow.habit) habits += rates[k] / FEWEST_SUSCEPTIBLE;
    else leaving[flow.from] += rates[k];
  });
  // The two habits only trade people between P and E, which is stable up to a rate of 2.78 a step.
  return Math.max(Math.ceil(Math.max(...leaving, habits / 2)), 1);
}

/**
 * The state on each day from 0 to `days`, in the order of `COMPARTMENTS` and in the unit of
 * `start`, whose sum is the population. `rates` follow `FLOWS`, each from 0 to 1 a day.
 */
export function simulatePecaiqr(
  rates: ArrayLike<number>,
  start: ArrayLike<number>,
  days: number,
): Float64Array[] {
  const people = Float64Array.from(start);
  const population = people.reduce((total, count) => total + count);
  const integrator = new Rk4(pecaiqrSystem(rates), days, stepsPerDay(rates));
  return integrator
    .run(people.map((count) => count / population))
    .map((state) => state.map((share) => share * population));
}
