import type { Area } from '../../src/sheets/types';
import { explaining, runNow } from './run';

/**
 * The property that marks a hidden sheet as the draft of a write. Only an interrupted write leaves
 * one behind. Reading skips it, and the next write deletes it.
 */
export const DRAFT = 'wardcast.draft';
/** A new sheet's draft has that sheet's name. Every other has a name like this, and one such is made with them all. */
const DRAFT_NAME = /^Wardcast (draft|backup)/;

/** A sheet as it is in the workbook now. */
export interface Tab {
  readonly id: string;
  readonly name: string;
  readonly visible: boolean;
  readonly protected: boolean;
}

export interface MarkedTab extends Tab {
  readonly draft: boolean;
}

async function loadSheets(context: Excel.RequestContext): Promise<Excel.Worksheet[]> {
  const sheets = context.workbook.worksheets;
  sheets.load('items/id,items/name,items/visibility,items/protection/protected');
  await context.sync();
  return sheets.items;
}

function tabOf({ id, name, visibility, protection }: Excel.Worksheet): Tab {
  return { id, name, visible: visibility === 'Visible', protected: protection.protected };
}

export async function listTabs(context: Excel.RequestContext): Promise<Tab[]> {
  return (await loadSheets(context)).map(tabOf);
}

/** The sheets, and which of them are drafts. Excel is asked about that only if their names show that some may be. */
export async function readTabs(context: Excel.RequestContext): Promise<MarkedTab[]> {
  const sheets = await loadSheets(context);
  const mayBe = sheets.some(({ name }) => DRAFT_NAME.test(name));
  const marks = sheets.map((sheet) =>
    mayBe && sheet.visibility === 'Hidden' ? sheet.customProperties.getItemOrNullObject(DRAFT) : undefined,
  );
  await context.sync();
  return sheets.map((sheet, index) => ({ ...tabOf(sheet), draft: marks[index]?.isNullObject === false }));
}

const sheetsAsked = new WeakMap<OfficeExtension.ClientRequestContext, Map<string, Excel.Worksheet>>();

/** A sheet by its id or name. Each look-up is an action for Excel, so a request makes only one. */
export function sheetIn(context: Excel.RequestContext, key: string): Excel.Worksheet {
  const asked = sheetsAsked.get(context) ?? new Map<string, Excel.Worksheet>();
  const sheet = asked.get(key) ?? context.workbook.worksheets.getItem(key);
  sheetsAsked.set(context, asked.set(key, sheet));
  return sheet;
}

/** A range for use in one batch. Excel need not keep it, which saves the action that would release it. */
export function rangeOf(sheet: Excel.Worksheet, { row, column, rows, columns }: Area): Excel.Range {
  return sheet.getRangeByIndexes(row, column, rows, columns).untrack();
}

/** Asks where a range is. The function that it returns answers after the next sync. */
export function askArea(range: Excel.Range): () => Area {
  range.untrack().load('rowIndex,columnIndex,rowCount,columnCount');
  return () =>
    range.isNullObject
      ? { row: 0, column: 0, rows: 0, columns: 0 }
      : { row: range.rowIndex, column: range.columnIndex, rows: range.rowCount, columns: range.columnCount };
}

/** Brings a sheet into view, even a hidden one, and selects `address` on it if one is given. */
export function showSheet(name: string, address?: string): Promise<void> {
  return explaining(() =>
    runNow(async (context) => {
      const sheet = context.workbook.worksheets.getItem(name).load('visibility');
      await context.sync();
      if (sheet.visibility !== 'Visible') sheet.visibility = 'Visible';
      sheet.activate();
      if (address) sheet.getRange(address).select();
    }),
  );
}
