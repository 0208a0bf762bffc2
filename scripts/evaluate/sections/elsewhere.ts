import { ALL_PATIENTS } from '../../../src/core/diseases';
import { hospitalOf } from '../../../src/core/hospital';
import type { HospitalForecastOptions } from '../../../src/forecast/hospital';
import { seededRandom } from '../../../src/numerics/random';
import { mean } from '../../../src/numerics/statistics';
import { thinSeries } from '../../train-all-patients/examples';
import { drawHabits, simulateSeries } from '../../train-all-patients/simulate';
import type { SimulatedHabits } from '../../train-all-patients/simulate';
import { loadSeries } from '../../train-all-patients/sources';
import type { TrainingSeries } from '../../train-all-patients/sources';
import { scoreOrigins } from '../score';
import { CENSUS_TASKS } from '../score/census';
import { chooseOrigins } from '../score/origins';
import { count } from '../section';
import type { Section } from '../section';
import { ERROR_HEADERS, errorCells, heldOutForecaster } from './all-patients';

/** Not the seed of the simulated hospitals in training. */
const SEED = 77;

interface Trial {
  readonly title: string;
  readonly series: () => TrainingSeries[];
  readonly options?: HospitalForecastOptions;
  /** Gives the forecast one figure a week. */
  readonly weekly?: boolean;
}

function simulated(habits: Partial<SimulatedHabits>): TrainingSeries[] {
  const random = seededRandom(SEED);
  return Array.from({ length: 6 }, (_, index) => ({
    ...simulateSeries({ ...drawHabits(random), planned: 0.3, ...habits }, 800, random),
    site: `Simulated ${index}`,
  }));
}

function thinnedTo(patients: number): TrainingSeries[] {
  const random = seededRandom(SEED);
  return loadSeries('england_winters')
    .filter(({ unit, census }) => unit === 'floor_census' && mean(census) > 2 * patients)
    .map((series) => thinSeries(series, patients / mean(series.census), random));
}

const ofWinters = (unit: string): TrainingSeries[] =>
  loadSeries('england_winters').filter((series) => series.unit === unit);
const FRIDAY_WEEKEND = { country: 'SA', size: 500 };

const TRIALS: readonly Trial[] = [
  {
    title: 'Simulated: 500 patients, Saudi weekend and holidays, no country set',
    series: () => simulated(FRIDAY_WEEKEND),
  },
  {
    title: 'The same, with the country set',
    series: () => simulated(FRIDAY_WEEKEND),
    options: { country: 'SA' },
  },
  {
    title: 'Simulated: 90 patients, Israeli weekend and holidays, no country set',
    series: () => simulated({ country: 'IL', size: 90 }),
  },
  { title: 'English winters, thinned to 90 patients', series: () => thinnedTo(90) },
  { title: 'English winters, ICUs alone', series: () => ofWinters('icu_census') },
  { title: 'English winters, one figure a week', series: () => ofWinters('floor_census'), weekly: true },
];

export const elsewhere: Section = {
  about:
    'All patients at hospitals unlike those in training: other calendars, small ones, ICUs and weekly tables',
  *run(evaluation) {
    const forecast = heldOutForecaster(evaluation);
    const rows = TRIALS.map(({ title, series, options, weekly }) => {
      const sites = new Map(series().map((each) => [each.site, each]));
      const asRows = ({ start, census }: TrainingSeries): Map<number, Record<string, string>> =>
        new Map(Array.from(census, (patients, day) => [start + day, { all_floor_census: String(patients) }]));
      const tables = new Map([...sites].map(([name, each]) => [name, asRows(each)]));
      const origins = chooseOrigins(tables, CENSUS_TASKS.beds, { warmUp: 28, origins: evaluation.origins });
      const score = scoreOrigins(
        origins,
        (at, horizon) => {
          const { unit, start, census } = sites.get(origins[at].site) as TrainingSeries;
          const length = origins[at].day - start + 1;
          const known = census
            .slice(0, length)
            .map((patients, day) => (weekly && (length - day) % 7 !== 1 ? NaN : patients));
          const hospital = hospitalOf(
            { name: '', start, length, totals: {}, census: { [unit]: known } },
            ALL_PATIENTS,
          );
          return {
            all_floor_census: forecast(hospital, { ...options, horizon }, origins[at]).all?.targets[unit],
          };
        },
        { task: 'beds' },
      );
      return [title, count(score.origins), ...errorCells(score)];
    });
    yield {
      title: 'Error over that of "same as today"',
      rows: [['Hospitals', 'Forecasts', ...ERROR_HEADERS], ...rows],
    };
  },
};
