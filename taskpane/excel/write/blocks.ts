import type { Area } from '../../../src/sheets/types';

/** Values by row and column. A cell that is null, or past the end of its row, has none. */
export type Sparse<Item> = readonly (readonly (Item | null)[])[];

const isGiven = (cell: unknown): boolean => cell !== null && cell !== undefined;

/** The most cells to give values at once. Office.js would divide more itself, at over twice the actions. */
export const CELLS_A_SET = 1500;

/**
 * Rectangles that cover every value of a matrix, from the top down. Each takes in rows for as long as
 * it stays within `mostCells`, so only a single row can be larger, and while it has no more than
 * `mostSpare` cells outside the spans of its rows.
 */
export function blocksCovering(matrix: Sparse<unknown>, mostCells: number, mostSpare = Infinity): Area[] {
  const blocks: Area[] = [];
  let spanned = 0;
  matrix.forEach((cells, row) => {
    const left = cells.findIndex(isGiven);
    if (left < 0) return;
    const right = cells.findLastIndex(isGiven) + 1;
    const last = blocks.at(-1);
    spanned += right - left;
    if (last) {
      const column = Math.min(last.column, left);
      const [rows, columns] = [row + 1 - last.row, Math.max(last.column + last.columns, right) - column];
      if (rows * columns <= Math.min(mostCells, spanned + mostSpare))
        return void blocks.splice(-1, 1, { ...last, column, rows, columns });
    }
    spanned = right - left;
    blocks.push({ row, column: left, rows: 1, columns: right - left });
  });
  return blocks;
}

/** A block in parts of at most `mostRows`. */
function cutDown(block: Area, mostRows: number): Area[] {
  if (block.rows <= mostRows) return [block];
  return Array.from({ length: Math.ceil(block.rows / mostRows) }, (_, part) => ({
    ...block,
    row: block.row + part * mostRows,
    rows: Math.min(mostRows, block.rows - part * mostRows),
  }));
}

/**
 * Two ways to cover a matrix: `blocksCovering`, which suits tables that are one under another, and the
 * same from left to right, which suits tables of different heights side by side.
 */
export function coverings(matrix: Sparse<unknown>, mostCells: number, mostSpare?: number): Area[][] {
  const turned: unknown[][] = [];
  matrix.forEach((cells, row) =>
    cells.forEach((cell, column) => isGiven(cell) && ((turned[column] ??= [])[row] = cell)),
  );
  const across = blocksCovering(turned, mostCells, mostSpare).flatMap(({ row, column, rows, columns }) =>
    cutDown({ row: column, column: row, rows: columns, columns: rows }, mostCells),
  );
  return [blocksCovering(matrix, mostCells, mostSpare), across];
}

/** An item for each cell of an area, which `itemAt` is given the row and column of. */
export function matrixOf<Item>(area: Area, itemAt: (row: number, column: number) => Item): Item[][] {
  return Array.from({ length: area.rows }, (_, down) =>
    Array.from({ length: area.columns }, (_, across) => itemAt(area.row + down, area.column + across)),
  );
}

/** The areas of the first list that the second does not have. */
export function areasNotIn(areas: readonly Area[], others: readonly Area[]): Area[] {
  const keyOf = ({ row, column, rows, columns }: Area): string => [row, column, rows, columns].join();
  const keys = new Set(others.map(keyOf));
  return areas.filter((area) => !keys.has(keyOf(area)));
}

export function holds(area: Area, row: number, column: number): boolean {
  return (
    row >= area.row &&
    row < area.row + area.rows &&
    column >= area.column &&
    column < area.column + area.columns
  );
}

/** The block from A1 that holds all of these. */
export function enclosing(areas: readonly Area[]): Area {
  return {
    row: 0,
    column: 0,
    rows: areas.reduce((most, area) => Math.max(most, area.row + area.rows), 1),
    columns: areas.reduce((most, area) => Math.max(most, area.column + area.columns), 1),
  };
}
