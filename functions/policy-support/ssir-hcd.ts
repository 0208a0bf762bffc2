import { InputError } from '../../src/core/errors';
import { INFECTIOUS_DAYS, simulateSsirHcd } from '../../src/policy/ssir-hcd/equations';
import type { Clinical, Compartments } from '../../src/policy/ssir-hcd/equations';
import { sharesFrom } from '../../src/policy/ssir-hcd/phases';
import { r0ByDay } from '../../src/policy/ssir-hcd/r0';
import type { R0Steps } from '../../src/policy/ssir-hcd/r0';
import type { Rows } from '../support/answer';
import { COUNT, POSITIVE, SHARE } from '../support/scalars';
import type { Cells } from '../support/series';
import { levelOn, ParameterTable } from './parameter-table';
import { readPolicyTable } from './policy-table';
import type { PolicyArguments } from './policy-table';

const RATES = ['R0', 'ρ', 'share', 'L', 'k', 'r_a', 'r_c', 'r_f', 'T_hosp', 'T_crit', 'T_inc'];
const PEOPLE = ['S(0)', 'I(0)', 'H(0)', 'C(0)', 'R(0)', 'D(0)'];
const STAY = { min: 0.1 };

function clinicalOf(table: ParameterTable, twoGroups: boolean): Clinical {
  if (table.number('T_inc', POSITIVE, INFECTIOUS_DAYS) !== INFECTIOUS_DAYS)
    throw new InputError(`T_inc is fixed at ${INFECTIOUS_DAYS} days in this model.`);
  return {
    admittedShare: 1 - table.number('r_a', SHARE),
    criticalShare: table.number('r_c', SHARE),
    fatalShare: table.number('r_f', SHARE),
    floorStay: table.number('T_hosp', STAY),
    criticalStay: table.number('T_crit', STAY),
    contactRatio: table.number('ρ', SHARE, twoGroups ? undefined : 1),
  };
}

function startOf(table: ParameterTable): Compartments {
  return {
    susceptible: table.number('S(0)', POSITIVE),
    infectious: table.number('I(0)', COUNT),
    floor: table.number('H(0)', COUNT, 0),
    critical: table.number('C(0)', COUNT, 0),
    recovered: table.number('R(0)', COUNT, 0),
    dead: table.number('D(0)', COUNT, 0),
  };
}

function stepsOf(table: ParameterTable): R0Steps {
  const levels = table.levels('R0', { min: 0, max: 100 });
  const smooth = table.has('L') || table.has('k');
  return {
    levels: levels.map(({ value }) => value),
    steps: levels.slice(1).map(({ day }) => day),
    hill: smooth
      ? { halfDays: table.number('L', POSITIVE), steepness: table.number('k', POSITIVE) }
      : undefined,
  };
}

export async function ssirHcdRows(
  parameters: Cells,
  days: number,
  policyArguments: PolicyArguments,
): Promise<Rows> {
  const table = new ParameterTable(parameters, [...RATES, ...PEOPLE]);
  const given = await readPolicyTable(policyArguments, table.firstDate);
  if (given && table.has('share'))
    throw new InputError('Give the high-contact share in parameters or in policies, not in both.');
  if (!given && table.has('ρ') && !table.has('share'))
    throw new InputError(
      'parameters has two contact groups (ρ), so it needs their sizes. Give policies, or a row for share.',
    );
  const typed = table.levels('share', SHARE, 1);
  const shares = given
    ? sharesFrom(given.policies, given.from, days)
    : new Float64Array(days).map((_, day) => levelOn(typed, day));
  const clinical = clinicalOf(
    table,
    shares.some((share) => share < 1),
  );
  const { susceptible, infectious, floor, critical, recovered, dead } = simulateSsirHcd(
    clinical,
    startOf(table),
    r0ByDay(stepsOf(table), days),
    shares,
  );
  return [
    ['day', 'susceptible', 'infectious', 'floor', 'critical', 'recovered', 'dead'],
    ...Array.from(susceptible, (people, day) => [
      day,
      people,
      infectious[day],
      floor[day],
      critical[day],
      recovered[day],
      dead[day],
    ]),
  ];
}
