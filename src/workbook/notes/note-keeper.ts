import type { Grid } from '../../core/grid';
import type { Sheet } from '../../sheets/kit';
import type { MovedNote } from '../../sheets/record/notes';
import type { RefreshRecord } from '../record';
import { keepNotes } from './keep-notes';
import { packTexts, typedOver } from './typed-over';
import { freeFrom, packRows, unpackRows, writtenRows } from './written-cells';

const keyOf = (role: string): string => `Cells of ${role.toLowerCase()}`;
const textsKeyOf = (role: string): string => `Texts of ${role.toLowerCase()}`;

/** Carries the user's notes through one refresh, a sheet at a time. */
export class NoteKeeper {
  /** The notes that need a place on the Notes sheet. */
  readonly moved: MovedNote[] = [];
  /** The texts that were typed over or among the results, which go there too. */
  readonly replaced: MovedNote[] = [];
  /** What the next refresh needs in order to do the same. */
  readonly record = new Map<string, string>();

  /** @param former The workbook's present sheets, by their usual names in lower case. */
  constructor(
    private readonly former: ReadonlyMap<string, Grid>,
    private readonly earlier: RefreshRecord,
  ) {}

  /** A new sheet with the notes of the one that it replaces. */
  readonly keep = (sheet: Sheet): Sheet => {
    this.remember(sheet);
    return this.carry(sheet.name, sheet) ?? sheet;
  };

  /** Takes the notes off a sheet on which they cannot stay. */
  rescue(role: string): void {
    this.carry(role, undefined);
  }

  remember(sheet: Sheet): void {
    this.record.set(keyOf(sheet.name), packRows(writtenRows(sheet)));
    this.record.set(textsKeyOf(sheet.name), packTexts(sheet));
  }

  private carry(role: string, sheet: Sheet | undefined): Sheet | undefined {
    const [grid, written] = [this.former.get(role.toLowerCase()), this.earlier.get(keyOf(role))];
    // A sheet that the record does not list was retired, and holds nothing but the word that says so.
    if (!grid || (written === undefined && this.earlier.size > 0)) return sheet;
    const rows = written === undefined ? undefined : unpackRows(written);
    const kept = keepNotes(role, grid, rows, sheet);
    for (const note of kept.moved) this.moved.push(note);
    const texts = this.earlier.get(textsKeyOf(role));
    if (rows && texts)
      for (const note of typedOver(grid, texts, freeFrom(grid, rows, false))) this.replaced.push(note);
    return kept.sheet;
  }
}
