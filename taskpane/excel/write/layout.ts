import type { Area, Sheet } from '../../../src/sheets/types';
import { rangeOf } from '../tabs';

/** Excel's own default, in characters. */
const USUAL_WIDTH = 8.43;

/** A character of the default font is 7 pixels wide, a column has 5 more, and a pixel is 0.75 points. */
const toPoints = (characters: number): number => 0.75 * Math.round(7 * characters + 5);

/** Sets all the widths in one call. `covered` includes the previous layout. */
export function setWidths(worksheet: Excel.Worksheet, { columnWidths }: Sheet, covered: Area): void {
  const widths = Array.from({ length: Math.max(columnWidths.length, covered.columns) }, (_, column) => ({
    format: { columnWidth: toPoints(columnWidths[column] ?? USUAL_WIDTH) },
  }));
  rangeOf(worksheet, { ...covered, rows: 1, columns: widths.length }).setColumnProperties(widths);
}

/** Sets the heights that are given in one call, and leaves the other rows to fit their text. */
export function setHeights(worksheet: Excel.Worksheet, { rowHeights = {} }: Sheet, covered: Area): void {
  rangeOf(worksheet, covered).format.autofitRows();
  const rows = Object.keys(rowHeights).reduce((most, row) => Math.max(most, Number(row) + 1), 0);
  const heights = Array.from({ length: rows }, (_, row) =>
    row in rowHeights ? { format: { rowHeight: rowHeights[row] } } : {},
  );
  if (rows > 0) rangeOf(worksheet, { ...covered, rows, columns: 1 }).setRowProperties(heights);
}

export function setView(worksheet: Excel.Worksheet, { freeze, tabColor }: Sheet, gridlines: boolean): void {
  const { rows = 0, columns = 0 } = freeze ?? {};
  worksheet.showGridlines = gridlines;
  worksheet.tabColor = tabColor ?? '';
  worksheet.freezePanes.unfreeze();
  if (rows && columns)
    worksheet.freezePanes.freezeAt(rangeOf(worksheet, { row: 0, column: 0, rows, columns }));
  else if (rows) worksheet.freezePanes.freezeRows(rows);
  else if (columns) worksheet.freezePanes.freezeColumns(columns);
}

export function setPrinting(worksheet: Excel.Worksheet, sheet: Sheet): void {
  const { landscape, onePage, area } = sheet.print ?? {};
  const { pageLayout } = worksheet;
  pageLayout.orientation = landscape ? 'Landscape' : 'Portrait';
  pageLayout.zoom = { horizontalFitToPages: 1, verticalFitToPages: onePage ? 1 : 0 };
  if (area) pageLayout.setPrintArea(rangeOf(worksheet, area));
  const header = sheet.freeze?.rows;
  if (header && !onePage) pageLayout.setPrintTitleRows(`${header}:${header}`);
}
