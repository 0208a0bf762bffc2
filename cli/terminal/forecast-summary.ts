import { longDate } from '../../src/core/day';
import type { Day } from '../../src/core/day';
import { counted, groupDigits, listed } from '../../src/core/text';
import type { SiteResult } from '../../src/pipeline';
import { trackRecord } from '../../src/pipeline';
import {
  bedsSource,
  capacityFindings,
  chosenPlan,
  headlineOf,
  outlookOf,
  rankSites,
  riskInWords,
  staleInWords,
  summarySentences,
  ventilatorPlan,
} from '../../src/planning';
import type {
  GroupOutlook,
  PlanningInputs,
  Range,
  Resource,
  SitePlan,
  SiteRisk,
  UnitOutlook,
} from '../../src/planning';
import { paragraph, printable, textTable } from './text-table';

const SITES_LISTED = 20;

const whole = (count: number | undefined): string => (count === undefined ? '-' : groupDigits(count));
const dated = (day: Day | undefined): string => (day === undefined ? '-' : longDate(day));
const withRange = (range: Range | undefined): string =>
  range ? `${groupDigits(range.median)} (${groupDigits(range.low)}-${groupDigits(range.high)})` : '-';

const BED_FLAGS: Record<Resource, string> = {
  floor: '--floor-beds',
  icu: '--icu-beds',
  vent: '--ventilators',
};

const whereToEnter = (missing: readonly Resource[]): string =>
  `with ${listed(missing.map((resource) => BED_FLAGS[resource]))}, in the table, or on a workbook’s Assumptions sheet`;

function andMore(all: readonly unknown[], what: string): string[] {
  const more = all.length - SITES_LISTED;
  return more > 0 ? [paragraph(`And ${counted(more, `more ${what}`)}; --out writes them all.`)] : [];
}

function outlookTable(outlooks: readonly UnitOutlook[]): string {
  const course = ({ today, week, fortnight }: GroupOutlook): string[] => [
    whole(today),
    withRange(week),
    withRange(fortnight),
  ];
  const rows = outlooks.flatMap((outlook) => [
    [outlook.name, ...course(outlook), withRange(outlook.peak), longDate(outlook.peak.day)],
    ...outlook.diseases.map((disease) => [`  ${disease.name}`, ...course(disease)]),
  ]);
  return textTable([['', 'Today', 'In 7 days', 'In 14 days', 'Peak', 'Peak on'], ...rows]);
}

/** A line for each resource of each site, the most at risk first. */
function riskTable(ranked: readonly SiteRisk[]): string[] {
  const isAnyKnown = ranked.some(({ chance }) => chance !== undefined);
  const header = ['', '', 'Today', 'Peak', 'Available', 'Runs out', 'As early as', 'Likely by'];
  const shown = ranked.slice(0, SITES_LISTED);
  const stale = shown.filter(({ isStale }) => isStale);
  const rows = shown
    .filter(({ isStale }) => !isStale)
    .flatMap(({ plan, outlooks }) =>
      outlooks.map((outlook, line) => {
        const { name, today, peak, available, risk, shortToday } = outlook;
        const dates = shortToday ? [] : [dated(risk?.earliest), dated(risk?.day)];
        return [
          line === 0 ? plan.site : '',
          name,
          whole(today),
          withRange(peak),
          whole(available),
          riskInWords(outlook) || '-',
          ...dates,
        ];
      }),
    );
  return [
    textTable(
      [header, ...rows].map((row) => (isAnyKnown ? row : row.slice(0, 4))),
      2,
    ),
    ...stale.map(({ plan }) => paragraph(`${plan.site}: ${staleInWords(plan)}.`)),
    ...andMore(ranked, 'site'),
  ];
}

