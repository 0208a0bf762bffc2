import type { CellValue } from '../../core/grid';
import { sum } from '../../numerics/statistics';
import type { Chart, ChartSource, Sheet } from '../../sheets/types';
import { storedValue } from './cells';
import { chartXml, DRAWING } from './chart';
import type { Link, Package } from './package';
import { descendants, RELATIONSHIPS, tag } from './xml';

/** How the name of each of our charts begins. */
export const CHART_NAME = 'Wardcast chart';

/** Three pixels, so that neighbouring charts do not touch. */
const INSET = 28_575;

function corner(name: string, row: number, column: number, inset: number): string {
  const place = Object.entries({ col: column, colOff: inset, row, rowOff: inset });
  return tag(`xdr:${name}`, {}, ...place.map(([part, value]) => tag(`xdr:${part}`, {}, String(value))));
}

function anchor({ area, title, description }: Chart, index: number, id: number, linkId: string): string {
  const identity = tag('xdr:cNvPr', {
    id,
    name: `${CHART_NAME} ${index + 1}`,
    descr: description,
    title,
  });
  const link = tag('c:chart', { 'xmlns:c': `${DRAWING}/chart`, 'xmlns:r': RELATIONSHIPS, 'r:id': linkId });
  const frame = tag(
    'xdr:graphicFrame',
    { macro: '' },
    tag('xdr:nvGraphicFramePr', {}, identity, '<xdr:cNvGraphicFramePr/>'),
    '<xdr:xfrm><a:off x="0" y="0"/><a:ext cx="0" cy="0"/></xdr:xfrm>',
    tag('a:graphic', {}, tag('a:graphicData', { uri: `${DRAWING}/chart` }, link)),
  );
  const from = corner('from', area.row, area.column, INSET);
  const to = corner('to', area.row + area.rows, area.column + area.columns, 0);
  return tag('xdr:twoCellAnchor', {}, from, to, frame, '<xdr:clientData/>');
}

/** Where a sheet's charts go: its part, and its drawing if the user has anything on that. */
export interface Canvas {
  readonly file: Package;
  readonly part: string;
  readonly drawing?: Link;
}

function newDrawing({ file, part }: Canvas): Link {
  const drawing = file.add(part, 'drawing', 'xl/drawings/drawing#.xml', 'drawing');
  file.write(drawing.path, '<xdr:wsDr/>');
  return drawing;
}

/** Adds a sheet's charts to the package, and returns the id by which its part refers to its drawing. */
export function addCharts(
  canvas: Canvas,
  sheet: Sheet,
  all: readonly Sheet[],
  date1904: boolean,
): string | undefined {
  const { file } = canvas;
  const charts = sheet.charts?.filter(({ series }) => series.length > 0) ?? [];
  if (charts.length === 0) return canvas.drawing?.id;
  const valuesOf = ({ sheet: name, area }: ChartSource): CellValue[] => {
    const rows = all.find((other) => other.name === name)?.rows;
    return Array.from({ length: area.rows }, (_, next) => {
      const cell = rows?.[area.row + next]?.[area.column];
      return cell ? storedValue(cell, date1904) : null;
    });
  };
  const drawing = canvas.drawing ?? newDrawing(canvas);
  const root = file.edit(drawing.path);
  const firstId =
    1 + Math.max(1, ...descendants(root, 'cNvPr').map(({ attributes }) => Number(attributes.id) || 0));
  const anchors = charts.map((chart, index) => {
    const link = file.add(drawing.path, 'chart', 'xl/charts/chart#.xml', 'drawingml.chart');
    const width = sum(sheet.columnWidths.slice(chart.area.column, chart.area.column + chart.area.columns));
    file.write(
      link.path,
      chartXml(chart, { valuesOf, date1904, width: Math.max(width, 8 * chart.area.columns) }),
    );
    return anchor(chart, index, firstId + index, link.id);
  });
  const namespaces = { 'xmlns:xdr': `${DRAWING}/spreadsheetDrawing`, 'xmlns:a': `${DRAWING}/main` };
  Object.assign(root.attributes, namespaces);
  // First is hindmost, so what the user drew stays on top.
  root.children.unshift(...anchors);
  return drawing.id;
}
