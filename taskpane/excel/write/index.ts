import type { Grid } from '../../../src/core/grid';
import type { WorkbookUpdate } from '../../../src/sheets/types';
import { explaining, run, runNow } from '../run';
import type { Watch } from '../run';
import { readTabs } from '../tabs';
import { fillDrafts, makeDrafts } from './drafts';
import { finish } from './finish';
import { checkUnedited, keepTypedFormulas } from './inputs';
import { planWrite } from './plan';
import type { Plan } from './plan';
import { backUp, checkStillThere, swap } from './swap';
import type { Replacement } from './swap';
import { undo } from './undo';

export interface WriteOptions extends Watch {
  /** The sheets that the update was worked out from. An input edited since then stops the write. */
  readonly basedOn?: readonly Grid[];
  /** Off unless set. */
  readonly gridlines?: boolean;
}

export interface Written {
  /** Finishing touches that Excel refused. */
  readonly notes: string[];
}

/** Where the progress bar stands when the drafts are filled, and when they are in place. */
const FILLED = 0.6;
const SWAPPED = 0.8;

/** A write deletes the drafts that it finds, so one must end before the next begins. */
let lastWrite: Promise<unknown> = Promise.resolve();

async function replaceOrUndo(
  plan: Plan,
  { signal, onProgress, basedOn }: WriteOptions,
): Promise<Replacement[]> {
  let replaced: Replacement[] = [];
  try {
    await makeDrafts(plan);
    await fillDrafts(plan, { signal, onProgress: (fraction) => onProgress?.(FILLED * fraction) });
    const replacements = await backUp(plan);
    if (basedOn) await checkUnedited(plan, basedOn);
    signal?.throwIfAborted();
    replaced = replacements;
    await swap(plan, replacements);
    return replacements;
  } catch (error) {
    await undo(plan, replaced);
    // Excel's own error does not say which sheet went missing or is protected.
    if (!signal?.aborted) checkStillThere(plan.targets, await run(readTabs));
    throw error;
  }
}

async function write(update: WorkbookUpdate, options: WriteOptions): Promise<Written> {
  options.signal?.throwIfAborted();
  const plan = await keepTypedFormulas(await runNow((context) => planWrite(context, update)));
  const replaced = await replaceOrUndo(plan, options);
  const notes = await finish(plan, replaced, options.gridlines ?? false, (fraction) =>
    options.onProgress?.(SWAPPED + (1 - SWAPPED) * fraction),
  );
  options.onProgress?.(1);
  return { notes };
}

/**
 * Carries out an update, wholly or not at all. Excel has no transactions, so the cells are first
 * written to hidden drafts, and then one batch pastes them over the previous results, which a backup
 * restores if it fails. Until that batch, cancelling or closing the pane changes nothing visible.
 */
export function writeWorkbook(update: WorkbookUpdate, options: WriteOptions = {}): Promise<Written> {
  const written = lastWrite.then(() => explaining(() => write(update, options)));
  lastWrite = written.catch(() => undefined);
  return written;
}
