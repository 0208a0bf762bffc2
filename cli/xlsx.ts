import { writeXlsx } from '../src/files/write-xlsx';
import type { WorkbookUpdate } from '../src/sheets/types';
import { writeOutput } from './output';
import { tell } from './report';

/** Writes the sheets to a new workbook, or into a copy of an existing one. */
export async function saveWorkbook(
  out: string,
  update: WorkbookUpdate,
  existing?: Uint8Array,
): Promise<void> {
  await writeOutput(out, [await writeXlsx(update, existing)]);
  for (const warning of update.warnings ?? []) tell(`warning: ${warning}`);
  tell(`Wrote ${out}`);
}
