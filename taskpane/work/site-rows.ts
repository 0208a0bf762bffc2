import type { Day } from '../../src/core/day';
import { rankSites, type PlanningInputs, type SitePlan, type UnitOutlook } from '../../src/planning';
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
  readonly chance?: number;
  /** What is likeliest to run out, and how soon it could. */
  readonly shortage?: { readonly name: string; readonly day: Day };
}

export type SortKey = 'rank' | 'name' | 'today' | 'growth';

export interface Order {
  readonly key: SortKey;
  readonly reversed: boolean;
}

function shortageOf(outlooks: readonly UnitOutlook[], chance?: number): SiteRow['shortage'] {
  const dated = outlooks.flatMap(({ name, risk }) =>
    risk?.earliest !== undefined && risk.chance === chance ? { name, day: risk.earliest } : [],
  );
  return dated.sort((a, b) => a.day - b.day)[0];
}

export function rankRows(plans: readonly SitePlan[], capacity: PlanningInputs['capacity']): SiteRow[] {
  return rankSites(plans, { capacity }).map(({ plan, outlooks, chance, growth }, index) => ({
    rank: index + 1,
    name: plan.site,
    today: sum(outlooks.filter(({ resource }) => resource !== 'vent').map(({ today }) => today)),
    growth,
    chance,
    shortage: shortageOf(outlooks, chance),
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
