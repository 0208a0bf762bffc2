/** Where an empty cell may arrive as 0, tells a small site's unfilled rows from days on which it was empty. */
import { longDate } from '../../core/day';
import type { Finding } from '../../core/finding';
import { reportedDays } from '../../core/reporting';
import { sum } from '../../numerics/statistics';
import { isCensus, isSeries } from '../columns/columns';
import type { RawSite } from '../rows/site-builder';
import type { ColumnFigures } from '../rows/types';
import { blankFrom, FEW_PATIENTS, lastDayOf } from './unfilled-days';

/** A site that had patients in so many reports running is doubted for its first so many days of zeros. */
const SELDOM_EMPTY = { reports: 28, zeros: 3 };

const neverFallsToZero = ({ source }: ColumnFigures): boolean =>
  source.form === 'cumulative' || /(_capacity|population)$/.test(source.measure);

/**
 * Looks at the zeros that end a site's census. They are blanked if its beds, its population or a running total
 * fell to 0 with them. Otherwise they stand, with a warning if the site is seldom empty, until the user says.
 */
export function settleEndingZeros(site: RawSite, keepDoubtful?: boolean): Finding[] {
  const censuses = site.columns.filter(({ source }) => isCensus(source.measure));
  if (censuses.length === 0) return [];
  const patientsOn = (day: number): number => sum(censuses.map(({ values }) => values[day] || 0));
  const last = lastDayOf(censuses);
  let filled = last;
  while (filled >= 0 && patientsOn(filled) === 0) filled--;
  if (filled < 0 || filled === last) return [];
  const isReported = ({ source, values }: ColumnFigures): boolean =>
    isSeries(source.measure) &&
    values.subarray(filled + 1).some((value) => value > 0 && value !== values[filled]);
  if (site.columns.some(isReported)) return [];

  const hasVanished = ({ values }: ColumnFigures): boolean =>
    values[filled] > 0 &&
    values[last] === 0 &&
    !values.subarray(filled + 1).some((value) => value > 0) &&
    // Beds that are entered only when they change are 0 on most days.
    reportedDays(values.subarray(0, filled))
      .slice(-SELDOM_EMPTY.reports)
      .every((day) => values[day] > 0);
  const recent = reportedDays(censuses[0].values.subarray(0, filled)).slice(-SELDOM_EMPTY.reports);
  const isDoubtful =
    patientsOn(filled) >= FEW_PATIENTS &&
    last - filled <= SELDOM_EMPTY.zeros &&
    recent.every((day) => patientsOn(day) > 0);
  const date = site.start + filled + 1;
  const about = { site: site.name, date };
  if (site.columns.filter(neverFallsToZero).some(hasVanished) || (isDoubtful && keepDoubtful === false)) {
    blankFrom(site, filled + 1);
    const message = `The rows from ${longDate(date)} hold only zeros, so they were read as not yet filled in.`;
    return [{ ...about, severity: 'note', code: 'unfilled-days', message }];
  }
  if (!isDoubtful || keepDoubtful) return [];
  return [
    {
      ...about,
      severity: 'warning',
      code: 'zeros-or-blanks',
      message: `Every count is 0 from ${longDate(date)}, and Excel may pass an empty cell as 0. Were there really no patients?`,
      remedies: [
        { action: 'keep the zeros', option: 'keepDoubtful', value: true },
        { action: 'leave them out', option: 'keepDoubtful', value: false },
      ],
    },
  ];
}
