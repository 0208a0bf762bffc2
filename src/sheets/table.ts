import type { Position } from '../core/grid';
import { overlay } from './cells';
import type { Content } from './cells';
import type { Layout } from './layout';
import { COLORS, STYLES } from './theme';
import type { Area, ChartSource, Style } from './types';

export interface TableColumn {
  readonly header: string;
  /** For its cells. With a number format or an alignment, the header lines up with them. */
  readonly style?: Style;
  /** A label over the header. Neighbours with the same group share one. */
  readonly group?: string;
}

export interface TableOptions {
  readonly columns: readonly TableColumn[];
  readonly rows: readonly (readonly Content[])[];
  /** Its top left cell. Without this it goes on the layout's next row, and the layout moves on. */
  readonly at?: Position;
  /** Freezes everything down to the header, and this many columns. For a table near the top. */
  readonly freeze?: number;
  /** In place of the usual one, for a table that is second to another. */
  readonly headerStyle?: Style;
}

/** Where a table landed. Rows and columns are the table's own, from 0 and without the header. */
export interface Table {
  readonly body: Area;
  /** Of each column's cells. */
  readonly styles: readonly (Style | undefined)[];
  cell(row: number, column: number): Area;
  /** One column's cells, for a chart, a name or a reference. */
  source(column: number, firstRow?: number, rows?: number): ChartSource;
}

const RULED: Style = { rule: COLORS.rule, verticalAlign: 'center' };
const GROUP: Style = { bold: true, color: COLORS.brand, fill: COLORS.outerBand, align: 'center', wrap: true };
const OTHER_GROUP: Style = { ...GROUP, fill: COLORS.panel };

function putGroups(layout: Layout, columns: readonly TableColumn[], { row, column }: Position): void {
  const starts = columns.flatMap(({ group }, at) =>
    at === 0 || group !== columns[at - 1].group ? [at] : [],
  );
  starts.forEach((start, index) => {
    const { group } = columns[start];
    const width = (starts[index + 1] ?? columns.length) - start;
    if (group) layout.put(row, column + start, group, index % 2 ? GROUP : OTHER_GROUP, width);
  });
}

/** Adds a table. Its body starts one row down, or two if any column has a group. */
export function addTable(layout: Layout, options: TableOptions): Table {
  const { columns, rows, at, freeze, headerStyle = STYLES.header } = options;
  const corner = at ?? { row: layout.row, column: 0 };
  const grouped = columns.some(({ group }) => group);
  if (grouped) putGroups(layout, columns, corner);
  const body = {
    row: corner.row + (grouped ? 2 : 1),
    column: corner.column,
    rows: rows.length,
    columns: columns.length,
  };

  columns.forEach(({ header, style }, index) => {
    const align = style?.align ?? (style?.numberFormat ? 'right' : 'left');
    layout.put(body.row - 1, body.column + index, header, { ...headerStyle, align });
  });
  const styles = columns.map(({ style }) => overlay(RULED, style));
  rows.forEach((contents, row) => {
    styles.forEach((style, index) => layout.put(body.row + row, body.column + index, contents[index], style));
  });
  if (freeze !== undefined) layout.freeze = { rows: body.row, columns: freeze };
  if (!at) layout.row = body.row + body.rows;

  const areaOf = (row: number, column: number, count: number): Area => ({
    row: body.row + row,
    column: body.column + column,
    rows: count,
    columns: 1,
  });
  return {
    body,
    styles,
    cell: (row, column) => areaOf(row, column, 1),
    source: (column, first = 0, count = body.rows - first) => ({
      sheet: layout.name,
      area: areaOf(first, column, count),
    }),
  };
}
