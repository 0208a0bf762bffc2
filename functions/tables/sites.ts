import { ALL_PATIENTS } from '../../src/core/diseases';
import { InputError } from '../../src/core/errors';
import type { Hospital } from '../../src/core/hospital';
import { prefixed } from '../../src/core/remedy';
import type { Intake } from '../../src/intake';
import type { SiteRequest, Stages } from '../../src/pipeline';
import { ALL_SITES } from '../../src/planning/types';
import { isBlank, isEmpty, plainName, plainValue, shown } from '../support/scalars';
import type { TableOptions } from './options';

/** A table as it was read. */
export interface TableReading {
  readonly date1904: boolean;
  readonly options: TableOptions;
  readonly intake: Intake;
  /** What each of its sites is asked, with the disease that the table names. */
  readonly request: SiteRequest & Required<Pick<SiteRequest, 'inputs'>>;
}

/** One site of a table. Each stage is worked out once, whichever cells and functions ask for it. */
export interface SiteReading extends TableReading, Stages {
  readonly site: Hospital;
}

const SITES_LISTED = 5;

const namesIn = ({ hospitals, failures }: Intake): string[] => [
  ...hospitals.map(({ name }) => name),
  ...failures.map(({ site }) => site),
];

function nameLike(wanted: unknown, names: readonly string[]): string | undefined {
  const text = String(plainValue(wanted)).trim();
  return names.find((one) => one === text) ?? names.find((one) => one.toLowerCase() === text.toLowerCase());
}

/** Whether `site` asks for the total. A site that has such a name of its own goes first. */
export const asksForTotal = (intake: Intake, wanted: unknown): boolean =>
  [plainName(ALL_SITES), 'all'].includes(plainName(wanted)) && !nameLike(wanted, namesIn(intake));

/** @param orTotal Whether the function can also answer for "All sites", which its errors then offer. */
export function chooseSite(intake: Intake, wanted: unknown, orTotal: boolean): Hospital {
  const names = namesIn(intake);
  const name = isBlank(wanted) ? undefined : nameLike(wanted, names);
  if (name === undefined) {
    const listed =
      names.slice(0, SITES_LISTED).map(shown).join(', ') + (names.length > SITES_LISTED ? '…' : '');
    const isTotal = asksForTotal(intake, wanted);
    if (names.length === 1 && (isEmpty(wanted) || isTotal)) return intake.hospitals[0];
    if (isTotal) {
      throw new InputError(
        `site is "${ALL_SITES}", which WARD.NEED, WARD.RISK, WARD.SCENARIO and WARD.FINDINGS take. This function needs one of ${listed}.`,
      );
    }
    const total = orTotal && names.length > 1 ? ` For their total, give "${ALL_SITES}".` : '';
    throw new InputError(
      isEmpty(wanted)
        ? `site is needed, since data has ${names.length} sites: ${listed}.${total}`
        : `site is ${shown(wanted)}, but data has ${listed}.${total}`,
    );
  }
  const failure = intake.failures.find(({ site }) => site === name);
  if (failure) throw new InputError(prefixed('data: ', failure));
  return intake.hospitals[names.indexOf(name)];
}

/** The key of the one group that a site's targets without a prefix count, if it has a name. */
export function unprefixedGroup({ prepared }: SiteReading): string | undefined {
  const { diseases } = prepared();
  return diseases.length === 0 ? ALL_PATIENTS : diseases.length === 1 ? diseases[0].disease : undefined;
}
