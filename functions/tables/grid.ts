import { InputError } from '../../src/core/errors';
import type { CellValue, Grid } from '../../src/core/grid';
import { readSites } from '../../src/intake';
import type { Intake, IntakeOptions } from '../../src/intake';
import { errorCode, isEmpty, plainValue } from '../support/scalars';
import type { Cells } from '../support/series';
import { blankEndingZeros, isDate } from './zero-blanks';

function plainCell(cell: unknown): CellValue {
  const value = errorCode(cell) ?? plainValue(cell);
  if (value === null || value === '') return null;
  return typeof value === 'object' ? '#VALUE!' : (value as CellValue);
}

/** Some versions of Excel send an empty cell as 0. A row or column with nothing else in it is empty. */
function gridOf(data: Cells, date1904: boolean, blanksMayBeZeros: boolean): Grid {
  const used = data[0].map((_, column) => data.some((cells) => !isEmpty(cells[column])));
  const rows = data.map((cells) =>
    cells.every(isEmpty) ? [] : cells.map((cell, column) => (used[column] ? plainCell(cell) : null)),
  );
  if (blanksMayBeZeros) blankEndingZeros(rows);
  return { name: 'data', rows, date1904 };
}

/** Whether the first row is like the next: a date in the same column, and a count where that has one. */
function startsWithFigures({ rows }: Grid): boolean {
  const [first = [], next = first] = rows.filter((row) => row.length > 0);
  const isCount = (cell: CellValue): boolean => typeof cell === 'number' && !isDate(cell);
  return [isDate, isCount].every((is) => first.some((cell, column) => is(cell) && is(next[column])));
}

/** The sites in a range. */
export function readRange(data: Cells, options: IntakeOptions, date1904: boolean): Intake {
  // A null shows that this Excel tells an empty cell from a zero.
  const blanksMayBeZeros = !data.some((cells) => cells.includes(null));
  const grid = gridOf(data, date1904, blanksMayBeZeros);
  try {
    return readSites([grid], { ...options, blanksMayBeZeros });
  } catch (error) {
    if (!(error instanceof InputError) || !startsWithFigures(grid)) throw error;
    throw new InputError(
      'The range starts with figures, so nothing says what its columns are. Include the header row. For an Excel table, write Table1[#All].',
    );
  }
}
