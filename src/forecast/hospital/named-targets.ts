import { ALL_PATIENTS } from '../../core/diseases';
import { sumTargets } from '../target-sums';
import { TARGETS } from '../types';
import type { Forecast, TargetForecast } from '../types';
import type { HospitalForecast } from './types';

/** The target that adds the ventilated to the other ICU patients. */
export const ICU_BEDS = 'icu_beds';

/** A group's ICU beds, the ventilated included, summed path by path. Undefined if it has no ICU census. */
export function icuBedsOf({ targets }: Forecast): TargetForecast | undefined {
  const { icu_census: icu, vent_census: vent } = targets;
  return icu && sumTargets(vent ? [icu, vent] : [icu]);
}

/** The groups whose targets are written out, each with its prefix, in the order of the output. */
function prefixedGroups({
  history,
  diseases,
  epidemic,
  all,
}: Omit<HospitalForecast, 'targets'>): [prefix: string, forecast: Forecast][] {
  const groups: [string, Forecast][] = epidemic ? [['', epidemic]] : [];
  if (diseases.length > 1 || all) {
    for (const { disease, forecast } of diseases) if (disease) groups.push([`${disease}_`, forecast]);
  }
  if (all) groups.push([history.allIsUnnamed ? '' : `${ALL_PATIENTS}_`, all]);
  return groups;
}

/** Every target of a hospital's groups, by its name in the output. */
export function namedTargets(result: Omit<HospitalForecast, 'targets'>): Record<string, TargetForecast> {
  const named: Record<string, TargetForecast> = {};
  for (const [prefix, forecast] of prefixedGroups(result)) {
    for (const name of [...TARGETS, ICU_BEDS] as const) {
      const target = name === ICU_BEDS ? icuBedsOf(forecast) : forecast.targets[name];
      if (target) named[prefix + name] = target;
    }
  }
  return named;
}
