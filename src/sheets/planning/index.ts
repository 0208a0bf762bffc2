import type { PlanningInputs } from '../../planning/inputs/inputs';
import type { SitePlan } from '../../planning/types';
import type { Sheet } from '../kit';
import { assumptionsSheet } from './inputs/assumptions';
import { capacitySheet } from './resources/capacity';
import { comparisonSheet } from './scenarios/comparison';
import { costSheet } from './resources/cost';
import { scenarioSheet } from './scenarios/scenario';
import { scenariosSheet } from './inputs/scenarios';
import { summarySheet } from './summary/summary';
import type { SummaryNotes } from './summary/summary';
import { suppliesSheet } from './resources/supplies';
import { systemSheet } from './summary/system';
import { orderFormulas } from './resources/order-formulas';
import { siteOrdersSheet } from './resources/site-orders';
import { shownOrder } from './resources/ventilators';
import type { SheetSettings } from './inputs/options';
import { ORDER_ASSUMPTIONS, untilChanged } from './until-changed';
import { PlanTables } from './tables';
import { viewOf } from './view';
import { whatIfSheet } from './scenarios/what-if';

export { INPUT_SHEETS } from './inputs/labels';
export { readSheetSettings } from './inputs/options';
export { quickSheet } from './quick/quick';
export { readPlanningInputs } from './inputs/read';

export interface PlanningReport extends SummaryNotes {
  readonly plans: readonly SitePlan[];
  /** Their total, if the caller has it already. */
  readonly system?: SitePlan;
  readonly inputs: PlanningInputs;
  /** For their cells on Assumptions. */
  readonly settings?: SheetSettings;
}

/** The planning sheets in tab order. The last holds the stored figures that the others look up. */
export function planningSheets(report: PlanningReport): Sheet[] {
  const view = viewOf(report.plans, report.inputs, report.system);
  const tables = new PlanTables(view.plan);
  const { sheet: assumptions, beds } = assumptionsSheet(view, report.settings ?? {});
  const stored = untilChanged(view, tables, beds, ORDER_ASSUMPTIONS);
  const system = view.system && systemSheet(view, view.system, tables, beds);
  const sites = view.plan === view.system ? system : undefined;
  const summary = summarySheet(view, tables, { beds, stored, sites }, report);
  const tools = { beds, stored, liveOrder: orderFormulas(view, tables) };
  const orders = view.system?.demand.vent && siteOrdersSheet(view, tools);
  const scenarios = view.scenarios.map((scenario) => scenarioSheet(view, tables, scenario));
  const cost = costSheet(view, tables, untilChanged(view, tables, beds, ['electiveShare']));
  return [
    summary,
    ...(system ? [system.sheet] : []),
    assumptions,
    scenariosSheet(view),
    comparisonSheet(view, tables, scenarios),
    ...scenarios.map((scenario) => scenario.built),
    whatIfSheet(view, tables),
    capacitySheet(view, tables, beds),
    ...(orders ? [orders.sheet] : []),
    suppliesSheet(view, tables, shownOrder(view, tables, tools, orders?.totals)),
    cost,
    tables.build(),
  ];
}
