import { sum } from '../numerics/statistics';

/** A site is taken for the others' total if it is this close to their sum on each of its last reports. */
const TOLERANCE = 0.02;
export const SUM_ROW_REPORTS = 14;
/** Among three sites, one may match the other two by chance. */
const FEWEST_SITES = 4;

/**
 * The site that is the sum of the others, if there is one. Published tables often hold a national row beside
 * its parts, and adding it would count everyone twice.
 *
 * @param patientsOn A site's figure so many reports before the latest.
 */
export function sumRowAmong<Site>(
  sites: readonly Site[],
  patientsOn: (site: Site, reportsBack: number) => number,
): Site | undefined {
  if (sites.length < FEWEST_SITES) return undefined;
  const largest = sites.reduce((best, site) =>
    patientsOn(best, 0) >= (patientsOn(site, 0) || 0) ? best : site,
  );
  const matches = (back: number): boolean => {
    const own = patientsOn(largest, back);
    const others = sum(sites.map((site) => patientsOn(site, back) || 0)) - own;
    return Math.abs(others - own) < TOLERANCE * own;
  };
  return Array.from({ length: SUM_ROW_REPORTS }, (_, back) => back).every(matches) ? largest : undefined;
}
