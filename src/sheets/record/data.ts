import type { CellValue } from '../../core/grid';
import { clamp } from '../../numerics/statistics';
import { cell, STYLES } from '../kit';
import type { Content, Sheet, Style } from '../kit';
import { textWidth } from '../text-height';
import { longTableSheet } from './long-table';

export const DATA = 'Data';

export interface DataTable {
  readonly headers: readonly string[];
  readonly rows: readonly (readonly CellValue[])[];
  readonly dateColumn: number;
  /** For each row, whether its date is a serial number, and not text such as a week's name. */
  readonly dates: readonly boolean[];
}

/** The figures' home in the user's own columns or in Wardcast's, or a copy of the user's sheets. */
export type DataKind =
  | { readonly kind: 'own'; readonly site?: string }
  | { readonly kind: 'home' }
  | { readonly kind: 'copy'; readonly of: readonly string[] };

const COLUMN_RULES =
  'A blank means not reported. Census columns do not overlap: floor_census leaves out ICU, and icu_census leaves out the ventilated. Cases, admissions and the other counts are running totals.';
const EXPORTS = 'You can also have Wardcast take in a new export. Nothing else changes this sheet.';
const WIDTHS = { least: 12, most: 24 };
const ROWS_SAMPLED = 50;
/** Fifty sites for a year. */
const MOST_LAID_OUT = 20_000;

function notesFor(data: DataKind): string[] {
  if (data.kind === 'own') {
    const table = data.site === undefined ? 'Your table' : `Your table for ${data.site}`;
    return [
      `${table}, in your own columns. Add each new day in the first empty row, counted as the rows above are, then Refresh. A blank means not reported.`,
      EXPORTS,
    ];
  }
  if (data.kind === 'home')
    return [
      "Add each new day in the first empty row, with its site's name, then Refresh.",
      EXPORTS,
      COLUMN_RULES,
    ];
  const source = data.of.length === 1 ? `the sheet "${data.of[0]}"` : `${data.of.length} of your sheets`;
  return [
    `A copy of the figures on ${source}, as understood. Add new days there, not here: Refresh reads this sheet only if yours is deleted.`,
    COLUMN_RULES,
  ];
}

const unrounded = (value: CellValue): Content =>
  typeof value === 'number' && !Number.isInteger(value) ? cell(value, { numberFormat: '#,##0.00' }) : value;

/** The figures before any repair. A very long table ends in a tail. */
export function dataSheet(
  { headers, rows, dateColumn, dates }: DataTable,
  kind: DataKind,
  warnings: readonly string[] = [],
): Sheet {
  const sample = rows.slice(0, ROWS_SAMPLED);
  const isDated = dates.includes(true);
  function styleOf(column: number): Style | undefined {
    if (column === dateColumn) return isDated ? STYLES.date : undefined;
    if (sample.some((row) => typeof row[column] === 'string')) return undefined;
    // The user's numbers may be years or codes, which take no thousands separator.
    return kind.kind === 'own' ? { align: 'right' } : STYLES.people;
  }
  const shown = (value: CellValue, column: number, row: number): Content => {
    if (column === dateColumn)
      return isDated && !dates[row] ? cell(value, { numberFormat: 'General' }) : value;
    return kind.kind === 'own' ? value : unrounded(value);
  };
  const widthOf = (column: number): number =>
    clamp(
      Math.ceil(
        Math.max(headers[column].length, ...sample.map((row) => textWidth(String(row[column] ?? '')))),
      ) + 2,
      WIDTHS.least,
      WIDTHS.most,
    );
  return longTableSheet({
    name: DATA,
    notes: notesFor(kind),
    warnings,
    mostLaidOut: MOST_LAID_OUT,
    first: { header: headers[0], style: styleOf(0) },
    columns: headers.slice(1).map((header, at) => ({ header, style: styleOf(at + 1) })),
    widths: headers.slice(1).map((_, at) => widthOf(at + 1)),
    rows: rows.map((cells, row) =>
      // Most rows need no change, and a long table is not copied for the sake of the few that do.
      cells.every((value, column) => shown(value, column, row) === value)
        ? cells
        : cells.map((value, column) => shown(value, column, row)),
    ),
  });
}
