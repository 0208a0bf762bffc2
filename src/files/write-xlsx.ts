import type { WorkbookUpdate } from '../sheets/types';
import { askForCalculation, openBook } from './xlsx/book';
import { clearSheet } from './xlsx/clear';
import { avoidUsersNames, writeNames } from './xlsx/defined-names';
import { addCharts } from './xlsx/drawing';
import { enterCells } from './xlsx/entries';
import { setMacroEnabled } from './xlsx/macros';
import { arrangeTabs, checkUpdate, keepActiveTab, tabNamed } from './xlsx/tabs';
import { worksheetPart } from './xlsx/worksheet';
import type { Compressor } from './xlsx/zip';

export { isMacroEnabled } from './xlsx/macros';

export interface WriteOptions {
  /** Whether the file will be named .xlsm. If false, any macros are left out. Unset, it stays the kind that it is. */
  readonly macros?: boolean;
  /** A quicker compressor for a large workbook, where the platform has one. */
  readonly compressor?: Compressor;
}

/**
 * Writes sheets into an .xlsx file, new or `existing`, with native charts and with each formula's
 * result stored beside it. The parts of every other sheet (cells, charts, tables, comments) are
 * carried over byte for byte. A rewritten sheet keeps the user's charts, pictures and notes.
 * The same input always gives the same bytes.
 *
 * Throws an InputError if a sheet in the way is not Wardcast's, or is protected.
 */
export async function writeXlsx(
  update: WorkbookUpdate,
  existing?: Uint8Array,
  { macros, compressor }: WriteOptions = {},
): Promise<Uint8Array> {
  const book = openBook(existing);
  checkUpdate(book, update);
  if (update.entries) enterCells(book, update.entries);
  if (macros !== undefined) setMacroEnabled(book, macros);
  const sheets = avoidUsersNames(book, update.sheets, update.owned);
  const tabs = arrangeTabs(book, sheets);
  const active = keepActiveTab(book, tabs);
  const parts = sheets.map(({ name }) => tabNamed(tabs, name)?.part ?? '');

  const cleared = sheets.map((sheet, index) => clearSheet(book.file, parts[index], sheet));
  askForCalculation(book);
  book.file.sweep();
  sheets.forEach((sheet, index) => {
    const { part, notesId } = cleared[index];
    const drawingId = addCharts(cleared[index], sheet, sheets, book.date1904);
    book.file.write(
      part,
      worksheetPart(sheet, book, part === active?.part, { drawingId, notesId }, compressor),
    );
  });
  writeNames(book, sheets, tabs);
  return book.file.zip(compressor);
}
