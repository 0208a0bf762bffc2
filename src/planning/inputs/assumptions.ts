import { diseaseKeyOf, KNOWN_DISEASES } from '../../core/diseases';
import type { DiseaseKey, DiseasePresets, KnownDisease } from '../../core/diseases';
import { amount, keysOf, share, whole } from '../../core/limits';
import type { Field } from '../../core/limits';
import { LONGEST_SCENARIO } from '../types';

export type Disease = (typeof KNOWN_DISEASES)[number]['name'];
export const DISEASES: readonly Disease[] = KNOWN_DISEASES.map(({ name }) => name);

/** The standards of care, from usual practice to the most sparing. */
export const STANDARDS = ['Standard', 'Contingency', 'Crisis'] as const;
export type Standard = (typeof STANDARDS)[number];

/** One default, or one for each of DISEASES or of STANDARDS. */
export type Default =
  | { readonly by?: undefined; readonly value: number; readonly source: string }
  | {
      readonly by: 'disease' | 'standard';
      readonly values: readonly number[];
      readonly sources: readonly string[];
    };

export interface Assumption extends Field {
  readonly unit: string;
  readonly default: Default;
}

const EXAMPLE = 'Example: replace it with your own';
export const CHIME_PPE = 'Penn Medicine’s CHIME PPE workbook, 2020';

const fixed = (field: Field, unit: string, value: number, source = EXAMPLE): Assumption => ({
  ...field,
  unit,
  default: { value, source },
});

function byDisease(name: keyof DiseasePresets, field: Field, unit: string): Assumption {
  const values = KNOWN_DISEASES.map(({ presets }) => presets[name]);
  const sources = KNOWN_DISEASES.map((row: KnownDisease) => row.sources[name] ?? EXAMPLE);
  return { ...field, unit, default: { by: 'disease', values, sources } };
}

const staffing = (label: string, values: readonly number[]): Assumption => ({
  ...amount(label, 0.1, 1000),
  unit: 'patients',
  default: { by: 'standard', values, sources: [CHIME_PPE, CHIME_PPE, CHIME_PPE] },
});

const days = (label: string): Field => amount(label, 1, 365);

/** Every number that planning assumes. Each share of patients is of the stage before it. */
export const ASSUMPTIONS = {
  planningDays: fixed(
    whole('Planning period', 7, LONGEST_SCENARIO),
    'days',
    28,
    'The length of the validated forecast',
  ),
  siteCorrelation: fixed(
    share('How closely sites move together'),
    'correlation',
    0.6,
    'Tested on Belgian, Malaysian and US totals',
  ),

  infectiousDays: byDisease('infectiousDays', days('Infectious period'), 'days'),
  admissionShare: byDisease('admissionShare', share('Admission rate', 0.0001), 'of reported cases'),
  admissionsPerInfection: byDisease(
    'admissionsPerInfection',
    share('Admissions per infection', 0.0001),
    'of all infections',
  ),
  admissionLag: byDisease('admissionLag', whole('Infection to admission', 0, 28), 'days'),
  icuShare: byDisease('icuShare', share('ICU share'), 'of admissions'),
  ventShare: byDisease('ventShare', share('Ventilator share'), 'of ICU admissions'),
  floorStay: byDisease('floorStay', days('Floor stay'), 'days'),
  icuStay: byDisease('icuStay', days('ICU stay, unventilated'), 'days'),
  ventStay: byDisease('ventStay', days('Time on a ventilator'), 'days'),
  vaccineEfficacy: byDisease('vaccineEfficacy', share('Vaccine efficacy'), 'against infection'),

  floorPerNurse: staffing('Floor patients per nurse', [4, 6, 8]),
  icuPerNurse: staffing('ICU patients per nurse', [2, 3, 4]),
  floorPerPhysician: staffing('Floor patients per physician', [20, 25, 30]),
  icuPerPhysician: staffing('ICU patients per physician', [12, 15, 20]),
  icuPerTherapist: staffing('ICU patients per respiratory therapist', [8, 10, 12]),
  nurseShifts: fixed(whole('Nursing shifts', 1, 6), 'a day', 3, `${CHIME_PPE} (8-hour shifts)`),

  serviceLevel: fixed(share('Service level', 0.5, 0.99), 'chance of enough', 0.9, 'Enough nine times in ten'),
  spares: fixed(share('Spare ventilators'), 'of those needed', 0.1),
  turnaroundHours: fixed(amount('Turnaround between patients', 0, 240), 'hours', 6),
  leadDays: fixed(whole('Ventilator lead time', 0, 365), 'days', 14),
  ventilatorPrice: fixed(
    amount('Ventilator price'),
    'each',
    26_644.74,
    'WHO Essential Supplies Forecasting Tool, April 2022, in US dollars',
  ),

  floorDayCost: fixed(amount('Floor bed-day cost'), 'a bed-day', 2000),
  icuDayCost: fixed(amount('ICU bed-day cost'), 'a bed-day', 4500),
  ventDayCost: fixed(amount('Ventilator day cost'), 'on top of the ICU bed', 1500),
  electiveShare: fixed(share('Elective patients'), 'of other patients', 0.25),
  electiveMargin: fixed(amount('Elective margin'), 'a bed-day', 1200),
} as const satisfies Record<string, Assumption>;

