import { InputError, messageOf } from '../../../src/core/errors';
import { sameSheetName } from '../../../src/sheets/names';
import type { Area } from '../../../src/sheets/types';
import { explained, run } from '../run';
import { DRAFT, listTabs, rangeOf, readTabs, sheetIn } from '../tabs';
import type { Tab } from '../tabs';
import type { Entering } from './entries';
import { mergeChanges } from './merges';
import { applyEdits, patchBetween, readContents } from './patch';
import type { Patch } from './patch';
import { worksheetOf } from './plan';
import type { Plan, Target } from './plan';
import { RECORD } from './record';
import { copyOver } from './swap';
import type { Backups } from './swap';

/** The visible changes that a write has begun. */
export interface Begun {
  entering?: Entering;
  /** Set once the swap has begun. */
  backups?: Backups;
}

/** Takes back as much of a patch as Excel had carried out. Returns what is wrong if it cannot. */
async function unpatch(tab: Tab, { before }: Patch): Promise<string | undefined> {
  try {
    await run(async (context) => {
      const now = await readContents(
        context,
        before.map(({ area }) => ({ sheet: tab, area })),
      );
      applyEdits(sheetIn(context, tab.id), patchBetween(now, before).edits);
    });
    return undefined;
  } catch {
    return `"${tab.name}" could not be put back: it may mix old and new figures.`;
  }
}

/** Pastes a backup over its sheet. If it cannot, it hands the backup to the user, so that no later write deletes it. */
async function pasteBack(target: Target, tab: Tab, area: Area): Promise<string | undefined> {
  const backupIn = (context: Excel.RequestContext): Excel.Worksheet =>
    context.workbook.worksheets.getItem(target.backup);
  try {
    await run((context) => copyOver(backupIn(context), worksheetOf(context, target), area));
    return undefined;
  } catch {
    await run((context) => {
      const backup = backupIn(context);
      backup.visibility = 'Visible';
      backup.customProperties.getItem(DRAFT).delete();
    });
    return `"${tab.name}" could not be put back: its cells are on "${target.backup}".`;
  }
}

/**
 * Makes the merges that a patch took apart, and then vouches for the layout again. The figures are back by
 * now, and the next write mends a sheet that has no record, so a refusal here is not reported.
 */
async function restoreLayout(target: Target): Promise<void> {
  const { recordText } = target.found;
  if (!recordText) return;
  await run((context) => {
    const worksheet = worksheetOf(context, target);
    for (const area of mergeChanges(target).gone) rangeOf(worksheet, area).merge();
    worksheet.customProperties.add(RECORD, recordText);
  }).catch(() => undefined);
}

/** Puts back the previous results. Returns a sentence for each sheet that Excel would not take back. */
async function restoreSheets({ targets }: Plan, backups: Backups): Promise<string[]> {
  const tabs = await run(listTabs);
  const problems: string[] = [];
  for (const target of targets) {
    const tab = tabs.find(({ id }) => id === target.existing?.id);
    // A protected sheet refused the swap too, so it is as it was.
    if (!tab || tab.protected) continue;
    const area = backups.get(target) ?? target.found.covered;
    const problem = await (target.patch ? unpatch(tab, target.patch) : pasteBack(target, tab, area));
    if (problem) problems.push(problem);
    else await restoreLayout(target);
  }
  return problems;
}

async function restoreNames(context: Excel.RequestContext, plan: Plan): Promise<void> {
  const written = plan.targets.flatMap(({ sheet }) => Object.keys(sheet.names ?? {}));
  const names = context.workbook.names.load('items/name,items/formula');
  await context.sync();
  for (const item of names.items.filter(({ name }) => written.some((other) => sameSheetName(other, name)))) {
    const before = plan.names.get(item.name.toLowerCase());
    if (before === undefined) item.delete();
    else if (before !== item.formula && !String(item.formula).includes('#REF!')) item.formula = before;
  }
}

async function removeAdditions(context: Excel.RequestContext, plan: Plan, swapped: boolean): Promise<void> {
  await restoreNames(context, plan);
  const made = plan.targets.flatMap(({ draft, backup }) => [draft, backup]).concat(plan.seed);
  for (const tab of await readTabs(context)) {
    const swappedIn = swapped && plan.targets.some(({ existing, draft }) => !existing && draft === tab.name);
    const worksheet = context.workbook.worksheets.getItem(tab.id);
    if (tab.draft || swappedIn || (made.includes(tab.name) && (await isEmpty(context, worksheet))))
      worksheet.delete();
  }
}

/**
 * Returns the workbook to how it was before a write, or throws an error that says how it differs.
 */
export async function undo(plan: Plan, { entering, backups }: Begun, cause: unknown): Promise<void> {
  const problems: string[] = [];
  const unentered = entering && (await unpatch(entering.tab, entering.patch));
  if (unentered) problems.push(unentered);
  try {
    if (backups) problems.push(...(await restoreSheets(plan, backups)));
    await run((context) => removeAdditions(context, plan, backups !== undefined));
  } catch {
    problems.push(
      backups
        ? 'Excel would not undo it. Do not rely on the sheets until a Refresh succeeds.'
        : 'its hidden drafts could not be removed. The results are as they were.',
    );
  }
  if (problems.length === 0) return;
  const reason = messageOf(explained(cause));
  throw new InputError(`The write failed, and ${problems.join(' ')} ${reason}`, { cause });
}

/** A draft that failed between being made and being marked has nothing on it. */
async function isEmpty(context: Excel.RequestContext, worksheet: Excel.Worksheet): Promise<boolean> {
  const used = worksheet.getUsedRangeOrNullObject();
  await context.sync();
  return used.isNullObject;
}
