// The steps that lay a sheet out once its figures are in place.
import { endsHidden } from '../../../src/sheets/visibility';
import { rangeOf } from '../tabs';
import { setHeights, setPrinting, setView, setWidths } from './layout';
import { formatCells } from './looks';
import { mergeChanges, MERGES } from './merges';
import type { Plan, Target } from './plan';
import { hashOf, mapCells } from './record';
import { LAYERS } from './rules';
import type { Layer } from './rules';
import type { Progress, Step } from './steps';

const SIZING = 'size the rows and columns';

/** Pasting over a sheet clears its merges and rules, and leaves the rest. */
export function startingProgress(target: Target): Progress {
  const { record } = target.found;
  const done = new Map(record?.done);
  for (const key of [MERGES, ...LAYERS.map((layer) => layer.key)] as const) {
    if (!target.patch) done.delete(key);
    if (!target.patch && !target.sheet[key]?.length) done.set(key, hashOf([]));
  }
  const { merges = [] } = target.sheet;
  return { target, cells: mapCells(target.sheet), merges, done, charts: [...(record?.charts ?? [])] };
}

function mergingStep(progress: Progress): Step {
  const { added } = mergeChanges(progress.target);
  return {
    progress,
    key: MERGES,
    spec: progress.merges,
    size: 1 + 3 * added.length,
    apply: (worksheet) => added.forEach((area) => rangeOf(worksheet, area).merge()),
  };
}

function layerStep(progress: Progress, { key, add, clear }: Layer): Step {
  const { sheet, patch } = progress.target;
  const tidy = (worksheet: Excel.Worksheet): void => clear(worksheet.getRange());
  function apply(worksheet: Excel.Worksheet): void {
    if (patch) tidy(worksheet);
    add(worksheet, sheet);
  }
  return { progress, key, spec: sheet[key] ?? [], size: 3 * (sheet[key]?.length ?? 1), apply, tidy };
}

/** Gives the cells of a patched sheet whose looks have changed their new ones. */
export function restyling(progress: Progress): Step[] {
  const { restyle } = progress.target.patch ?? {};
  if (!restyle?.cells) return [];
  return [
    { progress, size: restyle.cells / 10, apply: (worksheet) => formatCells(worksheet, restyle.formats) },
  ];
}

/** Each new sheet goes after the update's previous sheet, or else last. */
export function ordering(sheets: readonly Progress[], { tabs }: Plan): Step[] {
  const order = tabs.filter((tab) => !tab.draft).map((tab) => tab.name);
  let previous = order.length - 1;
  return sheets.flatMap((progress) => {
    const { existing, draft } = progress.target;
    const position = (previous = existing ? order.indexOf(existing.name) : previous + 1);
    if (existing) return [];
    order.splice(position, 0, draft);
    // New sheets are made last, in order, so one that belongs there is in its place.
    if (position === order.length - 1) return [];
    return [{ progress, apply: (worksheet: Excel.Worksheet) => (worksheet.position = position) }];
  });
}

export function hiding(progress: Progress): Step[] {
  const { sheet, existing } = progress.target;
  if (!existing || endsHidden(sheet, existing.visible) !== existing.visible) return [];
  const apply = (worksheet: Excel.Worksheet): unknown =>
    (worksheet.visibility = existing.visible ? 'Hidden' : 'Visible');
  return [{ progress, apply }];
}

/** The steps that lay a sheet out, by what they do. */
export function layoutSteps(progress: Progress, gridlines: boolean): [what: string, step: Step][] {
  const { sheet, found } = progress.target;
  const { columnWidths, rowHeights, freeze, tabColor, hidden, print } = sheet;
  const step = (key: string, spec: unknown, apply: Step['apply']): Step => ({ progress, key, spec, apply });
  return [
    ['merge the cells of headings and paragraphs', mergingStep(progress)],
    ...LAYERS.map((layer): [string, Step] => [layer.what, layerStep(progress, layer)]),
    [SIZING, step('widths', columnWidths, (worksheet) => setWidths(worksheet, sheet, found.covered))],
    [SIZING, step('heights', rowHeights, (worksheet) => setHeights(worksheet, sheet, found.covered))],
    [
      'set the tabs and frozen headers',
      step(
        'view',
        [freeze, tabColor, hidden, gridlines],
        (worksheet) => hidden || setView(worksheet, sheet, gridlines),
      ),
    ],
    ['set up printing', step('print', [print, freeze], (worksheet) => setPrinting(worksheet, sheet))],
  ];
}
