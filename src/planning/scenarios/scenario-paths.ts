/** A scenario's patients on each possible future, before they are rounded. */
import { rowsOf, zeroRows } from '../../numerics/rows';
import { ascending } from '../../numerics/sort';
import { PATHS, pathsOn } from '../demand/paths';
import type { Demand, OthersRatios, ScenarioGroup } from '../types';
import { carryOn, placeInRange, projectAllPatients } from './projection';

/** One day of every path: the total, and each disease's patients within it. */
export interface PathsOfDay {
  readonly total: Float64Array;
  readonly diseases: readonly Float64Array[];
}

export interface ChangedDay {
  readonly total: Float64Array;
  /** All the diseases' patients. */
  readonly sick: Float64Array;
  /** The other patients before any change to their care. None where only the diseases are counted. */
  readonly others: Float64Array;
}

type Lines = Pick<ScenarioGroup, 'baseline' | 'moved'>;

/** How a scenario changes one resource's paths. */
export interface PathChanges extends Lines {
  readonly diseases: readonly (Lines & Pick<ScenarioGroup, 'ratio'>)[];
  readonly others: OthersRatios;
}

function sumOf(groups: readonly Float64Array[]): Float64Array {
  const total = new Float64Array(PATHS);
  for (const group of groups) for (let p = 0; p < PATHS; p++) total[p] += group[p];
  return total;
}

/** Each path's place in the range of one day. Paths that are level keep their order, from mildest to worst. */
function placesOf(day: Float32Array): Float64Array {
  const places = new Float64Array(PATHS);
  ascending(day).forEach((p, rank) => (places[p] = placeInRange((rank + 0.5) / PATHS)));
  return places;
}

/** The forecast's paths, and past its last day their projection about each disease's baseline. */
export function baselinePaths(
  demand: Demand,
  diseases: readonly Pick<ScenarioGroup, 'baseline' | 'hasSeason'>[],
  days: number,
): PathsOfDay[] {
  const horizon = demand.fan.median.length - 1;
  const project = demand.counts === 'all' && days > horizon ? projectAllPatients(demand) : undefined;
  const places = days > horizon ? demand.diseases.map(({ paths }) => placesOf(pathsOn(paths, horizon))) : [];
  const [total, ...groups] = [demand, ...demand.diseases].map(({ paths }) =>
    rowsOf(new Float64Array(paths), PATHS),
  );
  return Array.from({ length: days + 1 }, (_, day) => {
    const own = groups.map((paths) => paths[Math.min(day, horizon)]);
    if (day <= horizon) return { total: total[day], diseases: own };
    const later = own.map((last, nth) => {
      const carried = carryOn(diseases[nth], horizon, day);
      return last.map((patients, p) => carried(patients, places[nth][p]));
    });
    return { total: project ? project(day, sumOf(later)) : sumOf(later), diseases: later };
  });
}

/**
 * A figure once the median has moved within the range. A move up adds, so that the range keeps its
 * width, and a move down scales, so that nothing falls below zero.
 */
export function moveWith(value: number, baseline: number, moved: number): number {
  return moved >= baseline ? value + (moved - baseline) : (value * moved) / baseline;
}

/** Each day under a scenario. Every patient that it adds to a group, or takes from one, counts one for one. */
export function changeDays(
  { counts }: Demand,
  days: readonly PathsOfDay[],
  changes: PathChanges,
): ChangedDay[] {
  const [before, after] = zeroRows(2, PATHS);
  const rows = zeroRows(3 * days.length, PATHS);
  const countsAll = counts === 'all';
  return days.map((paths, day) => {
    before.fill(0);
    after.fill(0);
    paths.diseases.forEach((own, nth) => {
      const lines = changes.diseases[nth];
      const [baseline, moved, ratio] = [lines.baseline[day], lines.moved[day], lines.ratio[day]];
      for (let p = 0; p < PATHS; p++) {
        const patients = moveWith(own[p], baseline, moved);
        before[p] += patients;
        after[p] += ratio * patients;
      }
    });
    const [total, sick, others] = [rows[3 * day], rows[3 * day + 1], rows[3 * day + 2]];
    const [baseline, moved, ratio] = [changes.baseline[day], changes.moved[day], changes.others.all[day]];
    for (let p = 0; p < PATHS; p++) {
      const all = moveWith(paths.total[p], baseline, moved);
      // Every disease at the end of its range is further out than their total at the end of its own.
      const share = before[p] > 0 && (!countsAll || before[p] > all) ? all / before[p] : 1;
      sick[p] = share * after[p];
      others[p] = countsAll ? Math.max(all - share * before[p], 0) : 0;
      total[p] = Math.max(all + share * (after[p] - before[p]) + (ratio - 1) * others[p], 0);
    }
    return { total, sick, others };
  });
}
