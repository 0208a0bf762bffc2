import { firstReported } from '../core/series';
import type { Cumulative } from '../core/series';
import type { Mortality, UnitFlow } from './types';

const RECENT_DAYS = 28;

/**
 * The paper's rate is all deaths over all ICU admissions. Inferred entries do not reach back to
 * the start of the epidemic as deaths do, so a site without ICU admissions uses the last four
 * weeks' deaths per admission, or per case.
 */
export function mortalityAt(
  deaths: Cumulative,
  cases: Cumulative,
  units: readonly UnitFlow[],
  origin: number,
): Mortality {
  const icu = units.find((flow) => flow.unit === 'icu_census' && !flow.entriesInferred);
  if (icu && icu.entries[origin] > 0) return { rate: deaths[origin] / icu.entries[origin], unit: icu.unit };
  const events = units.at(0)?.entries ?? cases;
  const from = Math.max(origin - RECENT_DAYS, firstReported(deaths), firstReported(events));
  const rate =
    from < origin ? (deaths[origin] - deaths[from]) / Math.max(events[origin] - events[from], 1) : 0;
  return { rate, unit: units.at(0)?.unit };
}

/**
 * Cumulative deaths from `today` at index 0, rising by `rate` with each further event.
 *
 * @example projectDeaths(520, 520 / 567, [567, 568]) // [520, 520.917...]
 */
export function projectDeaths(today: number, rate: number, events: Cumulative): Cumulative {
  const opening = events[firstReported(events)];
  return events.map((total) => today + (rate * (total - opening) || 0));
}
