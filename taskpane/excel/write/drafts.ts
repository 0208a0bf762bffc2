import { inBatches } from '../batches';
import type { Piece } from '../batches';
import { isRefusal, isTooLarge, run } from '../run';
import type { Watch } from '../run';
import { DRAFT, readTabs, sheetIn } from '../tabs';
import { entryBytes, writeCells } from './cells';
import type { Row } from './cells';
import { applyLooks, lookBytes } from './looks';
import { namesToSet } from './names';
import { forEachTarget, needsDrafts } from './plan';
import type { Plan, Target } from './plan';

/** A draft's rows, to be sent in batches. */
interface RowsJob {
  readonly target: Target;
  readonly units: number;
  readonly bytesOf: (row: number) => number;
}

type RowsWriter = (worksheet: Excel.Worksheet, top: number, rows: readonly Row[]) => void;

/** Looks take more actions for their bytes than values do. */
const LOOK_BATCH_BYTES = 600_000;

export function addDraft(context: Excel.RequestContext, name: string): Excel.Worksheet {
  const sheet = context.workbook.worksheets.add(name);
  sheet.customProperties.add(DRAFT, 'true');
  sheet.visibility = 'Hidden';
  return sheet;
}

/** Deletes the drafts of this write, and any that an interrupted one left. `seed` goes even if it was never marked. */
export function deleteDrafts(seed?: string): Promise<void> {
  return run(async (context) => {
    for (const tab of await readTabs(context))
      if (tab.draft || tab.name === seed) context.workbook.worksheets.getItem(tab.id).delete();
  });
}

/** Makes every sheet and name that is missing, since a formula must not be entered before what it uses. */
export async function makeDrafts(plan: Plan): Promise<void> {
  const { tabs, targets, names, seed } = plan;
  if (tabs.some((tab) => tab.draft)) await deleteDrafts();
  await forEachTarget(targets, (context, target) => {
    const { sheet, draft, patch } = target;
    if (!patch) addDraft(context, draft);
    for (const [name, formula] of namesToSet(sheet, names))
      if (!names.has(name.toLowerCase())) context.workbook.names.add(name, formula);
    if (target === targets.at(-1) && needsDrafts(plan)) addDraft(context, seed);
  });
}

function jobsOf(targets: readonly Target[], bytesOf: (row: Row, above?: Row) => number): RowsJob[] {
  return targets
    .filter(({ patch }) => !patch)
    .map((target) => {
      const { rows } = target.sheet;
      return { target, units: rows.length, bytesOf: (row) => bytesOf(rows[row], rows[row - 1]) };
    });
}

function sendRows(batch: readonly Piece<RowsJob>[], write: RowsWriter): Promise<void> {
  return run((context) => {
    for (const { job, from, to } of batch)
      write(sheetIn(context, job.target.draft), from, job.target.sheet.rows.slice(from, to));
  });
}

/** The long part of a write. It touches no sheet that the user can see. */
export function fillDrafts({ targets, date1904 }: Plan, watch: Watch): Promise<void> {
  const write: RowsWriter = (worksheet, top, rows) => writeCells(worksheet, top, rows, date1904);
  return inBatches(jobsOf(targets, entryBytes), (batch) => sendRows(batch, write), watch);
}

/** Gives the drafts their fonts, fills and borders. Returns Excel's refusal for each sheet that goes without. */
export async function formatDrafts({ targets }: Plan, watch: Watch): Promise<Map<Target, unknown>> {
  const refused = new Map<Target, unknown>();
  async function send(batch: readonly Piece<RowsJob>[]): Promise<void> {
    try {
      await sendRows(batch, applyLooks);
    } catch (error) {
      if (!isRefusal(error) || isTooLarge(error)) throw error;
      if (batch.length === 1) refused.set(batch[0].job.target, error);
      else for (const piece of batch) await send([piece]);
    }
  }
  await inBatches(jobsOf(targets, lookBytes), send, watch, LOOK_BATCH_BYTES);
  return refused;
}
