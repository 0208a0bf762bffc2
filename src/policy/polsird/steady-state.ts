import { firstReported, lastReported } from '../../core/series';
import type { Cumulative, People } from '../../core/series';
import { clamp } from '../../numerics/statistics';
import type { Figures } from './figures';

/** The first day of an epidemic whose new cases and deaths neither rise nor fall. */
export interface SteadyState {
  readonly newCases: People;
  readonly dead: People;
  readonly removal: number;
  /** Reported cases that have not ended. */
  readonly active: People;
}

/** The paper's mean over its sites, for a site whose deaths say nothing of it. */
const USUAL_REMOVAL = 0.056;
const [SLOWEST_REMOVAL, QUICKEST_REMOVAL] = [0.01, 0.2];
const PACE_DAYS = 14;

/** A total's daily rise over its first days. */
function paceOf(totals: Cumulative): number {
  const first = firstReported(totals);
  const last = Math.min(lastReported(totals), first + PACE_DAYS);
  return (totals[last] - totals[first]) / (last - first) || 0;
}

/**
 * Where a search starts. By equation 14 the dead grow at the same relative pace as the cases that
 * have ended, so that pace and the new cases fix how many are active and how quickly they end. Once
 * deaths have grown rarer than they were, no steady state fits, and the slowest removal is nearest.
 */
export function steadyState({ cases, deaths }: Figures, removalScatter: number): SteadyState {
  const [confirmed] = cases;
  const newCases = Math.max(paceOf(cases), 0.01);
  const dead = Math.max(deaths?.[firstReported(deaths)] ?? 0, Math.min(0.1, confirmed / 100));
  const ending = deaths ? paceOf(deaths) / dead : 0;
  const steadyActive = Math.max(confirmed - newCases / ending, 0);
  const suggested = steadyActive > 0 ? newCases / steadyActive : SLOWEST_REMOVAL;
  const removal = clamp(
    (ending > 0 ? suggested : USUAL_REMOVAL) * removalScatter,
    SLOWEST_REMOVAL,
    QUICKEST_REMOVAL,
  );
  const active = ending > 0 ? (confirmed * ending) / (removal + ending) : newCases / removal;
  return { newCases, dead, removal, active: Math.min(active, 0.98 * confirmed) };
}