export type AssumptionName = keyof typeof ASSUMPTIONS;
export type Assumptions = Readonly<Record<AssumptionName, number>>;

/** The assumptions whose defaults are the disease's. */
export const DISEASE_ASSUMPTIONS: readonly AssumptionName[] = keysOf(ASSUMPTIONS).filter(
  (name) => ASSUMPTIONS[name].default.by === 'disease',
);

/** The choices that defaults depend on, and the values that the user gave in place of them. */
export interface DiseaseChoices {
  readonly disease: Disease;
  readonly standard: Standard;
  readonly assumptions: Partial<Assumptions>;
}

export function defaultOf(name: AssumptionName, choices: DiseaseChoices): { value: number; source: string } {
  const preset = ASSUMPTIONS[name].default;
  if (!preset.by) return preset;
  const index =
    preset.by === 'disease' ? DISEASES.indexOf(choices.disease) : STANDARDS.indexOf(choices.standard);
  return { value: preset.values[index], source: preset.sources[index] };
}

/** The user's values, and the default wherever they gave none. */
export function assumptionsOf(choices: DiseaseChoices): Assumptions {
  const entries = keysOf(ASSUMPTIONS).map((name) => [
    name,
    choices.assumptions[name] ?? defaultOf(name, choices).value,
  ]);
  return Object.fromEntries(entries) as Assumptions;
}

const presetOf = (key: DiseaseKey | undefined): Disease | undefined =>
  KNOWN_DISEASES.find((known) => known.key === key)?.name;

/** The disease with defaults of its own that goes by this name, such as "flu". */
export const presetNamed = (name: unknown): Disease | undefined => presetOf(diseaseKeyOf(String(name)));

/** The disease that Assumptions shows: the one chosen there, unless the table names only others. */
export function shownDisease(chosen: Disease, inTable: readonly (DiseaseKey | undefined)[]): Disease {
  const named = inTable.map(presetOf);
  return named.includes(chosen) || named.includes(undefined) ? chosen : (named[0] ?? chosen);
}

/**
 * The choices for one of a table's diseases. What the user typed for a disease belongs to the one that
 * Assumptions shows, and the others keep their own defaults. A disease with no defaults takes the one shown.
 */
export function choicesFor(
  choices: DiseaseChoices,
  key: DiseaseKey | undefined,
  inTable: readonly (DiseaseKey | undefined)[],
): DiseaseChoices {
  const shown = shownDisease(choices.disease, inTable);
  const disease = presetOf(key) ?? shown;
  const typed = keysOf(ASSUMPTIONS)
    .filter((name) => disease === shown || !DISEASE_ASSUMPTIONS.includes(name))
    .map((name) => [name, choices.assumptions[name]]);
  return { disease, standard: choices.standard, assumptions: Object.fromEntries(typed) };
}
