import { longDate, toSerial } from '../../../core/day';
import { shown } from '../../../core/limits';
import { counted, groupDigits } from '../../../core/text';
import { sum } from '../../../numerics/statistics';
import { riskInWords } from '../../../planning/headline';
import type { UnitOutlook } from '../../../planning/demand/outlook';
import { runScenario } from '../../../planning/scenarios/scenario';
import { rankSites } from '../../../planning/system/ranking';
import type { SiteRisk } from '../../../planning/system/ranking';
import { MOST_DAYS_BEHIND } from '../../../planning/system/system-sites';
import { RESOURCE_NAMES, RESOURCES } from '../../../planning/types';
import type { Resource, SitePlan } from '../../../planning/types';
import { absolute, addTable, cell, COLORS, dateCell, formula, Layout, relative } from '../../kit';
import type { Cell, Content, Sheet, Table, TableColumn } from '../../kit';
import type { BedsTable } from '../inputs/beds-table';
import {
  chanceHighlights,
  CONVENTION,
  LOOK,
  nameOf,
  NONE,
  RISK_COLUMNS,
  TABS,
  WORRYING,
  WORRYING_CHANCE,
} from '../look';
import type { PlanTables } from '../tables';
import { whoIsCounted } from '../view';
import type { View } from '../view';
import type { SiteChances } from './breakdown';

/** Each live site stores a few hundred figures, so only those most at risk are. */
const LIVE_SITES = 50;
const AS_OF = 2;
const LEADING = 4;
const EACH = 7;
const [TODAY, AVAILABLE, CHANCE] = [0, 3, 4];
const SITES_ON_SUMMARY = 4;
const columnOf = (resource: Resource, figure: number): number =>
  LEADING + EACH * RESOURCES.indexOf(resource) + figure;
const SHORT_DATE = { numberFormat: 'd mmm', align: 'right' } as const;

const COLUMNS: readonly TableColumn[] = [
  { header: 'Rank', style: { numberFormat: '0', align: 'center' } },
  { header: 'Site', style: { wrap: true } },
  { header: 'As of', style: LOOK.date },
  { header: '14-day change', style: LOOK.change },
  ...RESOURCES.flatMap((resource) =>
    [
      { header: 'Today', style: LOOK.count },
      { header: 'Likely peak', style: LOOK.strong },
      { header: 'High end', style: LOOK.faint },
      { header: 'Available', style: LOOK.count },
      RISK_COLUMNS[0],
      ...RISK_COLUMNS.slice(1).map(({ header, style }) => ({ header, style: { ...style, ...SHORT_DATE } })),
    ].map((column) => ({ ...column, group: RESOURCE_NAMES[resource] })),
  ),
];

function storedRisk({ available, risk }: UnitOutlook): Content[] {
  const dates = [risk?.earliest, risk?.day].map((day) => (day === undefined ? NONE : toSerial(day)));
  return [available, risk?.chance ?? NONE, ...dates];
}

function liveRisk(
  tables: PlanTables,
  beds: BedsTable,
  plan: SitePlan,
  row: number,
): (outlook: UnitOutlook) => Content[] {
  const run = runScenario(plan, [], plan.horizon);
  return ({ resource, available }) => {
    const address = relative({ row, column: columnOf(resource, AVAILABLE) });
    const risk = tables.risk({
      title: plan.site,
      plan,
      run,
      resource,
      days: plan.horizon,
      address,
      available,
    });
    return [
      formula(beds.formula(plan, relative({ row, column: 1 }), resource, 'available'), available ?? ''),
      ...risk,
    ];
  };
}

function rowOf(
  { plan, outlooks, growth }: SiteRisk,
  rank: number | undefined,
  risk: (outlook: UnitOutlook) => Content[],
): Content[] {
  const figures = RESOURCES.flatMap((resource) => {
    const outlook = outlooks.find((each) => each.resource === resource);
    if (!outlook) return Array.from({ length: EACH }, () => undefined);
    const { today, peak, source } = outlook;
    const style = source === 'forecast' ? undefined : { italic: true };
    return [...[today, peak.median, peak.high].map((value) => cell(value, style)), ...risk(outlook)];
  });
  return [rank, plan.site, dateCell(plan.asOf, LOOK.date), growth, ...figures];
}

