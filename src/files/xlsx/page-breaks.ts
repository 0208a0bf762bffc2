import { sum } from '../../numerics/statistics';
import { USUAL_HEIGHT } from '../../sheets/layout';
import type { Sheet } from '../../sheets/types';

/** In points, inside the margins: the most across and the least down that either A4 or Letter paper has. */
const PAGE = { portrait: { width: 540, height: 709 }, landscape: { width: 770, height: 512 } };
/** Programs size a column differently, so a page is taken to be this much shorter. */
const SPARE = 0.96;
const POINTS_A_CHARACTER = 5.25;
const COLUMN_MARGIN_POINTS = 3.75;
/** Rows enough for a note and a short table between a heading and its chart. */
const HEADING_REACH = 10;

/** The rows that start a new printed page so that no chart is cut in two. A heading stays with its chart. */
export function pageBreaks({ charts = [], columnWidths, rowHeights = {}, rows, print }: Sheet): number[] {
  if (print?.onePage) return [];
  const page = PAGE[print?.landscape ? 'landscape' : 'portrait'];
  const printed = print?.area ? columnWidths.slice(0, print.area.column + print.area.columns) : columnWidths;
  const width = sum(printed.map((characters) => characters * POINTS_A_CHARACTER + COLUMN_MARGIN_POINTS));
  const room = SPARE * page.height * Math.max(width / page.width, 1);
  const areas = charts.map(({ area }) => area);
  const inChart = (row: number): boolean =>
    areas.some((area) => row >= area.row && row < area.row + area.rows);

  /** The heading shortly above a row, or else the top of the chart that the row is in, or else the row. */
  function blockStart(row: number): number {
    const top = Math.min(row, ...areas.filter((area) => row < area.row + area.rows).map((area) => area.row));
    for (let above = top; above >= top - HEADING_REACH && (above === top || !inChart(above)); above--) {
      const style = rows[above]?.[0]?.style;
      if (style?.bold && !style.fill) return above;
    }
    return top;
  }

  const breaks: number[] = [];
  const end = Math.max(0, ...areas.map((area) => area.row + area.rows));
  for (let row = 0, used = 0; row < end; row++) {
    used += rowHeights[row] ?? USUAL_HEIGHT;
    if (used <= room) continue;
    const first = blockStart(row);
    // A chart taller than a page has to be cut.
    if (first > (breaks.at(-1) ?? 0)) row = first;
    breaks.push(row);
    used = rowHeights[row] ?? USUAL_HEIGHT;
  }
  return breaks;
}
