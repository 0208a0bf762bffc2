import { ALL_PATIENTS } from '../../core/diseases';
import type { DiseaseKey } from '../../core/diseases';
import { EPIDEMIC, isDisease, OTHER, type Group } from '../groups/group';
import {
  columnName,
  isBeds,
  isCensus,
  isSeries,
  isTotal,
  levelOf,
  parseColumnName,
  PLAIN_COLUMNS,
  type BedMeasure,
  type Form,
  type Measure,
  type NamedColumn,
} from './columns';
import {
  diseasesIn,
  ideaOf,
  ideasOf,
  SEVERAL_DISEASES,
  spaced,
  squeezed,
  wordsOf,
  type Idea,
} from './vocabulary';

/** What a header says about its column. */
export interface Meaning {
  readonly measure: Measure;
  /** Undefined where the header does not say, as with "Admissions". */
  readonly form?: Form;
  /** Undefined where the header does not say, as with "ICU". */
  readonly group?: Group;
  /** Whether the header is Wardcast's own name, case and punctuation aside. */
  readonly canonical: boolean;
  readonly words: readonly string[];
  readonly ideas: ReadonlySet<Idea>;
  /** Whether it could as well count something else, as "ICU beds" and "ICU visitors" could. */
  readonly doubtful: boolean;
  /** Whether it names beds or ventilators without saying that they are in use, and has no other doubt. */
  readonly couldBeBeds?: boolean;
  /** Whether it says whose figures they are but not what they count, as "Flu" and "Flu positive" do. */
  readonly bare?: boolean;
}

/** What Wardcast reads a measure from: one column of the table, or the sum of several. */
export interface ColumnSource extends Meaning {
  readonly columns: readonly number[];
  /** For a sum, the headers with " + " between them. */
  readonly header: string;
  /** Whether the user chose it, so that its form is not in question. */
  readonly mapped: boolean;
  /** Whether it is a daily count with a column for its running total beside it, even an empty one. */
  readonly hasTotal?: boolean;
  /** Whether its name needs its group before it. That of a table's only disease does not. */
  readonly prefixed?: boolean;
  /** Whether its figures were worked out from other columns, in a way that needs no guess. */
  readonly derived?: boolean;
}

const CANONICAL = new Map([...PLAIN_COLUMNS].map(([name, column]) => [squeezed(name), column]));
const REGIONAL: Partial<Record<Measure, Measure>> = {
  cases: 'region_cases',
  vaccinated: 'region_vaccinated',
  population: 'region_population',
  admissions: 'region_admissions',
  total_census: 'region_census',
};
/** The ideas that may stand beside a disease in a header that does not say what it counts. */
const BARE: readonly (Idea | undefined)[] = [
  'disease',
  'subtype',
  'part',
  'filler',
  'total',
  'remaining',
  'allcause',
];

const CAPTION_LINES = 60;

/** Headers that name the site, the most specific first. */
const SITE_HEADERS = [
  /^site( name)?$/,
  /^(hospital|facility|trust|campus|provider|org|organi[sz]ation|hospital site|hopital|etablissement|krankenhaus|klinik|standort|ospedale|ziekenhuis)( name)?$/,
  /^(site|hospital|hosp|facility|trust|provider|org) (id|code|no|number)$|^combined key$|^hosp$/,
  /^(location|area|place|entity|geography|geo)( name| label| value)?$/,
  /^(county|city|district|borough|admin 2|departement|dep|denominazione provincia)( name)?$/,
  /^(state|province|province state|jurisdiction|geographic aggregation|bundesland|canton|provincia|denominazione regione)( name| code)?$/,
  /^(region|health board|hb|fips)( name)?$/,
  /^(country|country region|nation|stato)( name)?$/,
];
/** Headers that name the date, the surest first. */
const DATE_HEADERS = [
  /^date$/,
  /^((report|reporting|reported|census|calendar) (date|day)|date (reported|of report)|as of( date)?|datum|fecha|data|jour)$/,
  /\b(date|dates|datum|fecha)\b|date$/,
  /\b(day|dt|ds|time|datetime|timestamp|week|period|tag|dia)\b|^w ?[ce]$/,
];

/** The name that maps a source's header to its measure, or to another of the same group. */
export function sourceName(source: ColumnSource, as: Omit<NamedColumn, 'group'> = source): string {
  return columnName(as.measure, as.form, source.prefixed ? source.group : undefined);
}

