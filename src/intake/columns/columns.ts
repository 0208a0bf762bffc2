import { ALL_PATIENTS, diseaseKeyOf, KNOWN_DISEASES } from '../../core/diseases';
import { TOTALS, UNITS, type Total, type Unit } from '../../core/site';
import { EPIDEMIC, OTHER, type Group } from '../groups/group';
import { ideaOf } from './vocabulary';

/** The levels of care that a table may count at. `total` is every inpatient or bed, ICU included. */
export const CARE_LEVELS = ['total', 'floor', 'icu', 'vent'] as const;
export type CareLevel = (typeof CARE_LEVELS)[number];

/** Beds or ventilators: all that are staffed, or those of them that are free. */
export type BedMeasure = `${CareLevel}_${'capacity' | 'free'}`;

/** What a column can count. */
export type Measure =
  Total | Unit | 'total_census' | 'region_census' | BedMeasure | 'population' | 'region_population';

export type Form = 'daily' | 'cumulative';

/** What one of Wardcast's own column names stands for. */
export interface NamedColumn {
  readonly group?: Group;
  readonly measure: Measure;
  /** Set for a total alone. */
  readonly form?: Form;
}

/** The columns of a list of stays. */
const STAY_LABELS = {
  time_in: 'List of stays: time in',
  time_out: 'List of stays: time out',
  stay_id: 'List of stays: patient or stay number',
  unit: 'List of stays: unit or level of care',
  in_icu: 'List of stays: in ICU (yes or no)',
  ventilated: 'List of stays: ventilated (yes or no)',
  icu_in: 'List of stays: time into ICU',
  icu_out: 'List of stays: time out of ICU',
  vent_in: 'List of stays: ventilation start',
  vent_out: 'List of stays: ventilation end',
  outcome: 'List of stays: outcome',
  time_of_death: 'List of stays: time of death',
  length_of_stay: 'List of stays: length of stay',
  event: 'List of stays: admission, transfer or discharge',
  diagnosis: 'List of stays: disease or test result',
} as const;
export type StayColumn = keyof typeof STAY_LABELS;
export const STAY_COLUMNS = Object.keys(STAY_LABELS) as StayColumn[];

const LABELS: Record<Measure, string> = {
  population: 'Population served',
  cases: 'Cases',
  vaccinated: 'People vaccinated',
  admissions: 'Admissions',
  icu_admissions: 'ICU admissions',
  vent_starts: 'Ventilator starts',
  deaths: 'Deaths',
  recovered: 'Recoveries',
  total_census: 'All inpatients, ICU included',
  floor_census: 'Floor census',
  icu_census: 'ICU census',
  vent_census: 'Ventilator census',
  region_population: 'Population of the region',
  region_cases: 'Cases in the region',
  region_vaccinated: 'People vaccinated in the region',
  region_admissions: 'Admissions in the region',
  region_census: 'Inpatients in the region',
  total_capacity: 'Staffed beds, ICU included',
  floor_capacity: 'Staffed floor beds',
  icu_capacity: 'Staffed ICU beds',
  vent_capacity: 'Ventilators owned',
  total_free: 'Free beds, ICU included',
  floor_free: 'Free floor beds',
  icu_free: 'Free ICU beds',
  vent_free: 'Free ventilators',
};

export const MEASURES = Object.keys(LABELS) as Measure[];

export function isTotal(name: string): name is Total {
  return (TOTALS as readonly string[]).includes(name);
}

export function isCensus(name: string): name is Unit | 'total_census' {
  return name === 'total_census' || (UNITS as readonly string[]).includes(name);
}

export function isBeds(measure: Measure): measure is BedMeasure {
  return measure.endsWith('_capacity') || measure.endsWith('_free');
}

/** Whether a measure counts a group of people from day to day, as a population and beds do not. */
export function isSeries(name: string): boolean {
  return isTotal(name) || isCensus(name) || name === 'region_census';
}

