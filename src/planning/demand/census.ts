import { stepCensus } from '../../core/census-step';
import { blankSeries, firstReported, lastReported } from '../../core/series';
import type { Cumulative } from '../../core/series';
import type { History, Unit } from '../../core/site';
import { LEVELS } from '../../forecast/types';
import type { Forecast } from '../../forecast/types';
import { zeroRows } from '../../numerics/rows';
import { fanBy, fanOf } from './paths';
import { FAN_LEVELS, HISTORY_DAYS } from '../types';
import type { Fan } from '../types';

/** A group of patients, with every one of the forecast's paths. */
export interface Patients {
  readonly history: Float64Array;
  /** `paths[ahead][p]`. */
  readonly paths: readonly Float64Array[];
  readonly fan: Fan;
}

/** The last HISTORY_DAYS of a series, blank where it is shorter. */
function recent(series: Float64Array, today: number): Float64Array {
  const tail = series.subarray(-HISTORY_DAYS);
  const history = blankSeries(HISTORY_DAYS);
  history.set(tail, HISTORY_DAYS - tail.length);
  history[HISTORY_DAYS - 1] = today;
  return history;
}

/** A census that the forecast covers, with the forecast's own quantiles. */
export function forecastPatients(history: History, forecast: Forecast, unit: Unit): Patients | undefined {
  const target = forecast.targets[unit];
  if (!target) return undefined;
  const fan = fanBy((name) => {
    const [line, level] = [new Float64Array(target.quantiles.length), LEVELS.indexOf(FAN_LEVELS[name])];
    for (let day = 0; day < line.length; day++) line[day] = target.quantiles[day][level];
    return line;
  });
  return { history: recent(history.census[unit] ?? blankSeries(0), fan.median[0]), paths: target.paths, fan };
}

/** Two groups as one. The paths are added, so the range allows for how the groups move together. */
export function together(one: Patients, other: Patients): Patients {
  const paths = zeroRows(one.paths.length, one.paths[0].length);
  paths.forEach((both, day) => {
    const [first, second] = [one.paths[day], other.paths[day]];
    for (let p = 0; p < both.length; p++) both[p] = first[p] + second[p];
  });
  return {
    history: one.history.map((patients, day) => patients + other.history[day]),
    paths,
    fan: fanOf(paths),
  };
}

export function shareOf({ history, paths, fan }: Patients, share: number): Patients {
  const part = (series: Float64Array): Float64Array => series.map((patients) => share * patients);
  return { history: part(history), paths: paths.map(part), fan: fanBy((name) => part(fan[name])) };
}

/** Past totals, and each path's new events on every day ahead. */
export interface Arrivals {
  readonly past: Cumulative;
  readonly paths: readonly Float64Array[];
}

/** The census that past arrivals leave. It opens at the level that the first week would sustain. */
function pastCensus({ past, paths }: Arrivals, stay: number): Float64Array {
  const [first, last] = [firstReported(past), lastReported(past)];
  const pace = (from: number, to: number): number =>
    to > from ? (past[to] - past[from]) / (to - from) : paths[paths.length - 1][paths[0].length >> 1];
  const census = blankSeries(past.length);
  census[first] = stay * pace(first, Math.min(first + 7, last));
  for (let day = first + 1; day < past.length; day++) {
    const arrived = day <= last ? past[day] - past[day - 1] : pace(Math.max(last - 7, first), last);
    census[day] = stepCensus(census[day - 1], arrived, 1 / stay);
  }
  return census;
}

/** The census if `share` of these arrivals enter a unit and stay there `stay` days on average. */
export function estimatePatients(arrivals: Arrivals, share: number, stay: number): Patients {
  const past = pastCensus(arrivals, stay);
  const today = past[past.length - 1];
  const paths = [new Float64Array(arrivals.paths[0].length).fill(today)];
  for (const arrived of arrivals.paths.slice(1)) {
    paths.push(paths[paths.length - 1].map((patients, p) => stepCensus(patients, arrived[p], 1 / stay)));
  }
  return shareOf({ history: recent(past, today), paths, fan: fanOf(paths) }, share);
}
