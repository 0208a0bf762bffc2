import { parseIsoDate } from '../../src/core/day';
import type { CellValue } from '../../src/core/grid';
import { cell, dateCell } from '../../src/sheets/cells';
import { distinctSheetName } from '../../src/sheets/names';
import { STYLES } from '../../src/sheets/theme';
import type { Cell } from '../../src/sheets/types';
import { explaining, runNow } from './run';
import { readTabs, showSheet } from './tabs';
import { writeWorkbook } from './write';

type Rows = readonly (readonly CellValue[])[];

/** In characters. The narrowest fits a date. */
const NARROWEST = 12;
const WIDEST = 40;

function dataCell(value: CellValue): Cell {
  const day = typeof value === 'string' ? parseIsoDate(value) : undefined;
  return day === undefined ? cell(value) : dateCell(day);
}

function widthOf(rows: Rows, column: number): number {
  const longest = rows.reduce((most, row) => Math.max(most, String(row[column] ?? '').length), 0);
  return Math.min(Math.max(longest + 2, NARROWEST), WIDEST);
}

/**
 * Puts a header and its rows on a new sheet, which is then the user's own, and shows it. ISO dates
 * become real dates. Returns the sheet's name: `wanted`, with a number if that is taken.
 */
export async function insertTable(wanted: string, rows: Rows): Promise<string> {
  const tabs = await explaining(() => runNow(readTabs));
  const name = distinctSheetName(
    wanted,
    tabs.filter((tab) => !tab.draft).map((tab) => tab.name),
  );
  const [header, ...body] = rows;
  const sheet = {
    name,
    rows: [header.map((title) => cell(title, STYLES.header)), ...body.map((row) => row.map(dataCell))],
    columnWidths: header.map((_, column) => widthOf(rows, column)),
    freeze: { rows: 1, columns: 0 },
  };
  await writeWorkbook({ sheets: [sheet], owned: [] }, { gridlines: true });
  await showSheet(name);
  return name;
}
