import type { NorthShoreFit, Projection } from '../../../northshore';
import type { TableColumn } from '../../kit';

/** The address of a column's cell on a day. Day 0 is the as-of day. */
export type Locate = (key: string, day: number) => string;

/** One column of Workings: the engine's figure for each day, and the formula that gives the same. */
export interface WorkingsColumn extends TableColumn {
  readonly key: string;
  readonly value: (day: number) => number;
  /** The first day that has a formula, or an input. */
  readonly from?: number;
  readonly formula?: (at: Locate, day: number) => string;
  /** Set where the user may type over the cells, to the most that they may type. */
  readonly most?: number;
}

/** The fit and its projection, with the addresses of the constants. */
export interface Model {
  readonly fit: NorthShoreFit;
  readonly projection: Projection;
  readonly population: string;
  readonly gamma: string;
  readonly mortality: string;
}

/** A fitted series up to the as-of day, and its projection from there. */
export const joined =
  (past: Float64Array, ahead: Float64Array) =>
  (day: number): number =>
    day >= 0 ? ahead[day] : (past[past.length - 1 + day] ?? NaN);

/** A rate that goes on from day `from` as the mean of the `window` days before, starting from its seed. */
export function movingAverage(
  key: string,
  series: { past: Float64Array; seed: Float64Array; ahead: Float64Array },
  window: number,
  from: number,
): Pick<WorkingsColumn, 'key' | 'value' | 'from' | 'formula' | 'group' | 'style'> {
  const first = from - series.seed.length;
  const whole = joined(series.past, series.ahead);
  return {
    key,
    from,
    group: 'Beta and rates: type over a yellow cell',
    style: { numberFormat: '0.0000' },
    value: (day) => (day >= first && day < from ? series.seed[day - first] : whole(day)),
    formula: (at, day) => `AVERAGE(${at(key, Math.max(day - window, first))}:${at(key, day - 1)})`,
  };
}
