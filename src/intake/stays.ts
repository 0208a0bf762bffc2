/**
 * Reads an encounter list: one row for each stay, or for each spell in a unit.
 *
 * An identifier serves only to join one patient's rows, and goes no further than this file. No
 * message quotes a cell of such a list, other than a date or the name of a site or unit.
 */
import { InputError } from '../core/errors';
import type { Finding, SiteFailure } from '../core/finding';
import { counted } from '../core/text';
import {
  cellText,
  isBlankCell,
  isEmptyOrZero,
  quote,
  quoteAll,
  remembering,
  type Cell,
  type Row,
} from './cells';
import { STAY_COLUMNS, type StayColumn } from './columns';
import { timeOfDay } from './dates';
import { dateRank } from './headers';
import { findSiteColumn, readerOfDates, type Choices } from './keys';
import { checkLimit, LIMITS } from './limits';
import { isNumeric } from './numbers';
import { stayColumnOf } from './stay-headers';
import { levelOfUnit, spellsOfRow, type Spell } from './stay-spells';
import { tallyStays } from './stay-tally';
import { distinctCells, holdsDates, holdsText, sampleOf, type Table } from './table';
import type { Intake, IntakeOptions } from './types';

export type StayColumns = Partial<Record<StayColumn | 'site', number>> & { readonly time_in: number };

const TIMES = ['time_in', 'time_out', 'icu_in', 'icu_out', 'vent_in', 'vent_out'] as const;
const DEATH_FLAG = /died|death|deceased|expire/i;
/** A stay's number is preferred to the patient's, and the times of a transfer to those of the whole stay. */
const FINEST_HEADERS =
  /enc|csn|visit|spell|hadm|account|level|^(unit|ward|bed|transfer|time|(in|out)(?!pat))/i;

/** The columns of a list of stays, or undefined if the table is not one. */
export function findStayColumns(table: Table, choices: Choices): StayColumns | undefined {
  const found: Partial<Record<StayColumn, number>> = {};
  for (const name of STAY_COLUMNS) {
    const headed = choices.free.filter((column) => stayColumnOf(table.headers[column]) === name);
    const suitable = headed.filter((column) => suits(table, name, column));
    const finest = suitable.find((column) => FINEST_HEADERS.test(table.headers[column]));
    found[name] = choices.mapped.has(name) ? choices.mapped.get(name) : (finest ?? suitable[0]);
  }
  const { time_in: timeIn, time_out: timeOut } = found;
  if (timeIn === undefined || choices.mapped.has('date')) return undefined;
  const site = findSiteColumn(table, {
    ...choices,
    free: choices.free.filter((column) => column !== found.unit && !isPatientAddress(table.headers[column])),
  });
  if (choices.mapped.has('time_in')) return { ...found, time_in: timeIn, site };
  // Running totals headed "Admitted" and "Discharged" can be as large as serial dates, and weeks have a start and an end.
  const hasOwnDate = table.headers.some(
    (header, column) => dateRank(header) === 0 && holdsDates(table, column),
  );
  const isPeriod =
    /^(start|from|begin)/i.test(table.headers[timeIn]) &&
    found.stay_id === undefined &&
    found.unit === undefined;
  if (timeOut === undefined || isPeriod || (hasOwnDate && sampleOf(table, timeIn).every(isNumeric)))
    return undefined;
  return { ...found, time_in: timeIn, site };
}

/** Nobody may have left yet. An outcome in code numbers cannot be read: 1 is "went home" in many systems. */
function suits(table: Table, name: StayColumn, column: number): boolean {
  const isEmpty = sampleOf(table, column).length === 0;
  if (TIMES.some((time) => time === name))
    return holdsDates(table, column) || (isEmpty && name !== 'time_in');
  if (name === 'outcome') return DEATH_FLAG.test(table.headers[column]) || holdsText(table, column);
  return !isEmpty || name === 'ventilated';
}

/** In a list of patients, "County" or "City" is where each one lives. */
function isPatientAddress(header: string): boolean {
  return !/site|hosp|facility|trust|campus/i.test(header);
}

