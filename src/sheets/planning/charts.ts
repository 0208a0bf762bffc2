import { keysOf } from '../../core/limits';
import { blankSeries, firstReported } from '../../core/series';
import { groupDigits } from '../../core/text';
import { LEVELS } from '../../forecast/types';
import { FAN_LEVELS } from '../../planning/types';
import type { Resource, ScenarioDemand } from '../../planning/types';
import { addTable, COLORS, FAN_COLUMNS, fanChart, FORMATS, formula, padded, STYLES } from '../kit';
import type { Cell, ChartSeries, ChartSource, LooseChart } from '../kit';
import { nameOf, resourceLabel } from './look';
import type { PlanTables } from './tables';
import type { View } from './view';

export const HISTORY_SHOWN = 28;

export const CAPACITY_COLUMN = { header: 'Available, or else the median', style: STYLES.decimal };

/**
 * A point of the capacity line. Excel draws text as zero, and an unknown capacity is not zero, so
 * until one is entered the line follows `hidden`, under a thicker line that is drawn after it.
 */
export function capacityPoint(
  address: string,
  available: number | undefined,
  hidden: number | Cell,
  added = 0,
): Cell {
  const [text, value] =
    typeof hidden === 'number' ? [String(hidden), hidden] : [hidden.formula?.slice(1), hidden.value];
  const result = available === undefined ? value : Math.max(available + added, 0);
  return formula(`IF(ISNUMBER(${address}),MAX(${address}+${added},0),${text})`, result);
}

/** A legend cannot follow a cell, so with no capacity yet its words must hold before and after one is typed. */
export function capacitySeries(values: ChartSource, available: number | undefined): ChartSeries {
  const name = available === undefined ? 'Available, once entered' : 'Available';
  return { name, kind: 'line', values, color: COLORS.vermilion, dashed: true, width: 1.5 };
}

/**
 * Where a value axis starts, for figures that stay far above zero, as all patients do. It is a round
 * number some way under the lowest, and the axis says so.
 */
export function axisFor(
  lowest: number,
  highest: number,
): Pick<LooseChart, 'valueMin' | 'valueTitle' | 'valueFormat'> {
  const span = Math.max(highest - lowest, 1);
  const step = 10 ** Math.max(Math.round(Math.log10(span / 2)), 1);
  const valueMin = step * Math.floor((lowest - span / 4) / step);
  const valueFormat = FORMATS.peopleAxis;
  return valueMin >= highest / 3
    ? { valueMin, valueFormat, valueTitle: `Patients (axis starts at ${groupDigits(valueMin)})` }
    : { valueFormat, valueTitle: 'Patients' };
}

function quantilesOn(demand: ScenarioDemand, ahead: number): Float64Array {
  const quantiles = new Float64Array(LEVELS.length);
  for (const line of keysOf(FAN_LEVELS)) quantiles[LEVELS.indexOf(FAN_LEVELS[line])] = demand[line][ahead];
  return quantiles;
}

/** A fan with its history and a live capacity line. Past the forecast, the median changes colour and name. */
export function planFan(
  tables: PlanTables,
  view: View,
  resource: Resource,
  demand: ScenarioDemand,
  days: number,
): LooseChart {
  const { plan, available } = view;
  const { layout } = tables;
  const recent = plan.demand[resource]?.history.subarray(-1 - HISTORY_SHOWN) ?? blankSeries(1);
  const history = recent.subarray(firstReported(recent));
  const ahead = Array.from({ length: days + 1 }, (_, day) => day);
  const at = { row: layout.row + 1, column: 0 };
  const quantiles = ahead.map((day) => quantilesOn(demand, day));
  const chart = fanChart(layout, at, {
    title: resourceLabel(plan, resource),
    asOf: plan.asOf,
    history,
    room: HISTORY_SHOWN + 1,
    quantiles,
    outer: 80,
  });

  const extra = addTable(layout, {
    at: { row: at.row + 1, column: FAN_COLUMNS },
    columns: [CAPACITY_COLUMN, { header: 'Projection', style: STYLES.decimal }],
    rows: padded(
      [
        ...Array.from({ length: history.length - 1 }, () => []),
        ...ahead.map((day) => [
          capacityPoint(
            nameOf(resource, 'available'),
            available[resource],
            demand.median[day],
            demand.addedBeds[day],
          ),
          day >= plan.horizon ? demand.median[day] : undefined,
        ]),
      ],
      chart.categories.area.rows,
    ),
  });
  layout.row = extra.body.row + extra.body.rows;

  const reported = plan.demand[resource]?.source === 'estimate' ? 'Estimated' : 'Reported';
  const named = chart.series.map((series) =>
    series.name === 'Reported' ? { ...series, name: reported } : series,
  );
  const projection: ChartSeries = {
    name: 'Projection',
    kind: 'line',
    values: extra.source(1),
    color: COLORS.purple,
    width: 2.5,
  };
  return {
    ...chart,
    series: [
      ...named.filter((series) => series.kind === 'area'),
      capacitySeries(extra.source(0), available[resource]),
      ...named.filter((series) => series.kind !== 'area'),
      ...(days > plan.horizon ? [projection] : []),
    ],
  };
}