/** Whether a header is one of Wardcast's names to the letter, and so means what that name is defined to. */
export function isOwnName({ header, canonical }: ColumnSource): boolean {
  return canonical && parseColumnName(header) !== undefined;
}

/** The group that a header's words name. Several diseases in one header make an epidemic with no name. */
export function groupIn(words: readonly string[]): Group | undefined {
  const ideas = ideasOf(words);
  if (ideas.has('remaining')) return OTHER;
  const diseases = diseasesIn(words);
  if (diseases.length === 0) return ideas.has('allcause') ? ALL_PATIENTS : undefined;
  const single = diseases.filter((key) => key !== SEVERAL_DISEASES);
  return single.length === 1 ? single[0] : EPIDEMIC;
}

/**
 * What a header measures, or undefined if it is no count that Wardcast uses.
 * `named` holds the further diseases that the user named.
 */
export function meaningOf(header: string, named: readonly DiseaseKey[] = []): Meaning | undefined {
  const words = wordsOf(header, named);
  const ideas = ideasOf(words);
  const own = ownColumn(header, words);
  if (own) {
    // "Admissions" is Wardcast's name for a running total, but people head daily counts with it too.
    const form = own.form === 'daily' ? own.form : undefined;
    return { ...own, form, canonical: true, words, ideas, doubtful: false };
  }
  if (ideas.has('other') || words.includes('date')) return undefined;
  const group = groupIn(words);
  const isVague = words.some((word) => !ideaOf(word));
  const read = { canonical: false, words, ideas };
  if (namesBeds(ideas)) {
    // Beds set aside for one disease, or kept from it, are not the hospital's.
    const measure = group === undefined || group === ALL_PATIENTS ? bedMeasureOf(ideas, words) : undefined;
    return measure && { ...read, measure, doubtful: isVague };
  }
  const bare =
    group !== undefined && words.every((word) => BARE.includes(ideaOf(word)) || /^pos(itives?)?$/.test(word));
  // "Flu isolation" may count that disease's inpatients, if its figures bear that out.
  const isLoose = isDisease(group) && isVague && !measureOf(ideas, words);
  const local = measureOf(ideas, words) ?? (bare || isLoose ? 'total_census' : undefined);
  const measure = local && ideas.has('region') ? REGIONAL[local] : local;
  if (!measure) return undefined;
  const isUnconfirmed = ideas.has('suspected') && !words.includes('confirmed');
  // Neither the net change in a census nor a transfer between hospitals counts entries.
  const isMovement =
    !ideas.has('admissions') &&
    ((words.includes('change') && /admissions|starts/.test(measure)) ||
      (words.includes('transfers') && measure === 'admissions'));
  const isOtherDisease = group === OTHER && ideas.has('disease') && !words.includes('besides');
  const isUnclear =
    isVague ||
    isMovement ||
    isUnconfirmed ||
    isOtherDisease ||
    words.every((word) => ideaOf(word) === 'total');
  const couldBeBeds = isCensus(measure) && group === undefined && couldBeCapacity(words, ideas);
  const countsEveryBed = isCensus(measure) && ideas.has('total') && ideas.has('occupied');
  return {
    ...read,
    measure,
    form: isTotal(measure) ? formOf(ideas) : undefined,
    group: group ?? (countsEveryBed ? ALL_PATIENTS : undefined),
    doubtful: isUnclear || couldBeBeds,
    couldBeBeds: !isUnclear && (couldBeBeds || /^(vents|ventilators|respirators)$/.test(words.join(' '))),
    bare: bare || isLoose,
  };
}

/** With a group before it, a name must be written to the letter: "COVID ICU census" is somebody's own wording. */
function ownColumn(header: string, words: readonly string[]): NamedColumn | undefined {
  const plain = CANONICAL.get(squeezed(header));
  if (plain) return !isBeds(plain.measure) || PLAIN_COLUMNS.has(header) ? plain : undefined;
  const prefixed = parseColumnName(header);
  const isGroup = prefixed?.group === ALL_PATIENTS || prefixed?.group === groupIn(words);
  return isGroup ? prefixed : undefined;
}

/** 0 for the surest header of a site column, more for a less sure one, -1 for any other. */
export function siteRank(header: string): number {
  return rankAmong(SITE_HEADERS, header);
}

/** 0 for the surest header of a date column, more for a less sure one, -1 for any other. */
export function dateRank(header: string): number {
  return /\b(birth|dob)/.test(spaced(header)) ? -1 : rankAmong(DATE_HEADERS, header);
}

