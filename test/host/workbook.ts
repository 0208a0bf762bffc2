import { addressOf, parseBox, sheetPrefix } from './address';
import type { Box } from './address';
import { referencesIn, withoutSheet } from './formula';
import { PROFILES, USUAL_PROFILE } from './profiles';
import type { Profile } from './profiles';
import { check, refuse } from './refusal';
import { HostSheet } from './sheet';

export interface Place {
  sheet: HostSheet;
  box: Box;
}

const LONGEST_FORMULA = 8192;
const sameName = (a: string, b: string) => a.toLowerCase() === b.toLowerCase();

/** A workbook's state. Tests read and change it directly, as a user at the keyboard would. */
export class Workbook {
  sheets: HostSheet[] = [];
  names: { name: string; formula: string }[] = [];
  tables: (Place & { name: string })[] = [];
  settings: Record<string, unknown> = {};
  selection?: Place;
  structureProtected = false;
  readOnly = false;
  /** Whether the user has turned to another workbook's window. */
  inBackground = false;
  /** Whether a function's number that carries a format is shown in it, as Microsoft documents. */
  showsFormatsOfValues = true;
  profile: Profile = PROFILES[USUAL_PROFILE];
  onFormula?: (sheet: HostSheet, row: number, column: number) => void;
  #active?: HostSheet;
  #made = 0;

  constructor(readonly date1904 = false) {}

  /** An id that nothing else in the workbook has had. */
  newId(): string {
    return `{${String(++this.#made).padStart(8, '0')}-0001-0000-0000-000000000000}`;
  }

  sheetNames(): string[] {
    return this.sheets.map(({ name }) => name);
  }

  find(nameOrId: string): HostSheet | undefined {
    return this.sheets.find(({ id, name }) => id === nameOrId || sameName(name, nameOrId));
  }

  sheet(nameOrId: string): HostSheet {
    return this.find(nameOrId) ?? refuse('ItemNotFound', `There is no sheet ${nameOrId}.`);
  }

  /** The sheet in view. A hidden or deleted one gives way to the first that is visible. */
  get active(): HostSheet {
    const visible = this.sheets.filter(({ visibility }) => visibility === 'Visible');
    return visible.includes(this.#active) ? this.#active : visible[0];
  }

  get activeSheet(): string {
    return this.active.name;
  }

  select(sheetName: string, address = 'A1'): void {
    const sheet = this.sheet(sheetName);
    if (this.inBackground) refuse('InvalidSelection', 'The current selection is invalid for this operation.');
    if (sheet.visibility !== 'Visible') refuse('InvalidOperation', 'A hidden sheet cannot be shown.');
    this.#active = sheet;
    this.selection = { sheet, box: parseBox(address) };
  }

  addSheet(name: string, rows = []): HostSheet {
    const legal = /^(?!')[^\\/?*[\]:]{1,31}(?<!')$/.test(name) && !sameName(name, 'History');
    check(legal, `"${name}" is not a legal sheet name.`);
    if (this.find(name)) refuse('ItemAlreadyExists', `There is already a sheet ${name}.`);
    const sheet = new HostSheet(this, this.newId(), name);
    this.sheets.push(sheet);
    sheet.fill('A1', rows);
    return sheet;
  }

  checkAnotherVisible(sheet: HostSheet): void {
    if (this.sheets.some((other) => other !== sheet && other.visibility === 'Visible')) return;
    refuse('InvalidOperation', 'A workbook must have a visible sheet.');
  }

  /** References to the sheet become #REF!, for good. */
  deleteSheet(nameOrId: string): void {
    const sheet = this.sheet(nameOrId);
    this.checkAnotherVisible(sheet);
    this.sheets = this.sheets.filter((other) => other !== sheet);
    this.tables = this.tables.filter((table) => table.sheet !== sheet);
    for (const item of this.names) item.formula = withoutSheet(item.formula, sheet.name);
    for (const { cells } of this.sheets) {
      for (const [key, cell] of cells) {
        const formula = cell.formula?.includes('!') && withoutSheet(cell.formula, sheet.name);
        if (formula && formula !== cell.formula)
          cells.set(key, { ...cell, formula, value: '#REF!', error: true });
      }
    }
  }

  addTable(name: string, sheet: string, address: string): void {
    this.tables.push({ name, sheet: this.sheet(sheet), box: parseBox(address) });
  }

  findName(name: string) {
    return this.names.find((item) => sameName(item.name, name));
  }

  addName(name: string, formula: string) {
    const legal =
      /^[\p{L}_\\][\p{L}\p{N}_.]{0,254}$/u.test(name) && !/^([A-Z]{1,3}\d+|R\d*C?\d*|C\d*)$/i.test(name);
    check(legal, `"${name}" is not a legal name.`);
    if (this.findName(name)) refuse('ItemAlreadyExists', `There is already a name ${name}.`);
    this.names.push({ name, formula });
    return this.setName(name, formula);
  }

  setName(name: string, formula: string) {
    this.checkFormula(formula);
    const stored = formula.replace(/^='([A-Za-z_]+)'!/, '=$1!');
    return Object.assign(this.findName(name), { formula: stored });
  }

  /** Stricter than Excel, which would ask for a file or show #NAME?: what a formula uses must exist. */
  checkFormula(formula: string): void {
    check(formula.startsWith('='), `${formula} is not a formula.`);
    check(formula.length <= LONGEST_FORMULA, `A formula has at most ${LONGEST_FORMULA} characters.`);
    const { sheets, names, balanced } = referencesIn(formula);
    check(balanced, `${formula} has an open bracket or quote.`);
    const missing = sheets.find((name) => !this.find(name)) ?? names.find((name) => !this.findName(name));
    if (missing !== undefined)
      refuse('HostUnknownReference', `${formula} uses ${missing}, which does not exist.`);
  }

  /** Returns a function that puts the sheets and names back as they are now. */
  checkpoint(): () => void {
    const saved = structuredClone({
      sheets: this.sheets.map((sheet) => ({ ...sheet, workbook: undefined })),
      names: this.names,
    });
    return () => {
      const { sheets, names } = structuredClone(saved);
      this.sheets = sheets.map((sheet) =>
        Object.assign(new HostSheet(this, sheet.id, sheet.name), sheet, { workbook: this }),
      );
      this.names = names;
    };
  }

  snapshot() {
    return { sheets: this.sheets.map((sheet) => sheet.snapshot()), names: structuredClone(this.names) };
  }
}

export const referenceTo = ({ sheet, box }: Place, fixed = '') =>
  sheetPrefix(sheet.name) + addressOf(box, fixed);
