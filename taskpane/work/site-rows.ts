import {
  rankSites,
  staleInWords,
  type PlanningInputs,
  type SitePlan,
  type UnitOutlook,
} from '../../src/planning';
import { sum } from '../../src/numerics/statistics';

/** One line of the list of sites. */
export interface SiteRow {
  /** From 1, the most at risk. */
  readonly rank: number;
  readonly name: string;
  /** Floor and ICU patients. */
  readonly today: number;
  /** The relative change expected over 14 days, or over the forecast if that is shorter. */
  readonly growth: number;
  /** What a site with no beds is ranked by. */
  readonly pressure: number;
  readonly outlooks: readonly UnitOutlook[];
  /** What is likeliest to run out. Absent until some beds are known. */
  readonly worst?: UnitOutlook;
  /** If its figures are too old to say anything of today, words that say so. */
  readonly stale?: string;
}

export type SortKey = 'rank' | 'name' | 'today' | 'growth';

export interface Order {
  readonly key: SortKey;
  readonly reversed: boolean;
}

/** A shortage today comes first, then the likeliest and then the soonest. */
function worstOf(outlooks: readonly UnitOutlook[]): UnitOutlook | undefined {
  const soonest = ({ risk }: UnitOutlook): number => risk?.day ?? risk?.earliest ?? Number.MAX_SAFE_INTEGER;
  return outlooks
    .filter(({ risk }) => risk)
    .sort(
      (a, b) =>
        Math.sign(b.shortToday ?? 0) - Math.sign(a.shortToday ?? 0) ||
        (b.risk?.chance ?? 0) - (a.risk?.chance ?? 0) ||
        soonest(a) - soonest(b),
    )[0];
}

export function rankRows(plans: readonly SitePlan[], capacity: PlanningInputs['capacity']): SiteRow[] {
  return rankSites(plans, { capacity }).map(({ plan, outlooks, growth, pressure, isStale }, index) => ({
    rank: index + 1,
    name: plan.site,
    today: sum(outlooks.filter(({ resource }) => resource !== 'vent').map(({ today }) => today)),
    growth,
    pressure,
    outlooks,
    worst: worstOf(outlooks),
    stale: isStale ? staleInWords(plan) : undefined,
  }));
}

const names = new Intl.Collator('en', { numeric: true });

/** Each column's first order is the one most often wanted: the worst, or the largest, at the top. */
const COMPARE: Record<SortKey, (a: SiteRow, b: SiteRow) => number> = {
  rank: (a, b) => a.rank - b.rank,
  name: (a, b) => names.compare(a.name, b.name),
  today: (a, b) => b.today - a.today,
  growth: (a, b) => b.growth - a.growth,
};

export function arrangeRows(rows: readonly SiteRow[], { key, reversed }: Order, search: string): SiteRow[] {
  const wanted = search.trim().toLowerCase();
  const found = rows.filter(({ name }) => name.toLowerCase().includes(wanted));
  return found.sort((a, b) => (reversed ? COMPARE[key](b, a) : COMPARE[key](a, b)));
}