/** Whether a measure counts a hospital's own patients, so that it could be one disease's or everybody's. */
export function countsPatients(measure: Measure): boolean {
  return isCensus(measure) || ['admissions', 'icu_admissions', 'vent_starts', 'deaths'].includes(measure);
}

/** The level of care of a census, or of a count of beds. */
export function levelOf(measure: Measure): CareLevel {
  return CARE_LEVELS.find((level) => measure.startsWith(`${level}_`)) ?? 'total';
}

/** A measure in plain words, to start a sentence: "ICU census". */
export function labelOf(measure: Measure): string {
  return LABELS[measure];
}

export function formsOf(measure: Measure): (Form | undefined)[] {
  return isTotal(measure) ? ['cumulative', 'daily'] : [undefined];
}

/** Wardcast's name for a measure in a form, and for a group if one is given: `flu_new_cases`. */
export function columnName(measure: Measure, form?: Form, group?: Group): string {
  const daily = measure === 'region_admissions' ? 'region_new_admissions' : `new_${measure}`;
  return (
    (group === undefined || group === EPIDEMIC ? '' : `${group}_`) + (form === 'daily' ? daily : measure)
  );
}

const NAMED = new Map<string, NamedColumn>([
  ...MEASURES.flatMap((measure) =>
    formsOf(measure).map((form) => [columnName(measure, form), { measure, form }] as const),
  ),
  ['new_region_admissions', { measure: 'region_admissions', form: 'daily' }],
]);

/** Every name that has no group before it. */
export const PLAIN_COLUMNS: ReadonlyMap<string, NamedColumn> = NAMED;

/** The reverse of `columnName`. Any word that means nothing else in a header can name a disease. */
export function parseColumnName(name: string): NamedColumn | undefined {
  const [, prefix, rest] = /^([\p{L}\d]+)_(.+)$/u.exec(name) ?? [];
  const named = NAMED.get(rest);
  if (NAMED.has(name) || !named || !isSeries(named.measure)) return NAMED.get(name);
  const group = diseaseKeyOf(prefix);
  const isGroup = group === ALL_PATIENTS || group === OTHER || [undefined, 'disease'].includes(ideaOf(group));
  return isGroup ? { ...named, group } : undefined;
}

/** A name that a header can be mapped to, with its label for a menu. */
export interface MappableColumn {
  readonly column: string;
  readonly label: string;
  /** The heading under which a menu lists it, where it is one group's or counts beds. */
  readonly heading?: string;
}

function menuOf(measures: readonly Measure[], group?: Group, heading?: string): MappableColumn[] {
  const suffixes = { cumulative: ', running total', daily: ', new each day' };
  const whose = group === undefined ? '' : `${heading}: `;
  return measures.flatMap((measure) =>
    formsOf(measure).map((form) => ({
      column: columnName(measure, form, group),
      label: whose + LABELS[measure] + (form ? suffixes[form] : ''),
      ...(heading && { heading }),
    })),
  );
}

const PATIENT_MEASURES = MEASURES.filter(countsPatients);

/** The names that a header can be mapped to. A further disease's are formed in the same way. */
export const MAPPABLE_COLUMNS: readonly MappableColumn[] = [
  { column: 'date', label: 'Date' },
  { column: 'site', label: 'Site' },
  ...menuOf(MEASURES.filter((measure) => !isBeds(measure))),
  ...STAY_COLUMNS.map((column) => ({ column, label: STAY_LABELS[column] })),
  ...menuOf(MEASURES.filter(isBeds), undefined, 'Beds'),
  ...menuOf(PATIENT_MEASURES, ALL_PATIENTS, 'All patients'),
  ...menuOf(MEASURES.filter(isCensus), OTHER, 'Other patients'),
  ...KNOWN_DISEASES.flatMap(({ key, name }) => menuOf(['cases', ...PATIENT_MEASURES], key, name)),
];
