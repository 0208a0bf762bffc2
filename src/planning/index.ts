export type { Range } from './demand/futures';
export { outlookOf } from './demand/outlook';
export type { GroupOutlook, UnitOutlook } from './demand/outlook';
export { stackOf } from './demand/stack';
export type { Layer } from './demand/stack';
export { headlineOf, orderInWords, riskInWords, urgencyOf } from './headline';
export type { Constraint, Headline, Urgency } from './headline';
export { ASSUMPTIONS, assumptionsOf, DISEASES, presetNamed, STANDARDS } from './inputs/assumptions';
export type { Assumptions, Disease, Standard } from './inputs/assumptions';
export { CHANGES } from './inputs/changes';
export type { Change, ChangeKind } from './inputs/changes';
export {
  DEFAULT_CURRENCY,
  DEFAULT_INPUTS,
  northShoreSettingsOf,
  scenarioChanges,
  scenarioNames,
} from './inputs/inputs';
export type { PlanningInputs, ScenarioRow } from './inputs/inputs';
export { checkInputs, planningInputsSchema } from './inputs/schema';
export { planSite } from './plan';
export { QUICK_FIELDS } from './quick/input';
export type { QuickInput } from './quick/input';
export { quickCheck, quickTable } from './quick/quick';
export type { QuickResult, QuickUnit } from './quick/quick';
export { availableAt, bedsAt, breachOf, CAPACITY_FIELDS, peakOf } from './resources/capacity';
export type { Beds, Breach, Peak, SiteCapacity } from './resources/capacity';
export { bedsSource, capacityFindings } from './resources/capacity-notes';
export { costRanges, costsByFuture } from './resources/cost';
export type { Costs, CostsByFuture } from './resources/cost';
export { neededSoFar, scenarioRisk } from './resources/risk';
export type { Risk } from './resources/risk';
export { DEFAULT_SUPPLIES, ratesOf, supplyCover, supplyUse } from './resources/supplies';
export type { StockRow, SupplyCover, SupplyRow } from './resources/supplies';
export { supplyPlan } from './resources/supply-plan';
export type { SupplyNeed } from './resources/supply-plan';
export { ventilatorOrder, ventilatorsFor } from './resources/ventilators';
export type { VentilatorOptions, VentilatorOrder } from './resources/ventilators';
export { patientGroups, runScenario } from './scenarios/scenario';
export { scenarioOf } from './scenarios/with-inputs';
export { chanceInWords, summarySentences } from './sentences';
export { rankSites, staleInWords } from './system/ranking';
export type { SiteRisk } from './system/ranking';
export { chosenPlan, planSystem } from './system/system';
export { siteOrder, ventilatorPlan } from './system/ventilator-plan';
export type { SiteOrder, Transfer, VentilatorPlan } from './system/ventilator-plan';
export { ALL_SITES, HISTORY_DAYS, LONGEST_SCENARIO, RESOURCE_NAMES, RESOURCES } from './types';
export type { Demand, DemandSource, Fan, Resource, ScenarioDemand, ScenarioRun, SitePlan } from './types';
