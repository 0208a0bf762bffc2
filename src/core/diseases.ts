/** How a disease's patients pass through a hospital. Each share is of the stage before it, and times are in days. */
export interface DiseasePresets {
  readonly infectiousDays: number;
  /** Admissions for each reported case, and for each infection. */
  readonly admissionShare: number;
  readonly admissionsPerInfection: number;
  readonly admissionLag: number;
  readonly icuShare: number;
  readonly ventShare: number;
  readonly floorStay: number;
  readonly icuStay: number;
  readonly ventStay: number;
  readonly vaccineEfficacy: number;
}

/** A disease that Wardcast knows by name. A new one is a new row of KNOWN_DISEASES. */
export interface KnownDisease {
  /** What goes before its columns and targets (`flu_floor_census`), and what `--disease` takes. */
  readonly key: string;
  /** As Assumptions and sentences write it. */
  readonly name: string;
  /** What else a header or a cell may call it: lower case, no accents, and a space around each number. */
  readonly aliases: readonly string[];
  /** The defaults on Assumptions. */
  readonly presets: DiseasePresets;
  /** Where each of them is from. One with no source is an example. */
  readonly sources: Readonly<Partial<Record<keyof DiseasePresets, string>>>;
  /**
   * Its usual level in each month of a northern year, from January, as a share of its busiest month.
   * These are rounded means of the logs of CDC's weekly reports for the United States.
   */
  readonly season: readonly number[];
}

const NORTHSHORE = 'Chertok et al., NorthShore, February 2021';
const CHIME = 'Penn Medicine’s CHIME, default settings';
const INPATIENT_SAMPLE = 'Mean adult hospital stay, US National Inpatient Sample, 1997–2012';

export const KNOWN_DISEASES = [
  {
    key: 'covid',
    name: 'COVID-19',
    aliases: ['covid 19', 'c 19', 'cv 19', 'sars cov 2', 'sars co v 2', 'sarscov 2', 'coronavirus', 'corona'],
    presets: {
      infectiousDays: 15,
      admissionShare: 0.169,
      admissionsPerInfection: 0.025,
      admissionLag: 7,
      icuShare: 0.14,
      ventShare: 0.55,
      floorStay: 5.9,
      icuStay: 9.4,
      ventStay: 7.7,
      vaccineEfficacy: 0.7,
    },
    sources: {
      infectiousDays: NORTHSHORE,
      admissionShare: NORTHSHORE,
      admissionsPerInfection: CHIME,
      icuShare: NORTHSHORE,
      ventShare: NORTHSHORE,
      floorStay: NORTHSHORE,
      icuStay: NORTHSHORE,
      ventStay: NORTHSHORE,
    },
    season: [1, 0.78, 0.56, 0.37, 0.29, 0.26, 0.32, 0.59, 0.65, 0.53, 0.55, 0.86],
  },
  {
    key: 'flu',
    name: 'Influenza',
    aliases: ['influenza', 'grippe', 'gripe', 'griep', 'influensa'],
    presets: {
      infectiousDays: 5,
      admissionShare: 0.1,
      admissionsPerInfection: 0.01,
      admissionLag: 4,
      icuShare: 0.15,
      ventShare: 0.35,
      floorStay: 3.6,
      icuStay: 4,
      ventStay: 6,
      vaccineEfficacy: 0.4,
    },
    sources: { floorStay: INPATIENT_SAMPLE },
    season: [1, 0.9, 0.55, 0.25, 0.15, 0.11, 0.07, 0.07, 0.11, 0.2, 0.37, 0.9],
  },
  {
    key: 'rsv',
    name: 'RSV',
    aliases: ['respiratory syncytial virus', 'rs virus', 'vrs', 'vsr'],
    presets: {
      infectiousDays: 8,
      admissionShare: 0.1,
      admissionsPerInfection: 0.01,
      admissionLag: 6,
      icuShare: 0.17,
      ventShare: 0.3,
      floorStay: 6,
      icuStay: 4,
      ventStay: 6,
      vaccineEfficacy: 0.6,
    },
    sources: { floorStay: INPATIENT_SAMPLE },
    season: [1, 0.74, 0.5, 0.18, 0.07, 0.03, 0.02, 0.02, 0.05, 0.13, 0.33, 0.82],
  },
] as const satisfies readonly KnownDisease[];

/** The key of a known disease, or of one that the user named, in lower case with no spaces. */
export type DiseaseKey = string;

const plain = (text: string): string =>
  text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[^\p{L}\d]/gu, '');

const KEY_OF_ALIAS = new Map(
  KNOWN_DISEASES.flatMap(({ key, aliases }) => aliases.map((alias) => [plain(alias), key] as const)),
);

/**
 * The key for a disease's name: a known disease's own, or else the name's letters and digits.
 *
 * @example diseaseKeyOf('Influenza') // 'flu'
 * @example diseaseKeyOf('Whooping cough') // 'whoopingcough'
 */
export function diseaseKeyOf(name: string): DiseaseKey {
  const key = plain(name);
  return KEY_OF_ALIAS.get(key) ?? key;
}

/** A disease as sentences write it. One that the user named is its key, with a capital. */
export function diseaseName(key: DiseaseKey): string {
  return (
    KNOWN_DISEASES.find((known) => known.key === key)?.name ?? key.charAt(0).toUpperCase() + key.slice(1)
  );
}

/**
 * What stands in a disease's key for every patient, the diseases' among them: the prefix of their columns
 * and targets, and the `disease` that says a lone census counts them.
 */
export const ALL_PATIENTS = 'all';
