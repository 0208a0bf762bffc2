import { longDate } from '../../core/day';
import type { Day } from '../../core/day';
import type { PlanningInputs } from '../inputs/inputs';
import { outlookOf } from '../demand/outlook';
import type { UnitOutlook } from '../demand/outlook';
import type { SitePlan } from '../types';
import { MOST_DAYS_BEHIND } from './system-sites';

export interface SiteRisk {
  readonly plan: SitePlan;
  readonly outlooks: readonly UnitOutlook[];
  /** The highest of its chances of running out. Absent until some capacity is entered. */
  readonly chance?: number;
  /** The expected relative change in patients over 14 days, or over the forecast if that is shorter. */
  readonly growth: number;
  /** What ranks sites with no capacity: those patients over today's, with ten added to both. */
  readonly pressure: number;
  /** Whether its figures end too long before the other sites' to say anything of today. */
  readonly isStale: boolean;
}

/** Added to both ends of a rise, so that one patient becoming three does not head the list. */
const SMALL_CENSUS = 10;

function riskOf(
  plan: SitePlan,
  capacity: PlanningInputs['capacity'],
  latest: Day,
): SiteRisk & { soonest: number } {
  const outlooks = outlookOf(plan, { capacity });
  const risks = outlooks.flatMap(({ risk }) => risk ?? []);
  const { floor, icu } = plan.demand;
  const on = (ahead: number): number => (floor?.fan.median[ahead] ?? 0) + (icu?.fan.median[ahead] ?? 0);
  const [today, later] = [on(0), on(Math.min(14, plan.horizon))];
  return {
    plan,
    outlooks,
    chance: risks.length > 0 ? Math.max(...risks.map((risk) => risk.chance)) : undefined,
    growth: (later - today) / Math.max(today, 1),
    isStale: latest - plan.asOf > MOST_DAYS_BEHIND,
    soonest: Math.min(...risks.map((risk) => risk.day ?? risk.earliest ?? Infinity)),
    pressure: (later + SMALL_CENSUS) / (today + SMALL_CENSUS),
  };
}

/**
 * Sites from the most at risk to the least. First come those with a chance of running out, the
 * likeliest and then the soonest ahead; then those with no capacity entered, by how fast they are
 * growing; then those known to be safe. Last come any whose figures are too old to say anything of today.
 */
export function rankSites(plans: readonly SitePlan[], inputs: Pick<PlanningInputs, 'capacity'>): SiteRisk[] {
  const rows = new Map(inputs.capacity.map((row) => [row.site, [row]]));
  const urgency = ({ chance }: SiteRisk): number => chance ?? Number.EPSILON;
  const asOf = plans.reduce((latest, plan) => Math.max(latest, plan.asOf), -Infinity);
  return plans
    .map((plan) => riskOf(plan, plan.members ? inputs.capacity : (rows.get(plan.site) ?? []), asOf))
    .sort(
      (a, b) =>
        Number(a.isStale) - Number(b.isStale) ||
        urgency(b) - urgency(a) ||
        a.soonest - b.soonest ||
        b.pressure - a.pressure,
    )
    .map(({ plan, outlooks, chance, growth, pressure, isStale }) => ({
      plan,
      outlooks,
      chance,
      growth,
      pressure,
      isStale,
    }));
}

/** What stands in a stale site's row in place of its chance, which would be read as today's. */
export const staleInWords = ({ asOf }: SitePlan): string => `No figures since ${longDate(asOf)}`;
