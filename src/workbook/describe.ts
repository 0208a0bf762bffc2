import { noSiteError } from '../core/attempt';
import { longDate } from '../core/day';
import type { Finding, SiteFailure } from '../core/finding';
import { counted } from '../core/text';
import type { ChanceRecord } from '../forecast';
import { chanceRecords, detailOf, distinctFindings, trackRecord } from '../pipeline';
import type { SiteDetail, SiteResult } from '../pipeline';
import { capacityFindings, planSystem, rankSites } from '../planning';
import type { PlanningInputs, SitePlan } from '../planning';
import { isWritten } from '../sheets/catalogue';
import { onSheet } from '../sheets/controls';
import type { Sheet, WorkbookUpdate } from '../sheets/kit';
import { gridOf } from '../sheets/kit';
import { planningSheets, readPlanningInputs } from '../sheets/planning';
import type { Fact } from '../sheets/record/about';
import { accuracySheet } from '../sheets/record/accuracy';
import { allAccuracySheet, allForecastsSheet } from '../sheets/record/all-sites';
import { ChartData } from '../sheets/record/chart-data';
import { fitSheet } from '../sheets/record/fit';
import { forecastSheet } from '../sheets/record/forecast';
import { noticeSheet } from '../sheets/record/notice';
import { METHOD_WORDS } from '../sheets/record/words';
import { workingsSheet } from '../sheets/record/workings';
import { withoutTails } from '../sheets/tail';
import { assemble } from './assemble';
import { describeLog } from './log/describe-log';
import { madeFrom } from './log/out-of-date';
import type { PlanChanges } from './log/types';
import type { OpenWorkbook } from './types';

/** The planning sheets' working figures, which go after the sheets that people read. */
const PLAN_TABLES = 'Plan tables';

/** The site that the user chose, or else the one most at risk, worked out again in full. */
function chosenDetail(
  { hospitals, inputs, request }: OpenWorkbook,
  results: readonly SiteResult[],
): SiteDetail & { readonly plan: SitePlan } {
  const named = (name: string | undefined): SiteResult | undefined =>
    results.find(({ site }) => site === name);
  const plans = results.map(({ plan }) => plan);
  const result = named(inputs.site) ?? named(rankSites(plans, inputs).at(0)?.plan.site) ?? results[0];
  const site = hospitals.find(({ name }) => name === result.site);
  if (!site) throw new Error(`The results are not this workbook's: it has no site "${result.site}".`);
  const detail = detailOf(site, { ...request, backtest: !result.accuracy });
  return { ...detail, plan: result.plan, backtest: result.accuracy ?? detail.backtest };
}

/** For the Summary: how the forecasts have done, and the one chance that has mattered most. */
function trustIn(
  { backtest }: SiteDetail,
  plan: SitePlan,
  inputs: PlanningInputs,
  chances: readonly ChanceRecord[],
): string | undefined {
  const lesser = chances.toSorted((a, b) => b.ranOut - a.ranOut || b.meanChance - a.meanChance).slice(1);
  const sentences = backtest && trackRecord(backtest, plan, inputs);
  return sentences?.filter((sentence) => lesser.every(({ trust }) => trust !== sentence)).join('\n');
}

function recordSheets(
  detail: SiteDetail,
  results: readonly SiteResult[],
  chances: readonly ChanceRecord[],
  charts: ChartData,
): Sheet[] {
  const { history, forecast, fit, backtest } = detail;
  const records = results.flatMap(({ accuracy }) => accuracy ?? []);
  const unfitted = (name: string): Sheet =>
    noticeSheet(name, `${history.name}: ${detail.unfitted && onSheet(detail.unfitted)}`);
  return [
    forecastSheet(detail, charts),
    results.length > 1 && allForecastsSheet(results, forecast.horizon),
    backtest && accuracySheet(backtest, charts, chances),
    records.length > 1 && allAccuracySheet(records),
    fit ? fitSheet(fit, forecast.horizon, charts) : unfitted('Fit'),
    fit ? workingsSheet(fit, forecast.horizon) : unfitted('Workings'),
  ].filter((sheet) => typeof sheet === 'object');
}

