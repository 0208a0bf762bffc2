import { ALL_PATIENTS } from '../../core/diseases';
import { InputError } from '../../core/errors';
import type { Remedy } from '../../core/remedy';
import { cellText, quote } from '../cells/cells';
import { parseColumnName, STAY_COLUMNS, type StayColumn } from '../columns/columns';
import { dateRank } from '../columns/headers';
import { findSiteColumn, type ColumnChoices } from '../columns/keys';
import { dateReadings } from '../cells/dates';
import { isNumeric } from '../cells/numbers';
import { eventOf } from './events';
import { isPreviousUnit, stayColumnsOf } from './headers';
import { findTimePair, holdsCounts } from './time-pairs';
import { levelOfUnit, NO, TIMES, YES } from './spells';
import { distinctCells, holdsDates, holdsText, sampleOf, type Table } from '../layout/table';
import { diseasesIn, spaced, wordsOf } from '../columns/vocabulary';

type Found = Partial<Record<StayColumn, number>> & {
  /** Whether the times in and out were known by their cells, not by their headers. */
  readonly isGuess?: boolean;
  /** Whether the list says only when each patient came, so that it gives admissions and no census. */
  readonly hasNoEnds?: boolean;
};

export type StayColumns = Readonly<Found> & { readonly time_in: number; readonly site?: number };

const PORTUGUESE = /\b(data|alta|internacao|admissao|paciente)\b/;
const SERVICE = /^(service|servicio|servizio|setor|secteur|abteilung|fachabteilung)$/;
const DEATH_FLAG = /died|death|deceased|expire/i;
/** A stay's number is preferred to the patient's, and the times of a transfer to those of the whole stay. */
const FINEST_HEADERS =
  /enc|csn|visit|spell|hadm|account|level|^(unit|ward|bed|transfer|time|start|end|from|to\b|(in|out)(?!pat))/i;

/** The columns of a list of stays, or undefined if the table is not one. */
export function findStayColumns(table: Table, choices: ColumnChoices): StayColumns | undefined {
  if (choices.mapped.has('date')) return undefined;
  const headed = headedColumns(table, choices);
  const found =
    choices.mapped.has('time_in') && hasEnd(table, headed) ? headed : withTimes(table, headed, choices);
  if (found?.time_in === undefined) return undefined;
  const site = findSiteColumn(table, {
    ...choices,
    free: choices.free.filter((column) => column !== found.unit && couldNameSite(table.headers[column])),
  });
  const lengthOfStay = found.time_out === undefined ? found.length_of_stay : undefined;
  return { ...found, time_in: found.time_in, length_of_stay: lengthOfStay, site };
}

function headedColumns(table: Table, { free, mapped }: ColumnChoices): Found {
  const found: Found = {};
  for (const name of STAY_COLUMNS) {
    const headed = free.filter((column) => stayColumnsOf(table.headers[column]).includes(name));
    const suitable = headed.filter((column) => suits(table, name, column));
    const finest = suitable.find((column) => FINEST_HEADERS.test(table.headers[column]));
    found[name] = mapped.has(name) ? mapped.get(name)?.[0] : (finest ?? suitable[0]);
  }
  // A "service" may be a specialty, so it is the unit only where some are intensive care.
  if (!mapped.has('unit') && (found.icu_in ?? found.in_icu) === undefined)
    found.unit ??= free.find(
      (column) =>
        SERVICE.test(spaced(table.headers[column])) &&
        [...distinctCells(table, [column])].some((cell) => levelOfUnit(cell) === 'icu'),
    );
  if (found.stay_id !== undefined && found.time_out === undefined && !mapped.has('event'))
    found.event ??= free.find((column) => holdsEvents(table, column));
  // "Status" holds either what happened at each row's time, or how each stay ended.
  if (found.event !== undefined && found.event === found.outcome)
    found[found.time_out === undefined ? 'outcome' : 'event'] = undefined;
  return found;
}

/** Whether a column names an admission, a move or a discharge on every row, whatever its header. */
function holdsEvents(table: Table, column: number): boolean {
  return holdsText(table, column) && sampleOf(table, column).every(eventOf) && suits(table, 'event', column);
}

/** Whether each row says when it ends, or else the patient's next row does. */
function hasEnd(table: Table, found: Found): boolean {
  return (found.time_out ?? found.length_of_stay) !== undefined || listsMoves(table, found);
}

function listsMoves(table: Table, { event, unit, stay_id: id }: Found): boolean {
  return (
    id !== undefined && (event !== undefined || (unit !== undefined && table.headers.some(isPreviousUnit)))
  );
}

/** The columns with the times that their headers do not give. Undefined if the table reads better as counts by day. */
function withTimes(table: Table, found: Found, { free, mapped }: ColumnChoices): Found | undefined {
  const isChosen = mapped.has('time_in');
  if (
    !isChosen &&
    [...mapped].some(
      ([name, columns]) => parseColumnName(name) && columns.length > 0 && name !== 'population',
    )
  )
    return undefined;
  const { time_in: timeIn } = found;
  if (found.time_out === undefined && listsMoves(table, found)) {
    const time =
      timeIn ??
      free.find((column) => dateRank(table.headers[column]) >= 0 && holdsDates(table, column)) ??
      free.find((column) => holdsText(table, column) && holdsDates(table, column));
    return { ...found, time_in: time };
  }
  if (timeIn !== undefined && found.time_out !== undefined)
    return areCounts(table, timeIn, found) ? undefined : found;
  const isTaken = (column: number): boolean =>
    column !== found.time_of_death && Object.values(found).includes(column);
  const pair = findTimePair(
    table,
    free.filter((column) => !isTaken(column) || column === found.time_out),
    timeIn,
  );
  if (pair) {
    const death = found.time_of_death === pair[1] ? undefined : found.time_of_death;
    return { ...found, time_in: pair[0], time_out: pair[1], time_of_death: death, isGuess: true };
  }
  const hasLengths =
    found.length_of_stay !== undefined &&
    !free.some((column) => column !== timeIn && holdsCounts(table, column));
  if (hasLengths) return found;
  if (listsAdmissions(table, found, free)) return { ...found, hasNoEnds: true };
  return isChosen ? found : undefined;
}

