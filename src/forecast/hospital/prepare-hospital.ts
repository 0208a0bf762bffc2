import type { Day } from '../../core/day';
import { ALL_PATIENTS } from '../../core/diseases';
import type { DiseaseKey } from '../../core/diseases';
import { InputError } from '../../core/errors';
import type { Finding } from '../../core/finding';
import { CAPACITIES } from '../../core/hospital';
import type { Capacity, Hospital } from '../../core/hospital';
import { blankSeries } from '../../core/series';
import type { History, Site } from '../../core/site';
import { prepare } from '../../intake';
import { isSteady } from '../all-patients/is-steady';
import { aboutGroup } from './groups';
import type { HospitalForecastOptions, HospitalHistory } from './types';

interface Group {
  readonly key?: DiseaseKey;
  readonly site: Site;
}

function prepareOrSayWhy(site: Site, asOf?: Day): History | InputError {
  try {
    return prepare(site, asOf);
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

/** Each group's history on one as-of day, which by default is the latest of the groups' own. */
function historiesOf(groups: readonly Group[], asOf?: Day): (History | InputError)[] {
  const own = groups.map(({ site }) => prepareOrSayWhy(site, asOf));
  const latest = Math.max(
    ...own.map((history) => (history instanceof InputError ? -Infinity : history.asOf)),
  );
  return own.map((history, group) =>
    history instanceof InputError || history.asOf === latest
      ? history
      : prepareOrSayWhy(groups[group].site, latest),
  );
}

function capacityUntil(hospital: Hospital, length: number): Hospital['capacity'] {
  const capacity: Partial<Record<Capacity, Float64Array>> = {};
  for (const column of CAPACITIES) {
    const given = hospital.capacity[column];
    if (given) (capacity[column] = blankSeries(length)).set(given.subarray(0, length));
  }
  return capacity;
}

/** What `prepareHospital` gives, with a census that names no group taken for what the options say, or else for an epidemic. */
export function prepareAsNamed(hospital: Hospital, options: HospitalForecastOptions): HospitalHistory {
  const groups: Group[] = hospital.diseases.map(({ disease, site }) => ({
    key: disease ?? options.disease,
    site,
  }));
  if (hospital.all) groups.push({ key: ALL_PATIENTS, site: hospital.all });
  if (groups.filter(({ key }) => key === ALL_PATIENTS).length > 1) {
    throw new InputError(
      'The table already has columns for all patients, so its other columns cannot count them too. Choose a disease for those.',
    );
  }

  const findings: Finding[] = [];
  const results = historiesOf(groups, options.asOf);
  const kept = results.flatMap((history, group) => {
    const { key } = groups[group];
    const label = groups.length > 1 ? key : undefined;
    if (!(history instanceof InputError)) {
      findings.push(...aboutGroup(label, history.findings));
      return [{ disease: key, history }];
    }
    const message = `This group is left out of the forecast. ${history.message}`;
    findings.push(
      ...aboutGroup(label, [{ severity: 'warning', code: 'stale-group', site: hospital.name, message }]),
    );
    return [];
  });
  if (kept.length === 0) throw results[0];

  const { asOf, length } = kept[0].history;
  return {
    name: hospital.name,
    start: hospital.start,
    asOf,
    diseases: kept.filter(({ disease }) => disease !== ALL_PATIENTS),
    all: kept.find(({ disease }) => disease === ALL_PATIENTS)?.history,
    allIsUnnamed: groups.length === 1 && options.disease === ALL_PATIENTS && groups[0].key === ALL_PATIENTS,
    capacity: capacityUntil(hospital, length),
    findings,
  };
}

/**
 * Cuts every group of a hospital at the same as-of day and repairs it, as `prepare` does for a site. A lone
 * census that names no group and is plainly steady is taken for all patients, unless the options name its
 * disease or ask for the NorthShore method.
 *
 * @throws InputError if no group has a figure in the 14 days up to the as-of day.
 */
export function prepareHospital(hospital: Hospital, options: HospitalForecastOptions = {}): HospitalHistory {
  const named = prepareAsNamed(hospital, options);
  const isLone = hospital.diseases.length === 1 && !hospital.all && named.diseases.length === 1;
  if (!isLone || named.diseases[0].disease !== undefined || options.method === 'northshore') return named;
  const { history } = named.diseases[0];
  if (!isSteady(history, named.capacity.floor_capacity)) return named;
  const assumed: Finding = {
    severity: 'note',
    code: 'steady-census',
    site: hospital.name,
    message:
      "The census is too steady to be one disease's, so it is forecast as all of the hospital's patients.",
    remedies: [{ action: 'forecast it as an epidemic', option: 'disease' }],
  };
  return { ...named, diseases: [], all: history, allIsUnnamed: true, findings: [...named.findings, assumed] };
}
