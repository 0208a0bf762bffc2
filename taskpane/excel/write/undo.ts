import { InputError } from '../../../src/core/errors';
import { sameSheetName } from '../../../src/sheets/names';
import { run } from '../run';
import { DRAFT, readTabs } from '../tabs';
import type { Tab } from '../tabs';
import { worksheetOf } from './plan';
import type { Plan } from './plan';
import { copyOver } from './swap';
import type { Replacement } from './swap';

function restoreSheet(target: Replacement): Promise<void> {
  return run(async (context) => {
    const worksheet = worksheetOf(context, target);
    copyOver(context.workbook.worksheets.getItem(target.backup), worksheet, target.covered);
    const charts = worksheet.charts.load('items/id');
    await context.sync();
    for (const chart of charts.items) if (!target.oldCharts.some(({ id }) => id === chart.id)) chart.delete();
  });
}

/** Hands a backup to the user, so that no later write deletes it. */
function revealBackup({ backup }: Replacement): Promise<void> {
  return run((context) => {
    const worksheet = context.workbook.worksheets.getItem(backup);
    worksheet.visibility = 'Visible';
    worksheet.customProperties.getItem(DRAFT).delete();
  });
}

/** Puts back the previous results. Returns a sentence for each sheet that Excel would not take back. */
async function restoreSheets(replaced: readonly Replacement[], tabs: readonly Tab[]): Promise<string[]> {
  const problems: string[] = [];
  for (const target of replaced) {
    // A protected sheet refused the swap too, so it is as it was.
    if (!tabs.some((tab) => tab.id === target.existing?.id && !tab.protected)) continue;
    try {
      await restoreSheet(target);
    } catch {
      await revealBackup(target);
      problems.push(`"${target.sheet.name}" could not be put back: its cells are on "${target.backup}".`);
    }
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

/** Returns the workbook to how it was before a write. `replaced` is empty unless the swap began. */
export async function undo(plan: Plan, replaced: readonly Replacement[]): Promise<void> {
  const problems = await restoreSheets(replaced, await run(readTabs));
  await run(async (context) => {
    await restoreNames(context, plan);
    const made = plan.targets.flatMap(({ draft, backup }) => [draft, backup]).concat(plan.seed);
    for (const tab of await readTabs(context)) {
      const swappedIn = replaced.some(({ existing, draft }) => !existing && draft === tab.name);
      const worksheet = context.workbook.worksheets.getItem(tab.id);
      if (tab.draft || swappedIn || (made.includes(tab.name) && (await isEmpty(context, worksheet))))
        worksheet.delete();
    }
  });
  if (problems.length > 0) throw new InputError(`The write failed, and ${problems.join(' ')}`);
}

/** A draft that failed between being made and being marked has nothing on it. */
async function isEmpty(context: Excel.RequestContext, worksheet: Excel.Worksheet): Promise<boolean> {
  const used = worksheet.getUsedRangeOrNullObject();
  await context.sync();
  return used.isNullObject;
}
