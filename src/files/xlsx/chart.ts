import type { CellValue } from '../../core/grid';
import { absolute } from '../../sheets/references';
import { COLORS } from '../../sheets/theme';
import type { Chart, ChartSeries, ChartSource } from '../../sheets/types';
import { axes, AXIS_IDS } from './chart-axes';
import { labels, paint, setting, shape, stroke, title } from './chart-look';
import { escape, SCHEMAS, tag } from './xml';

export const DRAWING = `${SCHEMAS}/drawingml/2006`;

export interface ChartContext {
  /** The values in a source's cells. A chart keeps a copy, for viewers that do not look at the sheet. */
  readonly valuesOf: (source: ChartSource) => CellValue[];
  readonly date1904: boolean;
  /** The chart's width in characters. */
  readonly width: number;
}

/** From the back to the front, which is also the order of the legend. */
const LAYERS = { area: 0, column: 1, line: 2, points: 2 } as const;

function reference(source: ChartSource, values: readonly CellValue[], format?: string): string {
  const type = format ? 'num' : 'str';
  const points = values.map((value, idx) =>
    value === null || (format && typeof value !== 'number')
      ? ''
      : `<c:pt idx="${idx}"><c:v>${escape(String(value))}</c:v></c:pt>`,
  );
  const cache = tag(
    `c:${type}Cache`,
    {},
    format && tag('c:formatCode', {}, format),
    setting('ptCount', values.length),
    points.join(''),
  );
  return tag(`c:${type}Ref`, {}, tag('c:f', {}, escape(absolute(source.area, source.sheet))), cache);
}

function look({ kind, color, width, dashed }: ChartSeries): string {
  const solid = shape(paint(color), stroke(null));
  if (kind === 'area') return solid;
  if (kind === 'column') return solid + setting('invertIfNegative', 0);
  if (kind === 'line')
    return shape(stroke(color, width ?? 2, dashed)) + tag('c:marker', {}, setting('symbol', 'none'));
  const size = Math.max(Math.round(width ?? 4), 2);
  return shape(stroke(null)) + tag('c:marker', {}, setting('symbol', 'circle'), setting('size', size), solid);
}

function plots(ordered: readonly ChartSeries[], categories: string, { valuesOf }: ChartContext): string {
  const layers = ['', '', ''];
  ordered.forEach((series, index) => {
    layers[LAYERS[series.kind]] += tag(
      'c:ser',
      {},
      setting('idx', index) + setting('order', index),
      tag('c:tx', {}, tag('c:v', {}, escape(series.name))),
      look(series),
      tag('c:cat', {}, categories),
      tag('c:val', {}, reference(series.values, valuesOf(series.values), 'General')),
      LAYERS[series.kind] === LAYERS.line && setting('smooth', 0),
    );
  });
  const [areas, columns, lines] = layers;
  const grouped = (how: string): string => setting('grouping', how) + setting('varyColors', 0);
  const spacing = setting('gapWidth', 50) + setting('overlap', 100);
  return [
    areas && tag('c:areaChart', {}, grouped('stacked'), areas, AXIS_IDS),
    columns &&
      tag('c:barChart', {}, setting('barDir', 'col'), grouped('stacked'), columns, spacing, AXIS_IDS),
    lines && tag('c:lineChart', {}, grouped('standard'), lines, setting('marker', 1), AXIS_IDS),
  ].join('');
}

function legend(ordered: readonly ChartSeries[]): string | false {
  const hidden = ordered.map(
    ({ hideInLegend }, index) =>
      hideInLegend && tag('c:legendEntry', {}, setting('idx', index), setting('delete', 1)),
  );
  const shown = ordered.some(({ hideInLegend }) => !hideInLegend);
  return shown && tag('c:legend', {}, setting('legendPos', 'b'), ...hidden, setting('overlay', 0), labels());
}

/** A native chart, in which every series shares one pair of axes. */
export function chartXml(chart: Chart, context: ChartContext): string {
  const ordered = chart.series.toSorted((a, b) => LAYERS[a.kind] - LAYERS[b.kind]);
  const values = context.valuesOf(chart.categories);
  const numeric = values.some((value) => typeof value === 'number');
  const categories = reference(
    chart.categories,
    values,
    chart.dates ? 'd\\ mmm\\ yyyy' : numeric ? 'General' : undefined,
  );
  const body = tag(
    'c:chart',
    {},
    title(chart.title, 'chart'),
    setting('autoTitleDeleted', 0),
    tag(
      'c:plotArea',
      {},
      '<c:layout/>',
      plots(ordered, categories, context),
      axes(chart, values, context.width),
      shape(paint(null)),
    ),
    legend(ordered),
    setting('plotVisOnly', 0),
    setting('dispBlanksAs', 'gap'),
  );
  const namespaces = { 'xmlns:c': `${DRAWING}/chart`, 'xmlns:a': `${DRAWING}/main` };
  const frame = shape(paint('#FFFFFF'), stroke(COLORS.rule));
  return tag(
    'c:chartSpace',
    namespaces,
    setting('date1904', Number(context.date1904)),
    setting('roundedCorners', 0),
    body,
    frame,
  );
}