/** Daily entries and the midnight census of each site in a list of stays. */
export function readStays(table: Table, columns: StayColumns, options: IntakeOptions): Intake {
  const findings: Finding[] = [];
  const { spellsBySite, faults } = collectSpells(table, columns, options, findings);
  checkLimit(spellsBySite.size, LIMITS.sites, 'sites');
  for (const name of faults.keys()) spellsBySite.delete(name);
  const has = {
    icu: columns.unit !== undefined || columns.icu_in !== undefined,
    vent:
      columns.ventilated !== undefined ||
      columns.vent_in !== undefined ||
      unitsAt(table, columns, 'vent').length > 0,
    outcome: columns.outcome !== undefined,
  };
  const failures: SiteFailure[] = [...faults].map(([site, message]) => ({ site, message }));
  const sites = tallyStays(spellsBySite, has, options, findings, failures);
  const names = new Map(Object.entries(columns).map(([name, column]) => [column, name]));
  return {
    sites,
    failures,
    findings: [...unitFindings(table, columns), ...transferFindings(columns), ...findings],
    sheets: table.sheets,
    columns: table.headers.flatMap((header, column) =>
      header ? [{ header, column: names.get(column) }] : [],
    ),
    nested: false,
  };
}

function collectSpells(
  table: Table,
  columns: StayColumns,
  options: IntakeOptions,
  findings: Finding[],
): { spellsBySite: Map<string, Spell[]>; faults: Map<string, string> } {
  const dayOf = readerOfDates(
    table,
    TIMES.flatMap((name) => columns[name] ?? []),
    options,
    findings,
  );
  const levelOf = remembering(levelOfUnit);
  const spellsBySite = new Map<string, Spell[]>();
  const faults = new Map<string, string>();
  const patients = new Map<string, number>();
  const skipped: number[] = [];
  table.rows.forEach((row: Row, at) => {
    const cell = (name: keyof StayColumns): Cell => row[columns[name] ?? -1];
    const site = cellText(cell('site') || null) || table.name;
    function time(name: (typeof TIMES)[number]): number | undefined {
      if (isEmptyOrZero(cell(name)) || isBlankCell(cell(name))) return undefined;
      const moment = dayOf(cell(name)) + timeOfDay(cell(name));
      if (!Number.isNaN(moment)) return moment;
      if (!/\d/.test(cellText(cell(name)))) return undefined;
      throw new InputError(
        `${table.address(at, columns[name] ?? 0)}, under ${quote(table.headers[columns[name] ?? 0])}, is not a date. Write it like 2021-02-23 14:30.`,
      );
    }
    if (row.filter((value) => !isEmptyOrZero(value)).length < 2 && Number.isNaN(dayOf(cell('time_in'))))
      return;
    try {
      const id = cellText(cell('stay_id') || null);
      if (id && !patients.has(id)) patients.set(id, at);
      const spells = spellsOfRow({
        row: at,
        patient: patients.get(id) ?? at,
        level: levelOf(cell('unit')),
        time,
        cell,
      });
      if (!spells) skipped.push(at);
      else if (!spellsBySite.get(site)?.push(...spells)) spellsBySite.set(site, spells);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (!faults.has(site)) faults.set(site, error.message);
    }
  });
  if (skipped.length > 0) {
    const message = `Left out ${counted(skipped.length, 'row')} with no time in, or a time out before it. The first is at ${table.address(skipped[0], columns.time_in)}.`;
    findings.push({ severity: 'warning', code: 'impossible-stay', message });
  }
  return { spellsBySite, faults };
}

function unitsAt(table: Table, { unit }: StayColumns, level: ReturnType<typeof levelOfUnit>): Cell[] {
  if (unit === undefined) return [];
  return [...distinctCells(table, [unit])].filter(
    (cell) => !isEmptyOrZero(cell) && levelOfUnit(cell) === level,
  );
}

function unitFindings(table: Table, columns: StayColumns): Finding[] {
  if (columns.unit === undefined) return [];
  const levels = [
    ['icu', 'ICU'],
    ['vent', 'Ventilated'],
    ['outside', 'Not inpatients'],
  ] as const;
  const lists = levels.flatMap(([level, label]) => {
    const units = unitsAt(table, columns, level);
    return units.length > 0 ? [`${label}: ${quoteAll(units)}. `] : [];
  });
  const message = `${lists.join('')}Every ${lists.length > 0 ? 'other ' : ''}unit was counted as floor. To have a unit counted as ICU, put "ICU" in its name.`;
  return [
    { severity: unitsAt(table, columns, 'icu').length > 0 ? 'note' : 'warning', code: 'units', message },
  ];
}

function transferFindings({ unit, stay_id: id }: StayColumns): Finding[] {
  if (unit === undefined || id !== undefined) return [];
  const message =
    'No column says which rows belong to one patient, so every row was counted as an admission, even a transfer. If one does, choose it (--map stay_id=HEADER).';
  return [{ severity: 'warning', code: 'no-stay-id', message }];
}