function rankAmong(patterns: readonly RegExp[], header: string): number {
  const text = spaced(header);
  return patterns.findIndex((pattern) => pattern.test(text));
}

function measureOf(ideas: ReadonlySet<Idea>, words: readonly string[]): Measure | undefined {
  const has = (...wanted: Idea[]): boolean => wanted.some((idea) => ideas.has(idea));
  if (has('population')) return 'population';
  if (has('deaths')) return has('icu', 'vent', 'floor') ? undefined : 'deaths';
  if (has('recovered')) return 'recovered';
  if (has('vaccinated'))
    return has('hospital', 'icu', 'vent', 'cases', 'admissions') ? undefined : 'vaccinated';
  if (has('intubations')) return 'vent_starts';
  // "Daily ICU patients" is a census; "new ICU patients" and "cumulative ICU" count entries.
  const isNew = has('daily') && !words.every((word) => word === 'daily' || ideaOf(word) !== 'daily');
  const present = has('current', 'occupied', 'beds');
  const entering = has('cumulative', 'starts') || ((has('admissions') || isNew) && !present);
  if (has('vent')) return entering ? 'vent_starts' : 'vent_census';
  if (has('icu')) return entering ? 'icu_admissions' : 'icu_census';
  if (has('floor', 'nonicu')) return entering ? 'admissions' : 'floor_census';
  if (has('hospitalisations')) return present ? 'total_census' : 'admissions';
  if (has('hospital', 'admissions')) return entering ? 'admissions' : 'total_census';
  if (has('cases') && (entering || !/\b(patients|pts)\b/.test(words.join(' '))))
    return present ? undefined : 'cases';
  const countsPatients =
    present || /\b(patients|patienten|pacientes|pazienti|pts)\b|^(total|all)$/.test(words.join(' '));
  return countsPatients && !entering ? 'total_census' : undefined;
}

function formOf(ideas: ReadonlySet<Idea>): Form | undefined {
  if (ideas.has('cumulative')) return 'cumulative';
  return ideas.has('daily') ? 'daily' : undefined;
}

function namesBeds(ideas: ReadonlySet<Idea>): boolean {
  return (ideas.has('capacity') || ideas.has('free') || ideas.has('available')) && !ideas.has('occupied');
}

/** Beds that are "available" are taken for all the open ones until their figures have been looked at. */
function bedMeasureOf(ideas: ReadonlySet<Idea>, words: readonly string[]): BedMeasure | undefined {
  const census = measureOf(ideas, words) ?? 'total_census';
  if (!isCensus(census) || ideas.has('region')) return undefined;
  return `${levelOf(census)}_${ideas.has('free') ? 'free' : 'capacity'}`;
}

/** "ICU beds" and "Total ventilators" may be the number that the hospital owns. */
function couldBeCapacity(words: readonly string[], ideas: ReadonlySet<Idea>): boolean {
  const namesEquipment =
    ideas.has('beds') || (ideas.has('total') && /\b(vents|ventilators)\b/.test(words.join(' ')));
  return namesEquipment && !(['patients', 'current', 'occupied'] as const).some((idea) => ideas.has(idea));
}

/**
 * What a title says is counted. Only its words for a measure and a group are heeded: a hospital, a region
 * or a "change" may turn up in any title, so the figures alone say whether they are a running total.
 * The first line that names a measure decides, so a caveat under it has no say. A line above may name the group.
 */
export function captionMeaning(caption: string): Meaning | undefined {
  const lines = caption.split('\n').filter(Boolean).slice(0, CAPTION_LINES);
  const at = lines.findIndex((line) => lineMeaning(line));
  const meaning = at < 0 ? undefined : lineMeaning(lines[at]);
  if (!meaning || meaning.group !== undefined) return meaning;
  const diseases = wordsOf(lines.slice(0, at).join(' ')).filter((word) => ideaOf(word) === 'disease');
  return lineMeaning([...diseases, lines[at]].join(' ')) ?? meaning;
}

function lineMeaning(line: string): Meaning | undefined {
  const passedOver = [
    'region',
    'population',
    'hospital',
    'floor',
    'remaining',
    'available',
    'part',
    undefined,
  ];
  const words = wordsOf(line).filter(
    (word) => word.startsWith('inpatient') || (!passedOver.includes(ideaOf(word)) && word !== 'change'),
  );
  const meaning = meaningOf(words.join(' '));
  if (!meaning || !isSeries(meaning.measure) || (meaning.bare && meaning.measure !== 'cases'))
    return undefined;
  return { ...meaning, form: undefined };
}
