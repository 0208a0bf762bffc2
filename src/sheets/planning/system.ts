import { longDate, toSerial } from '../../core/day';
import { counted } from '../../core/text';
import { shown } from '../../planning/limits';
import type { UnitOutlook } from '../../planning/outlook';
import { runScenario } from '../../planning/scenario';
import { rankSites } from '../../planning/system';
import type { SiteRisk } from '../../planning/system';
import { RESOURCE_NAMES, RESOURCES } from '../../planning/types';
import type { SitePlan } from '../../planning/types';
import { addTable, cell, COLORS, dateCell, formula, Layout, relative } from '../kit';
import type { Content, Sheet, TableColumn } from '../kit';
import type { BedsTable } from './beds-table';
import { alertWhere, CONVENTION, LOOK, nameOf, NONE, RISK_COLUMNS, TABS, WORRYING } from './look';
import type { PlanTables } from './tables';
import type { View } from './view';

/** Each live site stores a few hundred figures, so only those most at risk are. */
export const LIVE_SITES = 50;
const LEADING = 4;
const EACH = 7;
const SHORT_DATE = { numberFormat: 'd mmm', align: 'right' } as const;

const COLUMNS: readonly TableColumn[] = [
  { header: 'Rank', style: { numberFormat: '0', align: 'center' } },
  { header: 'Site', style: { wrap: true } },
  { header: 'As of', style: LOOK.date },
  { header: 'Patients, change in 14 days', style: LOOK.change },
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
    const address = relative({ row, column: LEADING + EACH * RESOURCES.indexOf(resource) + 3 });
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

/** The system's total, and then every site from the most at risk to the least. */
export function systemSheet(
  { plans, inputs, assumed }: View,
  system: SitePlan,
  tables: PlanTables,
  beds: BedsTable,
): Sheet {
  const sheet = new Layout('System', {
    widths: [6, 26, 12, 10, ...RESOURCES.flatMap(() => [8, 8, 8, 9, 11, 8, 8])],
    span: LEADING + 2 * EACH,
    tabColor: TABS.results,
    print: { landscape: true },
  });
  const live = plans.length > LIVE_SITES ? ` for the total and the first ${LIVE_SITES} sites` : '';
  const leftOut = system.findings
    .filter(({ code }) => code.includes('total'))
    .map(({ message }) => ` ${message}`);
  sheet.title(
    `${counted(plans.length, 'site')}, ranked by risk`,
    `As of ${longDate(system.asOf)}, looking ${counted(system.horizon, 'day')} ahead. Sites are ranked by their chance of running out or, with no beds entered, by growth. Beds typed on Assumptions change the chances at once${live}; the order changes on Refresh. For one site in detail, name it on Assumptions.`,
    `The total adds the sites' possible futures with a correlation of ${shown(assumed.siteCorrelation, { kind: 'share' })}, since sites tend to rise together. It takes beds to be shared, so one site can run out first. The high end is the top of the 80% range. Italics are estimated or incomplete. ${CONVENTION}${leftOut.join('')}`,
  );

  const top = sheet.row + 2;
  const [total] = rankSites([system], inputs);
  const ranked = rankSites(plans, inputs);
  const rows = [
    rowOf(total, undefined, liveRisk(tables, beds, system, top)).map((content) =>
      cell(content, { bold: true, fill: COLORS.panel }),
    ),
    ...ranked.map((site, index) =>
      rowOf(
        site,
        index + 1,
        index < LIVE_SITES ? liveRisk(tables, beds, site.plan, top + 1 + index) : storedRisk,
      ),
    ),
  ];
  const table = addTable(sheet, { columns: COLUMNS, rows, freeze: 2 });
  RESOURCES.forEach((_, index) =>
    sheet.highlights.push(alertWhere(table.source(LEADING + EACH * index + 4).area, WORRYING)),
  );
  sheet.names[nameOf('system')] = table.body;
  return sheet.build();
}
