import { longDate } from '../../core/day';
import { listed } from '../../core/text';
import { assumptionsOf } from '../../planning/inputs/assumptions';
import type { Assumptions } from '../../planning/inputs/assumptions';
import { availableAt, bedsAt } from '../../planning/resources/capacity';
import type { Beds } from '../../planning/resources/capacity';
import { DEFAULT_CURRENCY, scenarioNames } from '../../planning/inputs/inputs';
import type { PlanningInputs } from '../../planning/inputs/inputs';
import { runScenario } from '../../planning/scenarios/scenario';
import { scenarioOf } from '../../planning/scenarios/with-inputs';
import { chosenPlan, planSystem } from '../../planning/system/system';
import { NOUNS, resourcesIn } from '../../planning/types';
import type { ByResource, Demand, ScenarioRun, SitePlan } from '../../planning/types';
import { distinctSheetName } from '../kit';

export interface NamedRun {
  readonly name: string;
  readonly sheet: string;
  readonly run: ScenarioRun;
}

/** What the planning sheets show. */
export interface View {
  readonly plans: readonly SitePlan[];
  /** Absent with one site. */
  readonly system?: SitePlan;
  /** The site, or system, that the detail sheets are about. */
  readonly plan: SitePlan;
  readonly inputs: PlanningInputs;
  readonly assumed: Assumptions;
  readonly currency: string;
  readonly beds: ByResource<Beds>;
  readonly available: ByResource<number>;
  readonly scenarios: readonly NamedRun[];
  /** With no change, and with those of the scenario that capacity and supplies are planned for. */
  readonly baseline: ScenarioRun;
  readonly planned: ScenarioRun;
}

/** @param total The total of the plans, if the caller has it already. */
export function viewOf(plans: readonly SitePlan[], inputs: PlanningInputs, total?: SitePlan): View {
  const system = plans.length === 1 ? undefined : (total ?? planSystem(plans, inputs));
  const plan = chosenPlan(plans, inputs, system);
  const scenarios: NamedRun[] = [];
  for (const name of scenarioNames(inputs)) {
    const sheet = distinctSheetName(`Scenario ${name}`, ['Scenario', ...scenarios.map((each) => each.sheet)]);
    const run = scenarioOf(plan, inputs, name);
    scenarios.push({
      name,
      sheet,
      run,
    });
  }
  return {
    plans,
    system,
    plan,
    inputs,
    assumed: assumptionsOf(inputs),
    currency: inputs.currency ?? DEFAULT_CURRENCY,
    beds: bedsAt(inputs, plan),
    available: availableAt(inputs, plan),
    scenarios,
    baseline: runScenario(plan, []),
    planned: scenarioOf(plan, inputs, inputs.scenario),
  };
}

/** "Erie NY, as of 7 Feb 2022." */
export function whereAndWhen({ plan }: View): string {
  return `${plan.site}, as of ${longDate(plan.asOf)}.`;
}

export function plannedFor({ inputs, assumed, plan }: View): string {
  const basis = inputs.scenario === undefined ? 'the forecast' : `the scenario "${inputs.scenario}"`;
  const beyond = assumed.planningDays > plan.horizon ? ` ${projectionNote(plan)}` : '';
  return `Planned for ${basis}, over the next ${assumed.planningDays} days.${beyond}`;
}

/** Whose patients the figures are, and what that makes the chance assume. */
export function whoIsCounted({ demand, tableBeds }: SitePlan): string {
  const [all, diseases] = (['all', 'diseases'] satisfies Demand['counts'][]).map((whose) =>
    listed(
      resourcesIn(demand).flatMap(([resource, { counts }]) => (counts === whose ? NOUNS[resource][1] : [])),
    ),
  );
  const assumes = 'so the chance assumes that other patients stay as entered.';
  if (
    resourcesIn(demand).some(([resource, { counts }]) => counts === 'all' && !tableBeds[resource]?.countsAll)
  )
    return `Some sites count all patients. The rest count only the epidemic's, ${assumes}`;
  if (!diseases) return all && 'The figures count all patients.';
  return all
    ? `The figures for ${all} count all patients. Those for ${diseases} count only the epidemic's, ${assumes}`
    : `The figures count only the epidemic's patients, ${assumes}`;
}

export function projectionNote({ asOf, horizon }: SitePlan): string {
  return `After ${longDate(asOf + horizon)} the figures are a projection, not a validated forecast, and allow for no new variant or season.`;
}

export function basisOn({ horizon }: SitePlan, ahead: number): string {
  return ahead === 0 ? 'Today' : ahead <= horizon ? 'Forecast' : 'Projection';
}
