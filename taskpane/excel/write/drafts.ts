import { absolute } from '../../../src/sheets/references';
import { inBatches } from '../batches';
import { run } from '../run';
import type { Watch } from '../run';
import { DRAFT, readTabs } from '../tabs';
import { rowBytes, writeCells } from './cells';
import { extentOf, forEachTarget } from './plan';
import type { Plan, Target } from './plan';

export function addDraft(context: Excel.RequestContext, name: string): Excel.Worksheet {
  const sheet = context.workbook.worksheets.add(name);
  sheet.customProperties.add(DRAFT, 'true');
  sheet.visibility = 'Hidden';
  return sheet;
}

/** Deletes the drafts of this write, and any that an interrupted one left. */
export function deleteDrafts(): Promise<void> {
  return run(async (context) => {
    for (const tab of await readTabs(context))
      if (tab.draft) context.workbook.worksheets.getItem(tab.id).delete();
  });
}

/** Where each new sheet goes when it is made: after the update's previous sheet, or else last. */
function positionsOf({ tabs, targets }: Plan): Map<Target, number> {
  const order = tabs.filter((tab) => !tab.draft).map((tab) => tab.name);
  const positions = new Map<Target, number>();
  let previous = order.length - 1;
  for (const target of targets) {
    previous = target.existing ? order.indexOf(target.existing.name) : previous + 1;
    if (target.existing) continue;
    order.splice(previous, 0, target.draft);
    positions.set(target, previous);
  }
  return positions;
}

/** Makes every sheet and name that is missing, since a formula must not be entered before what it uses. */
export async function makeDrafts(plan: Plan): Promise<void> {
  if (plan.tabs.some((tab) => tab.draft)) await deleteDrafts();
  const positions = positionsOf(plan);
  await forEachTarget(plan.targets, (context, target) => {
    const draft = addDraft(context, target.draft);
    const position = positions.get(target);
    if (position !== undefined) draft.position = position;
    for (const [name, area] of Object.entries(target.sheet.names ?? {})) {
      if (plan.names.has(name.toLowerCase())) continue;
      context.workbook.names.add(name, `=${absolute(area, target.sheet.name)}`);
    }
    if (target === plan.targets.at(-1)) addDraft(context, plan.seed).getRange('A1').values = [[1]];
  });
}

/** The long part of a write. It touches no sheet that the user can see. */
export function fillDrafts({ targets, date1904 }: Plan, watch: Watch): Promise<void> {
  const jobs = targets.map(({ draft, sheet }) => {
    const { columns } = extentOf(sheet);
    const bytesOf = (row: number): number => rowBytes(sheet.rows[row], sheet.rows[row - 1], columns);
    return { draft, rows: sheet.rows, columns, units: sheet.rows.length, bytesOf };
  });
  return inBatches(
    jobs,
    (batch) =>
      run((context) => {
        for (const { job, from, to } of batch) {
          const area = { row: from, column: 0, rows: to - from, columns: job.columns };
          writeCells(
            context.workbook.worksheets.getItem(job.draft),
            area,
            job.rows.slice(from, to),
            date1904,
          );
        }
      }),
    watch,
  );
}
