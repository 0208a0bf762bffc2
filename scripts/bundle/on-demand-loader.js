// Keeps parts of the engine out of functions.js, without the engine knowing. In the functions' build only,
// each function listed here is replaced by a stand-in that fetches it (functions/support/on-demand.ts).
const { join } = require('node:path');

const ROOT = join(__dirname, '../..');

/** For each script, its modules and their functions. Only a function that may wait for its answer can reach these. */
const PARTS = {
  planning: {
    'functions/tables/findings-table.ts': ['findingsTable'],
    'functions/tables/open-questions.ts': ['askAboutLatest'],
    'functions/tables/plan.ts': ['runChanges'],
    'functions/support/quick-table.ts': ['curveWithSummary'],
    'src/planning/plan.ts': ['planFrom'],
    'src/planning/quick/quick.ts': ['quickCheck', 'quickTable'],
    'src/planning/resources/capacity-notes.ts': ['capacityFindings'],
    'src/planning/resources/ventilators.ts': ['ventilatorOrder', 'ventilatorOptionsOf', 'daysToCover'],
    'src/planning/quick/input.ts': ['completeQuickInput'],
    'src/planning/inputs/changes.ts': ['factorsOf', 'groupOf', 'sumsOf'],
    'src/planning/resources/capacity.ts': ['availableAt', 'availableOf', 'bedsAt'],
    'functions/tables/demand.ts': ['demandFor', 'readPatients', 'readAnyLevel'],
    'src/planning/resources/risk.ts': ['riskAmong'],
    'src/planning/demand/futures.ts': ['forecastFutures'],
    'src/planning/demand/need.ts': ['needOn', 'needWithin', 'diseasesAmong', 'othersAmong'],
    'src/planning/scenarios/scenario.ts': ['runScenario'],
    'src/planning/system/system.ts': ['planSystem'],
  },
  backtest: {
    'src/forecast/backtest/backtest-hospital.ts': ['backtestHospital'],
    'functions/tables/backtest-table.ts': ['backtestTable', 'backtestInWords'],
  },
  'all-patients': {
    'src/forecast/all-patients/shipped.ts': ['shippedForecaster'],
    'src/forecast/hospital/contain.ts': ['containDiseases'],
  },
  holidays: { 'src/forecast/calendar/public-holidays.ts': ['holidaysOfYear', 'publicHolidays', 'weekendOf'] },
  stays: {
    'src/intake/stays/stays.ts': ['readStays'],
    'src/intake/stays/spells.ts': ['levelOfUnit', 'spellsOfRow', 'closeSpells'],
    'src/intake/stays/columns.ts': ['checkAllCount'],
  },
  fit: { 'functions/tables/fit-table.ts': ['fitTable', 'fitCases'] },
  'other-layouts': {
    'src/intake/groups/group-labels.ts': ['spreadGroups', 'withSheetGroups'],
    'src/intake/layout/reshape.ts': ['stackDates'],
    'src/intake/rows/absent.ts': ['fillAbsentDays'],
    'src/intake/layout/date-blocks.ts': ['stackDateBlocks'],
    'src/intake/layout/pivot.ts': ['pivot'],
    'src/intake/rows/same-day.ts': ['combineDays', 'orderWithinDays'],
    'src/intake/rows/suppressed.ts': ['estimateHidden'],
    'src/intake/known/apply.ts': ['applyKnownLayout'],
    'src/intake/known/join-measures.ts': ['joinMeasures'],
    'src/intake/layout/join-sheets.ts': ['joinPeriods'],
    'src/intake/layout/missing-years.ts': ['withYears'],
    'src/intake/layout/ward-rows.ts': ['addUpWards'],
    'src/intake/rows/coverage.ts': ['mendCoverage'],
    'src/intake/weeks/last-week.ts': ['omitIncompleteWeek', 'findSharedFall'],
    'src/intake/weeks/numbered-weeks.ts': ['dateNumberedWeeks'],
    'src/intake/weeks/periods.ts': ['readPeriods', 'weeklyScale'],
    'src/intake/weeks/week-ends.ts': ['dateByWeekEnds'],
  },
  pooling: { 'src/pipeline/pool-sites.ts': ['poolSites'] },
};

const MODULES = new Map(
  Object.entries(PARTS).flatMap(([part, modules]) =>
    Object.entries(modules).map(([path, names]) => [join(ROOT, path), { part, names }]),
  ),
);

/**
 * The module's other exports come from a second copy of it, from which webpack drops what nobody uses.
 * So a listed module must keep no state that those exports share with the listed ones.
 */
module.exports = function onDemandLoader() {
  const { part, names } = MODULES.get(this.resourcePath);
  const [rest, whole] = ['rest', 'whole'].map((copy) => JSON.stringify(`${this.resourcePath}?${copy}`));
  const hints = `/* webpackChunkName: "${part}" */ /* webpackExports: ${JSON.stringify(names)} */`;
  return [
    `import { onDemand } from ${JSON.stringify(join(ROOT, 'functions/support/on-demand.ts'))};`,
    `export * from ${rest};`,
    `const part = /*#__PURE__*/ onDemand(() => import(${hints} ${whole}));`,
    ...names.map((name) => `export const ${name} = (...given) => part().${name}(...given);`),
  ].join('\n');
};

module.exports.ON_DEMAND = [...MODULES.keys()];
