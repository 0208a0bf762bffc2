import type { Day } from '../core/day';
import type { Position } from '../core/grid';
import { LEVELS } from '../forecast/types';
import { dateCell } from './cells';
import type { Content } from './cells';
import type { Layout, LooseChart } from './layout';
import { addTable } from './table';
import { COLORS, FORMATS, STYLES } from './theme';
import type { ChartSeries } from './types';

export interface Fan {
  readonly title: string;
  /** The default is "Patients". */
  readonly valueTitle?: string;
  readonly asOf: Day;
  /** The days to show up to and including `asOf`. NaN is a gap. */
  readonly history: ArrayLike<number>;
  /** The most days that `history` will have as the data grows. The figures take that many rows from the start. */
  readonly room?: number;
  /** `quantiles[ahead][i]` is at `LEVELS[i]`, from day 0. */
  readonly quantiles: readonly ArrayLike<number>[];
  /** A level line. Give a formula, and the line moves with its input. */
  readonly capacity?: Content;
  /** The outer range, in percent. The default is 95. */
  readonly outer?: keyof typeof EDGES;
}

/** The columns that a fan's figures take up. Leave this many, and one more, between two fans. */
export const FAN_COLUMNS = 8;

const indexOf = (level: number): number => LEVELS.indexOf(level);
const EDGES = { 80: [0.1, 0.25, 0.75, 0.9].map(indexOf), 95: [0.025, 0.25, 0.75, 0.975].map(indexOf) };
const MEDIAN = LEVELS.indexOf(0.5);

/**
 * A chart's days, with the last repeated until there are `length`. A date axis draws the repeats on one
 * spot, so the chart looks the same, and its cells stay where they are while the history grows.
 */
export function padded<Row>(days: readonly Row[], length: number): readonly Row[] {
  return [
    ...days,
    ...days.slice(-1).flatMap((last) => Array<Row>(Math.max(length - days.length, 0)).fill(last)),
  ];
}

/** The median, then the heights of the four areas that stack into the two bands. */
function stacked(quantiles: ArrayLike<number> | undefined, reported: number, levels: number[]): Content[] {
  // Bands of no height follow the history, or their edges would show as they rose from the axis.
  if (!quantiles) return [null, reported, null, null, null];
  const edges = levels.map((level) => quantiles[level]);
  return [quantiles[MEDIAN], ...edges.map((edge, index) => edge - (edges[index - 1] ?? 0))];
}

/**
 * Writes a fan's figures at `at` (beside the printed page, or on another sheet) and returns its
 * chart, for `chartRow`: the history, the median, the two ranges and any capacity.
 */
export function fanChart(layout: Layout, at: Position, fan: Fan): LooseChart {
  const { history, quantiles, capacity, room = 0, outer = 95 } = fan;
  const range = `${outer}% range`;
  const before = Math.max(history.length - 1, 0);
  const rows = Array.from({ length: before + quantiles.length }, (_, day) => [
    dateCell(fan.asOf - before + day),
    history[day],
    ...stacked(quantiles[day - before], history[day], EDGES[outer]),
    capacity,
  ]);
  const group = `Drawn in the chart: ${fan.title}`;
  const headers = [
    'Reported',
    'Forecast',
    `Foot of the ${range}`,
    'Up to the 50% range',
    '50% range',
    `Rest of the ${range}`,
  ];
  if (capacity !== undefined) headers.push('Capacity');
  const columns = [
    { header: 'Date', group },
    ...headers.map((header) => ({ header, group, style: STYLES.decimal })),
  ];
  const table = addTable(layout, { at, columns, rows: padded(rows, room - 1 + quantiles.length) });
  const series: ChartSeries[] = [
    { name: 'Below the range', kind: 'area', values: table.source(3), color: null, hideInLegend: true },
    { name: range, kind: 'area', values: table.source(4), color: COLORS.outerBand },
    { name: '50% range', kind: 'area', values: table.source(5), color: COLORS.innerBand },
    {
      name: `${range}, upper part`,
      kind: 'area',
      values: table.source(6),
      color: COLORS.outerBand,
      hideInLegend: true,
    },
    { name: 'Reported', kind: 'line', values: table.source(1), color: COLORS.ink, width: 1.5 },
    { name: 'Forecast', kind: 'line', values: table.source(2), color: COLORS.blue, width: 2.25 },
  ];
  if (capacity !== undefined) {
    series.push({
      name: 'Capacity',
      kind: 'line',
      values: table.source(7),
      color: COLORS.vermilion,
      dashed: true,
      width: 1.5,
    });
  }
  return {
    title: fan.title,
    description: `${fan.title}: the reported figures, then the forecast with its 50% and ${range}s.`,
    categories: table.source(0),
    dates: true,
    valueTitle: fan.valueTitle ?? 'Patients',
    valueFormat: FORMATS.peopleAxis,
    series,
  };
}
