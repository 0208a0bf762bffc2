import { findings, forecast } from '../../functions/forecast';
import { Cache } from '../../functions/tables/cache';
import { knownTable } from '../../functions/tables/known-tables';
import * as engine from '../../src/forecast/forecast';
import * as intake from '../../src/intake';

jest.mock('../../functions/support/date-system', () => ({ usesDate1904: async () => false }));
jest.mock('../../src/forecast/forecast', () => {
  const real = jest.requireActual('../../src/forecast/forecast');
  return { ...real, forecastUsing: jest.fn(real.forecastUsing) };
});
jest.mock('../../src/intake', () => {
  const real = jest.requireActual('../../src/intake');
  return { ...real, readSites: jest.fn(real.readSites) };
});

test('500 cells on one table read it once and forecast it once, whatever each asks for', async () => {
  const table = () => [
    ['date', 'floor_census'],
    ...Array.from({ length: 30 }, (_, day) => [44_250 + day, 40 + day]),
  ];
  const cells = Array.from({ length: 500 }, (_, cell) =>
    forecast(table(), 1 + (cell % 28), [['floor']], [[0.5]]),
  );
  const results = await Promise.all([...cells, findings(table())]);
  expect(results.slice(0, 28).map((rows) => rows.length - 2)).toEqual(
    Array.from({ length: 28 }, (_, day) => day + 1),
  );
  expect(intake.readSites).toHaveBeenCalledTimes(1);
  expect(engine.forecastUsing).toHaveBeenCalledTimes(1);
});

test('past its budget the cache forgets what was used least recently', () => {
  const cache = new Cache(30);
  const computed = [];
  for (const key of 'abcadab') cache.remember(key, 10, () => computed.push(key));
  expect(computed.join('')).toBe('abcdb');
});

test('a failure is remembered too', () => {
  const cache = new Cache(30);
  const fail = jest.fn(() => {
    throw new Error('No dates.');
  });
  for (let call = 0; call < 2; call++) expect(() => cache.remember('key', 10, fail)).toThrow('No dates.');
  expect(fail).toHaveBeenCalledTimes(1);
});

test('tables share an id only if every cell is the same, and only the latest are kept', () => {
  const tableId = (cells) => knownTable(cells).id;
  const others = [
    [[1, '2']],
    [[1, null]],
    [[1, 0]],
    [[1], [2]],
    [[1, { code: '#N/A' }]],
    [[1, { code: '#REF!' }]],
  ];
  const ids = [[[1, 2]], ...others].map(tableId);
  expect(new Set(ids).size).toBe(7);
  expect(structuredClone([[[1, 2]], ...others]).map(tableId)).toEqual(ids);
  for (let other = 0; other < 16; other++) tableId([[other]]);
  expect(tableId([[1, 2]])).not.toBe(ids[0]);
});
