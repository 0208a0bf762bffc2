import { InputError } from '../../src/core/errors';
import {
  REPORTED_MULTIPLIER,
  simulatePolsird,
  UNREPORTED_MULTIPLIER,
} from '../../src/policy/polsird/equations';
import type { Rates } from '../../src/policy/polsird/equations';
import { influencesOf, kindOf } from '../../src/policy/polsird/multipliers';
import type { Effect } from '../../src/policy/polsird/multipliers';
import type { Rows } from '../support/answer';
import { COUNT, POSITIVE, SHARE, shown } from '../support/scalars';
import type { Cells } from '../support/series';
import { ParameterTable } from './parameter-table';
import { readPolicyTable } from './policy-table';
import type { PolicyArguments } from './policy-table';

const RATES = ['λ', 'λ~', 'γ', 'β_I', 'f', 'b', 'w', 'b~', 'w~'];
const PEOPLE = ['S(0)', 'I(0)', 'I~(0)', 'R(0)', 'D(0)', 'C(0)'];

function ratesOf(table: ParameterTable): Rates {
  const removal = table.number('γ', SHARE);
  const reporting = table.number('β_I', SHARE);
  if (removal + reporting > 1)
    throw new InputError(
      'γ and β_I add up to more than 1, so more unreported cases would leave in a day than there are.',
    );
  return {
    unreportedSpread: table.number('λ', COUNT),
    reportedSpread: table.number('λ~', COUNT),
    removal,
    reporting,
    fatality: table.number('f', SHARE),
  };
}

/** Equation 14, which infers the cases ever confirmed from the dead. */
function inferredCases(reported: number, dead: number, fatality: number): number {
  if (dead > 0 && fatality === 0) throw new InputError('f is 0, so D(0) must be 0 too, or C(0) given.');
  return reported + (dead > 0 ? dead / fatality : 0);
}

function initialOf(table: ParameterTable, fatality: number): number[] {
  const reported = table.number('I~(0)', COUNT, 0);
  const dead = table.number('D(0)', COUNT, 0);
  const confirmed = table.has('C(0)') ? table.number('C(0)', COUNT) : inferredCases(reported, dead, fatality);
  return [
    table.number('S(0)', POSITIVE),
    table.number('I(0)', COUNT),
    reported,
    table.number('R(0)', COUNT, 0),
    dead,
    confirmed,
  ];
}

/** A policy acts on reported cases as on the unreported, unless the table says otherwise. */
function effectOf(table: ParameterTable, name: string): Effect {
  const floor = table.number('b', SHARE, undefined, name);
  const speed = table.number('w', COUNT, floor === 1 ? 0 : undefined, name);
  const reported = {
    floor: table.number('b~', SHARE, floor, name),
    speed: table.number('w~', COUNT, speed, name),
  };
  return { name, unreported: { floor, speed }, reported };
}

export async function polsirdRows(
  parameters: Cells,
  days: number,
  policyArguments: PolicyArguments,
): Promise<Rows> {
  const table = new ParameterTable(parameters, [...RATES, ...PEOPLE]);
  const given = await readPolicyTable(policyArguments);
  const [owner] = table.owners('b');
  if (!given && owner !== undefined)
    throw new InputError(
      `parameters has the effect of ${shown(owner)}, so give policies and firstDate to say when it applies.`,
    );
  const { policies, from } = given ?? { policies: [], from: 0 };
  const names = new Map(policies.map(({ name }) => [kindOf(name), name]));
  const influences = influencesOf(
    [...names.values()].map((name) => effectOf(table, name)),
    policies,
    from,
    days + 1,
  );
  const rates = ratesOf(table);
  const course = simulatePolsird(rates, initialOf(table, rates.fatality), influences.slice(0, days));
  return [
    [
      'day',
      'susceptible',
      'unreported',
      'reported',
      'removed',
      'dead',
      'cases',
      'unreported_multiplier',
      'reported_multiplier',
    ],
    ...course.map((state, day) => [
      day,
      ...state,
      influences[day][UNREPORTED_MULTIPLIER],
      influences[day][REPORTED_MULTIPLIER],
    ]),
  ];
}
