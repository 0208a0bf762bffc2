import {
  ALL_PATIENTS,
  diseaseKeyOf,
  diseaseName,
  KNOWN_DISEASES,
  type DiseaseKey,
} from '../../core/diseases';
import { InputError } from '../../core/errors';
import { quote } from '../cells/cells';

/** The patients without the table's diseases. Added to the diseases', they make all patients. */
export const OTHER = 'other';
/** The patients of an epidemic that has no name, or of several diseases counted as one. */
export const EPIDEMIC = 'epidemic';

/** Whose patients a column counts: a disease's, all patients, or one of the two groups above. */
export type Group = DiseaseKey;

export function isDisease(group: Group | undefined): group is Group {
  return group !== undefined && group !== ALL_PATIENTS && group !== OTHER;
}

/** The key of the disease that a group stands for, if it has a name. */
export function diseaseIn(group: Group): DiseaseKey | undefined {
  return isDisease(group) && group !== EPIDEMIC ? group : undefined;
}

/** A group's patients, for a sentence: "all patients", "Influenza patients". */
export function patientsOf(group: Group): string {
  if (group === EPIDEMIC) return "the epidemic's patients";
  return `${isDisease(group) ? diseaseName(group) : group} patients`;
}

/**
 * The group that the `disease` option names.
 *
 * @throws InputError if it can be no disease's name.
 */
export function groupNamed(name: string): Group {
  const key = diseaseKeyOf(name).replace(/^all(patients|causes?)$/, ALL_PATIENTS);
  if (/\p{L}/u.test(key) && key !== OTHER) return key;
  throw new InputError({
    message: `${quote(name)} is not the name of a disease.`,
    remedies: [{ action: 'say what the table counts', option: 'disease' }],
  });
}

/** Known diseases in the order of their table and then the rest by name, so that the order of columns changes no result. */
export function inUsualOrder<Named extends { readonly disease?: DiseaseKey }>(
  groups: readonly Named[],
): Named[] {
  const keyOf = ({ disease = '' }: Named): string => {
    const known = KNOWN_DISEASES.findIndex(({ key }) => key === disease);
    return known < 0 ? `~${disease}` : String(known).padStart(3, '0');
  };
  return [...groups].sort((a, b) => (keyOf(a) < keyOf(b) ? -1 : 1));
}
