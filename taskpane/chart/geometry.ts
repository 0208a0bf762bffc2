import { scaleLinear, scaleUtc } from 'd3-scale';
import { area, line } from 'd3-shape';
import { toDate, type Day } from '../../src/core/day';
import { groupDigits } from '../../src/core/text';
import type { Band, ChartSpec, Line } from './types';

const MARGIN = { top: 8, right: 6, bottom: 20 };
const DIGIT_WIDTH = 6.2;
const DATE_LABEL_WIDTH = 64;
const MS_PER_DAY = toDate(1).getTime();

/** Where things go in a chart of a given size, in pixels. */
export interface Frame {
  readonly left: number;
  readonly right: number;
  readonly top: number;
  readonly bottom: number;
  readonly first: Day;
  readonly last: Day;
  readonly valueTicks: readonly { readonly value: number; readonly label: string }[];
  readonly dayTicks: readonly Day[];
  x(day: Day): number;
  y(value: number): number;
  dayAt(x: number): Day;
}

/** The first day, the last day and the greatest value drawn. */
function extent({ lines, bands = [] }: ChartSpec): [Day, Day, number] {
  const series = [...lines, ...bands.map(({ start, high }) => ({ start, values: high }))];
  const first = Math.min(...series.map(({ start }) => start));
  const last = Math.max(first + 1, ...series.map(({ start, values }) => start + values.length - 1));
  const greatest = Math.max(1, ...series.flatMap(({ values }) => Array.from(values).filter(Number.isFinite)));
  return [first, last, greatest];
}

/** Round dates, thinned until their labels fit, and kept from the edges where they would be cut. */
function dayTicks(first: Day, last: Day, width: number): Day[] {
  const room = Math.max(2, Math.floor(width / DATE_LABEL_WIDTH));
  const margin = ((last - first) * DATE_LABEL_WIDTH) / 4 / width;
  const days = scaleUtc([toDate(first), toDate(last)], [0, 1])
    .ticks(room)
    .map((date) => date.getTime() / MS_PER_DAY)
    .filter((day) => Number.isInteger(day) && day <= last - margin);
  const step = Math.ceil(days.length / room);
  return days.filter((_, index) => index % step === 0);
}

/** The value axis always starts at zero. */
export function frameOf(spec: ChartSpec, width: number, height: number): Frame {
  const [first, last, greatest] = extent(spec);
  const bottom = height - MARGIN.bottom;
  const y = scaleLinear([0, greatest], [bottom, MARGIN.top]).nice(4);
  const valueTicks = y
    .ticks(4)
    .filter((value) => spec.decimals || Number.isInteger(value))
    .map((value) => ({ value, label: Number.isInteger(value) ? groupDigits(value) : String(value) }));
  const left = 8 + DIGIT_WIDTH * Math.max(...valueTicks.map(({ label }) => label.length));
  const right = width - MARGIN.right;
  const x = scaleLinear([first, last], [left, right]);
  const dayAt = (at: number): Day => Math.min(last, Math.max(first, Math.round(x.invert(at))));
  const days = dayTicks(first, last, right - left);
  return { left, right, top: MARGIN.top, bottom, first, last, valueTicks, dayTicks: days, x, y, dayAt };
}

export function linePath({ start, values }: Line, frame: Frame): string {
  const draw = line<number>((_, day) => frame.x(start + day), frame.y).defined(Number.isFinite);
  return draw(Array.from(values)) ?? '';
}

export function bandPath({ start, low, high }: Band, frame: Frame): string {
  const draw = area<number>(
    (_, day) => frame.x(start + day),
    (_, day) => frame.y(low[day]),
    frame.y,
  ).defined((value, day) => Number.isFinite(value + low[day]));
  return draw(Array.from(high)) ?? '';
}

/** What each line and band says on one day. */
export function readingsOn(day: Day, { lines, bands = [], decimals }: ChartSpec): [string, string][] {
  const show = (value: number): string => (decimals ? value.toFixed(decimals) : groupDigits(value));
  const points = lines.flatMap(({ name, start, values }): [string, string][] =>
    Number.isFinite(values[day - start]) ? [[name, show(values[day - start])]] : [],
  );
  const ranges = bands.flatMap(({ name, start, low, high }): [string, string][] =>
    high[day - start] > low[day - start]
      ? [[name, `${show(low[day - start])}–${show(high[day - start])}`]]
      : [],
  );
  return [...points, ...ranges];
}
