import { readDate1904 } from '../../functions/support/date-system';
import { InputError } from '../../src/core/errors';
import type { Grid } from '../../src/core/grid';
import type { Area } from '../../src/sheets/types';
import { readBlocks } from './read';
import type { Block } from './read';
import { explaining, run, runNow } from './run';
import type { Watch } from './run';
import { askArea } from './tabs';

function overlap(a: Area, b: Area): Area {
  const [row, column] = [Math.max(a.row, b.row), Math.max(a.column, b.column)];
  const rows = Math.min(a.row + a.rows, b.row + b.rows) - row;
  const columns = Math.min(a.column + a.columns, b.column + b.columns) - column;
  return { row, column, rows, columns };
}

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

/** The selected cells. One cell stands for the block around it, and whole columns end where the data does. */
export function readSelection(watch?: Watch): Promise<Grid> {
  return explaining(async () => {
    const date1904 = await runNow(readDate1904);
    return (await readBlocks([await run(selectedBlock)], date1904, watch))[0];
  });
}
