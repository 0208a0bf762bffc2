import fc from 'fast-check';
import {
  band,
  bandError,
  BETA_TRENDS,
  ENTRY_RULES,
  extend,
  fitNorthShore,
  project,
} from '../../src/northshore';
import { expectClose } from '../support/close';
import { accumulate, daysOf, historyOf } from './history';

const LARGE = { population: 1e9 };
const steady = (days, perDay, opening = 0) => daysOf(days, (day) => opening + perDay * day);
const level = (days, value) => daysOf(days, () => value);
const stopping = (values, daysEarly) =>
  values.map((value, day) => (day < values.length - daysEarly ? value : NaN));

function run(columns, extra = LARGE, settings = {}) {
  const fit = fitNorthShore(historyOf(columns, extra), settings);
  const ahead = project(fit, { horizon: 14 });
  return {
    fit,
    ahead,
    codes: fit.findings.map(({ code }) => code),
    census: ahead.units.map((unit) => unit.census?.[14]),
  };
}

/** 100 cases, 10 admissions and 2 ICU admissions a day, with a census of 50 and 12. */
const steadySite = (days) => ({
  cases: steady(days, 100, 50_000),
  admissions: steady(days, 10, 4000),
  icu_admissions: steady(days, 2, 700),
  floor_census: level(days, 50),
  icu_census: level(days, 12),
});

describe('a steady hospital stays steady', () => {
  test.each(BETA_TRENDS.flatMap((betaTrend) => ENTRY_RULES.map((entryRule) => ({ betaTrend, entryRule }))))(
    'with %j',
    (settings) => {
      const { census, fit } = run(steadySite(60), LARGE, settings);
      expectClose(fit.hospital.beta[58], 1 / 15, 1e-3);
      expectClose(census[0], 50, 1e-3);
      expectClose(census[1], 12, 1e-3);
    },
  );

  test('when its data start mid-epidemic, and last three days', () => {
    const { fit, census, codes } = run(steadySite(3));
    expectClose(fit.hospital.infected[0] * 1e9, 1500);
    expectClose(census[0], 50, 1e-3);
    expect(codes).toEqual(expect.arrayContaining(['infected-estimated', 'short-windows']));
  });

  test('when its totals count from the first row', () => {
    expectClose(run({ ...steadySite(20), cases: steady(20, 100, 100) }).census[0], 50, 1e-3);
  });

  test('when it reports a census and nothing else', () => {
    const { census, codes } = run({ floor_census: level(30, 50), vent_census: level(30, 4) }, {});
    expectClose(census[0], 50, 5e-3);
    expectClose(census[1], 4, 5e-3);
    expect(codes).toEqual(
      expect.arrayContaining(['cases-inferred', 'entries-inferred', 'population-assumed']),
    );
  });

  test('when its cases stopped being updated', () => {
    const { census, codes } = run({ ...steadySite(60), cases: daysOf(60, (day) => 100 * Math.min(day, 30)) });
    expectClose(census[0], 50, 1e-3);
    expect(codes).toContain('cases-inferred');
  });

  test.each(Object.keys(steadySite(1)))('when %s stops five days early', (column) => {
    const { census } = run({ ...steadySite(60), [column]: stopping(steadySite(60)[column], 5) });
    expectClose(census[0], 50, 1e-3);
    expectClose(census[1], 12, 1e-3);
  });

  test('when admissions are reported once a week, which puts removal rates above 1', () => {
    const admissions = daysOf(57, (day) => 70 * Math.floor(day / 7));
    const { ahead, codes } = run({ ...steadySite(57), admissions });
    expectClose(ahead.units[0].removalRate[1], 10 / 50);
    expect(codes).toContain('removal-rate-pooled');
  });
});

test('growing cases keep their growth, and the first infected are found from it', () => {
  const growth = 0.08;
  const { fit, ahead } = run({ cases: daysOf(40, (day) => 1e4 + (100 / growth) * Math.exp(growth * day)) });
  expectClose(fit.hospital.infected[0] * 1e9, 100 / (growth + 1 / 15), 0.01);
  expectClose(ahead.newCases[14] / ahead.newCases[7], Math.exp(7 * growth), 0.01);
});

test('an empty unit with no upstream events stays empty', () => {
  const { census, codes } = run({
    ...steadySite(40),
    admissions: level(40, 5),
    icu_admissions: level(40, 1),
    floor_census: level(40, 0),
    icu_census: level(40, 0),
  });
  expect(census).toEqual([0, 0]);
  expect(codes).toEqual(expect.arrayContaining(['entry-rate-steadied', 'removal-rate-pooled']));
});

test('a census that rises with no admissions gives no negative removal rate', () => {
  const { fit, ahead } = run({ ...steadySite(40), floor_census: daysOf(40, (day) => (day < 35 ? 50 : 78)) });
  expect(fit.units[0].removalRate[35]).toBeNaN();
  expectClose(ahead.units[0].removalRate[1], (14 * 10 - 28) / (10 * 50 + 4 * 78));
});

test('a falling admission rate does not put a fortnight of catching up on the first day', () => {
  const admissions = accumulate(daysOf(60, (day) => (day < 46 ? 40 : 10)));
  const { ahead } = run({ ...steadySite(60), admissions });
  expectClose(ahead.units[0].newEntries[1], 10, 1e-3);
});

