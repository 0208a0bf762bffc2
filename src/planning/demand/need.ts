import { rowsOf } from '../../numerics/rows';
import { keysOf } from '../../core/limits';
import { clamp, quantileSorted } from '../../numerics/statistics';
import { FAN_LEVELS } from '../types';
import type { Demand, GroupDemand } from '../types';
import { forecastFutures, reachedBy, runningPeaks } from './futures';
import { fanOf, PATHS, pathsOn } from './paths';

const LINES = keysOf(FAN_LEVELS);

/**
 * The whole number of patients that is not exceeded on a day with a chance of `level`. At a level of the
 * fan it is the fan's figure. At any other it is the futures' quantile, kept between the fan's lines on
 * either side, since the fan is drawn from more futures than a plan keeps.
 */
export function needOn({ fan, paths }: GroupDemand, ahead: number, level: number): number {
  const below = LINES.findLast((line) => FAN_LEVELS[line] <= level + 1e-9);
  const above = LINES.find((line) => FAN_LEVELS[line] >= level - 1e-9);
  const quantile = quantileSorted(Float64Array.from(pathsOn(paths, ahead)).sort(), level);
  return Math.round(clamp(quantile, below ? fan[below][ahead] : 0, above ? fan[above][ahead] : Infinity));
}

/** The same for each future's busiest day from today to `days` ahead. It is one future's, as in `peakAmong`. */
export function needWithin(group: GroupDemand, days: number, level: number): number {
  const peaks = runningPeaks(forecastFutures(group).slice(0, days + 1));
  return reachedBy(peaks[days], Math.max(1 - level, 1 / PATHS));
}

function pathByPath(groups: readonly GroupDemand[], combine: (patients: number[]) => number): GroupDemand {
  const paths = groups[0].paths.map((_, at) => combine(groups.map((group) => group.paths[at])));
  return {
    history: groups[0].history.map((_, day) => combine(groups.map(({ history }) => history[day]))),
    fan: fanOf(rowsOf(new Float64Array(paths), PATHS)),
    paths,
  };
}

/** The diseases' patients together. Undefined if none has figures. */
export function diseasesAmong(demand: Demand): GroupDemand | undefined {
  if (demand.counts === 'diseases') return demand;
  if (demand.diseases.length < 2) return demand.diseases.at(0);
  return pathByPath(demand.diseases, (patients) => patients.reduce((total, next) => total + next));
}

/** The patients with none of the diseases. Undefined unless all patients are counted. */
export function othersAmong(demand: Demand): GroupDemand | undefined {
  if (demand.counts !== 'all') return undefined;
  const diseases = diseasesAmong(demand);
  return diseases ? pathByPath([demand, diseases], ([all, ill]) => Math.max(all - ill, 0)) : demand;
}
