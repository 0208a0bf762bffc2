import { cell } from './cells';
import type { Sheet, WorkbookUpdate } from './types';

function withTailAsRows({ tail, ...sheet }: Sheet): Sheet {
  if (!tail) return sheet;
  const rows = tail.rows.map((contents) => tail.styles.map((style, column) => cell(contents[column], style)));
  return { ...sheet, rows: sheet.rows.concat(rows) };
}

/** The update with every cell in its sheet's `rows`, as all but the writer of files need it. */
export function withoutTails(update: WorkbookUpdate): WorkbookUpdate {
  return { ...update, sheets: update.sheets.map(withTailAsRows) };
}
