import type { DifferentiableSystem } from '../../numerics/rk4';
import { WEIGHTS, pullBackOutput, signedOutput } from './network';

/** The state: susceptible, infected and mixing, removed, and infected but quarantined. */
export const S = 0;
export const I = 1;
export const R = 2;
export const T = 3;
export const COMPARTMENTS = 4;

/** The 54 parameters: the network's weights, then the three rates. */
export const BETA = WEIGHTS;
export const GAMMA = WEIGHTS + 1;
export const DELTA = WEIGHTS + 2;
export const PARAMETERS = WEIGHTS + 3;

/** Of the Runge-Kutta method, in a day. */
const STAGES = 4;

export function quarantineStrength(parameters: Float64Array, state: Float64Array): number {
  return Math.abs(signedOutput(parameters, state[S], state[I], state[R]));
}

/** Equations 4 to 7 at a given quarantine strength, in shares of the population. */
export function ratesAt(
  parameters: Float64Array,
  strength: number,
  state: Float64Array,
  out: Float64Array,
): void {
  const infections = parameters[BETA] * state[S] * state[I];
  const recoveries = parameters[GAMMA] * state[I];
  const quarantines = strength * state[I];
  const releases = parameters[DELTA] * state[T];
  out[S] = -infections;
  out[I] = infections - recoveries - quarantines;
  out[R] = recoveries + releases;
  out[T] = quarantines - releases;
}

/**
 * The model with Q from its network, for the adjoint. It reads `parameters` afresh at every call, and
 * keeps the network's outputs on the way forward to use them again, last first, on the way back.
 */
export class QsirSystem implements DifferentiableSystem {
  readonly size = COMPARTMENTS;
  private readonly outputs: Float64Array;
  private kept = 0;

  constructor(
    private readonly parameters: Float64Array,
    days: number,
  ) {
    this.outputs = new Float64Array(STAGES * days);
  }

  /** Call it before each run. */
  restart(): void {
    this.kept = 0;
  }

  rates(state: Float64Array, out: Float64Array): void {
    const output = signedOutput(this.parameters, state[S], state[I], state[R]);
    this.outputs[this.kept++] = output;
    ratesAt(this.parameters, Math.abs(output), state, out);
  }

  pullBack(
    state: Float64Array,
    weights: Float64Array,
    byState: Float64Array,
    byParameter: Float64Array,
  ): void {
    const { parameters } = this;
    const output = this.outputs[--this.kept];
    const byInfections = weights[I] - weights[S];
    const byRecoveries = weights[R] - weights[I];
    const byQuarantines = weights[T] - weights[I];
    const byReleases = weights[R] - weights[T];
    byState[S] += byInfections * parameters[BETA] * state[I];
    byState[I] +=
      byInfections * parameters[BETA] * state[S] +
      byRecoveries * parameters[GAMMA] +
      byQuarantines * Math.abs(output);
    byState[T] += byReleases * parameters[DELTA];
    byParameter[BETA] += byInfections * state[S] * state[I];
    byParameter[GAMMA] += byRecoveries * state[I];
    byParameter[DELTA] += byReleases * state[T];
    pullBackOutput(parameters, state, byQuarantines * state[I] * Math.sign(output), byState, byParameter);
  }
}
