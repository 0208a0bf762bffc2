import { InputError } from '../../src/core/errors';
import { sum } from '../../src/numerics/statistics';
import { COMPARTMENTS, FLOWS, simulatePecaiqr } from '../../src/policy/pecaiqr/equations';
import type { Rows } from '../support/answer';
import { COUNT, SHARE } from '../support/scalars';
import type { Cells } from '../support/series';
import { levelOn, ParameterTable } from './parameter-table';

const PEOPLE = COMPARTMENTS.map((name) => `${name[0].toUpperCase()}(0)`);

export function pecaiqrRows(parameters: Cells, days: number): Rows {
  const table = new ParameterTable(parameters, [...FLOWS.map(({ symbol }) => symbol), ...PEOPLE]);
  const states: Float64Array[] = [Float64Array.from(PEOPLE, (symbol) => table.number(symbol, COUNT, 0))];
  if (sum(states[0]) === 0)
    throw new InputError(`parameters has nobody on day 0. Give some of ${PEOPLE.join(', ')}.`);
  const rates = FLOWS.map(({ symbol }) => table.levels(symbol, SHARE, 0));
  const changes = [...new Set(rates.flat().map(({ day }) => day))]
    .filter((day) => day < days)
    .sort((a, b) => a - b);
  changes.forEach((day, k) => {
    const regime = rates.map((levels) => levelOn(levels, day));
    states.push(...simulatePecaiqr(regime, states[day], (changes[k + 1] ?? days) - day).slice(1));
  });
  return [['day', ...COMPARTMENTS], ...states.map((state, day) => [day, ...state])];
}