test('a few cases after months of none do not start a runaway', () => {
  const { ahead, codes } = run({
    cases: accumulate(daysOf(200, (day) => (day === 0 ? 5 : day === 198 ? 9 : 0))),
  });
  expect(codes).toContain('beta-limited');
  expect(ahead.newCases[14]).toBeLessThan(30);
});

test('cases and vaccinations may pass the population', () => {
  const site = {
    ...steadySite(300),
    cases: steady(300, 100, 100),
    vaccinated: daysOf(300, (day) => Math.min(900 * day, 90_000)),
  };
  const { fit, census, codes } = run(site, { population: 100_000 });
  expectClose(fit.hospital.susceptible[299], 0.2);
  expectClose(census[0], 50, 0.1);
  expect(codes).toContain('susceptible-held');
});

test('a population far below the cases is a warning', () => {
  const { fit } = run(steadySite(30), { population: 392 });
  expect(fit.findings).toContainEqual(
    expect.objectContaining({ severity: 'warning', code: 'population-too-small' }),
  );
});

test('vaccination slows the epidemic by the fraction vaccinated the day before', () => {
  const { fit, ahead } = run(
    { ...steadySite(30), vaccinated: daysOf(30, (day) => 10 * day * day) },
    { population: 1e6 },
  );
  expectClose(fit.hospital.newlyVaccinated[10], (1000 - 810) / 1e6);
  expectClose(ahead.newlyVaccinated[0], (10 * (29 ** 2 - 28 ** 2)) / 1e6);
  expectClose(ahead.newlyVaccinated[1], (10 * (30 ** 2 - 29 ** 2)) / 1e6, 1e-6);
});

test("the region's track is its cases scaled by the hospital's share, and the band spans both", () => {
  const fit = fitNorthShore(
    historyOf(
      { ...steadySite(40), region_cases: steady(40, 2000, 1e6) },
      { ...LARGE, regionPopulation: 1e10 },
    ),
  );
  expectClose(fit.region.share, 0.05);
  expectClose(project(fit, { horizon: 7, track: 'region' }).newCases[7], 100, 1e-3);
  expect(band(Float64Array.of(1, 5), Float64Array.of(2, 3))).toEqual({
    low: Float64Array.of(1, 3),
    high: Float64Array.of(2, 5),
  });
  expect([bandError(30, 36, 33), bandError(30, 36, 40), bandError(30, 36, 20)]).toEqual([0, 0.1, 0.5]);
});

test('the three trends', () => {
  expect([...extend([1, 3], 2, 'average', 2)]).toEqual([2, 2.5]);
  expect([...extend([1, 3, NaN], 2, 'constant', 7)]).toEqual([3, 3]);
  expectClose(extend([9, 0, 1, 4], 2, 'polynomial', 3, 2)[1], 16);
});

test.each([
  [{ deaths: [1, 2, 3] }, {}, /two days of cases, admissions or census/],
  [steadySite(9), { betaWindow: 2.5 }, /betaWindow is 2.5, but must be a whole number/],
  [steadySite(9), { betaTrend: 'spline' }, /one of average, constant, polynomial/],
  [steadySite(9), { initialSusceptible: 2e9 }, /more than the population/],
])('unusable input is named', (columns, settings, message) => {
  expect(() => run(columns, LARGE, settings)).toThrow(message);
});

test('no history gives a blank, negative or runaway projection', () => {
  const count = fc.oneof(fc.constant(0), fc.nat(3), fc.nat(3000));
  const column = (days, cumulative) =>
    fc
      .tuple(
        fc.array(count, { minLength: days, maxLength: days }),
        fc.nat(days - 1),
        fc.nat(14),
        fc.boolean(),
      )
      .map(([counts, late, early, whole]) => {
        const values = cumulative ? accumulate(counts) : counts;
        return whole
          ? values
          : values.map((value, day) =>
              day >= late && day <= Math.max(late, days - 1 - early) ? value : NaN,
            );
      });
  const totals = [
    'cases',
    'vaccinated',
    'admissions',
    'icu_admissions',
    'vent_starts',
    'deaths',
    'region_cases',
  ];
  const site = fc.integer({ min: 2, max: 50 }).chain((days) =>
    fc.record(
      {
        floor_census: fc.array(count, { minLength: days, maxLength: days }),
        icu_census: column(days, false),
        vent_census: column(days, false),
        ...Object.fromEntries(totals.map((name) => [name, column(days, true)])),
      },
      { requiredKeys: ['floor_census'] },
    ),
  );
  fc.assert(
    fc.property(
      site,
      fc.constantFrom(undefined, 2000, 1e6),
      fc.constantFrom(...BETA_TRENDS),
      (columns, population, betaTrend) => {
        const fit = fitNorthShore(historyOf(columns, { population }), { betaTrend });
        for (const track of ['hospital', 'region']) {
          const {
            beta,
            susceptible,
            infected,
            cases,
            deaths = [],
            units,
          } = project(fit, { horizon: 28, track });
          const series = [
            beta,
            susceptible,
            infected,
            cases,
            deaths,
            ...units.flatMap((unit) => [unit.entries, unit.census ?? []]),
          ];
          expect(
            series.flatMap((values) => [...values]).filter((value) => !(value >= 0 && value < 1e9)),
          ).toEqual([]);
        }
      },
    ),
    { numRuns: 1000 },
  );
});