/** Whether each row is one patient's admission, with no other date and no count for a day beside it. */
function listsAdmissions(
  table: Table,
  { time_in: timeIn, stay_id: id }: Found,
  free: readonly number[],
): boolean {
  if (timeIn === undefined || id === undefined) return false;
  const others = free.filter((column) => column !== timeIn && column !== id);
  const couldBeEnd = (column: number): boolean =>
    holdsDates(table, column) && !/birth|dob|onset|test|swab|specimen/i.test(table.headers[column]);
  const isCount = (column: number): boolean =>
    holdsCounts(table, column) || /^(count|n|number|value|total)\b/i.test(table.headers[column]);
  return (
    distinctCells(table, [id]).size > table.rows.length / 2 &&
    new Set(table.rows.map((row) => dateReadings(row[timeIn])?.dmy)).size < table.rows.length &&
    !others.some((column) => couldBeEnd(column) || isCount(column))
  );
}

/** Running totals headed "Admitted" and "Discharged" can be as large as serial dates, and weeks have a start and an end. */
function areCounts(table: Table, timeIn: number, { stay_id: id, unit }: Found): boolean {
  const hasOwnDate = table.headers.some(
    (header, column) => dateRank(header) === 0 && holdsDates(table, column),
  );
  const isPeriod =
    /^(start|from|begin)/i.test(table.headers[timeIn]) && id === undefined && unit === undefined;
  return isPeriod || (hasOwnDate && sampleOf(table, timeIn).every(isNumeric));
}

/** Nobody may have left yet. An outcome in code numbers cannot be read: 1 is "went home" in many systems. */
function suits(table: Table, name: StayColumn, column: number): boolean {
  const isEmpty = sampleOf(table, column).length === 0;
  if (TIMES.some((time) => time === name))
    return holdsDates(table, column) || (isEmpty && name !== 'time_in');
  if (holdsDates(table, column) && name !== 'stay_id' && name !== 'unit') return false;
  if (name === 'length_of_stay') return !isEmpty && !holdsText(table, column);
  if (name === 'event') {
    const events = new Set([...distinctCells(table, [column])].map(eventOf));
    return events.has('admission') && events.size > 1 && (events.has('discharge') || events.has('transfer'));
  }
  // In English a UTI is an infection, and in Portuguese it is the ICU.
  if (
    name === 'in_icu' &&
    /\buti\b/i.test(table.headers[column]) &&
    !table.headers.some((header) => PORTUGUESE.test(spaced(header)))
  )
    return false;
  if (name === 'in_icu')
    return (
      !isEmpty && sampleOf(table, column).every((cell) => YES.test(cellText(cell)) || NO.test(cellText(cell)))
    );
  if (name === 'outcome') return DEATH_FLAG.test(table.headers[column]) || holdsText(table, column);
  return !isEmpty || name === 'ventilated';
}

/** In a list of patients, "County" or "City" is where each one lives, and "Hospital number" is their own. */
function couldNameSite(header: string): boolean {
  return (
    /site|hosp|hopital|facility|trust|campus|krankenhaus|standort|ospedale|ziekenhuis/.test(spaced(header)) &&
    !stayColumnsOf(header).includes('stay_id')
  );
}

export const AS_ALL: Remedy = {
  action: 'read the list as all patients',
  option: 'disease',
  value: ALL_PATIENTS,
};

/** Columns that can show rows which should not be counted. */
const SCREENS = [
  {
    header:
      /^(is |has )?(covid|flu|rsv|pcr|swab|test)( (status|flag|result|test|pcr|positive|pos|confirmed|y n|yn))*$/,
    excludes: (value: string) => NO.test(value) || /^(neg|not |non)/i.test(value),
    wanted: 'have the disease',
  },
  {
    header: /^(patient|pat|encounter|enc|visit) (class|type)( name)?$/,
    excludes: (value: string) => levelOfUnit(value) === 'outside',
    wanted: 'are inpatients',
  },
];

/** @throws InputError if a column says that only some of the patients are the epidemic's inpatients. */
export function checkAllCount(table: Table, columns: readonly number[]): void {
  for (const column of columns) {
    const header = table.headers[column];
    const screen = SCREENS.find((one) => one.header.test(wordsOf(header).join(' ')));
    if (!screen) continue;
    const values = [...distinctCells(table, [column])].map(cellText).filter(Boolean);
    if (!values.some(screen.excludes) || values.every(screen.excludes)) continue;
    throw new InputError({
      message: `${quote(header)} (${table.address(-1, column)}) says that only some of these patients ${screen.wanted}.`,
      remedies: [
        { action: 'keep their rows', option: 'where', key: header },
        { action: 'count every patient', option: 'ignore', value: header },
        ...(diseasesIn(wordsOf(header)).length > 0 ? [AS_ALL] : []),
      ],
    });
  }
}