function factsOf({ request }: OpenWorkbook, results: readonly SiteResult[], shown: string): Fact[] {
  const days = results.map(({ asOf }) => asOf).sort((a, b) => a - b);
  const span = [...new Set([days[0], days[days.length - 1]])].map(longDate).join(' to ');
  const others = request.backtest ? '' : ' Only it was backtested: "wardcast backtest" does every site.';
  const sites = `${counted(results.length, 'site')}. Forecast, Accuracy, Fit and Workings show ${shown}; to see another, name it on Assumptions and Refresh.${others}`;
  return [
    ['As of', request.asOf === undefined ? span : `${span}, by request. Refresh moves on to the latest row.`],
    ['Forecast', `${counted(request.horizon, 'day')} ahead, by ${METHOD_WORDS[request.method]}`],
    ['Covers', results.length > 1 ? sites : shown],
  ];
}

/** Whoever reads only the Summary must learn that its totals leave a site out. */
function leftOutWarning(failures: readonly SiteFailure[]): Finding[] {
  if (failures.length === 0) return [];
  const names =
    failures
      .slice(0, 3)
      .map(({ site }) => site)
      .join(', ') + (failures.length > 3 ? ' and others' : '');
  const message = `${counted(failures.length, 'site')} could not be forecast, and every total leaves ${failures.length > 1 ? 'them' : 'it'} out: ${names}.`;
  return [{ severity: 'warning', code: 'sites-left-out', message }];
}

/** A workbook's sheets, with what was worked out for them that a caller may also want to show. */
export interface DescribedPlan {
  /** Its Data sheet may end in a tail. */
  readonly update: WorkbookUpdate;
  /** Since the last plan of an earlier day, if the workbook has logged one. */
  readonly changes?: PlanChanges;
  /** The total of several sites. */
  readonly system?: SitePlan;
}

/**
 * Every sheet of the forecast workbook, for either writer.
 *
 * @param failures The sites for which `analyseSite` failed. The intake's are added to them.
 */
export function describeWorkbook(
  book: OpenWorkbook,
  results: readonly SiteResult[],
  failures: readonly SiteFailure[] = [],
): WorkbookUpdate {
  return withoutTails(describePlan(book, results, failures).update);
}

export function describePlan(
  book: OpenWorkbook,
  results: readonly SiteResult[],
  failures: readonly SiteFailure[],
): DescribedPlan {
  const failed = [...book.intake.failures, ...failures];
  if (results.length === 0) throw noSiteError('No site could be forecast.', failed);
  const detail = chosenDetail(book, results);
  const shown = detail.history.name;
  const { inputs, settings } = book;
  const plans = results.map(({ plan }) => plan);
  const ofSites = results.flatMap(({ site, findings }) =>
    site === shown ? distinctFindings(site, findings, detail.fit?.findings) : findings,
  );
  const findings = [
    ...book.findings,
    ...book.intake.findings,
    ...ofSites,
    ...plans.flatMap((plan) => capacityFindings(plan, inputs)),
  ];

  const chances = detail.backtest ? chanceRecords(detail.backtest, detail.plan, inputs) : [];
  const trust = trustIn(detail, detail.plan, inputs, chances);
  const log = describeLog(book, results);
  const system = plans.length > 1 ? planSystem(plans, inputs) : undefined;
  const planning = planningSheets({
    plans,
    system,
    inputs,
    settings,
    changes: log.changes?.sentences,
    trackRecord: trust && results.length > 1 ? `${shown}: ${trust}` : trust,
    warnings: [...leftOutWarning(failed), ...findings],
  });
  const charts = new ChartData();
  const before = [
    ...planning.filter(({ name }) => name !== PLAN_TABLES),
    log.sheet,
    ...recordSheets(detail, results, chances, charts),
  ].filter(({ name }) => isWritten(name, settings.chosenSheets));
  const after = [...planning.filter(({ name }) => name === PLAN_TABLES), charts.build()];
  const update = assemble(book, {
    kind: 'forecast',
    asOf: book.request.asOf,
    facts: factsOf(book, results, shown),
    findings,
    failures,
    before,
    after,
    record: new Map([log.record, ...madeFrom(book, readPlanningInputs(planning.map(gridOf), book.inputs))]),
  });
  return { update, changes: log.changes, system };
}
