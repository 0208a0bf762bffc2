import { firstReported } from '../../src/core/series';
import { UNITS } from '../../src/core/site';
import type { Site } from '../../src/core/site';
import { scoreOf } from '../../src/forecast/backtest/scores';
import type { Check } from '../../src/forecast/backtest/scores';
import type { Score } from '../../src/forecast/backtest/types';
import { targetsOf } from '../../src/forecast/forecast';
import type { Predictor } from '../../src/forecast/methods';
import { quantilesOf } from '../../src/forecast/quantiles';
import { streamsOf } from '../../src/forecast/streams';
import type { TargetForecast } from '../../src/forecast/types';
import { weekday } from '../../src/core/day';
import { mean, sum } from '../../src/numerics/statistics';
import { windowOf } from './columns';
import { historyOf } from './examples';

const WARM_UP_DAYS = 42;
const WEDNESDAY = 2;
/** A unit that averages fewer patients than this is not scored: its error ratio would be mostly chance. */
const SMALLEST_CENSUS = 5;
const FORTNIGHT = 14;

/** What is scored: a day's census, or the highest census or the bed-days of the next two weeks. */
export const MEASURES = {
  week: (days: Float64Array): number => days[6],
  fortnight: (days: Float64Array): number => days[13],
  peak: (days: Float64Array): number => Math.max(...days),
  bedDays: (days: Float64Array): number => sum(days),
};
export type Measure = keyof typeof MEASURES;

/** Errors are against "same as today" within a series, then the geometric mean over series. */
export interface Assessment {
  readonly error: number;
  readonly wis: number;
  readonly coverage50: number;
  readonly coverage80: number;
  readonly coverage95: number;
}

/** One past forecast of one series, with the reported day 0 and the 14 days after it. */
interface Trial {
  readonly forecast: TargetForecast;
  readonly actual: Float64Array;
}

function checkOf({ forecast, actual }: Trial, measure: Measure): Check {
  const of = MEASURES[measure];
  const ahead = actual.subarray(1);
  const onPaths = forecast.paths[0].map((_, path) =>
    of(ahead.map((_, day) => forecast.paths[day + 1][path])),
  );
  const flat = of(ahead.map(() => actual[0]));
  return { quantiles: quantilesOf(onPaths), flat, band: [flat, flat], actual: of(ahead) };
}

/** The series that are scored: each unit, or weekly admissions at a site with no census. */
function scoredSeries(site: Site): [(typeof UNITS)[number] | 'weekly_admissions', Float64Array][] {
  const { admissions } = site.totals;
  if (admissions && Object.keys(site.census).length === 0) {
    return [['weekly_admissions', admissions.map((total, day) => total - admissions[day - 7])]];
  }
  return UNITS.flatMap((unit) => {
    const census = site.census[unit]?.map((patients) => (patients >= 0 ? patients : NaN));
    return census && mean(census) >= SMALLEST_CENSUS ? [[unit, census]] : [];
  });
}

function trialsOf(site: Site, predict: Predictor, historyDays: number): Trial[][] {
  const series = scoredSeries(site);
  const trials = series.map((): Trial[] => []);
  for (let origin = WARM_UP_DAYS; origin + FORTNIGHT < site.length; origin++) {
    const history =
      weekday(site.start + origin) === WEDNESDAY && historyOf(windowOf(site, origin, historyDays));
    if (!history) continue;
    const targets = targetsOf(history, predict(history, streamsOf(history), {}), FORTNIGHT);
    series.forEach(([target, values], index) => {
      const [forecast, actual] = [targets[target], values.subarray(origin, origin + FORTNIGHT + 1)];
      const isDue = origin >= firstReported(values) + WARM_UP_DAYS;
      if (forecast && isDue && actual.every(Number.isFinite)) trials[index].push({ forecast, actual });
    });
  }
  return trials.filter(({ length }) => length > 0);
}

function pool(scores: readonly Score[]): Assessment {
  const relative = (figure: 'error' | 'wis'): number =>
    Math.exp(
      mean(
        scores
          .filter((score) => score.flatError > 0)
          .map((score) => Math.log(score[figure] / score.flatError)),
      ),
    );
  const share = (figure: 'coverage50' | 'coverage80' | 'coverage95'): number =>
    sum(scores.map((score) => score[figure] * score.forecasts)) / sum(scores.map((score) => score.forecasts));
  return {
    error: relative('error'),
    wis: relative('wis'),
    coverage50: share('coverage50'),
    coverage80: share('coverage80'),
    coverage95: share('coverage95'),
  };
}

/** Forecasts from every Wednesday at these sites, each from the `historyDays` days up to it, and scores them. */
export function assess(
  sites: readonly Site[],
  predict: Predictor,
  historyDays = 365,
): Record<Measure, Assessment> {
  const scores: Record<Measure, Score[]> = { week: [], fortnight: [], peak: [], bedDays: [] };
  for (const site of sites) {
    for (const trials of trialsOf(site, predict, historyDays)) {
      for (const measure of Object.keys(MEASURES) as Measure[]) {
        scores[measure].push(
          scoreOf(
            'total_census',
            FORTNIGHT,
            trials.map((trial) => checkOf(trial, measure)),
          ),
        );
      }
    }
  }
  return {
    week: pool(scores.week),
    fortnight: pool(scores.fortnight),
    peak: pool(scores.peak),
    bedDays: pool(scores.bedDays),
  };
}
