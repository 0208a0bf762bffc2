/** The library's plans: the chance of running out, scenarios, orders, costs and system totals. */
import * as v from 'valibot';
import type { Hospital } from '../core/hospital';
import type { History } from '../core/site';
import type { Forecast } from '../forecast';
import type { NorthShoreFit } from '../northshore';
import * as planning from '../planning';
import type {
  Change,
  Costs,
  Headline,
  PlanningInputs,
  QuickInput,
  QuickResult,
  ScenarioRun,
  SitePlan as HospitalPlan,
  SupplyNeed,
  UnitOutlook,
  VentilatorPlan,
} from '../planning';
import { withWaysOut } from './advice';
import {
  checkArguments,
  DAY,
  HISTORY,
  LIST,
  listOf,
  need,
  NUMBER,
  OBJECT,
  objectWith,
  optional,
  TEXT,
} from './checks';
import { stagesFor } from './forecasts';
import type { HospitalOptions } from './forecasts';
import { inputsFrom } from './inputs';
import { FIT } from './models';
import { completePlan } from './released';
import type { SitePlan } from './released';

const PLAN = objectWith('a plan, as planHospital gives', {
  site: TEXT,
  asOf: DAY,
  demand: OBJECT,
  epidemic: OBJECT,
  diseases: optional(LIST),
  tableBeds: optional(OBJECT),
});
const PLANS = need(
  'a list of one plan or more, as planHospital gives',
  v.pipe(v.array(PLAN.schema), v.nonEmpty()),
);
const FORECAST = objectWith('a forecast, as forecast gives', { asOf: DAY, horizon: NUMBER, targets: OBJECT });
const CHANGES = listOf('a list of changes', objectWith('a change', { patients: optional(TEXT) }));

type Inputs = Partial<PlanningInputs>;

/** One plan, the scenario that its inputs choose, and those inputs. */
function planned(
  caller: string,
  plan: SitePlan,
  given: Inputs | undefined,
): [HospitalPlan, ScenarioRun, PlanningInputs] {
  checkArguments(caller, { plan: [plan, PLAN] });
  const inputs = inputsFrom(caller, given);
  const whole = completePlan(plan);
  return [whole, planning.scenarioOf(whole, inputs, inputs.scenario), inputs];
}

/**
 * Forecasts a hospital and reduces it to what planning needs: 200 possible futures of each resource, and
 * the table's beds. It is the plan behind the workbook, the pane and the functions. Its findings are all
 * that was repaired or assumed on the way.
 *
 * @example
 * const plan = planHospital(hospital, { country: 'GB' });
 * [plan.demand.floor.counts, plan.tableBeds.floor.staffed]; // => ['all', 620]
 */
export function planHospital(hospital: Hospital, options?: HospitalOptions): HospitalPlan {
  const stages = stagesFor('planHospital', hospital, options);
  return { ...stages.plan(), findings: withWaysOut(stages.findings()) };
}

/**
 * The plan of one disease's history and forecast, for a program that makes those itself.
 *
 * @param fit The NorthShore fit, if the caller has it already. The default has the forecast's settings.
 * @example
 * // ICU beds hold the 7 unventilated patients and the 5 ventilated.
 * planSite(history, forecast(history)).demand.icu.fan.median[0]; // => 12
 */
export function planSite(
  history: History,
  forecast: Forecast,
  inputs?: Inputs,
  fit?: NorthShoreFit,
): HospitalPlan {
  checkArguments('planSite', {
    history: [history, HISTORY],
    forecast: [forecast, FORECAST],
    fit: [fit, optional(FIT)],
  });
  return planning.planSite(history, forecast, inputsFrom('planSite', inputs), fit);
}

/**
 * The total of several sites, as a plan of its own. Their futures are added with the correlation in the assumptions.
 *
 * @example
 * const [floor] = outlookOf(planSystem(hospitals.map((each) => planHospital(each))));
 * [floor.today, floor.available]; // => [570 + 244 + 90, 620 + 300 + 110]
 */
export function planSystem(plans: readonly SitePlan[], inputs?: Inputs): HospitalPlan {
  checkArguments('planSystem', { plans: [plans, PLANS] });
  return planning.planSystem(plans.map(completePlan), inputsFrom('planSystem', inputs));
}

