import { KNOWN_DISEASES } from '../../core/diseases';
import { firstReported } from '../../core/series';
import { stackOf } from '../../planning/demand/stack';
import type { Layer } from '../../planning/demand/stack';
import type { Demand, Resource, ScenarioDemand, ScenarioRun } from '../../planning/types';
import { COLORS, dateCell, padded, STYLES } from '../kit';
import type { ChartSeries, Content, LooseChart } from '../kit';
import { axisFor, CAPACITY_COLUMN, capacityPoint, capacitySeries, HISTORY_SHOWN, planFan } from './charts';
import { nameOf, resourceLabel } from './look';
import type { PlanTables } from './tables';
import type { View } from './view';

/** In the order of KNOWN_DISEASES, so that a disease has one colour everywhere. The rest are for those that the user names. */
const DISEASE_COLORS = [COLORS.purple, COLORS.orange, COLORS.green, COLORS.sky, COLORS.muted];
const LINES = ['Reported', 'Forecast', 'Projection', 'Low', 'High'] as const;

function colorsOf(layers: readonly Layer[]): string[] {
  const keys = [
    ...new Set([...KNOWN_DISEASES.map(({ key }) => key), ...layers.flatMap(({ disease }) => disease ?? [])]),
  ];
  return layers.map(({ disease }) =>
    disease === undefined ? COLORS.rule : DISEASE_COLORS[keys.indexOf(disease) % DISEASE_COLORS.length],
  );
}

interface Stack {
  readonly resource: Resource;
  readonly layers: readonly Layer[];
  readonly history: Demand['history'];
  readonly demand: ScenarioDemand;
  readonly days: number;
}

/** The likely patients of each group on one another, with the range of their total and a live capacity line. */
function stackChart(tables: PlanTables, { plan, available }: View, stack: Stack): LooseChart {
  const { resource, layers, history, demand, days } = stack;
  const title = resourceLabel(plan, resource);
  const recent = history.subarray(-1 - HISTORY_SHOWN);
  const before = recent.length - 1 - firstReported(recent);
  const shown = Array.from({ length: before + days + 1 }, (_, index) => index - before);
  const heightOf = (layer: Layer, day: number): number =>
    (day < 0 ? layer.history.at(day - 1) : layer.ahead[day]) ?? NaN;
  function linesOn(day: number): Content[] {
    if (day < 0) return [history.at(day - 1)];
    const median = demand.median[day];
    return [
      day === 0 ? median : undefined,
      day <= plan.horizon ? median : undefined,
      day >= plan.horizon ? median : undefined,
      demand.low[day],
      demand.high[day],
      capacityPoint(nameOf(resource, 'available'), available[resource], median, demand.addedBeds[day]),
    ];
  }
  const table = tables.add(
    `Drawn in the chart: ${title}`,
    [
      { header: 'Date' },
      ...[...layers.map(({ name }) => name), ...LINES].map((header) => ({ header, style: STYLES.decimal })),
      CAPACITY_COLUMN,
    ],
    padded(shown, HISTORY_SHOWN + days + 1).map((day) => [
      dateCell(plan.asOf + day),
      ...layers.map((layer) => heightOf(layer, day)),
      ...linesOn(day),
    ]),
  );

  const line = (name: (typeof LINES)[number], color: string, width: number): ChartSeries => ({
    name,
    kind: 'line',
    values: table.source(1 + layers.length + LINES.indexOf(name)),
    color,
    width,
  });
  const colors = colorsOf(layers);
  const [bottom, lows, highs] = [shown.map((day) => heightOf(layers[0], day)), demand.low, demand.high];
  const figures = [
    ...bottom,
    ...lows.subarray(0, days + 1),
    ...highs.subarray(0, days + 1),
    available[resource] ?? NaN,
  ].filter(Number.isFinite);
  return {
    title,
    description: `${title}: ${layers.map(({ name }) => name).join(', ')}, stacked under the capacity line, with the 80% range of their total.`,
    categories: table.source(0),
    dates: true,
    ...axisFor(layers[0].disease ? 0 : Math.min(...figures), Math.max(...figures)),
    series: [
      ...layers.map(({ name }, index): ChartSeries => ({
        name,
        kind: 'area',
        values: table.source(1 + index),
        color: colors[index],
      })),
      capacitySeries(table.source(1 + layers.length + LINES.length), available[resource]),
      { ...line('Low', COLORS.blue, 1), hideInLegend: true },
      { ...line('High', COLORS.blue, 1), name: '80% range' },
      { ...line('Reported', COLORS.ink, 1.5), hideInLegend: true },
      line('Forecast', COLORS.blue, 2.25),
      ...(days > plan.horizon ? [line('Projection', COLORS.muted, 2.25)] : []),
    ],
  };
}

/** A resource's chart: a stack where its patients are in several groups, and otherwise a fan. */
export function planChart(
  tables: PlanTables,
  view: View,
  resource: Resource,
  run: ScenarioRun,
  days: number,
): LooseChart {
  const [history, demand] = [view.plan.demand[resource]?.history, run.demand[resource]];
  if (!history || !demand) throw new Error(`There are no ${resource} figures to draw.`);
  const layers = stackOf(view.plan, resource, run);
  return layers.length > 1
    ? stackChart(tables, view, { resource, layers, history, demand, days })
    : planFan(tables, view, resource, demand, days);
}
