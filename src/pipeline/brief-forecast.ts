import { LEVELS } from '../forecast';
import type { HospitalForecast } from '../forecast/hospital';

/** Where the levels that the sheets show are in `LEVELS`: the median, then the edges of each range. */
export const SHOWN_LEVELS = [0.5, 0.25, 0.75, 0.1, 0.9, 0.025, 0.975].map((level) => LEVELS.indexOf(level));

/** A forecast without its paths. Each target, by its name in the output, has the shown quantiles of day 0, then of day 1, and so on. */
export type BriefForecast = Readonly<Partial<Record<string, Float64Array>>>;

function shownQuantiles(quantiles: readonly Float64Array[]): Float64Array {
  const shown = new Float64Array(quantiles.length * SHOWN_LEVELS.length);
  let next = 0;
  for (const day of quantiles) for (const level of SHOWN_LEVELS) shown[next++] = day[level];
  return shown;
}

export function briefForecast({ targets }: HospitalForecast): BriefForecast {
  return Object.fromEntries(
    Object.entries(targets).map(([target, { quantiles }]) => [target, shownQuantiles(quantiles)]),
  );
}