/** Each site's order, and then what sharing would save. Nothing until some stock is known. */
function ventilatorTables(plans: readonly SitePlan[], inputs: PlanningInputs): string[] {
  const { days, sites, transfers, saved, order } = ventilatorPlan(plans, inputs);
  if (sites.every(({ available }) => available === undefined)) return [];
  const rows = sites
    .slice(0, SITES_LISTED)
    .map((site) => [
      site.site,
      ...[site.needed, site.available, site.orderToday, site.canWait].map(whole),
      dated(site.waitUntil),
      whole(site.shortBeforeDelivery),
    ]);
  const moves = transfers
    .slice(0, SITES_LISTED)
    .map(({ from, to, count, by }) =>
      paragraph(`Move ${groupDigits(count)} from ${from} to ${to} by ${longDate(by)}.`),
    );
  const sharing = paragraph(
    `Sharing would cut the order from ${groupDigits(order)} to ${groupDigits(order - saved)}:`,
  );
  return [
    `Ventilators for the next ${counted(days, 'day')}, with spares`,
    textTable([
      ['', 'Needed', 'Available', 'Order today', 'Can wait', 'Until', 'Short until delivery'],
      ...rows,
    ]),
    ...andMore(sites, 'site'),
    ...(saved > 0 ? [[sharing, ...moves, ...andMore(transfers, 'transfer')].join('\n')] : []),
  ];
}

function opening(plans: readonly SitePlan[], plan: SitePlan, inputs: PlanningInputs): string[] {
  const { text } = headlineOf(plans, inputs, plan.members && plan);
  const leftOut = plan.findings.filter(({ about }) => about === 'total').map(({ message }) => message);
  return [
    printable(`${plan.site}, as of ${longDate(plan.asOf)}`),
    [text, ...leftOut].map(paragraph).join('\n'),
  ];
}

/** What the chances assume, and where each capacity is from. */
function capacityNotes(plan: SitePlan, inputs: PlanningInputs): string[] {
  const sources = outlookOf(plan, inputs).flatMap(({ name, resource, beds }) =>
    beds ? [`${name} ${groupDigits(beds.staffed)} (${bedsSource(plan, resource, beds)})`] : [],
  );
  const inUse = sources.length > 0 ? [`Capacity in use: ${listed(sources)}.`] : [];
  return [...inUse, ...capacityFindings(plan, inputs).map(({ message }) => message)];
}

/**
 * The Summary sheet's figures and sentences, for a terminal.
 *
 * @param system The total of the sites, if the caller has it already.
 */
export function forecastSummary(
  results: readonly SiteResult[],
  inputs: PlanningInputs,
  system?: SitePlan,
): string[] {
  const plans = results.map((result) => result.plan);
  const plan = chosenPlan(plans, inputs, system);
  const outlooks = outlookOf(plan, inputs);
  const backtest = results.find(({ site }) => site === plan.site)?.accuracy;
  const key = 'Ranges should hold the outcome 8 times in 10. ICU beds include the ventilated.';
  const sentences = [
    ...summarySentences(plan, inputs, whereToEnter),
    ...capacityNotes(plan, inputs),
    ...(backtest ? trackRecord(backtest, plan, inputs) : []),
  ];
  return [
    ...opening(plans, plan, inputs),
    ...(outlooks.length > 0 ? [outlookTable(outlooks), paragraph(key)] : []),
    sentences.map(paragraph).join('\n'),
    ...(plans.length > 1
      ? ['Sites, the likeliest to run out first', ...riskTable(rankSites(plans, inputs))]
      : []),
    ...ventilatorTables(plans, inputs),
  ];
}

/** `wardcast risk` for a terminal. */
export function riskSummary(plans: readonly SitePlan[], inputs: PlanningInputs): string[] {
  const plan = chosenPlan(plans, inputs);
  const ranked = rankSites(plans, inputs);
  const peak = `The peak is each future's busiest day within ${counted(plan.horizon, 'day')}, with its 80% range.`;
  const key = ranked.some(({ chance }) => chance !== undefined)
    ? `${peak} The dates are when the chance of having run out reaches 10% and 50%.`
    : peak;
  return [
    ...opening(plans, plan, inputs),
    ...riskTable(ranked),
    [key, ...capacityNotes(plan, inputs)].map(paragraph).join('\n'),
  ];
}
