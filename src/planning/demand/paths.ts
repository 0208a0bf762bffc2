import { keysOf } from '../../core/limits';
import { ascending, sortInto } from '../../numerics/sort';
import { quantileSorted } from '../../numerics/statistics';
import { FAN_LEVELS } from '../types';
import type { Fan, FanLine } from '../types';

/** The possible futures that a plan keeps, so that a chance is known to half a percent. */
export const PATHS = 200;

/** One day of every path, as a view. */
export function pathsOn(paths: Float32Array, ahead: number): Float32Array {
  return paths.subarray(ahead * PATHS, (ahead + 1) * PATHS);
}

const FAN_LINES = keysOf(FAN_LEVELS);

export function fanBy(line: (name: FanLine) => Float64Array): Fan {
  const fan: Partial<Record<FanLine, Float64Array>> = {};
  for (const name of FAN_LINES) fan[name] = line(name);
  return fan as Fan;
}

/** The fan of paths given day by day. */
export function fanOf(days: readonly Float64Array[]): Fan {
  const fan = fanBy(() => new Float64Array(days.length));
  const sorted = new Float64Array(days[0].length);
  days.forEach((paths, day) => {
    sortInto(sorted, paths);
    for (const name of FAN_LINES) fan[name][day] = quantileSorted(sorted, FAN_LEVELS[name]);
  });
  return fan;
}

/** PATHS indexes spread evenly through paths ranked by their patient-days, mildest first. */
export function choosePaths(days: readonly Float64Array[]): number[] {
  const patientDays = new Float64Array(days[0].length);
  for (const day of days) for (let path = 0; path < day.length; path++) patientDays[path] += day[path];
  const order = ascending(patientDays);
  return Array.from({ length: PATHS }, (_, rank) => order[Math.floor(((rank + 0.5) * order.length) / PATHS)]);
}

export function packPaths(days: readonly Float64Array[], chosen: readonly number[]): Float32Array {
  const packed = new Float32Array(days.length * PATHS);
  days.forEach((day, ahead) => {
    for (let rank = 0; rank < PATHS; rank++) packed[ahead * PATHS + rank] = day[chosen[rank]];
  });
  return packed;
}
