import type { ApiObject } from './api/object';
import { runBatch } from './batch';
import type { Action } from './batch';
import { deferred } from './deferred';
import { refuse } from './refusal';
import type { Workbook } from './workbook';

const FIVE_MB = 5_000_000;
const DELAY_FOR_CELL_EDIT = 64;
/** What Excel answers in place of a reply. */
const STATUS = {
  done: 0,
  saveFailed: 5001,
  cellEditMode: 5004,
  requestTooLarge: 5103,
  responseTooLarge: 5104,
};
const SERVICE_PATH = 2;
const INSTANTIATE = 1;

/** Whether a request is the add-in's own, and not Office.js releasing ranges or returning results. */
function isSync({ Actions, ObjectPaths }): boolean {
  const forService = Object.values(ObjectPaths).some((path) => path['ObjectPathType'] === SERVICE_PATH);
  const releases = Actions.filter(({ Name }) => Name === '_RemoveReference').length;
  const instantiations = Actions.filter(({ ActionType }) => ActionType === INSTANTIATE).length;
  return !forService && !(releases > 0 && releases + instantiations === Actions.length);
}

/** Excel as the add-in meets it: its limits, its moods, and a record of what it was asked. */
export class ExcelHost {
  syncs = 0;
  /** Every method called and property set. */
  actions: Action[] = [];
  /** In bytes, each way. */
  payloadLimit = FIVE_MB;
  largestPayload = 0;
  /** Runs before each sync, counted from 1. It may wait, or change the workbook as a user would. */
  beforeSync?: (sync: number) => unknown = undefined;
  /** An action for which this is true fails, and leaves its batch half done. */
  failWhen?: (action: Action) => boolean = undefined;
  #editing?: ReturnType<typeof deferred>;
  #kept = new Map<string, ApiObject>();

  constructor(public workbook: Workbook) {}

  /** While a cell is being edited a batch fails, or waits if it asked to. */
  setEditing(editing: boolean): void {
    if (!editing) this.#editing?.resolve();
    this.#editing = editing ? (this.#editing ?? deferred()) : undefined;
  }

  #observe(action: Action): void {
    this.actions.push(action);
    if (this.failWhen?.(action)) refuse('GeneralException', 'An internal error has occurred.');
  }

  #fits(payload: string): boolean {
    const bytes = Buffer.byteLength(payload);
    this.largestPayload = Math.max(this.largestPayload, bytes);
    return bytes <= this.payloadLimit;
  }

  /** A reply as JSON, or a status number. */
  async execute(body: string, flags: number, service: ApiObject): Promise<string | number> {
    const request = JSON.parse(body);
    const counts = isSync(request);
    if (counts) {
      this.syncs++;
      await this.beforeSync?.(this.syncs);
      if (this.#editing && !(flags & DELAY_FOR_CELL_EDIT)) return STATUS.cellEditMode;
      await this.#editing?.promise;
      if (!this.#fits(body)) return STATUS.requestTooLarge;
    }
    const observe = (action: Action) => this.#observe(action);
    const reply = JSON.stringify(
      runBatch(request, { workbook: this.workbook, kept: this.#kept, service, observe }),
    );
    return !counts || this.#fits(reply) ? reply : STATUS.responseTooLarge;
  }

  saveSettings(keys: string[], values: string[]): number {
    if (this.failWhen?.({ api: 'Settings.saveAsync' })) return STATUS.saveFailed;
    this.workbook.settings = Object.fromEntries(keys.map((key, index) => [key, JSON.parse(values[index])]));
    return STATUS.done;
  }
}
