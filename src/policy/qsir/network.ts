import type { Random } from '../../numerics/random';

/**
 * The 3-10-1 network behind the quarantine strength Q. Each hidden unit has five weights in a row:
 * on S, I and R as shares of the population, its bias, and its weight in the output. The output's
 * own bias comes last.
 */
const UNITS = 10;
export const PER_UNIT = 5;
export const INPUTS = 3;
export const BIAS = 3;
export const OUTPUT = 4;
export const OUTPUT_BIAS = UNITS * PER_UNIT;
export const WEIGHTS = OUTPUT_BIAS + 1;

const ROLES = ['weight on S', 'weight on I', 'weight on R', 'bias', 'weight in Q'];
export const WEIGHT_NAMES: readonly string[] = [
  ...Array.from({ length: UNITS }, (_, unit) =>
    ROLES.map((role) => `Network unit ${unit + 1}: ${role}`),
  ).flat(),
  'Network: bias of Q',
];

/** The slope of the leaky ReLU below zero. */
const LEAK = 0.01;

/** The network's output. Q is its absolute value. */
export function signedOutput(weights: Float64Array, s: number, i: number, r: number): number {
  let output = weights[OUTPUT_BIAS];
  for (let at = 0; at < OUTPUT_BIAS; at += PER_UNIT) {
    const input = weights[at] * s + weights[at + 1] * i + weights[at + 2] * r + weights[at + BIAS];
    output += weights[at + OUTPUT] * (input > 0 ? input : LEAK * input);
  }
  return output;
}

/** Adds `byOutput` times the output's slopes to `byState` (S, I and R) and to `byWeight`. */
export function pullBackOutput(
  weights: Float64Array,
  state: Float64Array,
  byOutput: number,
  byState: Float64Array,
  byWeight: Float64Array,
): void {
  const s = state[0];
  const i = state[1];
  const r = state[2];
  let byS = 0;
  let byI = 0;
  let byR = 0;
  for (let at = 0; at < OUTPUT_BIAS; at += PER_UNIT) {
    const input = weights[at] * s + weights[at + 1] * i + weights[at + 2] * r + weights[at + BIAS];
    const byUnit = input > 0 ? byOutput : LEAK * byOutput;
    const byInput = byUnit * weights[at + OUTPUT];
    byS += byInput * weights[at];
    byI += byInput * weights[at + 1];
    byR += byInput * weights[at + 2];
    byWeight[at] += byInput * s;
    byWeight[at + 1] += byInput * i;
    byWeight[at + 2] += byInput * r;
    byWeight[at + BIAS] += byInput;
    byWeight[at + OUTPUT] += byUnit * input;
  }
  byWeight[OUTPUT_BIAS] += byOutput;
  byState[0] += byS;
  byState[1] += byI;
  byState[2] += byR;
}

/** Glorot's uniform starting weights, with biases of 0. */
export function randomWeights(random: Random): Float64Array {
  const draw = (fans: number): number => (2 * random.uniform() - 1) * Math.sqrt(6 / fans);
  const weights = new Float64Array(WEIGHTS);
  for (let at = 0; at < OUTPUT_BIAS; at += PER_UNIT) {
    for (let input = 0; input < INPUTS; input++) weights[at + input] = draw(INPUTS + UNITS);
    weights[at + OUTPUT] = draw(UNITS + 1);
  }
  return weights;
}
