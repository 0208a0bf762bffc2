import { quantileAt } from '../../src/forecast';
import { seededRandom } from '../../src/numerics/random';
import { expectClose } from '../support/close';
import { accumulate, daysOf, forecastOf, medianAt } from './sites';

const steady = (level, days = 56) => daysOf(days, () => level);
const spreadOf = (values) => Math.max(...values) / Math.min(...values) - 1;

test("today's census of 69 is day 0", () => {
  const { targets } = forecastOf({ floor_census: [50, 55, 52, 58, 61, 60, 66, 63, 64, 69] });
  expect(new Set(targets.floor_census.quantiles[0])).toEqual(new Set([69]));
});

test.each([
  ['alone', [80, 70, 60]],
  ['after a peak', [40, 52, 66, 80, 92, 100, 104, 100, 90, 80, 70, 60]],
])('a census of 80, 70, 60 %s goes on falling', (_, floor_census) => {
  const result = forecastOf({ floor_census });
  const medians = [0, 7, 14, 28].map((ahead) => medianAt(result, 'floor_census', ahead));
  medians.slice(1).forEach((median, i) => expect(median).toBeLessThan(medians[i]));
  expect(medianAt(result, 'floor_census', 3)).toBeLessThanOrEqual(60);
});

test('ten days of a lone census that doubles weekly go on rising', () => {
  const result = forecastOf({ floor_census: daysOf(10, (day) => Math.round(40 * 2 ** (day / 7))) });
  expect(medianAt(result, 'floor_census', 7)).toBeGreaterThan(1.25 * medianAt(result, 'floor_census', 0));
});

test('growth that the forecast expects to slow brings a warning', () => {
  const findings = (days) =>
    forecastOf({ floor_census: daysOf(21, (day) => Math.round(20 * 2 ** (day / days))) }).findings;
  expect(findings(5)).toMatchObject([
    { code: 'fast-growth', message: expect.stringContaining('every 5 days') },
  ]);
  expect(findings(14)).toEqual([]);
});

test.each([0, 1, 3, 6])(
  'ten patients transferred in %i days ago shift the level, and start no growth',
  (ago) => {
    const floor_census = daysOf(56, (day) => (day >= 55 - ago ? 40 : 30));
    const result = forecastOf({ floor_census, admissions: accumulate(steady(5)) });
    for (const ahead of [1, 7, 14]) {
      expect(medianAt(result, 'floor_census', ahead)).toBeGreaterThanOrEqual(30);
      expect(medianAt(result, 'floor_census', ahead)).toBeLessThanOrEqual(43);
    }
  },
);

test('cases of 20, 0, 0, 61 from Friday to Monday give the same forecast on every weekday', () => {
  const week = [61, 20, 20, 20, 20, 0, 0];
  const results = daysOf(7, (extra) =>
    forecastOf({
      cases: accumulate(daysOf(56 + extra, (day) => week[day % 7])),
      floor_census: steady(40, 56 + extra),
    }),
  );
  expect(spreadOf(results.map((result) => medianAt(result, 'floor_census', 14)))).toBeLessThan(0.06);
  const cases = results.map((result) => medianAt(result, 'new_cases', 7));
  expect(spreadOf(cases)).toBeLessThan(0.12);
  expectClose(cases[0], 141 / 7, 0.15);
});

test("a census's weekday rhythm is kept, and is not taken for a trend", () => {
  const week = [110, 108, 104, 100, 96, 88, 94];
  const ratios = daysOf(7, (extra) => {
    const result = forecastOf({ floor_census: daysOf(56 + extra, (day) => week[day % 7]) });
    return daysOf(7, (day) => medianAt(result, 'floor_census', 7 + day) / week[(55 + extra + day) % 7]);
  });
  expect(spreadOf(ratios.flat())).toBeLessThan(0.08);
});

describe.each([
  ['a backlog of 300 today', 55, 320],
  ['a backlog of 300 five days ago', 50, 320],
  ['a last day with 2 of its 20 admissions in', 55, 2],
])('%s', (_, odd, count) => {
  test('does not move the forecast', () => {
    const run = (daily) => forecastOf({ admissions: accumulate(daily), floor_census: steady(140) });
    const [plain, disturbed] = [run(steady(20)), run(daysOf(56, (day) => (day === odd ? count : 20)))];
    for (const target of ['floor_census', 'weekly_admissions']) {
      expectClose(medianAt(disturbed, target, 14), medianAt(plain, target, 14), 0.03);
    }
  });
});

test.each([0, 40, 1400])('a last census of %i after 140 is day 0, but is not built on', (last) => {
  const result = forecastOf({ floor_census: [...steady(140), last] });
  expect(medianAt(result, 'floor_census', 0)).toBe(last);
  expectClose(medianAt(result, 'floor_census', 7), 140, 0.12);
  expect(result.findings).toMatchObject([{ code: 'doubtful-last-census', severity: 'warning' }]);
});

test('rising cases lift a census that has not yet moved', () => {
  const census = (growth) => {
    const cases = accumulate(daysOf(56, (day) => Math.round(300 * growth ** Math.max(day - 43, 0))));
    return medianAt(forecastOf({ cases, floor_census: steady(100) }), 'floor_census', 14);
  };
  expect(census(1.07)).toBeGreaterThan(1.1 * census(1));
  expect(census(0.93)).toBeLessThan(0.95 * census(1));
});

describe('small counts', () => {
  test('an empty unit most likely stays empty, and may not', () => {
    const { targets } = forecastOf({ floor_census: steady(12), vent_census: steady(0) });
    expect(quantileAt(targets.vent_census, 7, 0.5)).toBe(0);
    expect(quantileAt(targets.vent_census, 14, 0.99)).toBeGreaterThanOrEqual(1);
    expect(quantileAt(targets.vent_census, 14, 0.99)).toBeLessThan(10);
  });

  test('1, 2, 4 patients are not an explosion', () => {
    const result = forecastOf({ icu_census: [...steady(1, 20), 2, 4] });
    expect(medianAt(result, 'icu_census', 14)).toBeLessThanOrEqual(6);
  });

  test('the 80% range of a Poisson count holds about 80% of the time, or a little more as edges count', () => {
    const random = seededRandom(3);
    const held = daysOf(150, () => {
      const { targets } = forecastOf(
        { admissions: accumulate(daysOf(56, () => random.poisson(1))) },
        { horizon: 7 },
      );
      const actual = random.poisson(7);
      return (
        quantileAt(targets.weekly_admissions, 7, 0.1) <= actual &&
        actual <= quantileAt(targets.weekly_admissions, 7, 0.9)
      );
    });
    expect(held.filter(Boolean).length / held.length).toBeGreaterThan(0.75);
    expect(held.filter(Boolean).length / held.length).toBeLessThan(0.97);
  });
});
