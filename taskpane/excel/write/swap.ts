import { InputError } from '../../../src/core/errors';
import { sameSheetName } from '../../../src/sheets/names';
import type { Area } from '../../../src/sheets/types';
import { endsHidden } from '../../../src/sheets/visibility';
import { run } from '../run';
import { askArea, DRAFT, rangeOf, sheetIn } from '../tabs';
import type { Tab } from '../tabs';
import { enclosing } from './blocks';
import { extentOf } from './cells';
import { addDraft } from './drafts';
import { toUnmerge } from './merges';
import { namesToSet } from './names';
import { applyEdits } from './patch';
import { checkUnprotected, forEachTarget, worksheetOf } from './plan';
import type { Plan, Target } from './plan';
import { NO_RECORD, RECORD } from './record';

/** For each sheet that is to be pasted over, the block that its backup holds. */
export type Backups = ReadonlyMap<Target, Area>;

/** Refuses to go on if a sheet to be rewritten has been deleted, renamed or protected since the plan. */
export function checkStillThere(targets: readonly Target[], tabs: readonly Tab[]): void {
  for (const { existing } of targets) {
    if (!existing) continue;
    const tab = tabs.find(({ id }) => id === existing.id);
    if (tab && sameSheetName(tab.name, existing.name)) checkUnprotected(tab);
    else {
      const fate = tab ? 'renamed' : 'deleted';
      throw new InputError(`The sheet "${existing.name}" was ${fate} while Wardcast was writing. Try again.`);
    }
  }
}

/** Clearing and pasting leave the cells where they are, so formulas that refer to them stay whole. */
export function copyOver(from: Excel.Worksheet, to: Excel.Worksheet, area: Area): void {
  to.getRange().clear('All');
  rangeOf(to, area).copyFrom(rangeOf(from, area), 'All');
}

/** Copies the previous results to hidden sheets, from which a failed swap is undone. */
export async function backUp({ targets }: Plan): Promise<Backups> {
  const replaced = targets.filter(({ existing, patch }) => existing && !patch);
  if (replaced.length === 0) return new Map();
  const areas = await run(async (context) => {
    const asked = replaced.map((target) => askArea(worksheetOf(context, target).getUsedRange()));
    await context.sync();
    return asked.map((used, index) => enclosing([used(), replaced[index].found.covered]));
  });
  await forEachTarget(replaced, (context, target) =>
    copyOver(worksheetOf(context, target), addDraft(context, target.backup), areas[replaced.indexOf(target)]),
  );
  return new Map(replaced.map((target, index) => [target, areas[index]]));
}

/**
 * Puts the new figures in place. Excel finishes a batch that it has begun, even if the pane is closed.
 * The sheets in `outdated` lose their records, which would not be true if the write then stopped.
 */
export function swap({ targets, names }: Plan, outdated: readonly Target[]): Promise<void> {
  return forEachTarget(targets, (context, target) => {
    const { sheet, existing, draft, patch, found } = target;
    const worksheet = worksheetOf(context, target);
    if (found.recordText && outdated.includes(target)) worksheet.customProperties.add(RECORD, NO_RECORD);
    // A value written under a merge would be lost.
    for (const area of toUnmerge(target)) rangeOf(worksheet, area).unmerge();
    if (patch) applyEdits(worksheet, patch.edits);
    else if (existing) copyOver(sheetIn(context, draft), worksheet, extentOf(sheet));
    else {
      if (!endsHidden(sheet, false)) worksheet.visibility = 'Visible';
      worksheet.customProperties.getItem(DRAFT).delete();
    }
    // A name on a new sheet may have referred to a draft that an interrupted write left.
    for (const [name, formula] of namesToSet(sheet, existing ? names : new Map()))
      if (names.has(name.toLowerCase())) context.workbook.names.getItem(name).formula = formula;
  });
}
