import type { PlanningInputs } from '../../planning/inputs';
import type { SitePlan } from '../../planning/types';
import type { Sheet } from '../kit';
import { assumptionsSheet } from './assumptions';
import { capacitySheet } from './capacity';
import { comparisonSheet } from './comparison';
import { costSheet } from './cost';
import { scenarioSheet } from './scenario';
import { scenariosSheet } from './scenarios';
import { summarySheet } from './summary';
import type { SummaryNotes } from './summary';
import { suppliesSheet } from './supplies';
import { systemSheet } from './system';
import { PlanTables } from './tables';
import { viewOf } from './view';
import { whatIfSheet } from './what-if';

export { INPUT_SHEETS } from './labels';
export { quickSheet } from './quick';
export { readPlanningInputs } from './read';

export interface PlanningReport extends SummaryNotes {
  readonly plans: readonly SitePlan[];
  readonly inputs: PlanningInputs;
}

/** The planning sheets in tab order. The last holds the stored figures that the others look up. */
export function planningSheets(report: PlanningReport): Sheet[] {
  const view = viewOf(report.plans, report.inputs);
  const tables = new PlanTables(view.plan);
  const { sheet: assumptions, beds } = assumptionsSheet(view);
  const system = view.system && systemSheet(view, view.system, tables, beds);
  const atRisk = view.plan === view.system ? system?.atRisk : undefined;
  const summary = summarySheet(view, tables, beds, { ...report, atRisk });
  const scenarios = view.scenarios.map((scenario) => scenarioSheet(view, tables, scenario));
  return [
    summary,
    ...(system ? [system.sheet] : []),
    assumptions,
    scenariosSheet(view),
    comparisonSheet(view, tables, scenarios),
    ...scenarios.map((scenario) => scenario.built),
    whatIfSheet(view, tables),
    capacitySheet(view, tables, beds),
    suppliesSheet(view, tables),
    costSheet(view, tables, scenarios),
    tables.build(),
  ];
}
