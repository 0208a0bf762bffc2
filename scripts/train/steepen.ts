import { toDaily } from '../../src/core/series';
import type { Site } from '../../src/core/site';
import { toLog } from '../../src/forecast/scale';
import { mean } from '../../src/numerics/statistics';
import { mapColumns } from './columns';

const POWER = 1.4;

/** Multiplies each day by a power of its fortnight's level, which steepens the waves and leaves the noise. */
function steepen(series: Float64Array): Float64Array {
  const usual = mean(series.map((count) => toLog(Math.max(count, 0))));
  return series.map((count, day) => {
    const level = Math.max(mean(series, day - 7, Math.min(day + 8, series.length)), 0);
    return Math.round(count * Math.exp((POWER - 1) * (toLog(level) - usual)));
  });
}

/** A simulated copy of a site whose waves rise and fall faster, as a new disease's may. */
export function steepenSite(site: Site): Site {
  return mapColumns(site, (series, name) => {
    if (name.endsWith('_census')) return steepen(series);
    let total = 0;
    return steepen(toDaily(series)).map((count) => (Number.isNaN(count) ? NaN : (total += count)));
  });
}
