import { cellArea } from '../../../src/sheets/references';
import { run } from '../run';
import { rangeOf, sheetIn } from '../tabs';
import * as charts from './chart-steps';
import { addDraft, deleteDrafts } from './drafts';
import { obsoleteNames } from './names';
import { needsDrafts } from './plan';
import type { Plan, Target } from './plan';
import { RECORD, recordText } from './record';
import { hiding, layoutSteps, ordering, restyling, startingProgress } from './sheet-steps';
import { isPending, noteOf, notesOf, takeSteps } from './steps';
import type { Progress, Step } from './steps';

/** What follows the swap, worked out before it. */
export interface Finishing {
  /** The sheets whose records will not be true until it is done. */
  readonly outdated: readonly Target[];
  /** Does it, and returns a note for each kind of step that Excel refused. */
  readonly carryOut: (onProgress: (fraction: number) => void) => Promise<string[]>;
}

/** A part of the finishing. It returns its notes. */
type Stage = () => Promise<string[]>;

const stage =
  (what: string, steps: () => Step[]): Stage =>
  async () =>
    notesOf(what, await takeSteps(steps()));

const single =
  (what: string, work: () => Promise<unknown>): Stage =>
  () =>
    work().then(
      () => [],
      (error) => [noteOf(what, error)],
    );

function layoutStages(sheets: readonly Progress[], gridlines: boolean): { steps: Step[]; stages: Stage[] } {
  const all = sheets.flatMap((progress) => layoutSteps(progress, gridlines));
  const kinds = [...new Set(all.map(([what]) => what))];
  return {
    steps: all.map(([, step]) => step),
    stages: kinds.map((kind) =>
      stage(kind, () => all.filter(([what]) => what === kind).map(([, step]) => step)),
    ),
  };
}

/**
 * Keeps, removes and draws charts, and then removes the hidden sheets, which include the one that charts
 * start from. A sheet that keeps a chart that it should not is added to `unrecorded`.
 */
function chartStages(sheets: readonly Progress[], plan: Plan, unrecorded: Set<Target>): Stage[] {
  let drafted = needsDrafts(plan);
  async function draw(): Promise<string[]> {
    const steps = charts.drawing(sheets, plan);
    if (steps.length === 0) return [];
    drafted = true;
    try {
      await run((context) => {
        const seed = needsDrafts(plan) ? sheetIn(context, plan.seed) : addDraft(context, plan.seed);
        rangeOf(seed, cellArea(0, 0)).values = [[1]];
      });
      return notesOf('draw the charts', await takeSteps(steps));
    } catch (error) {
      return [noteOf('draw the charts', error)];
    } finally {
      charts.forgetFailedCharts(sheets);
    }
  }
  return [
    async () => {
      await takeSteps(charts.repointing(sheets));
      charts.forgetFailedCharts(sheets);
      const failures = await takeSteps(charts.removing(sheets));
      for (const { step } of failures) unrecorded.add(step.progress.target);
      return notesOf('remove charts that are out of date', failures);
    },
    draw,
    ...charts.DRESSINGS.map((dressing) => stage(dressing.what, () => charts.dressing(sheets, dressing))),
    single('remove its hidden drafts', async () => drafted && deleteDrafts(plan.seed)),
  ];
}

async function deleteObsoleteNames({ targets, names }: Plan): Promise<void> {
  const obsolete = obsoleteNames(
    targets.map(({ sheet }) => sheet),
    names,
  );
  if (obsolete.length === 0) return;
  await run((context) => obsolete.forEach((name) => context.workbook.names.getItem(name).delete()));
}

/**
 * Works out what must follow the swap. The figures are whole by then, so a step that this Excel refuses
 * (page setup needs a printer, for one) becomes a note, the rest go on, and the next write tries it again.
 *
 * @param unformatted Excel's refusal for each draft that did not get its looks.
 */
export function planFinishing(
  plan: Plan,
  unformatted: ReadonlyMap<Target, unknown>,
  gridlines: boolean,
): Finishing {
  const sheets = plan.targets.map(startingProgress);
  charts.forgetUnfitCharts(sheets);
  const layout = layoutStages(sheets, gridlines);
  const restyles = sheets.flatMap(restyling);

  const pending = [...layout.steps, ...charts.keptChartSteps(sheets)].filter(isPending);
  const outdated = sheets.filter(
    (progress) =>
      !progress.target.patch ||
      charts.lacksCharts(progress) ||
      pending.some((step) => step.progress === progress) ||
      recordText(progress) !== progress.target.found.recordText,
  );

  /** The sheets whose records would not be true. */
  const unrecorded = new Set<Target>();
  async function format(): Promise<string[]> {
    const badlyFormatted = new Map(unformatted);
    for (const { step, error } of await takeSteps(restyles)) badlyFormatted.set(step.progress.target, error);
    for (const target of badlyFormatted.keys()) unrecorded.add(target);
    const places = [...badlyFormatted.keys()].map(({ sheet }) => `"${sheet.name}"`);
    return places.length > 0 ? [noteOf('format the cells', [...badlyFormatted.values()][0], places)] : [];
  }
  const recording = (): Step[] =>
    outdated
      .filter(({ target }) => !unrecorded.has(target))
      .map((progress) => {
        const text = recordText(progress);
        const apply = (worksheet: Excel.Worksheet): unknown => worksheet.customProperties.add(RECORD, text);
        return { progress, size: text.length / 2000, apply };
      });

  const stages = [
    // In a workbook set to calculate manually, the new formulas would otherwise show stale results.
    single('recalculate', () => run((context) => context.workbook.application.calculate('Recalculate'))),
    format,
    stage('show or hide the sheets', () => sheets.flatMap(hiding)),
    ...layout.stages,
    ...chartStages(sheets, plan, unrecorded),
    stage('put the new sheets in order', () => ordering(sheets, plan)),
    single('remove names that are no longer used', () => deleteObsoleteNames(plan)),
    stage('record the layout, so the next Refresh will be slower', recording),
  ];
  async function carryOut(onProgress: (fraction: number) => void): Promise<string[]> {
    const notes: string[] = [];
    for (const [index, next] of stages.entries()) {
      onProgress(index / stages.length);
      notes.push(...(await next()));
    }
    return notes;
  }
  return { outdated: outdated.map(({ target }) => target), carryOut };
}
