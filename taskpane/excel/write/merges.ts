// A patched sheet keeps the merges that it has, and only those that differ are taken apart or made.
import type { Area } from '../../../src/sheets/types';
import { areasNotIn } from './blocks';
import { extentOf } from './cells';
import type { Target } from './plan';
import { hashOf, recordedExtent } from './record';
import type { SheetRecord } from './record';

/** The key under which a sheet's record says that its merges were made. */
export const MERGES = 'merges';

/** Whether a sheet has the merges that its record lists. It may not, if Excel refused one. */
export const knowsMerges = ({ done, merges }: SheetRecord): boolean => done.get(MERGES) === hashOf(merges);

/** The merges that the swap takes apart, and those that are made after it. Pasting leaves a sheet with none. */
export function mergeChanges({ sheet, found, patch }: Target): { gone: Area[]; added: Area[] } {
  const [before, after] = [(patch && found.record?.merges) ?? [], sheet.merges ?? []];
  return { gone: areasNotIn(before, after), added: areasNotIn(after, before) };
}

/** The cells to take out of merges before a patch: those of merges that have gone, and new rows, which the user may have merged. */
export function toUnmerge(target: Target): Area[] {
  const { sheet, found, patch } = target;
  if (!patch || !found.record) return [];
  const [{ rows: row }, { rows, columns }] = [recordedExtent(found.record), extentOf(sheet)];
  return [
    ...mergeChanges(target).gone,
    ...(rows > row ? [{ row, column: 0, rows: rows - row, columns }] : []),
  ];
}
