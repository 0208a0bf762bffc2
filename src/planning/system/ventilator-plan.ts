import type { Day } from '../../core/day';
import { sum } from '../../numerics/statistics';
import { withForecastFutures } from '../demand/futures';
import { assumptionsOf } from '../inputs/assumptions';
import { scenarioChanges } from '../inputs/inputs';
import type { PlanningInputs } from '../inputs/inputs';
import { perPlan } from '../per-plan';
import { availableAt, bedsAt } from '../resources/capacity';
import { daysToCover, orderAmong, ventilatorOptionsOf, ventilatorOrder } from '../resources/ventilators';
import type { VentilatorOrder } from '../resources/ventilators';
import { isKnownGroup } from '../scenarios/scenario';
import { scenarioOf } from '../scenarios/with-inputs';
import type { Demand, ScenarioRun, SitePlan } from '../types';
import { countedSites } from './system-sites';

export interface SiteOrder extends VentilatorOrder {
  readonly site: string;
  /** The stock, less what other patients are entered as using. Absent until it is known, and so is the order. */
  readonly available?: number;
  /** What the site can give away and still meet its own need. */
  readonly spare?: number;
}

export interface Transfer {
  readonly from: string;
  readonly to: string;
  readonly count: number;
  /** The first day on which the site that takes them is short. */
  readonly by: Day;
}

export interface VentilatorPlan {
  /** The days that the orders cover. */
  readonly days: number;
  /** Every site of the total with ventilator figures: the soonest to order first, and last those with no stock known. */
  readonly sites: readonly SiteOrder[];
  /** The sums of the sites' orders, if each keeps its own machines. */
  readonly order: number;
  readonly orderToday: number;
  readonly canWait: number;
  /** The first day by which some of those that can wait must be ordered. */
  readonly waitUntil?: Day;
  readonly transfers: readonly Transfer[];
  /** How many fewer need be ordered if the transfers are made. */
  readonly saved: number;
}

/** The scenario on Assumptions, as an order takes it: ventilators that it adds count only at the site shown. */
export function orderScenario(
  plan: SitePlan,
  inputs: PlanningInputs,
  isShown: boolean,
  days: number,
): ScenarioRun {
  const all = scenarioChanges(inputs, inputs.scenario);
  const changes = isShown
    ? all
    : all
        .filter((change) => isKnownGroup(plan, change))
        .map((change) => ({ ...change, ventilators: undefined }));
  return scenarioOf(plan, inputs, changes, days);
}

/** One site's order, or a system's if its machines are all one pool, for the scenario and period on Assumptions. */
export function siteOrder(plan: SitePlan, inputs: PlanningInputs, isShown = true): SiteOrder | undefined {
  const { vent } = plan.demand;
  if (!vent) return undefined;
  const given = [
    assumptionsOf(inputs),
    scenarioChanges(inputs, inputs.scenario),
    bedsAt(inputs, plan),
    isShown,
  ];
  return siteOrders(plan, given, () => workOutOrder(plan, vent, inputs, isShown));
}

const siteOrders = perPlan<SiteOrder | undefined>();

function workOutOrder(
  plan: SitePlan,
  vent: Demand,
  inputs: PlanningInputs,
  isShown: boolean,
): SiteOrder | undefined {
  const assumed = assumptionsOf(inputs);
  const days = daysToCover(assumed.planningDays, assumed.leadDays);
  const available = availableAt(inputs, plan).vent;
  const options = { ...ventilatorOptionsOf(assumed), days, available };
  // With no change, a scenario is the forecast, so within the forecast none need be run.
  const isForecast = scenarioChanges(inputs, inputs.scenario).length === 0 && days <= plan.horizon;
  const run = isForecast ? undefined : orderScenario(plan, inputs, isShown, days);
  const order = run
    ? ventilatorOrder(plan, run, options)
    : withForecastFutures(vent, (futures) => orderAmong(futures.slice(0, days + 1), plan.asOf, options));
  if (!order || available === undefined) return order && { site: plan.site, ...order };
  const fewest = available + Math.min(...(run?.demand.vent?.addedBeds ?? []), 0);
  // A count that leaves patients out cannot show that a machine is spare.
  const spare = vent.source === 'partial' ? 0 : Math.max(fewest - order.needed, 0);
  return { site: plan.site, ...order, available, spare };
}

/** Gives the sites that are short soonest the machines of those with most to spare. */
function transfersAmong(sites: readonly SiteOrder[]): Transfer[] {
  const givers = sites.flatMap(({ site, spare = 0 }) => (spare > 0 ? [{ site, spare }] : []));
  givers.sort((a, b) => b.spare - a.spare);
  const transfers: Transfer[] = [];
  let next = 0;
  for (const { site, shortfall = 0, shortOn } of sites) {
    let lacking = shortfall;
    while (lacking > 0 && shortOn !== undefined && next < givers.length) {
      const count = Math.min(lacking, givers[next].spare);
      transfers.push({ from: givers[next].site, to: site, count, by: shortOn });
      lacking -= count;
      if ((givers[next].spare -= count) === 0) next++;
    }
  }
  return transfers;
}

/**
 * Every site's ventilator need, stock, order and order-by date, and apart from them what sharing would
 * save. A site gives only what it has beyond its own need at the service level, so no transfer makes
 * another order. A scenario acts at every site, but the ventilators that it adds go to the site shown.
 * A site that the system's total leaves out, as out of date or as the sum of the others, has no part in it.
 */
export function ventilatorPlan(plans: readonly SitePlan[], inputs: PlanningInputs): VentilatorPlan {
  const { planningDays, leadDays } = assumptionsOf(inputs);
  const rows = new Map(inputs.capacity.map((row) => [row.site, [row]]));
  const urgency = ({ orderBy, available }: SiteOrder): number =>
    orderBy ?? (available === undefined ? Number.MAX_VALUE : Number.MAX_SAFE_INTEGER);
  const sites = countedSites(plans)
    .flatMap((plan) => {
      const own = plan.members ? inputs : { ...inputs, capacity: rows.get(plan.site) ?? [] };
      return siteOrder(plan, own, plans.length === 1 || plan.site === inputs.site) ?? [];
    })
    .sort((a, b) => urgency(a) - urgency(b) || (b.shortfall ?? 0) - (a.shortfall ?? 0));
  const total = (part: 'shortfall' | 'orderToday' | 'canWait'): number =>
    sum(sites.map((site) => site[part] ?? 0));
  const deadlines = sites.flatMap(({ waitUntil }) => waitUntil ?? []).sort((a, b) => a - b);
  const transfers = transfersAmong(sites);
  return {
    days: daysToCover(planningDays, leadDays),
    sites,
    order: total('shortfall'),
    orderToday: total('orderToday'),
    canWait: total('canWait'),
    waitUntil: deadlines.at(0),
    transfers,
    saved: sum(transfers.map(({ count }) => count)),
  };
}
