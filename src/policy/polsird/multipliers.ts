import type { Day } from '../../core/day';
import { zeroRows } from '../../numerics/rk4';
import { inForce } from '../policies';
import type { Policy } from '../types';
import { INFLUENCES, REPORTED_MULTIPLIER, UNREPORTED_MULTIPLIER } from './equations';

/** How a policy acts on one spread rate. */
export interface Response {
  /** b: the multiplier once everyone has adopted it. */
  readonly floor: number;
  /** w: how quickly they do so, by the day. */
  readonly speed: number;
}

/** The effect of every policy of one name, which all sites share. */
export interface Effect {
  readonly name: string;
  readonly unreported: Response;
  readonly reported: Response;
}

export const logistic = (x: number): number => 1 / (1 + Math.exp(-x));
export const logit = (share: number): number => Math.log(share / (1 - share));

/** Policies are of one kind whatever the case and outer spaces of their names. */
export const kindOf = (name: string): string => name.trim().toLowerCase();

export function ofKind(policies: readonly Policy[], name: string): Policy[] {
  return policies.filter((policy) => kindOf(policy.name) === kindOf(name));
}

/**
 * Days since policies of one kind came into force, or minus the days since they were lifted.
 * Undefined before the first. Rows that overlap or follow without a gap are one spell.
 */
export function ageOf(spells: readonly Policy[], day: Day): number | undefined {
  const covering = (when: Day): Policy | undefined => spells.find((spell) => inForce(spell, when));
  let spell = covering(day);
  if (!spell) {
    const ends = spells.flatMap(({ end }) => (end !== undefined && end <= day ? [end] : []));
    return ends.length > 0 ? Math.max(...ends) - day : undefined;
  }
  for (let earlier = covering(spell.start - 1); earlier; earlier = covering(spell.start - 1)) spell = earlier;
  return day - spell.start;
}

/**
 * Equations 12 and 13 for one policy: half of its effect comes at once, and so does half of its lifting.
 *
 * @example multiplierAt({ floor: 0.6, speed: 0.1 }, 0) // 0.8
 */
export function multiplierAt({ floor, speed }: Response, age: number): number {
  return floor + (1 - floor) * logistic(-speed * age);
}

/** The influences on a site for `days` days from `from`, with nothing imported. */
export function influencesOf(
  effects: readonly Effect[],
  policies: readonly Policy[],
  from: Day,
  days: number,
): Float64Array[] {
  const rows = zeroRows(days, INFLUENCES).map((row) =>
    row.fill(1, UNREPORTED_MULTIPLIER, REPORTED_MULTIPLIER + 1),
  );
  for (const effect of effects) {
    const spells = ofKind(policies, effect.name);
    rows.forEach((row, day) => {
      const age = ageOf(spells, from + day);
      if (age === undefined) return;
      row[UNREPORTED_MULTIPLIER] *= multiplierAt(effect.unreported, age);
      row[REPORTED_MULTIPLIER] *= multiplierAt(effect.reported, age);
    });
  }
  return rows;
}
