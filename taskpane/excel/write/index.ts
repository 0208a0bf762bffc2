import type { Grid } from '../../../src/core/grid';
import type { WorkbookUpdate } from '../../../src/sheets/types';
import { explaining, isRefusal, run, runNow } from '../run';
import type { Watch } from '../run';
import { listTabs } from '../tabs';
import { fillDrafts, formatDrafts, makeDrafts } from './drafts';
import { enter, planEntries } from './entries';
import { planFinishing } from './finish';
import type { Finishing } from './finish';
import { checkUnedited, keepTypedFormulas } from './inputs';
import { openForWriting, planWrite } from './plan';
import type { Plan } from './plan';
import { survey } from './survey';
import { backUp, checkStillThere, swap } from './swap';
import { undo } from './undo';
import type { Begun } from './undo';

export interface WriteOptions extends Watch {
  /** The sheets that the update was worked out from. An input edited since then stops the write. */
  readonly basedOn?: readonly Grid[];
  /** Off unless set. */
  readonly gridlines?: boolean;
}

export interface Written {
  /** Charts and finishing touches that Excel refused. */
  readonly notes: string[];
}

/** Where the progress bar stands after each long part. */
const [SURVEYED, FILLED, FORMATTED, SWAPPED] = [0.15, 0.45, 0.6, 0.7];

/** A write deletes the drafts that it finds, so one must end before the next begins. */
let lastWrite: Promise<unknown> = Promise.resolve();

function between(
  from: number,
  to: number,
  { signal, onProgress }: Watch,
): Required<Pick<Watch, 'onProgress'>> & Watch {
  return { signal, onProgress: (fraction) => onProgress?.(from + (to - from) * fraction) };
}

async function landOrUndo(plan: Plan, options: WriteOptions): Promise<Finishing> {
  const { signal, basedOn, gridlines = false } = options;
  const begun: Begun = {};
  try {
    await makeDrafts(plan);
    await fillDrafts(plan, between(SURVEYED, FILLED, options));
    const unformatted = await formatDrafts(plan, between(FILLED, FORMATTED, options));
    const finishing = planFinishing(plan, unformatted, gridlines);
    const backups = await backUp(plan);
    await run(async (context) => {
      checkStillThere(plan.targets, await listTabs(context));
      if (basedOn) await checkUnedited(context, plan, basedOn);
    });
    const entering = plan.entries && (await planEntries(plan.entries, plan.date1904, basedOn));
    signal?.throwIfAborted();
    begun.entering = entering;
    if (entering) await enter(entering);
    begun.backups = backups;
    await swap(plan, finishing.outdated);
    return finishing;
  } catch (error) {
    await undo(plan, begun, error);
    // Excel's own error does not say which sheet went missing or is protected.
    if (!signal?.aborted) checkStillThere(plan.targets, await run(listTabs));
    throw error;
  }
}

/** Puts the figures in place. If Excel refuses to have cells patched, it may still let drafts be pasted over them. */
async function land(plan: Plan, options: WriteOptions): Promise<Finishing> {
  try {
    return await landOrUndo(plan, options);
  } catch (error) {
    if (!isRefusal(error) || !plan.targets.some(({ patch }) => patch)) throw error;
    const targets = plan.targets.map((target) => ({ ...target, patch: undefined }));
    return landOrUndo({ ...plan, targets }, options);
  }
}

async function write(update: WorkbookUpdate, options: WriteOptions): Promise<Written> {
  options.signal?.throwIfAborted();
  const names = await runNow(openForWriting);
  const plan = await run(async (context) => {
    const planned = await keepTypedFormulas(context, await planWrite(context, update, names));
    return survey(context, planned, options.basedOn ?? [], between(0, SURVEYED, options));
  });
  const finishing = await land(plan, options);
  const notes = await finishing.carryOut(between(SWAPPED, 1, options).onProgress);
  options.onProgress?.(1);
  return { notes };
}

/**
 * Carries out an update: all of its figures or none. Excel has no transactions, so one batch makes every
 * visible change to them. It patches the sheets that are as it left them, and pastes hidden drafts over
 * the rest. If it fails, the previous results are put back. Until that batch, cancelling or closing the
 * pane changes nothing visible. Rules, charts and layout follow it, and each can fail alone.
 */
export function writeWorkbook(update: WorkbookUpdate, options: WriteOptions = {}): Promise<Written> {
  const written = lastWrite.then(() => explaining(() => write(update, options)));
  lastWrite = written.catch(() => undefined);
  return written;
}
