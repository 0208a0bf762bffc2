import { cellAddress } from '../../../src/core/grid';
import { cellArea } from '../../../src/sheets/references';
import { COLORS } from '../../../src/sheets/theme';
import type { Chart, ChartSeries, ChartSource } from '../../../src/sheets/types';
import { rangeOf, sheetIn } from '../tabs';

/** Wardcast's charts have names that start with this. Any other chart is the user's, and stays. */
export const CHART_NAME = 'Wardcast chart';

/** In the order in which Excel draws the kinds of a combination, and lists them in its legend. */
const CHART_TYPES = {
  area: 'AreaStacked',
  column: 'ColumnStacked',
  line: 'Line',
  points: 'LineMarkers',
} as const;
const RANK = { area: 0, column: 1, line: 2, points: 2 };
const LINE_WIDTH = 2;

/** Added in this order, series n is also legend entry n. */
const inDrawingOrder = ({ series }: Chart): ChartSeries[] =>
  series.toSorted((a, b) => RANK[a.kind] - RANK[b.kind]);

/** Each series of a chart in Excel, with its description. */
function eachSeries(
  native: Excel.Chart,
  chart: Chart,
  wanted: (described: ChartSeries) => boolean,
  change: (series: Excel.ChartSeries, described: ChartSeries) => void,
): void {
  inDrawingOrder(chart).forEach((described, index) => {
    if (wanted(described)) change(native.series.getItemAt(index), described);
  });
}

const everySeries = (): boolean => true;

function paint(series: Excel.ChartSeries, { kind, color, dashed }: ChartSeries): void {
  const { format } = series;
  series.chartType = CHART_TYPES[kind];
  if (kind === 'area' || kind === 'column') {
    if (color) format.fill.setSolidColor(color);
    else format.fill.clear();
  } else if (kind === 'line' && color) {
    format.line.color = color;
    format.line.lineStyle = dashed ? 'Dash' : 'Continuous';
  } else format.line.lineStyle = 'None';
}

/** Returns a function that gives a series of this chart its cells. */
function pointer(
  { context }: Excel.Chart,
  chart: Chart,
): (series: Excel.ChartSeries, to: ChartSeries) => void {
  const cellsOf = ({ sheet, area }: ChartSource): Excel.Range => rangeOf(sheetIn(context, sheet), area);
  const categories = cellsOf(chart.categories);
  return (series, { values }) => {
    series.setValues(cellsOf(values));
    series.setXAxisValues(categories);
  };
}

/**
 * Adds a chart with its series and their colours. Excel cannot make an empty chart, and guesses the
 * series of a real source. So it starts from the one number on the sheet `seed`, whose series is then deleted.
 */
export function addChart(worksheet: Excel.Worksheet, chart: Chart, name: string, seed: string): void {
  const drawn = inDrawingOrder(chart);
  const number = rangeOf(sheetIn(worksheet.context, seed), cellArea(0, 0));
  const native = worksheet.charts.add(CHART_TYPES[drawn[0].kind], number, 'Columns');
  native.name = name;
  const point = pointer(native, chart);
  for (const described of drawn) point(native.series.add(described.name), described);
  native.series.getItemAt(0).delete();
  // Each is looked up again, since deleting a series renumbers those after it.
  eachSeries(native, chart, everySeries, paint);
}

/** Gives a chart's series their new cells. Returns a check that the user had not changed or reordered them. */
export function repointChart(native: Excel.Chart, chart: Chart): () => void {
  const present = native.series.load('items/name');
  eachSeries(native, chart, everySeries, pointer(native, chart));
  return () => {
    const [found, described] = [present.items, inDrawingOrder(chart)].map((all) =>
      all.map(({ name }) => name),
    );
    if (found.join('\n') !== described.join('\n')) throw new Error("The chart's series have been edited.");
  };
}

export function placeChart(native: Excel.Chart, { area }: Chart): void {
  const last = cellAddress(area.row + area.rows - 1, area.column + area.columns - 1);
  native.setPosition(cellAddress(area.row, area.column), last);
}

export function setTitle(native: Excel.Chart, { title }: Chart): void {
  native.title.text = title;
}

export function showGaps(native: Excel.Chart): void {
  native.displayBlanksAs = 'NotPlotted';
  native.plotVisibleOnly = false;
}

/** An empty minimum lets Excel choose. The title goes with it, since it says where the axis starts. */
export function setScale({ axes: { valueAxis } }: Excel.Chart, { valueMin, valueTitle }: Chart): void {
  valueAxis.minimum = valueMin ?? '';
  valueAxis.title.text = valueTitle;
}

export function setAxes({ axes: { categoryAxis, valueAxis } }: Excel.Chart, chart: Chart): void {
  valueAxis.numberFormat = chart.valueFormat ?? 'General';
  categoryAxis.categoryType = chart.dates ? 'DateAxis' : 'TextAxis';
  if (chart.dates) Object.assign(categoryAxis, { baseTimeUnit: 'Days', numberFormat: 'd mmm' });
}

export function setMarkers(native: Excel.Chart, chart: Chart): void {
  eachSeries(
    native,
    chart,
    ({ kind }) => RANK[kind] === RANK.line,
    (series, { kind, color }) => {
      if (kind === 'line' || !color) return void (series.markerStyle = 'None');
      const colors = { markerBackgroundColor: color, markerForegroundColor: color };
      Object.assign(series, { markerStyle: 'Circle', markerSize: 4, ...colors });
    },
  );
}

export function styleChart(native: Excel.Chart, chart: Chart): void {
  eachSeries(
    native,
    chart,
    ({ kind, color }) => kind === 'column' || (kind === 'line' && color !== null),
    (series, { kind, width = LINE_WIDTH }) => {
      if (kind === 'column') series.gapWidth = 40;
      // Excel refuses a fraction. Halves round down, so that a thin line stays thinner than one of 2 points.
      else series.format.line.weight = Math.max(Math.ceil(width - 0.5), 1);
    },
  );
  native.axes.valueAxis.majorGridlines.format.line.color = COLORS.rule;
  Object.assign(native.title.format.font, { bold: true, size: 12, color: COLORS.ink });
}

/** Entries are hidden from the last, in case hiding one renumbers those after it. */
export function setLegend({ legend }: Excel.Chart, chart: Chart): void {
  const drawn = inDrawingOrder(chart);
  const listed = drawn.some((series) => !series.hideInLegend);
  legend.visible = listed;
  if (!listed) return;
  legend.position = 'Bottom';
  for (let index = drawn.length - 1; index >= 0; index--) {
    if (drawn[index].hideInLegend) legend.legendEntries.getItemAt(index).visible = false;
  }
}

export function freeChartName(taken: readonly (string | null)[]): string {
  let number = 1;
  while (taken.includes(`${CHART_NAME} ${number}`)) number++;
  return `${CHART_NAME} ${number}`;
}
