/** Finds the table on Wardcast's Data sheet, under its title and notes. */
import { DAYS_FROM_1900_TO_1904, fromSerial, parseIsoDate } from '../../core/day';
import type { CellValue, Grid } from '../../core/grid';
import { TextHash } from '../../core/hash';
import { dateRank } from '../../intake/columns/headers';
import type { SourceGrid } from '../../intake/types';

const hasText = (text: string) => (value: CellValue) =>
  String(value).trim().toLowerCase() === text.toLowerCase();

/** The sheet's title stands alone in its row, and "Data" is also the Italian and Portuguese for "date". */
function headerRowOf({ rows }: Grid, dateHeader: string): number {
  const rowWith = (isHeader: (value: CellValue) => boolean): number =>
    rows.findIndex((row) => row.some(isHeader) && row.filter((value) => value !== null).length > 1);
  const named = rowWith(hasText(dateHeader));
  if (named >= 0) return named;
  return Math.max(
    rowWith((value) => typeof value === 'string' && dateRank(value) >= 0),
    0,
  );
}

/** The Data sheet from its header down. */
export function dataTable(sheet: SourceGrid, dateHeader = 'date'): SourceGrid {
  const { name, date1904, findings } = sheet;
  const top = headerRowOf(sheet, dateHeader);
  const { row, column } = sheet.origin ?? { row: 0, column: 0 };
  return {
    name,
    date1904,
    findings,
    tables: [],
    rows: sheet.rows.slice(top),
    origin: { row: row + top, column },
  };
}

/**
 * A checksum of what the Data sheet's table holds, to tell whether anyone has typed in it. It is the same
 * whichever program saved the file, and whether its dates arrive as text or as serial numbers.
 */
export function dataChecksum(sheet: Grid, dateHeader = 'date'): string {
  const { rows } = dataTable(sheet, dateHeader);
  const dates = rows[0]?.findIndex(hasText(dateHeader));
  const plain = (value: CellValue, column: number): CellValue => {
    if (column !== dates)
      return typeof value === 'number'
        ? value === (value | 0)
          ? value
          : Number(value.toPrecision(10))
        : value;
    if (typeof value !== 'number') return parseIsoDate(String(value)) ?? value;
    return fromSerial(value + (sheet.date1904 ? DAYS_FROM_1900_TO_1904 : 0));
  };
  const hash = new TextHash();
  rows.forEach((values, row) => {
    const rowText = `${row},`;
    values.forEach((value, column) => {
      if (value === null || value === '') return;
      const figure = plain(value, column);
      hash.add(rowText).addNumber(column).add(',');
      (typeof figure === 'number' ? hash.addNumber(figure) : hash.add(String(figure))).add(';');
    });
  });
  return hash.value.toString(16);
}
