import { readDate1904 } from '../../functions/support/date-system';
import { InputError } from '../../src/core/errors';
import { cellAddress } from '../../src/core/grid';
import type { CellValue, Grid } from '../../src/core/grid';
import type { SourceGrid, TableArea } from '../../src/intake/types';
import { isReadWithFormulas } from '../../src/sheets/planning/inputs/labels';
import { sameSheetName } from '../../src/sheets/names';
import { relative } from '../../src/sheets/references';
import type { Area } from '../../src/sheets/types';
import { inBatches } from './batches';
import type { Piece } from './batches';
import { explaining, run, runNow } from './run';
import type { Watch } from './run';
import { askArea, rangeOf, readTabs, sheetIn } from './tabs';
import type { MarkedTab, Tab } from './tabs';

/** Cells to read. The id finds their sheet even if it is renamed meanwhile. */
export interface Block {
  readonly sheet: Pick<Tab, 'id' | 'name'>;
  readonly area: Area;
}

export type Part = 'values' | 'formulas' | 'numberFormat';

const CELL_BYTES = 16;
/** A reply of nothing but long numbers then still fits the 5 MB that Excel on the web allows. */
const REPLY_BYTES = 3_000_000;
/** A sheet this small is read with its formulas at once, which is less work than asking again for some. */
const FEW_CELLS = 5000;
/** A full sheet of 24 columns. One stray cell can make a sheet's used range far larger. */
const MOST_CELLS = 24 * 2 ** 20;

/** The cells that hold values on each of these sheets. */
export async function usedBlocks(context: Excel.RequestContext, tabs: readonly Tab[]): Promise<Block[]> {
  const areas = tabs.map(({ id }) => askArea(sheetIn(context, id).getUsedRangeOrNullObject(true)));
  await context.sync();
  return tabs.map((sheet, index) => ({ sheet, area: areas[index]() }));
}

function checkSize({ sheet, area }: Block): void {
  if (area.rows * area.columns <= MOST_CELLS) return;
  throw new InputError(
    `The sheet "${sheet.name}" uses ${relative(area)}, which is too many cells to read. Delete any stray cells far from its data, or move it to another workbook.`,
  );
}

/** Reads some properties of each block's cells in batches, several small blocks together. An empty cell is null. */
export async function readParts<Item extends Block>(
  context: Excel.RequestContext,
  blocks: readonly Item[],
  partsOf: (block: Item) => Part[],
  watch?: Watch,
): Promise<CellValue[][][][]> {
  blocks.forEach(checkSize);
  const jobs = blocks.map((block) => {
    const parts = partsOf(block);
    const bytesOf = (): number => block.area.columns * parts.length * CELL_BYTES;
    return { ...block, parts, units: block.area.rows, bytesOf, read: parts.map((): CellValue[][] => []) };
  });
  async function send(batch: readonly Piece<(typeof jobs)[number]>[]): Promise<void> {
    const ranges = batch.map(({ job: { sheet, area, parts }, from, to }) =>
      rangeOf(sheetIn(context, sheet.id), { ...area, row: area.row + from, rows: to - from }).load(parts),
    );
    await context.sync();
    batch.forEach(({ job }, index) =>
      job.parts.forEach((part, at) => {
        for (const row of ranges[index][part])
          job.read[at].push(row.map((cell) => (cell === '' ? null : cell)));
      }),
    );
  }
  await inBatches(jobs, send, watch, REPLY_BYTES);
  return jobs.map(({ read }) => read);
}

/** Excel gives a cell with no formula its value as one, so text such as "=1+1" is the same in both. */
function formulasOf({ area }: Block, values: Grid['rows'], entries: Grid['rows']): Grid['formulas'] {
  return Object.fromEntries(
    entries.flatMap((cells, row) =>
      cells.flatMap((text, column) =>
        typeof text === 'string' && text.startsWith('=') && text !== values[row][column]
          ? [[cellAddress(area.row + row, area.column + column), { text }]]
          : [],
      ),
    ),
  );
}

/** The blocks' values, and on Wardcast's own sheets their formulas too. */
export async function readBlocks(
  context: Excel.RequestContext,
  blocks: readonly Block[],
  date1904: boolean,
  watch?: Watch,
): Promise<Grid[]> {
  const isSmall = ({ area }: Block): boolean => area.rows * area.columns <= FEW_CELLS;
  const partsOf = (block: Block): Part[] => (isSmall(block) ? ['values', 'formulas'] : ['values']);
  const read = await readParts(context, blocks, partsOf, watch);
  const grids = blocks.map(({ sheet, area: { row, column } }, index) => ({
    name: sheet.name,
    rows: read[index][0],
    origin: { row, column },
    date1904,
  }));
  const withFormulas = grids.map(isReadWithFormulas);
  const larger = blocks.filter((block, index) => withFormulas[index] && !isSmall(block));
  const rest = await readParts(context, larger, () => ['formulas'], { signal: watch?.signal });
  return grids.map((grid, index) => {
    if (!withFormulas[index]) return grid;
    const entries = read[index][1] ?? rest[larger.indexOf(blocks[index])][0];
    return { ...grid, formulas: formulasOf(blocks[index], grid.rows, entries) };
  });
}

/** The Excel tables in each block, placed within it. */
async function tablesIn(context: Excel.RequestContext, blocks: readonly Block[]): Promise<TableArea[][]> {
  const tables = context.workbook.tables;
  tables.load('items/name,items/worksheet/id');
  await context.sync();
  const asked = tables.items.map((table) => ({
    name: table.name,
    on: table.worksheet.id,
    area: askArea(table.getRange()),
  }));
  await context.sync();
  return blocks.map(({ sheet, area: origin }) =>
    asked
      .filter(({ on }) => on === sheet.id)
      .map(({ name, area }) => {
        const { row, column, columns } = area();
        const left = Math.max(column - origin.column, 0);
        return {
          name,
          top: Math.max(row - origin.row, 0),
          left,
          right: column + columns - 1 - origin.column,
        };
      }),
  );
}

/** Every sheet in tab order with its tables, hidden and empty ones too, or only those named in `sheets`. */
export function readWorkbook(
  options: Watch & { readonly sheets?: readonly string[] } = {},
): Promise<SourceGrid[]> {
  const isWanted = (tab: MarkedTab): boolean =>
    !tab.draft && (options.sheets?.some((name) => sameSheetName(name, tab.name)) ?? true);
  return explaining(async () => {
    const tabs = (await runNow(readTabs)).filter(isWanted);
    const date1904 = await readDate1904();
    return run(async (context) => {
      const blocks = await usedBlocks(context, tabs);
      const tables = await tablesIn(context, blocks);
      const grids = await readBlocks(context, blocks, date1904, options);
      return grids.map((grid, index) => ({ ...grid, hidden: !tabs[index].visible, tables: tables[index] }));
    });
  });
}
