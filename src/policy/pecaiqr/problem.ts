import type { LeastSquaresProblem } from '../../numerics/bounded-least-squares';
import type { Bounds } from '../../numerics/bounded-quadratic';
import { Rk4 } from '../../numerics/rk4';
import { sensitivityIntegrator, slopeIndex } from '../../numerics/rk4-sensitivity';
import { A, C, COMPARTMENTS, D, E, FLOWS, I, P, pecaiqrSystem, Q, R, stepsPerDay } from './equations';

/** The authors' starting rates, in the order of `FLOWS`. */
const RATE_GUESS = [
  0.09, 0.1, 0.07, 0.3, 0.4, 0.1, 0.1, 0.3, 0.4, 0.07, 2e-4, 0.08, 0.007, 0.02, 2e-4, 2e-6, 0.004,
];
/** Their starting state: the protected as a share of the susceptible, then the shares of `SEEDED`. */
const START_GUESS = [0.7 / 0.9, 1e-5, 0.007, 1e-5, 1e-5, 1e-5];
const SEEDED = [C, A, I, Q, R];
const MOST_SEEDED = 0.01;
/** The unknowns are logarithms, so this stands for a bound of zero. */
const NEARLY_ZERO = 1e-9;
const SIZE = COMPARTMENTS.length;

/** The logarithms of the rates, then of the starting state. */
export const FIRST_GUESS = Float64Array.from([...RATE_GUESS, ...START_GUESS], Math.log);

/** One figure to fit: a compartment's share of the population on a day. */
export interface Observation {
  readonly day: number;
  readonly compartment: number;
  readonly share: number;
  readonly weight: number;
}

/** Days under one set of rates, from day 0. */
export interface Stretch {
  readonly days: number;
  readonly observations: readonly Observation[];
  /** The state on day 0. Where the unknowns go beyond the rates, only its dead are kept. */
  readonly start: Float64Array;
}

export function boundsFor(unknowns: number): Bounds {
  return {
    lower: new Float64Array(unknowns).fill(Math.log(NEARLY_ZERO)),
    upper: new Float64Array(unknowns).fill(Math.log(MOST_SEEDED), FLOWS.length + 1),
  };
}

export const ratesAt = (point: Float64Array): Float64Array => point.slice(0, FLOWS.length).map(Math.exp);

/** The state on day 0. The susceptible are whoever is left, so the shares sum to one. */
export function startAt(point: Float64Array, given: Float64Array): Float64Array {
  if (point.length === FLOWS.length) return given;
  const [protectedShare, ...seeded] = point.slice(FLOWS.length).map(Math.exp);
  const state = new Float64Array(SIZE);
  state[D] = given[D];
  SEEDED.forEach((compartment, k) => (state[compartment] = seeded[k]));
  const susceptible = state.reduce((left, share) => left - share, 1);
  state[P] = protectedShare * susceptible;
  state[E] = susceptible - state[P];
  return state;
}

/** The state on day 0, followed by its slopes in each unknown. */
function startWithSlopes(point: Float64Array, given: Float64Array): Float64Array {
  const state = startAt(point, given);
  const row = new Float64Array(SIZE * (1 + point.length));
  row.set(state);
  if (point.length === FLOWS.length) return row;
  const at = (compartment: number, k: number): number =>
    slopeIndex(SIZE, point.length, compartment, FLOWS.length + k);
  const susceptible = state[P] + state[E];
  row[at(P, 0)] = susceptible;
  row[at(E, 0)] = -susceptible;
  SEEDED.forEach((compartment, k) => {
    row[at(compartment, k + 1)] = 1;
    row[at(P, k + 1)] = -state[P] / susceptible;
    row[at(E, k + 1)] = -state[E] / susceptible;
  });
  return row;
}

/** Weighted errors over a stretch, with their exact Jacobian by forward sensitivities. */
export function problemOf({ days, observations, start }: Stretch): LeastSquaresProblem {
  return {
    residuals(point) {
      const rates = ratesAt(point);
      const course = new Rk4(pecaiqrSystem(rates), days, stepsPerDay(rates)).run(startAt(point, start));
      return Float64Array.from(
        observations.map(
          ({ day, compartment, share, weight }) => weight * (course[day][compartment] - share),
        ),
      );
    },
    jacobian(point) {
      const rates = ratesAt(point);
      const values = point.map(Math.exp);
      const integrator = sensitivityIntegrator(pecaiqrSystem(rates), point.length, days, stepsPerDay(rates));
      const course = integrator.run(startWithSlopes(point, start));
      return observations.map(({ day, compartment, weight }) => {
        const first = slopeIndex(SIZE, point.length, compartment, 0);
        return values.map((value, k) => weight * value * course[day][first + k]);
      });
    },
  };
}
