import type { Day } from '../../core/day';
import type { Policy } from '../types';
import { REPORTED_MULTIPLIER, UNREPORTED_MULTIPLIER } from './equations';
import { ageOf, logistic, logit, ofKind } from './multipliers';
import type { Effect, Response } from './multipliers';

/** For each kind of policy: the logit of b and the logarithm of w, then the same of b̃ and w̃. */
export const POLICY_UNKNOWNS = 4;

export function unknownsOf({ unreported, reported }: Effect): number[] {
  return [unreported, reported].flatMap(({ floor, speed }) => [logit(floor), Math.log(speed)]);
}

/**
 * The policies' multipliers and their slopes during a search, whose first unknowns are theirs. A
 * kind of policy at one age is a term, worked out once for all the sites and days that share it.
 */
export class PolicyUnknowns {
  private readonly terms: { kind: number; age: number }[] = [];
  private readonly known = new Map<string, number>();
  /** Two to a term, the unreported rate's first. */
  private readonly multipliers: number[] = [];
  private readonly unadopted: number[] = [];
  private readonly byLogarithm: number[] = [];
  private readonly values: Float64Array;

  constructor(private readonly names: readonly string[]) {
    this.values = new Float64Array(POLICY_UNKNOWNS * names.length);
  }

  /** The terms that act on a day at a site with these policies. */
  termsOn(policies: readonly Policy[], day: Day): Int32Array {
    const terms = this.names.flatMap((name, kind) => {
      const age = ageOf(ofKind(policies, name), day);
      if (age === undefined) return [];
      const term = this.known.get(`${kind} ${age}`) ?? this.terms.push({ kind, age }) - 1;
      this.known.set(`${kind} ${age}`, term);
      return [term];
    });
    return Int32Array.from(terms);
  }

  /** Where each b and b̃ is among the unknowns. */
  floorUnknowns(): number[] {
    return [...this.values.keys()].filter((at) => at % 2 === 0);
  }

  read(point: Float64Array): void {
    const { terms, values, multipliers, unadopted, byLogarithm } = this;
    for (let at = 0; at < values.length; at += 2) {
      values[at] = logistic(point[at]);
      values[at + 1] = Math.exp(point[at + 1]);
    }
    for (let i = 0; i < 2 * terms.length; i++) {
      const { kind, age } = terms[i >> 1];
      const at = POLICY_UNKNOWNS * kind + 2 * (i & 1);
      unadopted[i] = logistic(-values[at + 1] * age);
      multipliers[i] = values[at] + (1 - values[at]) * unadopted[i];
      byLogarithm[i] = 0;
    }
  }

  /** Writes the product of a day's terms into its influences. */
  multiply(terms: Int32Array, influences: Float64Array): void {
    let unreported = 1;
    let reported = 1;
    for (let k = 0; k < terms.length; k++) {
      unreported *= this.multipliers[2 * terms[k]];
      reported *= this.multipliers[2 * terms[k] + 1];
    }
    influences[UNREPORTED_MULTIPLIER] = unreported;
    influences[REPORTED_MULTIPLIER] = reported;
  }

  /** Gathers the slopes by one day's influences. */
  gather(terms: Int32Array, influences: Float64Array, by: Float64Array): void {
    for (let k = 0; k < terms.length; k++) {
      this.byLogarithm[2 * terms[k]] += by[UNREPORTED_MULTIPLIER] * influences[UNREPORTED_MULTIPLIER];
      this.byLogarithm[2 * terms[k] + 1] += by[REPORTED_MULTIPLIER] * influences[REPORTED_MULTIPLIER];
    }
  }

  /** Writes all that was gathered since `read` as slopes by the unknowns. */
  pullBack(gradient: Float64Array): void {
    const { terms, values, multipliers, unadopted, byLogarithm } = this;
    gradient.fill(0, 0, values.length);
    for (let i = 0; i < 2 * terms.length; i++) {
      const { kind, age } = terms[i >> 1];
      const at = POLICY_UNKNOWNS * kind + 2 * (i & 1);
      const slope = (byLogarithm[i] / multipliers[i]) * (1 - values[at]) * (1 - unadopted[i]);
      gradient[at] += slope * values[at];
      gradient[at + 1] -= slope * unadopted[i] * values[at + 1] * age;
    }
  }

  /** The effects that were last read. */
  effects(): Effect[] {
    const response = (at: number): Response => ({ floor: this.values[at], speed: this.values[at + 1] });
    return this.names.map((name, kind) => ({
      name,
      unreported: response(POLICY_UNKNOWNS * kind),
      reported: response(POLICY_UNKNOWNS * kind + 2),
    }));
  }
}
