import { DAYS_FROM_1900_TO_1904, fromSerial, parseIsoDate } from '../core/day';
import type { CellValue, Grid } from '../core/grid';
import type { SourceGrid } from '../intake/types';

const isDateHeader = (value: CellValue): boolean => String(value).trim().toLowerCase() === 'date';

/** The Data sheet from its header down, without the title and notes above. */
export function dataTable(sheet: SourceGrid): SourceGrid {
  const { name, date1904, findings } = sheet;
  const top = Math.max(
    sheet.rows.findIndex((row) => row.some(isDateHeader)),
    0,
  );
  const { row, column } = sheet.origin ?? { row: 0, column: 0 };
  return {
    name,
    date1904,
    findings,
    rows: sheet.rows.slice(top),
    origin: { row: row + top, column },
  };
}

/**
 * A checksum (32-bit FNV-1a) of what the Data sheet's table holds, to tell whether anyone has typed in it. It
 * is the same whichever program saved the file, and whether its dates arrive as text or as serial numbers.
 */
export function dataChecksum(sheet: Grid): string {
  const { rows } = dataTable(sheet);
  const dates = rows[0]?.findIndex(isDateHeader);
  const plain = (value: CellValue, column: number): CellValue => {
    if (column !== dates) return typeof value === 'number' ? Number(value.toPrecision(10)) : value;
    if (typeof value !== 'number') return parseIsoDate(String(value)) ?? value;
    return fromSerial(value + (sheet.date1904 ? DAYS_FROM_1900_TO_1904 : 0));
  };
  let hash = 0x811c9dc5;
  rows.forEach((values, row) =>
    values.forEach((value, column) => {
      if (value === null || value === '') return;
      const text = `${row},${column},${plain(value, column)};`;
      for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
    }),
  );
  return (hash >>> 0).toString(16);
}
