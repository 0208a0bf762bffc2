import { clamp, sum } from '../../numerics/statistics';
import { addTable, COLORS, Layout, STYLES } from '../kit';
import type { Content, Sheet, TableColumn } from '../kit';
import { textWidth } from '../text-height';

export interface LongTable {
  readonly name: string;
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
  /** The columns after the first, which is the site's, and their widths. */
  readonly columns: readonly TableColumn[];
  readonly widths: readonly number[];
  readonly rows: readonly (readonly Content[])[];
  /** The first column, where it is not simply the site. */
  readonly first?: TableColumn;
  /** Any rows past this many become the sheet's tail. */
  readonly mostLaidOut?: number;
}

/** About a page. */
const PRINTED_ROWS = 32;
const WIDEST_SITE = 60;
/** The notes span the table, but no less than this many characters and no more than a screen. */
const NOTE_WIDTH = { least: 80, most: 140 };

/** A sheet that is one table, with rows for many sites. */
export function longTableSheet({
  name,
  notes,
  warnings,
  columns,
  widths,
  rows,
  first = { header: 'Site' },
  mostLaidOut = Infinity,
}: LongTable): Sheet {
  const sites = Array.from(new Set(rows.map((row) => row[0])), (site) => String(site ?? ''));
  const longest = sites.reduce((most, site) => Math.max(most, textWidth(site)), 0);
  const all = [clamp(Math.ceil(longest) + 1, 12, WIDEST_SITE), ...widths];
  let span = 0;
  const noteWidth = clamp(sum(all), NOTE_WIDTH.least, NOTE_WIDTH.most);
  for (let width = 0; width < noteWidth; span++) width += all[span] ?? 12;
  const layout = new Layout(name, { widths: all, span, tabColor: COLORS.muted, print: { landscape: true } });
  layout.paragraph(name, STYLES.title);
  layout.paragraph(notes.join(' '), STYLES.note);
  if (warnings.length > 0) layout.paragraph(warnings.join(' '), STYLES.warning);
  else layout.gap();
  const site = { ...first, style: longest > WIDEST_SITE - 1 ? { wrap: true } : first.style };
  const { styles } = addTable(layout, {
    columns: [site, ...columns],
    rows: rows.slice(0, mostLaidOut),
    freeze: 0,
  });
  layout.printFirst(PRINTED_ROWS);
  const sheet = layout.build();
  return rows.length > mostLaidOut ? { ...sheet, tail: { styles, rows: rows.slice(mostLaidOut) } } : sheet;
}
