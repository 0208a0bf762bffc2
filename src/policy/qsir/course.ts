import { Rk4 } from '../../numerics/rk4';
import { BETA, COMPARTMENTS, DELTA, GAMMA, quarantineStrength, ratesAt } from './equations';

/** A run of the equations: each day's state in shares of the population, and its Q. */
export interface Run {
  readonly states: readonly Float64Array[];
  readonly strength: Float64Array;
}

/** The step is a day, as in training. It is cut only where a rate is too quick for that. */
const QUICKEST_RATE = 2;
const MOST_STEPS = 64;

/**
 * The model from day 0 to `days`. Q follows the network, or `given` by day if there is one, up to
 * the day `holdFrom` and then stays at `heldAt`, or else at that day's value.
 * Undefined if the rates are too quick to integrate.
 */
export function simulateQsir(
  parameters: Float64Array,
  initial: Float64Array,
  days: number,
  holdFrom: number,
  { given, heldAt }: { given?: Float64Array; heldAt?: number } = {},
): Run | undefined {
  const strengthAt = (state: Float64Array, day: number): number =>
    given ? given[Math.min(day, given.length - 1)] : quarantineStrength(parameters, state);

  function integrate(steps: number): Run {
    let held: number | undefined;
    const rates = (state: Float64Array, out: Float64Array, day: number): void => {
      if (day >= holdFrom) held ??= heldAt ?? strengthAt(state, day);
      ratesAt(parameters, held ?? strengthAt(state, day), state, out);
    };
    const states = new Rk4({ size: COMPARTMENTS, rates }, days, steps).run(initial);
    const strength = Float64Array.from(
      states,
      (state, day) => (day > holdFrom ? held : undefined) ?? strengthAt(state, day),
    );
    return { states, strength };
  }

  for (let steps = 1; steps <= MOST_STEPS; steps *= 4) {
    const run = integrate(steps);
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
