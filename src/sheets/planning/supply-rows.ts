import { toSerial } from '../../core/day';
import { sum } from '../../numerics/statistics';
import { wholePatients } from '../../planning/cost';
import { roundUp } from '../../planning/staff';
import { ratesOf, STOCK_TOLERANCE, supplyCover, supplyUse } from '../../planning/supplies';
import type { SupplyRow } from '../../planning/supplies';
import { absolute, dateCell, formula, relative, STYLES } from '../kit';
import type { Cell } from '../kit';
import { nameOf, NONE } from './look';
import { AS_OF } from './tables';
import type { PlanTables } from './tables';
import type { View } from './view';

/** The supply table's columns, from 0. */
export const COLUMN = {
  item: 0,
  onHand: 2,
  inPeriod: 4,
  daysOnHand: 6,
  toOrder: 9,
  floor: 11,
  icu: 12,
  price: 13,
  rates: 14,
};

/** Floor and ICU patients along one line of the fan, and where their running totals from tomorrow are stored. */
interface Load {
  readonly patients: readonly [floor: Float64Array, icu: Float64Array];
  readonly totals: readonly [floor: string, icu: string];
}
export type Loads = readonly [likely: Load, high: Load];

export function storeLoads({ plan, planned }: View, tables: PlanTables): Loads {
  const series = (['median', 'high'] as const).flatMap((line) =>
    [planned.demand.floor, planned.demand.icu].map((demand) =>
      demand ? wholePatients(demand, line) : new Float64Array(planned.days + 1),
    ),
  );
  const headers = ['Floor', 'ICU', 'Floor, high end', 'ICU, high end'];
  const table = tables.add(
    'Supplies: patient-days so far',
    [{ header: 'Date' }, ...headers.map((header) => ({ header, style: STYLES.people }))],
    Array.from({ length: planned.days }, (_, day) => [
      dateCell(plan.asOf + day + 1),
      ...series.map((patients) => sum(patients, 1, day + 2)),
    ]),
  );
  const stored = (index: number): string => absolute(table.source(index + 1).area, tables.layout.name);
  const load = (first: number): Load => ({
    patients: [series[first], series[first + 1]],
    totals: [stored(first), stored(first + 1)],
  });
  return [load(0), load(2)];
}

/** The rate for the standard in use: the last that is given, up to that standard. */
function rateFormula(row: number, first: number): string {
  const [usual, contingency, crisis] = [0, 2, 4].map((offset) => relative({ row, column: first + offset }));
  const standard = nameOf('standard');
  const sparing = `OR(${standard}="Contingency",${standard}="Crisis")`;
  return `IF(AND(${standard}="Crisis",ISNUMBER(${crisis})),${crisis},IF(AND(${sparing},ISNUMBER(${contingency})),${contingency},N(${usual})))`;
}

/** A row's results, in the order of SUPPLY_RESULTS. They refer only to their own row, so it can be sorted or copied. */
export function supplyResults(
  view: View,
  loads: Loads,
  row: number,
  supply: SupplyRow | undefined,
  onHand: number | undefined,
): Cell[] {
  const { plan, planned, inputs, assumed } = view;
  const at = (name: keyof typeof COLUMN): string => relative({ row, column: COLUMN[name] });
  const rates = supply ? ratesOf(supply, inputs.standard) : [0, 0];
  const days = assumed.planningDays;
  const listed = (text: string, result: number | string): Cell =>
    formula(`IF(${at('item')}="","",${text})`, supply ? result : '');
  const stocked = (text: string, result: number | string): Cell =>
    listed(`IF(ISNUMBER(${at('onHand')}),${text},"${NONE}")`, onHand === undefined ? NONE : result);
  const weighted = (floor: string | number, icu: string | number): string =>
    `${at('floor')}*${floor}+${at('icu')}*${icu}`;

  const [likely, high] = loads.map(({ patients, totals }) => {
    const use = supplyUse(patients, rates);
    const covered = `SUMPRODUCT(--(${weighted(...totals)}<=${at('onHand')}+${STOCK_TOLERANCE}))`;
    const { daysOnHand } = supplyCover(use.subarray(1), onHand ?? 0);
    const total = sum(use, 1, days + 1);
    return {
      total,
      today: listed(weighted(patients[0][0], patients[1][0]), use[0]),
      inPeriod: listed(weighted(`INDEX(${totals[0]},${days})`, `INDEX(${totals[1]},${days})`), total),
      daysOnHand: stocked(
        `IF(${covered}<${planned.days},${covered},"Over ${planned.days}")`,
        daysOnHand ?? `Over ${planned.days}`,
      ),
      runsOut: stocked(
        `IF(${covered}<${planned.days},${AS_OF}+${covered}+1,"${NONE}")`,
        daysOnHand === undefined ? NONE : toSerial(plan.asOf + daysOnHand + 1),
      ),
    };
  });
  const toOrder = roundUp(Math.max(likely.total - (onHand ?? 0), 0));
  return [
    likely.today,
    likely.inPeriod,
    high.inPeriod,
    likely.daysOnHand,
    likely.runsOut,
    high.runsOut,
    stocked(`ROUNDUP(ROUND(MAX(${at('inPeriod')}-${at('onHand')},0),6),0)`, toOrder),
    stocked(
      `IF(ISNUMBER(${at('price')}),${at('toOrder')}*${at('price')},"${NONE}")`,
      supply?.price === undefined ? NONE : toOrder * supply.price,
    ),
    ...rates.map((rate, unit) => listed(rateFormula(row, COLUMN.rates + unit), rate)),
  ];
}
