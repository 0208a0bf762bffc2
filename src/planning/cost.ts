import { sum } from '../numerics/statistics';
import type { Assumptions } from './assumptions';
import type { Beds } from './capacity';
import { mapResources, resourcesIn } from './types';
import type { ByResource, FanLine, Resource, ScenarioDemand, ScenarioRun } from './types';

export const DAY_COST = { floor: 'floorDayCost', icu: 'icuDayCost', vent: 'ventDayCost' } as const;

export interface Cost {
  readonly bedDays: ByResource<number>;
  readonly cost: number;
  /** Absent until the beds are entered. */
  readonly displacedBedDays?: number;
  readonly displacedMargin?: number;
}

/** Days ahead, both ends included. */
export interface Period {
  readonly from: number;
  readonly to: number;
}

/** A line of a scenario in whole patients, as the sheets show it. */
export function wholePatients(demand: ScenarioDemand, line: FanLine): Float64Array {
  return demand[line].map(Math.round);
}

/** Patients beyond the free staffed beds take the beds of elective patients, while there are any. */
function displaced(
  demand: ScenarioDemand,
  line: FanLine,
  beds: Beds,
  electiveShare: number,
  period: Period,
): number {
  const taken = wholePatients(demand, line).map((patients, day) => {
    const beyond = patients - demand.addedBeds[day] - Math.max(beds.staffed - beds.other, 0);
    return Math.min(Math.max(beyond, 0), electiveShare * beds.other);
  });
  return sum(taken, period.from, period.to + 1);
}

/** The resources that are beds, and so can displace an elective patient. */
export function bedsOf<T>(demand: ByResource<T>): [Resource, T][] {
  return resourcesIn(demand).filter(([resource]) => resource !== 'vent');
}

/**
 * Bed-days and their cost over a period, along one line of a scenario's fan. A low or high figure
 * takes every day and unit to be low or high at once, so the range errs on the wide side.
 */
export function costOf(
  run: ScenarioRun,
  line: FanLine,
  period: Period,
  beds: ByResource<Beds>,
  assumed: Assumptions,
): Cost {
  const bedDays = mapResources(run.demand, (demand) =>
    sum(wholePatients(demand, line), period.from, period.to + 1),
  );
  const cost = sum(resourcesIn(bedDays).map(([resource, days]) => days * assumed[DAY_COST[resource]]));
  const byUnit = bedsOf(run.demand).flatMap(([resource, demand]) => {
    const own = beds[resource];
    return own ? [displaced(demand, line, own, assumed.electiveShare, period)] : [];
  });
  if (byUnit.length === 0 || byUnit.length < bedsOf(run.demand).length) return { bedDays, cost };
  return {
    bedDays,
    cost,
    displacedBedDays: sum(byUnit),
    displacedMargin: sum(byUnit) * assumed.electiveMargin,
  };
}
