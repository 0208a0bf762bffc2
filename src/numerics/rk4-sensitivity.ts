import { Rk4 } from './rk4';
import type { DifferentiableSystem, System } from './rk4';

/** Where the slope of state `i` by `parameter` sits in a row of `sensitivityIntegrator`'s course. */
export function slopeIndex(size: number, parameters: number, i: number, parameter: number): number {
  return size + i * parameters + parameter;
}

/** The system, followed by the linear equations that its slopes obey. */
function withSlopes(system: DifferentiableSystem, parameters: number): System {
  const { size } = system;
  const [state, stateRates, pick, byState] = [0, 1, 2, 3].map(() => new Float64Array(size));
  const byParameter = new Float64Array(parameters);

  function addSlopeRates(all: Float64Array, out: Float64Array, row: number): void {
    for (let p = 0; p < parameters; p++) out[row + p] = byParameter[p];
    for (let j = 0; j < size; j++) {
      const link = byState[j];
      if (link === 0) continue;
      const other = slopeIndex(size, parameters, j, 0);
      for (let p = 0; p < parameters; p++) out[row + p] += link * all[other + p];
    }
  }

  return {
    size: size * (1 + parameters),
    rates(all, out, day, time) {
      for (let i = 0; i < size; i++) state[i] = all[i];
      system.rates(state, stateRates, day, time);
      for (let i = 0; i < size; i++) {
        out[i] = stateRates[i];
        pick[i] = 1;
        system.pullBack(state, pick, byState.fill(0), byParameter.fill(0), day, time);
        pick[i] = 0;
        addSlopeRates(all, out, slopeIndex(size, parameters, i, 0));
      }
    },
  };
}

/**
 * An integrator of a system and of its slopes by each parameter (forward sensitivities), which are
 * the exact derivatives of the RK4 course. The initial row and every row of the course hold the
 * state, then the slopes as `slopeIndex` places them. For a parameter that sets the initial state,
 * give that slope in the initial row.
 */
export function sensitivityIntegrator(
  system: DifferentiableSystem,
  parameters: number,
  days: number,
  stepsPerDay = 1,
): Rk4 {
  return new Rk4(withSlopes(system, parameters), days, stepsPerDay);
}
