import type { Day } from '../../core/day';
import { availableOf, bedsAt } from '../resources/capacity';
import type { Beds } from '../resources/capacity';
import { futuresOf, peakAmong, wholeRange, withForecastFutures } from './futures';
import type { Futures, Range } from './futures';
import type { PlanningInputs } from '../inputs/inputs';
import { neededSoFar, riskAmong } from '../resources/risk';
import type { LikelyAndHigh, Risk } from '../resources/risk';

import { perPlan } from '../per-plan';
import { nameIn, RESOURCE_NAMES, resourcesIn } from '../types';
import type { ByResource, Demand, DemandSource, Fan, Resource, ScenarioRun, SitePlan } from '../types';
import { PATHS } from './paths';

/** A group's patients, as the Summary gives them, in whole numbers. */
export interface GroupOutlook {
  readonly name: string;
  readonly today: number;
  /** In 7 and in 14 days, if the outlook goes that far. */
  readonly week?: Range;
  readonly fortnight?: Range;
}

/** One resource against its capacity. Every door and sheet takes its peak, chance and dates from here. */
export interface UnitOutlook extends GroupOutlook {
  readonly resource: Resource;
  readonly source: DemandSource;
  readonly counts: Demand['counts'];
  /** The diseases' patients among them. Empty where one disease is all that is counted. */
  readonly diseases: readonly GroupOutlook[];
  /** The days ahead that the peak and the risk cover. */
  readonly days: number;
  /** Of each possible future's own busiest day. */
  readonly peak: Range & { readonly day: Day };
  /** The rest are absent until the capacity is known. */
  readonly beds?: Beds;
  readonly available?: number;
  readonly risk?: Risk;
  /** How many are lacking today, which is a fact and not a risk. */
  readonly shortToday?: number;
  /** How many are lacking on each future's worst day. */
  readonly shortBy?: LikelyAndHigh;
}

export function rangeOn({ low, median, high }: Fan, ahead: number): Range {
  return wholeRange({ low: low[ahead], median: median[ahead], high: high[ahead] });
}

function groupOutlook(name: string, fan: Fan, days: number): GroupOutlook {
  const inDays = (ahead: number): Range | undefined => (ahead <= days ? rangeOn(fan, ahead) : undefined);
  return { name, today: Math.round(fan.median[0]), week: inDays(7), fortnight: inDays(14) };
}

function against(
  beds: Beds,
  futures: Futures,
  asOf: Day,
  added?: Float64Array,
): Pick<UnitOutlook, 'beds' | 'available' | 'risk' | 'shortToday' | 'shortBy'> {
  const available = availableOf(beds);
  const short = (needed: number): number => Math.max(needed - available, 0);
  const [{ median, high }] = neededSoFar([worstDays(futures, added)]);
  return {
    beds,
    available,
    risk: riskAmong(futures, asOf, available, added),
    shortToday: short(futures[0][0] - (added?.[0] ?? 0)),
    shortBy: { median: short(median), high: short(high) },
  };
}

function worstDays(futures: Futures, added?: Float64Array): Float64Array {
  const worst = new Float64Array(PATHS).fill(-Infinity);
  futures.forEach((patients, day) => {
    for (let p = 0; p < PATHS; p++) worst[p] = Math.max(worst[p], patients[p] - (added?.[day] ?? 0));
  });
  return worst;
}

/**
 * The outlook for each resource that the site's figures speak of.
 *
 * @param run A scenario of this plan. The default is the forecast as it stands.
 * @param period The days of the scenario to cover. The default is the forecast's.
 */
export function outlookOf(
  plan: SitePlan,
  inputs: Pick<PlanningInputs, 'capacity'>,
  run?: ScenarioRun,
  period?: number,
): UnitOutlook[] {
  const capacity = bedsAt(inputs, plan);
  if (run) return outlookAgainst(plan, capacity, run, period);
  return [...forecastOutlooks(plan, capacity, () => outlookAgainst(plan, capacity))];
}

const forecastOutlooks = perPlan<UnitOutlook[]>();

function outlookAgainst(
  plan: SitePlan,
  capacity: ByResource<Beds>,
  run?: ScenarioRun,
  period?: number,
): UnitOutlook[] {
  const days = run ? Math.min(period ?? run.forecastDays, run.days) : plan.horizon;
  return resourcesIn(plan.demand).map(([resource, demand]) => {
    const { source, counts, fan, diseases } = demand;
    const [changed, beds] = [run?.demand[resource], capacity[resource]];
    const summarise = (futures: Futures): Pick<UnitOutlook, 'peak'> => ({
      peak: peakAmong(futures, plan.asOf),
      ...(beds && against(beds, futures, plan.asOf, changed?.addedBeds)),
    });
    const futures = run && futuresOf(plan, run, resource, days);
    const parts = counts === 'all' || plan.diseases.length > 1 ? diseases : [];
    return {
      resource,
      ...groupOutlook(RESOURCE_NAMES[resource], changed ?? fan, days),
      ...{ source, counts, days },
      diseases: parts.map((part, nth) =>
        groupOutlook(nameIn(plan, part.disease), changed?.diseases[nth] ?? part.fan, days),
      ),
      ...(futures ? summarise(futures) : withForecastFutures(demand, summarise)),
    };
  });
}
