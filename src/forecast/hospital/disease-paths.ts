import { seededRandom } from '../../numerics/random';
import { ascending } from '../../numerics/sort';
import type { ByTarget } from '../targets';
import { PATH_COUNT, TARGETS } from '../types';
import type { Forecast, TargetForecast } from '../types';

const SEED = 20_221_114;
/**
 * The correlation between the errors of two diseases' forecasts at one place. Surprises in a fortnight's growth of
 * influenza, COVID-19 and RSV correlate by 0.15 to 0.47 in the weekly figures of the United States and Ontario.
 */
const CORRELATION = 0.3;

const orders: number[][] = [];

/**
 * For each of the hospital's futures, the path of its nth disease that goes with it. A forecast's paths
 * run from mild to severe, so they are dealt out by the ranks of normal draws that correlate with the
 * first disease's.
 */
function pathOrder(nth: number): number[] {
  if (orders[nth]) return orders[nth];
  const [first, own] = [seededRandom(SEED), seededRandom(SEED + nth)];
  const draws = Array.from({ length: PATH_COUNT }, first.normal)
    .sort((a, b) => a - b)
    .map((severity) => CORRELATION * severity + Math.sqrt(1 - CORRELATION ** 2) * own.normal());
  return (orders[nth] = ascending(ascending(draws)));
}

/**
 * The forecast of a hospital's nth disease, counted from 0, with its paths renumbered. As they come,
 * every forecast's last path is its worst, and a sum would have all diseases surge together.
 */
export function asNthDisease(forecast: Forecast, nth: number): Forecast {
  if (nth === 0) return forecast;
  const order = pathOrder(nth);
  const targets: ByTarget<TargetForecast> = {};
  for (const name of TARGETS) {
    const target = forecast.targets[name];
    if (!target) continue;
    targets[name] = { ...target, paths: target.paths.map((day) => day.map((_, path) => day[order[path]])) };
  }
  return { ...forecast, targets };
}
