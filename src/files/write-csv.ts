import Papa from 'papaparse';
import type { CellValue } from '../core/grid';

/** Text that a spreadsheet would run as a formula. */
const RUNS_AS_FORMULA = /^[=+\-@\t\r]/;

/**
 * Rows as CSV, each ending in a line feed. Text that could run as a formula gets a leading
 * apostrophe, and a number that is not finite is left blank.
 */
export function csvLines(rows: readonly (readonly CellValue[])[]): string {
  // A forecast is mostly numbers and repeats its few texts, so each text is quoted only once.
  const quoted = new Map<string, string>();
  function field(value: CellValue): string {
    if (typeof value === 'number') return Number.isFinite(value) ? String(value) : '';
    if (typeof value !== 'string') return String(value ?? '');
    let text = quoted.get(value);
    if (text === undefined)
      quoted.set(value, (text = Papa.unparse([[value]], { escapeFormulae: RUNS_AS_FORMULA })));
    return text;
  }
  return rows.map((row) => `${row.map(field).join(',')}\n`).join('');
}
