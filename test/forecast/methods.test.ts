import { forecast, quantileAt } from '../../src/forecast';
import { prepare } from '../../src/intake';
import { fitNorthShore, project } from '../../src/northshore';
import { sum } from '../../src/numerics/statistics';
import { expectClose } from '../support/close';
import { accumulate, daysOf, forecastOf, medianAt, siteOf } from './sites';

const wave = (size, days = 90) => daysOf(days, (day) => Math.round(size * (1.3 + Math.sin(day / 12))));
const widthAt = ({ targets }, ahead) =>
  quantileAt(targets.floor_census, ahead, 0.9) - quantileAt(targets.floor_census, ahead, 0.1);

describe('northshore', () => {
  const columns = {
    cases: accumulate(wave(100)),
    region_cases: accumulate(wave(1500).map((count, day) => count + 10 * day)),
    admissions: accumulate(wave(10)),
    deaths: accumulate(wave(1)),
    floor_census: wave(60),
    icu_census: wave(9).map((patients, day) => (day < 86 ? patients : NaN)),
  };
  const history = prepare(siteOf(columns, { population: 400_000, regionPopulation: 6e6 }));

  test.each([{}, { infectiousDays: 7, betaTrend: 'constant' }])(
    'the median is the hospital track, with settings %j',
    (northshore) => {
      const result = forecast(history, { method: 'northshore', northshore });
      const { units, newCases, deaths } = project(fitNorthShore(history, northshore), { horizon: 28 });
      for (let ahead = 0; ahead <= 28; ahead++) {
        expect(medianAt(result, 'floor_census', ahead)).toBe(units[0].census[ahead]);
        expect(medianAt(result, 'icu_census', ahead)).toBe(units[1].census[ahead]);
        expectClose(medianAt(result, 'total_census', ahead), units[0].census[ahead] + units[1].census[ahead]);
        expectClose(medianAt(result, 'new_cases', ahead), newCases[ahead]);
        expectClose(medianAt(result, 'new_admissions', ahead), units[0].newEntries[ahead], 1e-9, 1e-9);
        expectClose(medianAt(result, 'deaths', ahead), deaths[ahead]);
      }
    },
  );

  test('shows both tracks', () => {
    const { members } = forecast(history, { method: 'northshore' }).targets.floor_census;
    expect(members.map(({ name }) => name)).toEqual(['Hospital track', 'Region track']);
    expect(members[1].values).toEqual(
      project(fitNorthShore(history), { horizon: 28, track: 'region' }).units[0].census,
    );
  });
});

test('flat repeats the census, and the mean day of the last week', () => {
  const result = forecastOf({ floor_census: wave(60), admissions: accumulate(wave(10)) }, { method: 'flat' });
  expect(medianAt(result, 'floor_census', 20)).toBe(wave(60)[89]);
  expectClose(medianAt(result, 'weekly_admissions', 14), sum(wave(10), 83));
});

describe.each(['northshore', 'flat'])('the range of %s', (method) => {
  const run = (floor_census) => forecastOf({ floor_census }, { method });

  test('is wider at a site where the method has erred more', () => {
    const swinging = daysOf(150, (day) =>
      Math.round(200 + 120 * Math.sin((day - 149) / 6) * Number(day < 120)),
    );
    expect(widthAt(run(swinging), 14)).toBeGreaterThan(3 * widthAt(run(daysOf(150, () => 200)), 14));
  });

  test('falls back on a general allowance for a short history, and says so', () => {
    const short = run([200, 200, 200, 200]);
    expect(short.findings.map(({ code }) => code)).toContain('few-past-errors');
    // 2.5% a day for 14 days, at the upper quartile.
    expectClose(quantileAt(short.targets.floor_census, 14, 0.75), 200 * Math.exp(0.35), 0.03);
    expect(run(daysOf(60, () => 200)).findings.map(({ code }) => code)).not.toContain('few-past-errors');
  });
});
