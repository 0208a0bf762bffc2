import { readDate1904 } from '../../functions/support/date-system';
import { InputError } from '../../src/core/errors';
import type { Grid } from '../../src/core/grid';
import { relative } from '../../src/sheets/references';
import type { Area } from '../../src/sheets/types';
import { readBlocks, usedBlocks } from './read';
import type { Block } from './read';
import { explaining, run, runNow } from './run';
import type { Watch } from './run';
import { askArea, readTabs, sameName } from './tabs';

/** A place in the workbook that could hold the data. */
export interface Source {
  readonly kind: 'sheet' | 'table';
  readonly name: string;
  readonly sheet: string;
  readonly address: string;
  readonly rows: number;
  readonly columns: number;
}

export type SourceChoice = Pick<Source, 'kind' | 'name'> | { readonly kind: 'selection' };

type NamedBlock = Block & Pick<Source, 'kind' | 'name'>;

/** Each table with its header. A totals row is not data. */
async function tableBlocks(context: Excel.RequestContext): Promise<NamedBlock[]> {
  const tables = context.workbook.tables;
  tables.load('items/name,items/showTotals,items/worksheet/id,items/worksheet/name');
  await context.sync();
  const areas = tables.items.map((table) => askArea(table.getRange()));
  await context.sync();
  return tables.items.map(({ name, showTotals, worksheet }, index) => {
    const area = areas[index]();
    const sheet = { id: worksheet.id, name: worksheet.name };
    return { kind: 'table', name, sheet, area: { ...area, rows: area.rows - (showTotals ? 1 : 0) } };
  });
}

async function sheetBlocks(context: Excel.RequestContext, hiddenToo: boolean): Promise<NamedBlock[]> {
  const tabs = (await readTabs(context)).filter((tab) => tab.visible || (hiddenToo && !tab.draft));
  return (await usedBlocks(context, tabs)).map((block) => ({
    ...block,
    kind: 'sheet',
    name: block.sheet.name,
  }));
}

function overlap(a: Area, b: Area): Area {
  const [row, column] = [Math.max(a.row, b.row), Math.max(a.column, b.column)];
  const rows = Math.min(a.row + a.rows, b.row + b.rows) - row;
  const columns = Math.min(a.column + a.columns, b.column + b.columns) - column;
  return { row, column, rows, columns };
}

/** One selected cell stands for the block around it, and whole columns end where the data does. */
async function selectedBlock(context: Excel.RequestContext): Promise<Block> {
  const selection = context.workbook.getSelectedRange();
  const sheet = context.workbook.worksheets.getActiveWorksheet();
  sheet.load('id,name');
  const asked = [selection, selection.getSurroundingRegion(), sheet.getUsedRangeOrNullObject(true)].map(
    askArea,
  );
  await context.sync();
  const [selected, around, used] = asked.map((answer) => answer());
  const area = overlap(selected.rows * selected.columns === 1 ? around : selected, used);
  if (area.rows > 0 && area.columns > 0) return { sheet: { id: sheet.id, name: sheet.name }, area };
  throw new InputError('The selected cells are empty. Select the table with its headers, or one cell in it.');
}

async function chosenBlock(context: Excel.RequestContext, choice: SourceChoice): Promise<Block> {
  if (choice.kind === 'selection') return selectedBlock(context);
  const blocks = await (choice.kind === 'table' ? tableBlocks(context) : sheetBlocks(context, true));
  const block = blocks.find(({ name }) => sameName(name, choice.name));
  if (block) return block;
  throw new InputError(
    `There is no ${choice.kind} "${choice.name}" in this workbook. Choose the data again.`,
  );
}

/** The visible sheets that hold anything, and then the tables. */
export function listSources(): Promise<Source[]> {
  return explaining(() =>
    runNow(async (context) =>
      [...(await sheetBlocks(context, false)), ...(await tableBlocks(context))]
        .filter(({ area }) => area.rows > 0)
        .map(({ kind, name, sheet, area }) => ({
          kind,
          name,
          sheet: sheet.name,
          address: relative(area),
          rows: area.rows,
          columns: area.columns,
        })),
    ),
  );
}

/** The cells of a sheet, a table or the selection. The grid is named for its sheet. */
export function readSource(choice: SourceChoice, watch?: Watch): Promise<Grid> {
  return explaining(async () => {
    const date1904 = await runNow(readDate1904);
    const block = await run((context) => chosenBlock(context, choice));
    return (await readBlocks([block], date1904, watch))[0];
  });
}
