import { Rk4 } from '../../numerics/rk4';
import { BETA, COMPARTMENTS, DELTA, GAMMA, quarantineStrength, ratesAt } from './equations';

/** A run of the equations: each day's state in shares of the population, and its Q. */
export interface Run {
  readonly states: readonly Float64Array[];
  readonly strength: Float64Array;
}

/** A day's step is the one that was trained. It is cut only where rates are too quick for it to be stable. */
const QUICKEST_RATE = 2.5;
const MOST_STEPS = 64;

function integrate(
  parameters: Float64Array,
  initial: Float64Array,
  days: number,
  holdFrom: number,
  steps: number,
): Run {
  let held: number | undefined;
  const rates = (state: Float64Array, out: Float64Array, day: number): void => {
    if (day >= holdFrom) held ??= quarantineStrength(parameters, state);
    ratesAt(parameters, held ?? quarantineStrength(parameters, state), state, out);
  };
  const states = new Rk4({ size: COMPARTMENTS, rates }, days, steps).run(initial);
  const strength = Float64Array.from(states, (_, day) =>
    quarantineStrength(parameters, states[Math.min(day, holdFrom)]),
  );
  return { states, strength };
}

/**
 * The model from day 0 to `days`. Q follows the network up to the day `holdFrom` and then keeps
 * that day's value. Undefined if the rates are too quick to integrate.
 */
export function simulateQsir(
  parameters: Float64Array,
  initial: Float64Array,
  days: number,
  holdFrom: number,
): Run | undefined {
  for (let steps = 1; steps <= MOST_STEPS; steps *= 4) {
    const run = integrate(parameters, initial, days, holdFrom, steps);
    const quickest = Math.max(
      parameters[BETA],
      parameters[DELTA],
      parameters[GAMMA] + Math.max(...run.strength),
    );
    if (quickest <= QUICKEST_RATE * steps && run.states.every((state) => state.every((share) => share >= 0)))
      return run;
  }
  return undefined;
}
