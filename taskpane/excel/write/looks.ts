import { showsDate } from '../../../src/sheets/cells';
import type { Area, Cell, Style } from '../../../src/sheets/types';
import { rangeOf } from '../tabs';

/** A style as Excel takes it. Most cells share a few styles, so each is worked out once. */
export interface Look {
  readonly format: Excel.CellPropertiesFormat;
  /** The same for two styles that differ in their number format alone. */
  readonly key: string;
  readonly isDate: boolean;
}

type Block = Area & { readonly look: Look };

const HORIZONTAL = { left: 'Left', center: 'Center', right: 'Right' } as const;
const VERTICAL = { top: 'Top', center: 'Center', bottom: 'Bottom' } as const;
/** A block of this many cells with one look takes fewer bytes as a range than cell by cell. */
const SMALLEST_BLOCK = 40;

const PLAIN: Look = { format: {}, key: '{}', isDate: false };
const looks = new WeakMap<Style, Look>();

function formatOf(style: Style): Excel.CellPropertiesFormat {
  const { bold, italic, size, color, fill, align, verticalAlign, wrap, rule } = style;
  return {
    font: bold || italic || size || color ? { bold, italic, size, color } : undefined,
    fill: fill ? { color: fill } : undefined,
    horizontalAlignment: align && HORIZONTAL[align],
    verticalAlignment: verticalAlign && VERTICAL[verticalAlign],
    wrapText: wrap,
    borders: rule ? { bottom: { style: 'Continuous', weight: 'Thin', color: rule } } : undefined,
  };
}

export function lookOf(cell: Cell | null | undefined): Look {
  if (!cell?.style) return PLAIN;
  let look = looks.get(cell.style);
  if (!look) {
    const format = formatOf(cell.style);
    look = { format, key: JSON.stringify(format), isDate: showsDate(cell.style) };
    looks.set(cell.style, look);
  }
  return look;
}

/** The large rectangles of one look: runs down a column, joined to the same run in the column before. */
function blocksIn(grid: readonly (readonly Look[])[]): Block[] {
  const blocks: Block[] = [];
  let before = new Map<string, number>();
  for (let column = 0; column < grid[0].length; column++) {
    const runs = new Map<string, number>();
    for (let top = 0, end = 1; top < grid.length; top = end++) {
      const look = grid[top][column];
      while (end < grid.length && grid[end][column].key === look.key) end++;
      const run = `${top} ${end} ${look.key}`;
      const index =
        before.get(run) ?? blocks.push({ row: top, column, rows: end - top, columns: 0, look }) - 1;
      blocks[index] = { ...blocks[index], columns: blocks[index].columns + 1 };
      runs.set(run, index);
    }
    before = runs;
  }
  return blocks.filter(
    ({ rows, columns, look }) => rows > 1 && rows * columns >= SMALLEST_BLOCK && look.key !== PLAIN.key,
  );
}

function setGiven(target: object, values: object = {}): void {
  Object.assign(
    target,
    Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined)),
  );
}

function formatBlock({ format }: Excel.Range, { font, fill, borders, ...alignment }: Look['format']): void {
  setGiven(format, alignment);
  if (font) setGiven(format.font, font);
  if (fill) setGiven(format.fill, fill);
  if (!borders) return;
  for (const edge of ['InsideHorizontal', 'EdgeBottom'] as const)
    setGiven(format.borders.getItem(edge), borders.bottom);
}

/**
 * Gives empty cells their looks. The columns of a table are formatted as ranges, and all other
 * cells in one call, so that banded rows or scattered styles add no calls.
 */
export function applyLooks(worksheet: Excel.Worksheet, area: Area, grid: Look[][]): void {
  for (const block of blocksIn(grid)) {
    formatBlock(
      rangeOf(worksheet, { ...block, row: area.row + block.row, column: area.column + block.column }),
      block.look.format,
    );
    for (const row of grid.slice(block.row, block.row + block.rows))
      row.fill(PLAIN, block.column, block.column + block.columns);
  }
  if (grid.every((row) => row.every(({ key }) => key === PLAIN.key))) return;
  const properties = grid.map((row) => row.map(({ key, format }) => (key === PLAIN.key ? {} : { format })));
  rangeOf(worksheet, area).setCellProperties(properties);
}
