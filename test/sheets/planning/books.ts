import { fromSerial, isoDate } from '../../../src/core/day';
import { cellAddress } from '../../../src/core/grid';
import { showsDate } from '../../../src/sheets/cells';

/** Sheets as a reader would give them back, in rows that a test may edit. */
export const gridsOf = (sheets) =>
  sheets.map(({ name, rows }) => ({ name, rows: rows.map((row) => row.map((cell) => cell?.value ?? null)) }));

/** Where the row that starts with `label` meets the nearest column above it that is headed `header`. */
export function placeOf(grids, sheet, label, header) {
  const { rows } = grids.find(({ name }) => name === sheet);
  const row = typeof label === 'number' ? label : rows.findLastIndex((cells) => cells[0] === label);
  const column =
    typeof header === 'number'
      ? header
      : rows
          .slice(0, row)
          .findLast((cells) => cells.includes(header))
          .indexOf(header);
  return { sheet, rows, row, column, cell: cellAddress(row, column) };
}

export function valueAt(...where) {
  const { rows, row, column } = placeOf(...where);
  return rows[row][column];
}

function agrees(cell, actual) {
  const { value } = cell;
  if (typeof value !== 'number') return (value ?? '') === (actual ?? '');
  if (showsDate(cell.style)) return actual === isoDate(fromSerial(value));
  return typeof actual === 'number' && Math.abs(actual - value) <= 1e-9 * Math.abs(value) + 1e-15;
}

/** Each formula whose calculated value is not within 1e-9 of the engine's, and how many were compared. */
export function compare(sheets, calculated) {
  const formulas = sheets.flatMap(({ name, rows }) => {
    const grid = calculated.find((each) => each.name === name);
    return rows.flatMap((cells, row) =>
      cells.flatMap((cell, column) =>
        cell?.formula
          ? [{ at: `${name}!${cellAddress(row, column)}`, cell, actual: grid.rows[row]?.[column] }]
          : [],
      ),
    );
  });
  const wrong = formulas.filter(({ cell, actual }) => !agrees(cell, actual));
  return {
    compared: formulas.length,
    wrong: wrong.slice(0, 8).map(({ at, cell, actual }) => `${at} is ${actual}, not ${cell.value}`),
  };
}