const RANKED_BY: readonly TableColumn[] = [
  { header: 'Highest chance', group: 'Ranked by', style: { ...LOOK.chance, bold: true } },
  { header: 'Growth, damped', group: 'Ranked by', style: LOOK.change },
];

function rankedBy({ chance, pressure }: SiteRisk, row: number): Content[] {
  const chances = RESOURCES.map((resource) => relative({ row, column: columnOf(resource, CHANCE) })).join(
    ',',
  );
  return [formula(`IF(COUNT(${chances})>0,MAX(${chances}),"${NONE}")`, chance ?? NONE), pressure - 1];
}

/** A disease's floor and ICU patients, today and likely in 14 days. */
function diseaseCells({ outlooks }: SiteRisk, name: string): Content[] {
  const parts = outlooks.flatMap(({ resource, diseases }) =>
    resource === 'vent' ? [] : diseases.filter((each) => each.name === name),
  );
  if (parts.length === 0) return [undefined, undefined];
  return [sum(parts.map(({ today }) => today)), sum(parts.map(({ fortnight }) => fortnight?.median ?? NaN))];
}

/** The first sites' chances, for the Summary. */
function leadingSites(table: Table, ranked: readonly SiteRisk[]): SiteChances[] {
  return ranked.slice(0, SITES_ON_SUMMARY).map(({ plan, outlooks }, index) => ({
    site: plan.site,
    chances: RESOURCES.map((resource) => {
      const outlook = outlooks.find((each) => each.resource === resource);
      if (!outlook) return NONE;
      const [today, available, chance] = [TODAY, AVAILABLE, CHANCE].map((figure) =>
        absolute(table.cell(1 + index, columnOf(resource, figure)), 'System'),
      );
      return formula(
        `IF(ISNUMBER(${available}),IF(${today}>${available},FIXED(${today}-${available},0)&" short now",${chance}),"${NONE}")`,
        outlook.shortToday ? riskInWords(outlook) : (outlook.risk?.chance ?? NONE),
      );
    }),
  }));
}

/** Room for the total's figures, which are the longest. */
function widthsOf({ outlooks }: SiteRisk, resource: Resource): number[] {
  const highest = outlooks.find((each) => each.resource === resource)?.peak.high ?? 0;
  return [0, 1, 2].map(() => Math.max(groupDigits(highest).length + 1, 8));
}

/** Beds to spare across the system can hide a site with none, so the Summary counts the sites at risk. */
function atRiskSentence(table: Table, ranked: readonly SiteRisk[]): Cell {
  const worrying = RESOURCES.map((resource) => {
    const { area, sheet } = table.source(columnOf(resource, CHANCE), 1);
    const chances = absolute({ ...area, rows: ranked.length }, sheet);
    return `ISNUMBER(${chances})*(${chances}${WORRYING})`;
  });
  const count = `SUMPRODUCT(--(${worrying.join('+')}>0))`;
  const sites = ranked.filter(({ chance = 0 }) => chance >= WORRYING_CHANCE).length;
  const words = `Sites with a chance of ${100 * WORRYING_CHANCE}% or more of running out on their own: `;
  const pointer = '. System names them.';
  return formula(
    `IF(${count}>0,"${words}"&${count}&"${pointer}","")`,
    sites > 0 ? `${words}${sites}${pointer}` : '',
  );
}

