import { askDate1904 } from '../../../functions/support/date-system';
import { InputError } from '../../../src/core/errors';
import { distinctSheetName, sameSheetName } from '../../../src/sheets/names';
import type { Area, Entries, Sheet, WorkbookUpdate } from '../../../src/sheets/types';
import { inBatches } from '../batches';
import { run } from '../run';
import { readTabs, sheetIn } from '../tabs';
import type { MarkedTab, Tab } from '../tabs';
import { extentOf } from './cells';
import { avoidUsersNames } from './names';
import type { Names } from './names';
import type { Patch } from './patch';
import type { SheetRecord } from './record';
import type { Restyle } from './restyle';

/** What is on a sheet before it is rewritten. */
export interface Found {
  /** From A1 to the last cell in use, before or after. */
  readonly covered: Area;
  /** The names of its charts, the user's too. They are asked for only where Wardcast has or had one. */
  readonly charts: readonly string[];
  readonly recordText?: string;
  /** Only where the sheet is still laid out as its record says. */
  readonly record?: SheetRecord;
}

/** A sheet to write, and the hidden sheets that it needs on the way. */
export interface Target {
  readonly sheet: Sheet;
  /** The sheet that it rewrites. Without one, the draft takes its name and becomes it. */
  readonly existing?: Tab;
  readonly draft: string;
  /** Holds the previous results while they are replaced. */
  readonly backup: string;
  readonly found: Found;
  /** The edits that bring it up to date in place. With them, it needs no draft or backup. */
  readonly patch?: Patch & { readonly restyle: Restyle };
}

/** Everything that a write needs to know before it changes anything. */
export interface Plan {
  readonly targets: readonly Target[];
  readonly tabs: readonly MarkedTab[];
  /** A hidden sheet whose name shows that there are drafts. It also holds the one number that a new chart starts from. */
  readonly seed: string;
  readonly names: Names;
  readonly date1904: boolean;
  readonly entries?: Entries;
}

/** What a sheet's own calls, and those for one of its names, add to a request. */
const SHEET_BYTES = 4000;
const NAME_BYTES = 600;
/** Nearly all that Excel allows, so that a step is a single batch for any usual workbook. */
const STEP_BYTES = 4_000_000;

export function checkUnprotected(tab: Tab): void {
  if (!tab.protected) return;
  throw new InputError(
    `The sheet "${tab.name}" is protected. Choose Review, Unprotect Sheet, then try again.`,
  );
}

function findExisting(
  { name }: Sheet,
  owned: readonly string[],
  tabs: readonly MarkedTab[],
): Tab | undefined {
  const tab = tabs.find((other) => !other.draft && sameSheetName(other.name, name));
  if (!tab) return undefined;
  if (!owned.some((own) => sameSheetName(own, name))) {
    throw new InputError(
      `Wardcast did not make the sheet "${tab.name}", so it will not write over it. Rename that sheet, then try again.`,
    );
  }
  checkUnprotected(tab);
  return tab;
}

/** The workbook's defined names. It refuses a workbook whose structure is protected. */
export async function openForWriting(context: Excel.RequestContext): Promise<Names> {
  const { protection, names } = context.workbook;
  protection.load('protected');
  names.load('items/name,items/formula');
  await context.sync();
  if (protection.protected) {
    throw new InputError(
      "The workbook's structure is protected. Turn off Review, Protect Workbook, then try again.",
    );
  }
  return new Map(names.items.map(({ name, formula }) => [name.toLowerCase(), String(formula)]));
}

/** Looks at the workbook, and refuses an update that could not be written or would harm the user's own work. */
export async function planWrite(
  context: Excel.RequestContext,
  update: WorkbookUpdate,
  names: Names,
): Promise<Plan> {
  const tabs = await readTabs(context);
  const drafts = tabs.filter((tab) => tab.draft).map(({ name }) => name);
  const sheets = avoidUsersNames(update.sheets, names, [...update.owned, ...drafts]);
  const taken = [...tabs.filter((tab) => !tab.draft), ...sheets].map(({ name }) => name);
  const free = (name: string): string => distinctSheetName(`Wardcast ${name}`, taken);
  const targets = sheets.map((sheet, index) => {
    const existing = findExisting(sheet, update.owned, tabs);
    const draft = existing ? free(`draft ${index + 1}`) : sheet.name;
    const found = { covered: extentOf(sheet), charts: [] };
    return { sheet, existing, draft, backup: free(`backup ${index + 1}`), found };
  });
  return {
    targets,
    tabs,
    seed: free('draft'),
    names,
    date1904: await askDate1904(context),
    entries: update.entries,
  };
}

export const needsDrafts = ({ targets }: Plan): boolean => targets.some(({ patch }) => !patch);

/** The sheet that the user will see. */
export function worksheetOf(context: Excel.RequestContext, { existing, draft }: Target): Excel.Worksheet {
  return sheetIn(context, existing?.id ?? draft);
}

function bytesOf({ sheet, patch }: Target): number {
  return SHEET_BYTES + NAME_BYTES * Object.keys(sheet.names ?? {}).length + (patch?.bytes ?? 0);
}

/** Does one step for every target, in a single batch unless there are hundreds. */
export function forEachTarget<Item extends Target>(
  targets: readonly Item[],
  step: (context: Excel.RequestContext, target: Item) => void,
): Promise<void> {
  return inBatches(
    [{ units: targets.length, bytesOf: (index: number) => bytesOf(targets[index]) }],
    ([{ from, to }]) => run((context) => targets.slice(from, to).forEach((target) => step(context, target))),
    {},
    STEP_BYTES,
  );
}
