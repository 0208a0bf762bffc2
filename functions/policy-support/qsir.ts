import { InputError } from '../../src/core/errors';
import { sum } from '../../src/numerics/statistics';
import { simulateQsir } from '../../src/policy/qsir/course';
import { I, R, S, T } from '../../src/policy/qsir/equations';
import { WEIGHTS } from '../../src/policy/qsir/network';
import type { Rows } from '../support/answer';
import { COUNT, isBlank, POSITIVE, readNumber } from '../support/scalars';
import { isOmitted, readEachDay } from '../support/series';
import type { Cells } from '../support/series';
import { ParameterTable } from './parameter-table';

const NETWORK = Array.from({ length: WEIGHTS }, (_, index) => `W${index + 1}`);
const RATES = ['β', 'γ', 'δ'];
const RATE = { min: 0, max: 100 };
const DAY = { min: 0, whole: true };

export function qsirRows(parameters: Cells, days: number, strength?: Cells | null, holdFrom?: unknown): Rows {
  const table = new ParameterTable(parameters, [
    ...RATES,
    'S(0)',
    'I(0)',
    'R(0)',
    'T(0)',
    't_hold',
    'Q_hold',
    ...NETWORK,
  ]);
  const given = isOmitted(strength) ? undefined : readEachDay('strength', strength, days, RATE);
  if (!given && !table.has(NETWORK[0]))
    throw new InputError("Give strength, or parameters with the network's weights from the QSIR sheet.");
  const values = Float64Array.of(
    ...NETWORK.map((symbol) => (given ? 0 : table.number(symbol, {}))),
    ...RATES.map((symbol) => table.number(symbol, RATE)),
  );
  const people = Float64Array.of(
    table.number('S(0)', POSITIVE),
    table.number('I(0)', COUNT),
    table.number('R(0)', COUNT, 0),
    table.number('T(0)', COUNT, 0),
  );
  const population = sum(people);
  const held = readNumber('holdFrom', holdFrom, DAY, given ? days : table.number('t_hold', DAY, days));
  const asFitted = !given && isBlank(holdFrom) && table.has('Q_hold');
  const heldAt = asFitted ? table.number('Q_hold', RATE) : undefined;
  const run = simulateQsir(
    values,
    people.map((count) => count / population),
    days,
    held,
    { given, heldAt },
  );
  if (!run)
    throw new InputError(
      'These rates are too quick to simulate. Each is a share by the day, usually below 1.',
    );
  return [
    ['day', 'susceptible', 'infected', 'quarantined', 'removed', 'cases', 'strength'],
    ...run.states.map((state, day) => [
      day,
      ...[state[S], state[I], state[T], state[R], state[I] + state[T] + state[R]].map(
        (share) => share * population,
      ),
      run.strength[day],
    ]),
  ];
}
