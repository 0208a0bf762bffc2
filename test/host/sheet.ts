import { boxOf, COLUMNS, mapBox, overlaps, parseBox } from './address';
import type { Box } from './address';
import { check, refuse } from './refusal';
import { typed } from './typed-text';
import type { Content } from './typed-text';
import type { Workbook } from './workbook';

export interface HostCell extends Content {
  format?: object;
  /** On a formula whose result spills: the cells that it fills. */
  spill?: Box;
}

/** What lies over a block of cells, and is copied and cleared with it. */
const LAYERS = ['merges', 'validations', 'highlights'] as const;

const keyOf = (row: number, column: number) => row * COLUMNS + column;
const placeOf = (key: number) => ({
  row: Math.floor(key / COLUMNS),
  column: key % COLUMNS,
  rows: 1,
  columns: 1,
});

const covers = (merge: Box, row: number, column: number) =>
  (row !== merge.row || column !== merge.column) && overlaps(merge, { row, column, rows: 1, columns: 1 });

/** A cell without what makes no difference, or undefined if that leaves nothing. */
function essence({ numberFormat, error, ...rest }: HostCell): HostCell | undefined {
  const cell = {
    ...rest,
    error: error || undefined,
    numberFormat: numberFormat === 'General' ? undefined : numberFormat,
  };
  return JSON.stringify(cell) === '{"value":""}' ? undefined : cell;
}

export class HostSheet {
  cells = new Map<number, HostCell>();
  merges = [];
  validations = [];
  highlights = [];
  charts = [];
  properties = new Map<string, string>();
  columnWidths: number[] = [];
  rowHeights: number[] = [];
  frozen?: Box;
  print: Record<string, unknown> = {};
  visibility = 'Visible';
  tabColor = '';
  showGridlines = true;
  protected = false;

  constructor(
    readonly workbook: Workbook,
    readonly id: string,
    public name: string,
  ) {}

  at(row: number, column: number): HostCell | undefined {
    return this.cells.get(keyOf(row, column));
  }

  cell(address: string): HostCell | undefined {
    const { row, column } = parseBox(address);
    return this.at(row, column);
  }

  /** A cell's value, or null if it is empty. */
  get(address: string) {
    const value = this.cell(address)?.value ?? '';
    return value === '' ? null : value;
  }

  /** Every value from A1, with null for an empty cell. */
  rows() {
    const used = this.used(true);
    if (!used) return [];
    return mapBox(boxOf(0, 0, used.row + used.rows, used.column + used.columns), (row, column) => {
      const value = this.at(row, column)?.value ?? '';
      return value === '' ? null : value;
    });
  }

  change(row: number, column: number, changes: Partial<HostCell>): HostCell {
    const cell = { value: '', ...this.at(row, column), ...changes };
    this.cells.set(keyOf(row, column), cell);
    return cell;
  }

  /** Enters a value as Excel would from the keyboard. Null leaves the cell as it is. */
  enter(row: number, column: number, entry): void {
    if (entry === null || (entry === '' && !this.at(row, column))) return;
    // Excel says nothing, and keeps nothing, when a cell that a merge covers is written.
    if (this.merges.some(({ box }) => covers(box, row, column))) return;
    check(typeof entry !== 'object', 'A cell takes text, a number or a boolean.');
    const content = typed(entry, this.at(row, column)?.numberFormat === '@', this.workbook.date1904);
    if (content.formula) this.workbook.checkFormula(content.formula);
    this.change(row, column, { formula: undefined, error: undefined, spill: undefined, ...content });
    if (content.formula) this.workbook.onFormula?.(this, row, column);
  }

  type(address: string, entry): void {
    this.fill(address, [[entry ?? '']]);
  }

  fill(address: string, rows): void {
    const { row, column } = parseBox(address);
    rows.forEach((cells, down) =>
      cells.forEach((entry, across) => this.enter(row + down, column + across, entry ?? null)),
    );
  }

  /** The smallest block that holds every value, or every format too. */
  used(valuesOnly: boolean): Box | undefined {
    let [top, left, bottom, right] = [Infinity, Infinity, -1, -1];
    for (const [key, cell] of this.cells) {
      if (valuesOnly && cell.value === '' && !cell.formula) continue;
      const { row, column } = placeOf(key);
      [top, bottom] = [Math.min(top, row), Math.max(bottom, row)];
      [left, right] = [Math.min(left, column), Math.max(right, column)];
    }
    return bottom < 0 ? undefined : boxOf(top, left, bottom - top + 1, right - left + 1);
  }

  /** The block around a cell that empty rows and columns bound. */
  region(box: Box): Box {
    let [top, left, bottom, right] = [box.row, box.column, box.row, box.column];
    const filled = (row, column, rows, columns) =>
      mapBox(
        { row, column, rows, columns },
        (r, c) => r >= 0 && c >= 0 && (this.at(r, c)?.value ?? '') !== '',
      )
        .flat()
        .includes(true);
    for (;;) {
      const [rows, columns] = [bottom - top + 3, right - left + 3];
      if (filled(bottom + 1, left - 1, 1, columns)) bottom++;
      else if (filled(top - 1, left - 1, 1, columns)) top--;
      else if (filled(top - 1, right + 1, rows, 1)) right++;
      else if (filled(top - 1, left - 1, rows, 1)) left--;
      else return boxOf(top, left, rows - 2, columns - 2);
    }
  }

  clear(box: Box): void {
    for (const key of [...this.cells.keys()]) if (overlaps(placeOf(key), box)) this.cells.delete(key);
    for (const layer of LAYERS) this.clearLayer(layer, box);
  }

  clearLayer(layer: (typeof LAYERS)[number], box: Box): void {
    this[layer] = this[layer].filter((item) => !overlaps(item.box, box));
  }

  /** Pastes a block of another sheet at the same address. Widths and heights do not come with it. */
  paste(source: HostSheet, box: Box): void {
    if (this.merges.some((merge) => overlaps(merge.box, box))) {
      refuse('InvalidOperation', 'Excel cannot paste over merged cells.');
    }
    this.clear(box);
    for (const [key, cell] of source.cells) if (overlaps(placeOf(key), box)) this.cells.set(key, cell);
    for (const [key, { formula }] of source.cells) {
      const place = placeOf(key);
      if (formula && overlaps(place, box)) this.workbook.onFormula?.(this, place.row, place.column);
    }
    for (const layer of LAYERS) this[layer].push(...source[layer].filter((item) => overlaps(item.box, box)));
  }

  /** Everything about the sheet as plain data, to compare before and after. */
  snapshot() {
    const cells = [...this.cells]
      .sort(([a], [b]) => a - b)
      .map(([key, cell]) => [key, essence(cell)])
      .filter(([, cell]) => cell);
    const merges = this.merges.toSorted((a, b) => a.box.row - b.box.row || a.box.column - b.box.column);
    const state = { ...this, workbook: undefined, cells, merges, properties: [...this.properties] };
    return JSON.parse(JSON.stringify(state));
  }
}
