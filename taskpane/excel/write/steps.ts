// The finishing steps of a write. Any of them can fail alone, and none is repeated once it is done.
import { messageOf } from '../../../src/core/errors';
import type { Area } from '../../../src/sheets/types';
import { inBatches } from '../batches';
import { describeRefusal, run } from '../run';
import { worksheetOf } from './plan';
import type { Target } from './plan';
import { hashOf } from './record';
import type { CellMap } from './record';

/** How far a sheet has been finished. It starts from the sheet's record, and becomes the next one. */
export interface Progress {
  readonly target: Target;
  readonly cells: CellMap;
  readonly merges: readonly Area[];
  readonly done: Map<string, number>;
  readonly charts: (string | null)[];
}

export interface Step {
  readonly progress: Progress;
  /** Its name in the sheet's record, and all that its result depends on. Without them it is always taken. */
  readonly key?: string;
  readonly spec?: unknown;
  /** Where it is, for a note. The default is the sheet's name. */
  readonly place?: string;
  /** Roughly how many things it sets, where that is more than a few. */
  readonly size?: number;
  /** Asks Excel for the change. It may wait for an answer, or return a check of the batch's answer that throws. */
  readonly apply: (worksheet: Excel.Worksheet) => unknown;
  /** Removes what a failed attempt left behind. */
  readonly tidy?: (worksheet: Excel.Worksheet) => unknown;
}

export interface Failure {
  readonly step: Step;
  readonly error: unknown;
}

const USUAL_SIZE = 5;
/** About a thousand of Excel's actions, so that no request keeps it busy for long. */
const BATCH_SIZE = 500;
const PLACES_NAMED = 3;

export function isPending({ progress, key, spec }: Step): boolean {
  return key === undefined || progress.done.get(key) !== hashOf(spec);
}

function send(steps: readonly Step[]): Promise<void> {
  const checks: (() => void)[] = [];
  return run(async (context) => {
    for (const { apply, progress } of steps) {
      const asked = apply(worksheetOf(context, progress.target));
      if (asked instanceof Promise) await asked;
      else if (typeof asked === 'function') checks.push(asked as () => void);
    }
    await context.sync();
    for (const check of checks) check();
  });
}

/** Sends steps together and, if Excel refuses any, again one by one. */
async function attempt(steps: readonly Step[]): Promise<Failure[]> {
  for (const { progress, key } of steps) if (key) progress.done.delete(key);
  try {
    await send(steps);
  } catch (error) {
    for (const { tidy, progress } of steps) {
      // What cannot be tidied makes the next attempt fail, which is then reported.
      if (tidy) await run((context) => tidy(worksheetOf(context, progress.target))).catch(() => undefined);
    }
    if (steps.length === 1) return [{ step: steps[0], error }];
    const failures: Failure[] = [];
    for (const step of steps) failures.push(...(await attempt([step])));
    return failures;
  }
  for (const { progress, key, spec } of steps) if (key) progress.done.set(key, hashOf(spec));
  return [];
}

/** Takes the steps that are not done yet, and returns those that failed. */
export async function takeSteps(steps: readonly Step[]): Promise<Failure[]> {
  const pending = steps.filter(isPending);
  const failures: Failure[] = [];
  await inBatches(
    [{ units: pending.length, bytesOf: (index: number) => pending[index].size ?? USUAL_SIZE }],
    async ([{ from, to }]) => failures.push(...(await attempt(pending.slice(from, to)))),
    {},
    BATCH_SIZE,
  );
  return failures;
}

/** Tells the user what was left undone, where, and what Excel said. */
export function noteOf(what: string, error: unknown, places: readonly string[] = []): string {
  const more = places.length - PLACES_NAMED;
  const named = places.slice(0, PLACES_NAMED).join(', ') + (more > 0 ? ` and ${more} more` : '');
  const reason = describeRefusal(error) ?? messageOf(error);
  return `The results are written, but Wardcast could not ${what}${named && ` (${named})`}. ${reason}`;
}

export function notesOf(what: string, failures: readonly Failure[]): string[] {
  const places = failures.map(({ step }) => step.place ?? `"${step.progress.target.sheet.name}"`);
  return failures.length > 0 ? [noteOf(what, failures[0].error, places)] : [];
}
