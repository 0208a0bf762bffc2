import { InputError } from '../../core/errors';
import { cellAddress, columnLetters } from '../../core/grid';
import { cellText, isEmptyOrZero, type Row } from '../cells/cells';
import { dateReadings } from '../cells/dates';
import { findGroupHeader, spreadGroups } from '../groups/group-labels';
import { knownLabels } from '../known/recognise';
import { splitBedPairs } from './bed-pairs';
import { stackDateBlocks } from './date-blocks';
import { findHeaderRow, joinHeaders, type HeaderRow } from './header-row';
import { checkLimit, LIMITS } from '../limits';
import { findYearlessColumn, withYears } from './missing-years';
import { joinDateParts, spreadMeasures, stackDates, stackSites } from './reshape';
import { filterRows, NoTableError, sampleOf, termsOf, type Table } from './table';
import { stackTimes } from './time-columns';
import { addUpWards, findWards } from './ward-rows';
import type { IntakeOptions, SourceGrid } from '../types';
import { dateNumberedWeeks, findWeekColumn } from '../weeks/numbered-weeks';

const TITLE_CELLS = 5;

/** The table on a grid, with a row for each site and date and a column for each measure. */
export function findTable(grid: SourceGrid, options: IntakeOptions): Table {
  checkLimit(grid.rows.length - 2, LIMITS.rows, 'rows');
  const mapped = Object.values(options.map ?? {}).flatMap((header) => [header, ...termsOf(header)]);
  const typed = [...new Set([...mapped, ...(options.ignore ?? [])])].filter(Boolean);
  const header = findHeaderRow(grid.rows, typed);
  if (!header) {
    const isEmpty = grid.rows.every((row) => row.every(isEmptyOrZero));
    throw new NoTableError(
      isEmpty
        ? 'There is nothing in the table.'
        : 'The table has no headers. Put a row above it that names each column, such as "Date" and "ICU".',
    );
  }
  const table = tableUnder(grid, header);
  if (grid.delimited) checkRowLengths(table, grid.rows[header.row].length);
  const top = grid.rows.slice(0, header.row + 1);
  const long = header.datesAcross
    ? (stackDateBlocks(table, top) ?? stackDates(table, top))
    : joinDateParts(stackSites(table, header));
  const kept = stackTimes(splitBedPairs(filterRows(long, options.where)), typed);
  const withDates = inFullDates(kept, options);
  const wards = findWards(withDates, options);
  const dated = wards ? addUpWards(withDates, wards, options) : withDates;
  const named = [...typed, ...Object.values(dated.defaults?.map ?? {}), ...knownLabels(options)];
  const groups = findGroupHeader(dated, options);
  if (groups === undefined) return spreadMeasures(dated, named);
  return spreadGroups(spreadMeasures(dated, [...named, groups]), groups, named, options);
}

/** The table with dates in place of week numbers, and a year in each date. */
function inFullDates(table: Table, options: IntakeOptions): Table {
  const weeks = findWeekColumn(table, options);
  const dated = weeks === undefined ? table : dateNumberedWeeks(table, weeks, options);
  const yearless = findYearlessColumn(dated);
  return yearless === undefined ? dated : withYears(dated, yearless, options);
}

function tableUnder(grid: SourceGrid, header: HeaderRow): Table {
  const { row: top, column: left } = grid.origin ?? { row: 0, column: 0 };
  const rows = withoutEmptyEnd(grid.rows, header.row + 1);
  const seen = new Set<string>();
  const headers = joinHeaders(header).map((text, column) => {
    const letters = columnLetters(left + column);
    if (text === '') return sampleOf({ rows }, column).length > 0 ? `Column ${letters}` : '';
    if (seen.has(text)) return `${text} [${letters}]`;
    seen.add(text);
    return text;
  });
  const address = (row: number, column: number): string =>
    cellAddress(top + header.row + 1 + row, left + column);
  const isRange = !grid.delimited && grid.tables === undefined;
  const title = grid.rows
    .slice(0, header.row)
    .flat()
    .filter((cell) => !isEmptyOrZero(cell))
    .slice(0, TITLE_CELLS)
    .map(cellText)
    .join('\n');
  return {
    isRange,
    name: grid.name,
    sheets: [grid.name],
    title,
    headers,
    rows,
    date1904: grid.date1904,
    address,
  };
}

/** A whole-column reference brings a million empty rows with it. */
function withoutEmptyEnd(rows: readonly Row[], from: number): readonly Row[] {
  let end = rows.length;
  while (end > from && rows[end - 1].every(isEmptyOrZero)) end--;
  return rows.slice(from, end);
}

/** In a text file, "1,234" without quotes is two cells, and moves every figure after it one column on. */
function checkRowLengths(table: Table, width: number): void {
  const at = table.rows.findIndex(
    (row) =>
      row.length > width &&
      row.slice(width).some((cell) => /^[\d.]+$/.test(cellText(cell))) &&
      row.some((cell) => dateReadings(cell)),
  );
  if (at < 0) return;
  throw new InputError(
    `${table.address(at, width)} lies beyond the last header: its row has ${table.rows[at].length} cells for ${width} headers. ` +
      'Put quotes around any cell that contains the separator, as in "1,234", or add the missing header.',
  );
}
