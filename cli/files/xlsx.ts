import { existsSync, readFileSync } from 'node:fs';
import { extname } from 'node:path';
import { isMacroEnabled, writeXlsx } from '../../src/files/write-xlsx';
import type { WorkbookUpdate } from '../../src/sheets/types';
import { compressor } from './compressor';
import { writeOutput } from './output';
import { checkUnchanged, keepCopy } from './replacing';
import { tell } from '../terminal/report';

/** The file at the destination, as it was when the run read it. */
export interface Replaced {
  readonly bytes: Uint8Array;
  /** Whether the new workbook holds all that the user had in it, so that no copy need be kept. */
  readonly carriedWhole: boolean;
}

/**
 * Writes the sheets to a new workbook, or into a copy of an existing one. A file that is in the way is
 * copied first, unless all of it was carried over.
 */
export async function saveWorkbook(
  out: string,
  update: WorkbookUpdate,
  existing?: Uint8Array,
  replaced?: Replaced,
): Promise<void> {
  const macros = extname(out).toLowerCase() === '.xlsm';
  const bytes = await writeXlsx(update, existing, { macros, compressor });
  await writeOutput(out, [bytes], () => {
    if (replaced) checkUnchanged(out, replaced.bytes);
    if (replaced?.carriedWhole || !existsSync(out) || readFileSync(out).equals(bytes)) return;
    tell(`The earlier ${out} is kept as ${keepCopy(out)}`);
  });
  for (const warning of update.warnings ?? []) tell(`warning: ${warning}`);
  if (existing && !macros && isMacroEnabled(existing))
    tell(
      `warning: An .xlsx file cannot hold macros, so ${out} has none. To keep them, give it a name that ends in .xlsm.`,
    );
  tell(`Wrote ${out}`);
}
