import fc from 'fast-check';
import { quickCheck, quickTable } from '../../src/planning';
import { sum } from '../../src/numerics/statistics';
import { expectClose, expectWithin } from '../support/close';

const base = { census: 69, doublingDays: 5, today: 20_000 };

test('doubling in 5 days is 14.8698% a day, and halving in 4 is -15.9104%, as in CHIME’s tests', () => {
  expectWithin(quickCheck(base).dailyGrowth, 0.148698, 5e-7);
  expectWithin(quickCheck({ ...base, doublingDays: -4 }).dailyGrowth, -0.159104, 5e-7);
});

test('while few are infected, the census doubles on time and passes capacity when it should', () => {
  const { total, units } = quickCheck({ ...base, population: 1e10, icuShare: 0, floorBeds: 270 });
  expectClose(total[5], 138, 1e-4);
  expectClose(total[20], 69 * 16, 1e-3);
  expect(units[0].breach).toMatchObject({ ahead: 10, shortfall: 6 });
});

test('a halving census falls by its rate tomorrow, and never rises', () => {
  const { total } = quickCheck({ ...base, doublingDays: -10 });
  expectClose(total[1], 69 * 2 ** -0.1);
  expect(total.every((patients, day) => day === 0 || patients < total[day - 1])).toBe(true);
});

test('admissions add up to the final size of the SIR epidemic', () => {
  // R = 1 + r / gamma = 3, whose final size z = 1 - exp(-3 z) is 0.940480.
  const { admissions } = quickCheck({
    ...base,
    doublingDays: Math.LN2 / 0.2,
    infectiousDays: 10,
    population: 1e8,
    admissionsPerInfection: 0.02,
  });
  expectClose(sum(admissions, 1), 0.94048 * 0.02 * 1e8, 1e-3);
});

test('it says when stays do not allow the fall, and when the peak rests on a guess', () => {
  expect(quickCheck({ ...base, doublingDays: -2 }).sentences.at(-1)).toMatch(/no new admissions/);
  expect(quickCheck(base).sentences.at(-1)).toMatch(/no population given/);
  expect(quickCheck({ ...base, population: 500_000 }).sentences).toHaveLength(3);
});

test('any inputs that are accepted give a census that is finite and never negative', () => {
  const number = (min, max) => fc.double({ min, max, noNaN: true });
  const inputs = fc.record({
    census: number(1, 5000),
    doublingDays: fc.oneof(number(2, 500), number(-500, -2)),
    icuShare: number(0, 1),
    floorStay: number(1, 30),
    transmission: number(-1, 1),
  });
  fc.assert(
    fc.property(inputs, (input) =>
      quickCheck({ ...base, ...input }).units.every(({ census }) =>
        census.every((patients) => patients >= -1e-9 && patients < Infinity),
      ),
    ),
  );
});

test.each([
  [{ doublingDays: 0 }, 'Doubling time is 0'],
  [{ icuShare: 1.4 }, 'ICU share is 140%'],
  [{ floorStay: -3 }, 'Floor stay is -3'],
  [{ icuCensus: 70 }, '70 patients in ICU, but only 69'],
  [{ icuCensus: 4, ventCensus: 5 }, '5 patients ventilated, but only 4 in ICU'],
  [{ population: 1000 }, 'over half of the people served'],
  [{ disease: 'Measles' }, 'no preset for "Measles"'],
  [{ census: NaN }, 'Patients in hospital today'],
])('%j is refused', (change, message) => {
  expect(() => quickCheck({ ...base, ...change })).toThrow(message);
});

test('the table has a row a day, and no admissions for today', () => {
  const table = quickTable(quickCheck({ ...base, icuCensus: 12, ventCensus: 5, days: 3 }));
  expect(table).toHaveLength(5);
  expect(table[1]).toEqual(['2024-10-04', 0, 57, 12, 5, 69, null]);
});
