import fc from 'fast-check';
import { InputError } from '../../src/core/errors';
import { UNITS } from '../../src/core/site';
import { forecast, LEVELS, METHODS, PATH_COUNT, quantileAt, TARGETS } from '../../src/forecast';
import { prepare } from '../../src/intake';
import { mean, sum } from '../../src/numerics/statistics';
import { expectClose } from '../support/close';
import { accumulate, anySite, daysOf, forecastOf, medianAt, siteOf } from './sites';

const wave = (size) => daysOf(60, (day) => Math.round(size * (1.2 + Math.sin(day / 15))));
const FULL = {
  cases: accumulate(wave(100)),
  admissions: accumulate(wave(10)),
  deaths: accumulate(wave(1)),
  floor_census: wave(60),
  icu_census: wave(9),
  vent_census: wave(3),
};

function unlessRefused(run) {
  try {
    return run();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

describe.each(METHODS)('%s', (method) => {
  const result = forecastOf(FULL, { method });
  const { targets } = result;

  test('gives every target, day, level and path', () => {
    expect(Object.keys(targets)).toEqual(TARGETS);
    for (const { quantiles, paths } of Object.values(targets)) {
      expect(quantiles.map((day) => day.length)).toEqual(daysOf(29, () => LEVELS.length));
      expect(paths.map((day) => day.length)).toEqual(daysOf(29, () => PATH_COUNT));
    }
  });

  test("day 0 is today's figure in every quantile, path and member", () => {
    const today = {
      floor_census: FULL.floor_census[59],
      total_census: FULL.floor_census[59] + FULL.icu_census[59] + FULL.vent_census[59],
      new_cases: wave(100)[59],
      weekly_admissions: sum(wave(10), 53),
      deaths: FULL.deaths[59],
    };
    for (const [target, figure] of Object.entries(today)) {
      const { quantiles, paths, members } = targets[target];
      expect(new Set([...quantiles[0], ...paths[0], ...members.map(({ values }) => values[0])])).toEqual(
        new Set([figure]),
      );
    }
  });

  test('totals add up on each path, in whole people', () => {
    for (let path = 0; path < PATH_COUNT; path += 11) {
      const course = (target) => targets[target].paths.map((day) => day[path]);
      const admitted = [...wave(10).slice(-7, -1), ...course('new_admissions')];
      expect(course('total_census')).toEqual(
        daysOf(29, (day) => sum(UNITS.map((unit) => course(unit)[day]))),
      );
      expect(course('weekly_admissions')).toEqual(daysOf(29, (day) => sum(admitted, day, day + 7)));
      expect(course('deaths')).toEqual(course('deaths').sort((a, b) => a - b));
      expect(TARGETS.flatMap(course).every(Number.isInteger)).toBe(true);
    }
  });

  test.each([1, 7, 10])('a horizon of %i gives the first days of a longer one', (horizon) => {
    const short = forecastOf(FULL, { method, horizon });
    for (const target of TARGETS) {
      expect(short.targets[target].quantiles).toEqual(targets[target].quantiles.slice(0, horizon + 1));
      expect(short.targets[target].paths[horizon]).toEqual(targets[target].paths[horizon]);
    }
  });

  test("does not depend on the site's name, the date or what was forecast before", () => {
    forecastOf({ floor_census: [3, 1, 4, 1, 5] }, { method });
    const moved = forecast(prepare(siteOf(FULL, { name: 'Elsewhere', start: 1234 })), { method });
    expect(moved.targets).toEqual(targets);
  });

  test('quantiles are finite, ordered and never negative or runaway, whatever the input', () => {
    let forecasts = 0;
    const property = fc.property(anySite, (site) => {
      const made = unlessRefused(() => forecast(prepare(site), { method }));
      if (!made) return;
      forecasts++;
      const figures = [...Object.values(site.totals), ...Object.values(site.census)].flatMap((series) => [
        ...series,
      ]);
      const limit = 1e4 * Math.max(10, ...figures.filter(Number.isFinite), site.population ?? 0);
      for (const { quantiles, paths, members } of Object.values(made.targets)) {
        const sound = (day) => day.every((value, i) => value >= (day[i - 1] ?? 0) && value < limit);
        expect(quantiles.filter((day) => !sound(day))).toEqual([]);
        const series = [...paths, ...members.map(({ values }) => values)];
        expect(series.every((values) => values.every((value) => value >= 0 && value < Infinity))).toBe(true);
      }
    });
    fc.assert(property, { numRuns: 200 });
    expect(forecasts).toBeGreaterThan(120);
  });
});

describe('columns', () => {
  test.each([
    [['floor_census'], ['floor_census', 'total_census']],
    [['vent_census'], ['vent_census', 'total_census']],
    [['admissions'], ['new_admissions', 'weekly_admissions']],
    [
      ['cases', 'deaths'],
      ['new_cases', 'deaths'],
    ],
    [['deaths'], ['deaths']],
  ])('%j gives %j', (columns, targets) => {
    const result = forecastOf(Object.fromEntries(columns.map((name) => [name, FULL[name]])));
    expect(Object.keys(result.targets)).toEqual(targets);
  });

  test('a stale column is carried to the as-of day, and is uncertain there', () => {
    const rising = daysOf(40, (day) => Math.round(50 * 1.04 ** day));
    const { targets } = forecastOf({
      floor_census: rising,
      icu_census: rising.map((n, day) => (day < 30 ? n : NaN)),
    });
    expect(quantileAt(targets.icu_census, 0, 0.5)).toBeGreaterThan(1.1 * rising[29]);
    expect(quantileAt(targets.icu_census, 0, 0.05)).toBeLessThan(rising[39]);
    expect(quantileAt(targets.icu_census, 0, 0.95)).toBeGreaterThan(rising[39]);
  });

  test('says what it assumed of a few days, and of a total reported once', () => {
    const { findings } = forecastOf({ admissions: [10, 14, 20], deaths: [NaN, NaN, 5] });
    expect(findings.map(({ code }) => code)).toEqual(['short-history', 'part-week', 'lone-total']);
  });

  test('refuses a site with nothing to forecast, a bad horizon and an unknown method', () => {
    expect(() => forecastOf({ vaccinated: [1, 2, 3] })).toThrow(/nothing to forecast/);
    for (const horizon of [0, 29, 1.5, NaN])
      expect(() => forecastOf(FULL, { horizon })).toThrow(/from 1 to 28/);
    expect(() => forecastOf(FULL, { method: 'constructor' })).toThrow(/ensemble, northshore, flat/);
    expect(() => forecastOf(FULL, { northshore: { infectiousDays: -1 } })).toThrow(InputError);
  });
});

describe('paths', () => {
  const { targets } = forecastOf(FULL);
  const correlation = (a, b) => {
    const [x, y] = [a, b].map((values) => values.map((value) => value - mean(values)));
    return sum(x.map((value, i) => value * y[i])) / Math.hypot(...x) / Math.hypot(...y);
  };

  test('keep their course from day to day, and units move together without being copies', () => {
    const [floor, icu] = [targets.floor_census.paths, targets.icu_census.paths];
    expect(correlation(floor[13], floor[14])).toBeGreaterThan(0.85);
    expect(correlation(floor[1], floor[28])).toBeLessThan(0.6);
    expect(correlation(floor[14], icu[14])).toBeGreaterThan(0.2);
    expect(correlation(floor[14], icu[14])).toBeLessThan(0.9);
  });

  test('run from the mildest to the worst', () => {
    expect(
      correlation(
        targets.total_census.paths[14],
        daysOf(PATH_COUNT, (path) => path),
      ),
    ).toBeGreaterThan(0.6);
  });

  test('a quantile has its share of the paths at or below it', () => {
    const day = targets.total_census.paths[14];
    for (const level of LEVELS) {
      const value = quantileAt(targets.total_census, 14, level);
      expectClose(day.filter((total) => total < value).length / PATH_COUNT, level / 2, 0, level / 2);
      expect(day.filter((total) => total <= value).length / PATH_COUNT).toBeGreaterThanOrEqual(level - 0.005);
    }
  });
});

test('the ensemble shows each member, and lies among them', () => {
  const result = forecastOf(FULL);
  const { members } = result.targets.floor_census;
  expect(members.map(({ name }) => name)).toEqual([
    'Pooled network',
    'Pooled regression',
    'Patient flow',
    'Damped trend',
    'NorthShore',
  ]);
  const says = members.map(({ values }) => values[14]);
  expect(medianAt(result, 'floor_census', 14)).toBeGreaterThan(Math.min(...says) - 1);
  expect(medianAt(result, 'floor_census', 14)).toBeLessThan(Math.max(...says) + 1);
});