/**
 * Each resource's patients today, its peak, and its chance and dates of running out. Capacity is that of
 * `inputs`, or else the table's; without either there is no `risk`. It covers the forecast as it stands,
 * or the scenario that `inputs.scenario` names.
 *
 * @example
 * const [, icu] = outlookOf(plan, { capacity: [{ site: plan.site, icuStaffed: 40 }] });
 * [icu.today, icu.shortToday, icu.risk.chance]; // => [44, 4, 1]
 */
export function outlookOf(plan: SitePlan, inputs?: Inputs): UnitOutlook[] {
  checkArguments('outlookOf', { plan: [plan, PLAN] });
  const [whole, full] = [completePlan(plan), inputsFrom('outlookOf', inputs)];
  const run =
    full.scenario === undefined ? undefined : planning.scenarioOf(whole, full, full.scenario, plan.horizon);
  return planning.outlookOf(whole, full, run);
}

/**
 * The worst constraint at any of these sites and what to do about it, in the sentence that opens the Summary.
 *
 * @example
 * const { text } = headlineOf([plan], { capacity: [{ site: plan.site, icuStaffed: 40 }] });
 * text.split(':')[0]; // => 'ICU beds are already 4 short, with 44 needed and 40 available'
 */
export function headlineOf(plans: readonly SitePlan[], inputs?: Inputs): Headline {
  checkArguments('headlineOf', { plans: [plans, PLANS] });
  return planning.headlineOf(plans.map(completePlan), inputsFrom('headlineOf', inputs));
}

/**
 * Every site's ventilator need, stock, order and order-by date, with what must be ordered today apart from
 * what can wait, and what moving spare machines between the sites would save.
 *
 * @example
 * const [order] = ventilatorPlan([plan], { assumptions: { serviceLevel: 0.95, leadDays: 10 } }).sites;
 * order.available; // => 24
 * order.orderToday + order.canWait; // => Math.max(order.needed - 24, 0)
 */
export function ventilatorPlan(plans: readonly SitePlan[], inputs?: Inputs): VentilatorPlan {
  checkArguments('ventilatorPlan', { plans: [plans, PLANS] });
  return planning.ventilatorPlan(plans.map(completePlan), inputsFrom('ventilatorPlan', inputs));
}

/**
 * Each item's use over the planning period and, where its stock is given, when it runs out and how much to order.
 *
 * @example
 * // The three diseases have 49 patients on the floor today.
 * supplyPlan(plan, { supplies: [{ item: 'Aprons', floor: 10 }] })[0].today; // => 490
 */
export function supplyPlan(plan: SitePlan, inputs?: Inputs): SupplyNeed[] {
  return planning.supplyPlan(...planned('supplyPlan', plan, inputs));
}

/**
 * The bed-days, cost and displaced elective margin of the planning period. Each is worked out on every
 * possible future, and given as its median and 80% range.
 *
 * @example
 * const { bedDays, cost } = costsOf(plan, { assumptions: { floorDayCost: 1, icuDayCost: 0, ventDayCost: 0 } });
 * Math.round(cost.median); // => bedDays.floor.median
 */
export function costsOf(plan: SitePlan, inputs?: Inputs): Costs {
  const [whole, run, full] = planned('costsOf', plan, inputs);
  const period = { from: 1, to: planning.assumptionsOf(full).planningDays };
  return planning.costRanges(planning.costsByFuture(whole, run, full)(period));
}

/**
 * A plan's patients on each day under some changes, by default for 180 days. With no change it is the
 * forecast, and past the forecast's last day it is a projection.
 *
 * @example
 * const { floor } = runScenario(plan, [{ transmission: 0.2, patients: 'flu' }], 28).demand;
 * [floor.median[0], floor.median[28] > floor.baseline[28]]; // => [570, true]
 */
export function runScenario(plan: SitePlan, changes: readonly Change[], days?: number): ScenarioRun {
  checkArguments('runScenario', { plan: [plan, PLAN], changes: [changes, CHANGES] });
  return planning.runScenario(completePlan(plan), changes, days);
}

/**
 * A curve, a peak and the day that beds run out, from today's census and its doubling time alone. Nobody
 * changes their behaviour and there is no range: it is a first look, and not a forecast.
 *
 * @example
 * const input = { census: 69, doublingDays: 5, today: parseIsoDate('2021-02-23'), population: 1e10 };
 * const [floor, icu] = quickCheck(input).units;
 * Math.round(floor.census[5] + icu.census[5]); // => 138
 */
export function quickCheck(input: QuickInput): QuickResult {
  checkArguments('quickCheck', {
    input: [input, objectWith('an object with census, doublingDays and today')],
  });
  return planning.quickCheck(input);
}
