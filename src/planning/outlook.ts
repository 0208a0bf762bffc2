import type { Day } from '../core/day';
import { availableAt, peakOf } from './capacity';
import type { PlanningInputs } from './inputs';
import { scenarioRisk } from './risk';
import type { Risk } from './risk';
import { runScenario } from './scenario';
import { RESOURCE_NAMES, resourcesIn } from './types';
import type { DemandSource, Fan, Resource, SitePlan } from './types';

/** Whole patients: the median and its 80% range. */
export interface Range {
  readonly low: number;
  readonly median: number;
  readonly high: number;
}

/** The forecast for one resource, as the Summary gives it. */
export interface UnitOutlook {
  readonly resource: Resource;
  readonly name: string;
  readonly source: DemandSource;
  readonly today: number;
  /** In 7 and in 14 days, if the forecast goes that far. */
  readonly week?: Range;
  readonly fortnight?: Range;
  /** The first day on which the median is at its highest. */
  readonly peak: Range & { readonly day: Day };
  /** Both are absent until the capacity is entered. */
  readonly available?: number;
  readonly risk?: Risk;
}

export function rangeOn({ low, median, high }: Fan, ahead: number): Range {
  return { low: Math.round(low[ahead]), median: Math.round(median[ahead]), high: Math.round(high[ahead]) };
}

export function peakRange(fan: Fan, asOf: Day, days: number): Range & { day: Day } {
  const { ahead } = peakOf(fan.median.subarray(0, days + 1).map(Math.round));
  return { ...rangeOn(fan, ahead), day: asOf + ahead };
}

/** The outlook for each resource that the site's figures speak of. */
export function outlookOf(plan: SitePlan, inputs: Pick<PlanningInputs, 'capacity'>): UnitOutlook[] {
  const capacity = availableAt(inputs, plan);
  const run = resourcesIn(capacity).length > 0 ? runScenario(plan, [], plan.horizon) : undefined;
  return resourcesIn(plan.demand).map(([resource, { source, fan }]) => {
    const available = capacity[resource];
    const inDays = (ahead: number): Range | undefined =>
      ahead <= plan.horizon ? rangeOn(fan, ahead) : undefined;
    return {
      resource,
      name: RESOURCE_NAMES[resource],
      source,
      today: Math.round(fan.median[0]),
      week: inDays(7),
      fortnight: inDays(14),
      peak: peakRange(fan, plan.asOf, plan.horizon),
      available,
      risk: run && available !== undefined ? scenarioRisk(plan, run, resource, available) : undefined,
    };
  });
}