/** The system's total, and then every site from the most at risk to the least. */
export function systemSheet(
  { plans, inputs, assumed }: View,
  system: SitePlan,
  tables: PlanTables,
  beds: BedsTable,
): { sheet: Sheet; atRisk: Cell; sites: SiteChances[] } {
  const [total] = rankSites([system], inputs);
  const sheet = new Layout('System', {
    widths: [
      6,
      26,
      12,
      9,
      ...RESOURCES.flatMap((resource) => [...widthsOf(total, resource), 10, 11, 9, 9]),
      10,
      9,
    ],
    span: LEADING + 2 * EACH,
    tabColor: TABS.results,
    print: { landscape: true },
  });
  const live = plans.length > LIVE_SITES ? ` for the total and the first ${LIVE_SITES} sites` : '';
  const leftOut = system.findings
    .filter(({ about }) => about === 'total')
    .map(({ message }) => ` ${message}`);
  sheet.title(
    `${counted(plans.length, 'site')}, ranked by their chance of running out`,
    `As of ${longDate(system.asOf)}, looking ${counted(system.horizon, 'day')} ahead. Sites are ranked by their highest chance of running out, and then by growth, which is damped by adding ten patients so that a tiny census cannot lead. Both figures are to the right of Ventilators. A site with no beds known comes before those known to be safe. Beds typed on Assumptions change the chances at once${live}; the order changes on Refresh. For one site in detail, name it on Assumptions.`,
    `The total adds the sites' possible futures with a correlation of ${shown(assumed.siteCorrelation, { percent: true })}, since sites tend to rise together. It takes beds to be shared, so one site can run out first. The high end is the top of the 80% range. Italics are estimated or incomplete. ${whoIsCounted(system)} ${CONVENTION}${leftOut.join('')}`,
  );

  const top = sheet.row + 2;

  const ranked = rankSites(plans, inputs);
  const diseases = [
    ...new Set(total.outlooks.flatMap((outlook) => outlook.diseases.map(({ name }) => name))),
  ];
  const rows = [total, ...ranked].map((site, rank) => {
    const risk = rank <= LIVE_SITES ? liveRisk(tables, beds, site.plan, top + rank) : storedRisk;
    const cells = [
      ...rowOf(site, rank || undefined, risk),
      ...rankedBy(site, top + rank),
      ...diseases.flatMap((name) => diseaseCells(site, name)),
    ];
    return rank > 0 ? cells : cells.map((content) => cell(content, { bold: true, fill: COLORS.panel }));
  });
  const byDisease = diseases.flatMap((name) =>
    ['Today', 'In 14 days'].map((header) => ({ header, group: `${name}, in any bed`, style: LOOK.count })),
  );
  const table = addTable(sheet, { columns: [...COLUMNS, ...RANKED_BY, ...byDisease], rows, freeze: 2 });
  // The first row is the total's, which has the latest date.
  const isRecent = `${relative(table.cell(0, AS_OF))}>=${absolute(table.cell(0, AS_OF))}-${MOST_DAYS_BEHIND}`;
  const shortNow = RESOURCES.map((resource) => {
    const [today, available] = [TODAY, AVAILABLE].map((figure) =>
      relative(table.cell(0, columnOf(resource, figure))),
    );
    return `AND(${isRecent},ISNUMBER(${available}),${today}>${available})`;
  });
  sheet.highlights.push(
    ...RESOURCES.flatMap((resource, index) =>
      chanceHighlights(table.source(columnOf(resource, CHANCE)).area, shortNow[index]),
    ),
    ...chanceHighlights(table.source(COLUMNS.length).area, `OR(${shortNow.join(',')})`),
  );
  sheet.names[nameOf('system')] = { ...table.body, columns: COLUMNS.length };
  sheet.print = {
    landscape: true,
    area: { row: 0, column: 0, rows: sheet.row, columns: COLUMNS.length + RANKED_BY.length },
  };
  // The Summary has no room for each site's date, so it speaks only of those whose figures are recent.
  const current = ranked.filter(({ isStale }) => !isStale);
  return {
    sheet: sheet.build(),
    atRisk: atRiskSentence(table, current),
    sites: leadingSites(table, current),
  };
}
