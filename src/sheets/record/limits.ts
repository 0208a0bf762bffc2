import { counted, groupDigits } from '../../core/text';

/**
 * The most rows of a table that spans every site. Excel allows 1,048,576, but an add-in may read
 * only five million cells at once, and a workbook near either limit is too slow to use.
 */
export const MOST_ROWS = 250_000;

/** The sites that fit in a sheet, each whole and in their order. */
export function sitesThatFit<Site>(
  sites: readonly Site[],
  rowsOf: (site: Site) => number,
  most = MOST_ROWS,
): Site[] {
  let rows = 0;
  return sites.filter((site) => (rows += rowsOf(site)) <= most);
}

/** A sentence on the sites that did not fit, or nothing if all did. */
export function leftOut(shown: number, all: number, command: string): string[] {
  if (shown === all) return [];
  const missing = counted(all - shown, 'site is', 'sites are');
  return [
    `Only the first ${groupDigits(shown)} of ${groupDigits(all)} sites fit on this sheet: ${missing} left out. "wardcast ${command} --out FILE.csv" gives them all.`,
  ];
}
