import { epidemicSite } from '../core/hospital';
import type { Hospital } from '../core/hospital';
import { sumOfTheOthers, withRegions } from '../forecast';

/**
 * The hospitals, with the others' patients of the same disease as each disease's region. One that is the sum of
 * the rest is in no region and gets none, since it would give each site its own patients back.
 */
export function poolSites(hospitals: readonly Hospital[]): Hospital[] {
  const epidemics = hospitals.map(epidemicSite);
  const total = sumOfTheOthers(epidemics);
  const groups = hospitals.flatMap(({ diseases }, at) => (epidemics[at] === total ? [] : diseases));
  const pooled = new Map(
    [...new Set(groups.map(({ disease }) => disease))].flatMap((key) => {
      const sites = groups.filter(({ disease }) => disease === key).map(({ site }) => site);
      return withRegions(sites).map((site, index) => [sites[index], site] as const);
    }),
  );
  return hospitals.map((hospital) => ({
    ...hospital,
    diseases: hospital.diseases.map((group) => ({ ...group, site: pooled.get(group.site) ?? group.site })),
  }));
}
