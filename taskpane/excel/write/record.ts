// Each sheet keeps a record of how the last write left it, so that the next can change only what differs.
// It is no more than a short cut: a sheet without one, or with one of another version, is written afresh.
import { hashText } from '../../../src/core/hash';
import type { Area, Sheet } from '../../../src/sheets/types';
import { enclosing, holds, matrixOf } from './blocks';
import { entryOf } from './cells';
import { lookOf, PLAIN } from './looks';
import type { Contents } from './patch';

/** The sheet's custom property that holds its record. */
export const RECORD = 'wardcast.layout';
/** Stands in for a record while the sheet is being changed. */
export const NO_RECORD = '{}';
/** Raise this whenever the same description would be carried out differently. */
const VERSION = 2;

/** Each cell's look, and whether it was filled. Most rows repeat another's pattern, which is kept once. */
export interface CellMap {
  /** The hashes of the looks, the plain one first. */
  readonly looks: readonly number[];
  /** For each cell, twice its look's index, plus one if it was filled and is not an input. */
  readonly patterns: readonly (readonly number[])[];
  readonly rows: readonly number[];
}

export interface SheetRecord {
  readonly cells: CellMap;
  readonly merges: readonly Area[];
  /** For each finishing step that succeeded, the hash of what it was asked to do. */
  readonly done: ReadonlyMap<string, number>;
  /** The names of the description's charts, in order. */
  readonly charts: readonly (string | null)[];
}

export const hashOf = (value: unknown): number => hashText(JSON.stringify([value]));

/** Numbers things from 0 in the order in which they are first met. */
function numbering<Key>(...first: Key[]): { numberOf: (key: Key) => number; keys: () => Key[] } {
  const numbers = new Map(first.map((key, index) => [key, index]));
  return {
    numberOf: (key) => numbers.get(key) ?? numbers.set(key, numbers.size).size - 1,
    keys: () => [...numbers.keys()],
  };
}

export function mapCells({ rows, validations = [] }: Sheet): CellMap {
  const [looks, patterns] = [numbering(PLAIN.hash), numbering<string>()];
  const numbers = rows.map((cells, row) => {
    const pattern = Array.from(cells, (cell, column) => {
      const filled = entryOf(cell, false) !== '' && !validations.some(({ area }) => holds(area, row, column));
      return 2 * looks.numberOf(lookOf(cell).hash) + Number(filled);
    });
    return patterns.numberOf(JSON.stringify(pattern));
  });
  return { looks: looks.keys(), patterns: patterns.keys().map((text) => JSON.parse(text)), rows: numbers };
}

const codeAt = ({ patterns, rows }: CellMap, row: number, column: number): number =>
  patterns[rows[row]]?.[column] ?? 0;

export function lookHashAt(map: CellMap, row: number, column: number): number {
  return map.looks[codeAt(map, row, column) >> 1];
}

/** The block from A1 that the last write used. */
export function recordedExtent({ cells: { patterns, rows }, merges }: SheetRecord): Area {
  const columns = patterns.reduce((most, { length }) => Math.max(most, length), 0);
  return enclosing([{ row: 0, column: 0, rows: rows.length, columns }, ...merges]);
}

/** True for each cell that was filled, formatted or merged, or is in the description now. */
export function usedCells({ cells: map, merges }: SheetRecord, sheet: Sheet): (true | null)[][] {
  const { rows } = sheet;
  const used = Array.from({ length: Math.max(map.rows.length, rows.length) }, (_, row) => {
    const length = Math.max(map.patterns[map.rows[row]]?.length ?? 0, rows[row]?.length ?? 0);
    return Array.from({ length }, (_, column) =>
      codeAt(map, row, column) || rows[row]?.[column] ? true : null,
    );
  });
  for (const merge of [...merges, ...(sheet.merges ?? [])])
    matrixOf(merge, (row, column) => ((used[row] ??= [])[column] = true));
  return used;
}

/** Whether every cell that was filled still is. Inserting, deleting, moving or merging cells empties some. */
export function isUndisturbed(map: CellMap, { area, at }: Contents): boolean {
  const isIntact = (row: number, column: number): boolean =>
    codeAt(map, row, column) % 2 === 0 || at(row, column).entry !== '';
  return matrixOf(area, isIntact).every((cells) => cells.every(Boolean));
}

export function recordText({ cells, merges, done, charts }: SheetRecord): string {
  const sorted = [...done].sort(([a], [b]) => (a < b ? -1 : 1));
  return JSON.stringify({ version: VERSION, cells, merges, done: sorted, charts });
}

export function parseRecord(text: string | undefined): SheetRecord | undefined {
  try {
    const record = JSON.parse(text ?? NO_RECORD);
    return record.version === VERSION ? { ...record, done: new Map(record.done) } : undefined;
  } catch {
    return undefined;
  }
}
