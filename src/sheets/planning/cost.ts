import { bedsOf, costOf, DAY_COST } from '../../planning/cost';
import type { Cost, Period } from '../../planning/cost';
import { LONGEST_SCENARIO, RESOURCES, resourcesIn } from '../../planning/types';
import type { Resource } from '../../planning/types';
import { absolute, addTable, cell, dateCell, formula, Layout, relative, STYLES } from '../kit';
import type { Content, Sheet } from '../kit';
import { CONVENTION, LOOK, nameOf, NONE, TABS } from './look';
import type { ScenarioColumn, ScenarioSheet } from './scenario';
import { basisOn, projectionNote, whereAndWhen } from './view';
import type { View } from './view';

const LINES = [
  { line: 'median', header: 'Likely', style: LOOK.count },
  { line: 'low', header: 'Low', style: LOOK.faint },
  { line: 'high', header: 'High', style: LOOK.faint },
] as const;

const MEASURES = ['floor', 'icu', 'vent', 'cost', 'displaced', 'margin'] as const;
type Measure = (typeof MEASURES)[number];
const LABELS: Record<Measure, string> = {
  floor: 'Floor bed-days',
  icu: 'ICU bed-days',
  vent: 'Ventilator days',
  cost: 'Cost of care',
  displaced: 'Elective bed-days displaced',
  margin: 'Elective margin displaced',
};

const WEEKS: readonly Period[] = Array.from({ length: Math.ceil(LONGEST_SCENARIO / 7) }, (_, week) => ({
  from: 7 * week + 1,
  to: Math.min(7 * week + 7, LONGEST_SCENARIO),
}));

/** One column of the sheet over one period, and where its other measures are. */
interface Slot {
  readonly scenario: ScenarioSheet;
  readonly line: ScenarioColumn;
  readonly period: Period;
  readonly result: Cost;
  readonly addressOf: (measure: Measure) => string;
}

function rangeOf({ scenario, period }: Slot, resource: Resource, line: ScenarioColumn): string {
  const { area, sheet } = scenario.column(resource, line, period.from, period.to - period.from + 1);
  return absolute(area, sheet);
}

/** The patients beyond the free staffed beds on each day, up to the number of elective patients. */
function displacedFormula(slot: Slot, resource: Resource): string {
  const [staffed, other] = [nameOf(resource, 'staffed'), nameOf(resource, 'other')];
  const beyond = `${rangeOf(slot, resource, slot.line)}-${rangeOf(slot, resource, 'addedBeds')}-MAX(${staffed}-${other},0)`;
  const elective = `${nameOf('electiveShare')}*${other}`;
  // Half of |x| - |x - e| + e is x held between 0 and e, which MIN and MAX cannot do day by day.
  return `SUMPRODUCT(ABS(${beyond})-ABS(${beyond}-${elective})+${elective})/2`;
}

function figureOf(measure: Measure, slot: Slot): Content {
  const { result, addressOf, scenario } = slot;
  const present = resourcesIn(scenario.run.demand).map(([resource]) => resource);
  const units = bedsOf(scenario.run.demand).map(([resource]) => resource);
  if (units.length === 0) return NONE;
  if (measure === 'cost') {
    return formula(
      present.map((resource) => `${addressOf(resource)}*${nameOf(DAY_COST[resource])}`).join('+'),
      result.cost,
    );
  }
  if (measure === 'displaced') {
    const entered = `COUNT(${units.map((resource) => nameOf(resource, 'staffed')).join(',')})=${units.length}`;
    const total = units.map((resource) => displacedFormula(slot, resource)).join('+');
    return formula(`IF(${entered},ROUND(${total},6),"${NONE}")`, result.displacedBedDays ?? NONE);
  }
  if (measure === 'margin') {
    const days = addressOf('displaced');
    return formula(
      `IF(ISNUMBER(${days}),${days}*${nameOf('electiveMargin')},"${NONE}")`,
      result.displacedMargin ?? NONE,
    );
  }
  const days = result.bedDays[measure];
  return days === undefined ? NONE : formula(`SUM(${rangeOf(slot, measure, slot.line)})`, days);
}

/** Bed-days, cost and displaced margin: for the planning period, and then week by week. */
export function costSheet(view: View, scenarios: readonly ScenarioSheet[]): Sheet {
  const { plan, beds, assumed, inputs } = view;
  const series = scenarios.flatMap((scenario) => LINES.map((line) => ({ ...line, scenario })));
  const sheet = new Layout('Cost', {
    widths: [27, 10, ...Array.from({ length: Math.max(series.length, 9) }, () => 15)],
    tabColor: TABS.results,
    print: { landscape: true },
  });
  const examples = RESOURCES.some((resource) => inputs.assumptions[DAY_COST[resource]] === undefined);
  sheet.title(
    'Cost',
    `${whereAndWhen(view)} ${examples ? 'The default costs are only examples: enter your own on Assumptions. ' : ''}Costs and beds take effect at once; scenarios and the period need a Refresh. Low and high add up each day's 80% range, so they err on the wide side.`,
    `Elective patients are displaced once the free staffed beds are full, so that figure needs your beds and other patients. ${CONVENTION} ${projectionNote(plan)}`,
  );

  const top = sheet.row + 2;
  const weeksTop = top + 1 + MEASURES.length;
  const weekRow = (measure: Measure, week: number): number =>
    weeksTop + MEASURES.indexOf(measure) * (WEEKS.length + 1) + 1 + week;
  function slotsOf(period: Period, rowOf: (measure: Measure) => number): Slot[] {
    return series.map(({ scenario, line }, index) => ({
      scenario,
      line,
      period,
      result: costOf(scenario.run, line, period, beds, assumed),
      addressOf: (measure) => relative({ row: rowOf(measure), column: 2 + index }),
    }));
  }
  const whole = slotsOf(
    { from: 1, to: assumed.planningDays },
    (measure) => top + 1 + MEASURES.indexOf(measure),
  );
  const weekly = WEEKS.map((period, week) => slotsOf(period, (measure) => weekRow(measure, week)));
  const section = (title: string): Content[] =>
    [title, undefined, ...series.map(() => undefined)].map((content) => cell(content, LOOK.section));

  const rows = [
    section(`The next ${assumed.planningDays} days`),
    ...MEASURES.map((measure) =>
      [
        LABELS[measure],
        basisOn(plan, assumed.planningDays),
        ...whole.map((slot) => figureOf(measure, slot)),
      ].map((content, column) =>
        cell(content, column !== 1 && (measure === 'cost' || measure === 'margin') ? LOOK.label : undefined),
      ),
    ),
    ...MEASURES.flatMap((measure) => [
      section(`${LABELS[measure]}, by week starting`),
      ...WEEKS.map(({ from, to }, week) => [
        dateCell(plan.asOf + from),
        to - from < 6 ? `${to - from + 1} days only` : basisOn(plan, to),
        ...weekly[week].map((slot) => figureOf(measure, slot)),
      ]),
    ]),
  ];
  const columns = series.map(({ header, style, scenario }) => ({ header, style, group: scenario.name }));
  addTable(sheet, {
    columns: [
      { header: 'Figure', style: { wrap: false }, group: ' ' },
      { header: 'Basis', style: STYLES.note, group: ' ' },
      ...columns,
    ],
    rows,
    freeze: 1,
  });
  return sheet.build();
}
