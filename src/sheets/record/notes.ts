import { cellAddress } from '../../core/grid';
import type { CellValue, Grid } from '../../core/grid';
import { COLORS, Layout, STYLES } from '../kit';
import type { Sheet, Style } from '../kit';

export const NOTES = 'Notes';

/** Something that the user typed beside a result that is no longer there. */
export interface MovedNote {
  readonly note: CellValue;
  readonly sheet: string;
  readonly cell: string;
  /** What its row was about, such as a date. */
  readonly beside: string;
}

const HEADERS = ['Your note', 'It was beside', 'Sheet', 'Cell', 'Moved here on the figures of'];
const TEXT: Style = { wrap: true, align: 'left', verticalAlign: 'top' };

/** The notes that were already on the sheet, with whatever the user has added to them, and then the new ones. */
export function notesSheet(notes: readonly MovedNote[], asOf: string, earlier?: Grid): Sheet {
  const layout = new Layout(NOTES, {
    widths: [60, 30, 18, 8, 18],
    tabColor: COLORS.muted,
    print: { landscape: true },
  });
  layout.title(
    'Your notes',
    'A note typed beside a result stays with its row. Once that row has gone, Refresh moves the note here, as it does text typed over a result. Whatever you type under the headers is kept.',
  );
  layout.add(HEADERS, STYLES.header);
  const { origin = { row: 0, column: 0 } } = earlier ?? {};
  const first = (earlier?.rows.findIndex((row) => row.includes(HEADERS[0])) ?? -1) + 1;
  earlier?.rows.slice(first).forEach((row, down) => {
    row.forEach((value, across) => {
      const typed = earlier.formulas?.[cellAddress(origin.row + first + down, origin.column + across)];
      if (value !== null || typed)
        layout.put(
          layout.row,
          origin.column + across,
          typed ? { value: value ?? '', formula: typed.text, typed: true } : value,
          TEXT,
        );
    });
    layout.gap();
  });
  for (const { note, beside, sheet, cell } of notes) layout.add([note, beside, sheet, cell, asOf], TEXT);
  return layout.build();
}
