import { toSerial } from '../../core/day';
import type { CellValue } from '../../core/grid';
import type { Site } from '../../core/site';
import { counted } from '../../core/text';
import { sitesTable } from '../../intake';
import { cell, STYLES } from '../kit';
import type { Content, Sheet } from '../kit';
import { leftOut, sitesThatFit } from './limits';
import { longTableSheet } from './long-table';

export const DATA = 'Data';

const COLUMN_RULES =
  'A blank means not reported. Census columns do not overlap: floor_census leaves out ICU, and icu_census leaves out the ventilated. Cases, admissions and the other counts are running totals.';

function purpose(copyOf: readonly string[]): string {
  if (copyOf.length === 0)
    return "Add each new day in the first empty row, with its site's name, then Refresh. Refresh reads this sheet and never changes it.";
  const source = copyOf.length === 1 ? `the sheet "${copyOf[0]}"` : `${copyOf.length} of your sheets`;
  return `A copy of the figures on ${source}, as understood. Add new days there, not here: Refresh reads this sheet only if yours is deleted.`;
}

const unrounded = (value: CellValue): Content =>
  typeof value === 'number' && !Number.isInteger(value) ? cell(value, { numberFormat: '#,##0.00' }) : value;

/**
 * The sites' figures before any repair, in Wardcast's own columns, and a warning for any left out.
 *
 * @param copyOf The user's sheets that they came from. With none, this sheet is their home.
 * @param unread How many more sites had rows that could not be read.
 */
export function dataSheet(
  sites: readonly Site[],
  copyOf: readonly string[],
  unread: number,
): { sheet: Sheet; warnings: string[]; held: number } {
  const measured = new Set(
    sites.flatMap(({ totals, census }) => [...Object.keys(totals), ...Object.keys(census)]),
  );
  // The site, the date and the population come first.
  const shown = sitesThatFit(sites, 3 + measured.size, ({ length }) => length);
  const [[siteHeader, ...headers], ...rows] = sitesTable(shown, toSerial);
  const warnings = leftOut(shown.length, sites.length, 'inspect');
  if (warnings.length > 0 && copyOf.length === 0)
    warnings.push('A refresh of this workbook covers only the sites on its Data sheet.');
  const missing =
    unread > 0 ? [`The rows of ${counted(unread, 'site')} could not be read, and are not here.`] : [];
  const sheet = longTableSheet({
    name: DATA,
    notes: [purpose(copyOf), COLUMN_RULES],
    warnings: [...warnings, ...missing],
    siteHeader: String(siteHeader),
    columns: headers.map((header) => ({
      header: String(header),
      style: header === 'date' ? STYLES.date : STYLES.people,
    })),
    widths: headers.map((header) => Math.max(String(header).length + 2, 12)),
    rows: rows.map((row) => row.map(unrounded)),
  });
  return { sheet, warnings, held: shown.length };
}
