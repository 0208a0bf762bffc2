import { toSerial } from '../../core/day';
import type { Position } from '../../core/grid';
import { USUAL_PREVALENCE } from '../../planning/epidemic';
import type { FullQuickInput } from '../../planning/quick-input';
import { HIGHEST_BETA, MOST_INFECTED, quickDays } from '../../planning/quick-model';
import type { QuickStart } from '../../planning/quick-model';
import { sirStep } from '../../northshore/sir';
import type { SirStep } from '../../northshore/sir';
import { absolute, addTable, formula, relative, STYLES } from '../kit';
import type { Cell, Content, Layout, Table } from '../kit';
import { LOOK } from './look';
import type { QuickCells } from './quick-inputs';

const SLOPES = ['k1', 'l1', 'k2', 'l2', 'k3', 'l3', 'k4', 'l4'] as const;
const SMALL = { numberFormat: '0.000000' };
const LEVELS = ['floor', 'ICU', 'ventilated'];

/** The eight slopes of a Runge-Kutta step as formulas, given where each one lands. */
function slopeFormulas(
  s: string,
  i: string,
  beta: string,
  recovery: string,
  at: (slope: number) => string,
): string[] {
  return [0, 1, 2, 3].flatMap((stage) => {
    const moved = (from: string, slope: number): string =>
      stage === 0 ? from : `(${from}+${at(slope)}${stage < 3 ? '/2' : ''})`;
    const [sNow, iNow] = [moved(s, 2 * stage - 2), moved(i, 2 * stage - 1)];
    return [`-${beta}*${sNow}*${iNow}`, `(${beta}*${sNow}-${recovery})*${iNow}`];
  });
}

const stepOf = (at: (slope: number) => string, first: 0 | 1): string =>
  `(${at(first)}+2*${at(first + 2)}+2*${at(first + 4)}+${at(first + 6)})/6`;

/** Where the figures for day 0 are. */
export interface StartCells {
  readonly entering: string[];
  readonly staying: string[];
  readonly census: string[];
  readonly admissions: string;
  readonly recovery: string;
  readonly infected: string;
  readonly beta: string;
  readonly scale: string;
  /** A formula that is true while the model can follow these inputs. */
  readonly sound: string;
}

/** Day 0, worked back from the census and its growth, a line a step. */
export function addStart(
  sheet: Layout,
  corner: Position,
  { at }: QuickCells,
  input: FullQuickInput,
  start: QuickStart,
): StartCells {
  const rows: Content[][] = [];
  function line(label: string, text: string, value: number): string {
    rows.push([label, formula(text, value)]);
    return absolute({ row: corner.row + rows.length, column: corner.column + 1 });
  }
  const each = (label: string, texts: string[], values: number[]): string[] =>
    texts.map((text, level) => line(`${label}, ${LEVELS[level]}`, text, values[level]));

  const factor = line('Daily growth factor', `2^(1/${at.doublingDays})`, start.factor);
  const entering = each('Entering', ['1', at.icuShare, `${at.icuShare}*${at.ventShare}`], start.entering);
  const staying = each(
    'Staying',
    [at.floorStay, at.icuStay, at.ventStay].map((stay) => `1-1/${stay}`),
    start.staying,
  );
  const [floor, icu, vent] = each(
    'Census an admission',
    entering.map((share, level) => `${share}/(1-${staying[level]}/MAX(${factor},1))`),
    start.weights,
  );
  const byShares = `IF(ISNUMBER(${at.ventCensus}),${at.ventCensus}+(${at.census}-${at.ventCensus})*${icu}/(${floor}+${icu}),${at.census}*(${icu}+${vent})/(${floor}+${icu}+${vent}))`;
  const inIcu = line(
    'ICU beds today',
    `IF(ISNUMBER(${at.icuCensus}),${at.icuCensus},${byShares})`,
    start.census[1] + start.census[2],
  );
  const ventilated = line(
    'Ventilators today',
    `IF(ISNUMBER(${at.ventCensus}),${at.ventCensus},IF(${icu}+${vent}>0,${inIcu}*${vent}/(${icu}+${vent}),0))`,
    start.census[2],
  );
  const census = each('Today', [`${at.census}-${inIcu}`, `${inIcu}-${ventilated}`, ventilated], start.census);
  const stayOn = census.map((patients, level) => `${patients}*${staying[level]}`).join('+');
  const admissions = line(
    'Admissions tomorrow',
    `MAX(${factor}*${at.census}-(${stayOn}),0)/(${entering.join('+')})`,
    start.admissions,
  );

  const recovery = line(
    'Recovery rate (gamma)',
    `MAX(1/${at.infectiousDays},-2*LN(${factor}))`,
    start.recovery,
  );
  const infectious = `${admissions}/${at.admissionsPerInfection}/((${recovery}+LN(${factor}))*(${factor}-1)/LN(${factor}))`;
  const implied = line(
    'Infected, as implied',
    `IF(AND(ISNUMBER(${at.population}),${admissions}>0),${infectious}/${at.population},${USUAL_PREVALENCE})`,
    start.infected,
  );
  const infected = line('Infected today', `MIN(${implied},${MOST_INFECTED})`, start.infected);
  const today = line('Beta today', `(${recovery}+LN(${factor}))/(1-${infected})`, start.beta);
  const first: SirStep = sirStep(1 - start.infected, start.infected, start.beta, start.recovery);
  const firstSlope = corner.row + rows.length + 1;
  const slope = (index: number): string => absolute({ row: firstSlope + index, column: corner.column + 1 });
  slopeFormulas(`(1-${infected})`, infected, today, recovery, slope).forEach((text, index) =>
    line(`${SLOPES[index]} with no change`, text, first[SLOPES[index]]),
  );
  const scale = line('Admissions if all infected', `${admissions}/-(${stepOf(slope, 0)})`, start.scale);
  const changed = `${today}*(1+N(${at.transmission}))`;
  const beta = line(
    'Beta from today on',
    `MIN(${changed},${HIGHEST_BETA})`,
    start.beta * (1 + (input.transmission ?? 0)),
  );

  addTable(sheet, {
    at: corner,
    columns: [
      { header: 'Working back to today' },
      { header: 'Value', style: { numberFormat: '#,##0.0000' } },
    ],
    rows,
  });
  const sound = `AND(MIN(${census.join(',')})>=0,${implied}<=${MOST_INFECTED},${changed}<=${HIGHEST_BETA})`;
  return { entering, staying, census, admissions, recovery, infected, beta, scale, sound };
}

/** The daily table's columns. The three from `beds` are whole patients, with the ventilated counted in ICU. */
export const DAILY = {
  date: 0,
  day: 1,
  beds: 2,
  admissions: 5,
  census: 6,
  susceptible: 9,
  infected: 10,
  slopes: 11,
};

export function addDays(
  sheet: Layout,
  corner: Position,
  today: string,
  from: StartCells,
  input: FullQuickInput,
  start: QuickStart,
): Table {
  const rows = quickDays(input, start).map(
    ({ census, admissions, susceptible, infected, step }, day): Content[] => {
      const at = (column: number, back = 0): string =>
        relative({ row: corner.row + 1 + day - back, column: corner.column + column });
      const before = (slope: number): string => at(DAILY.slopes + slope, 1);
      const [floor, icu, vent] = [0, 1, 2].map((level) => at(DAILY.census + level));
      const carried = (opening: string, later: string, value: number): Cell =>
        formula(day === 0 ? opening : later, value);
      const slopes = slopeFormulas(
        at(DAILY.susceptible),
        at(DAILY.infected),
        from.beta,
        from.recovery,
        (slope) => at(DAILY.slopes + slope),
      );
      return [
        formula(`${today}+${at(DAILY.day)}`, toSerial(input.today + day)),
        day,
        formula(`ROUND(${floor},0)`, Math.round(census[0])),
        formula(`ROUND(${icu}+${vent},0)`, Math.round(census[1] + census[2])),
        formula(`ROUND(${vent},0)`, Math.round(census[2])),
        day === 0 ? undefined : formula(`-${from.scale}*${stepOf(before, 0)}`, admissions),
        ...census.map((patients, level) =>
          carried(
            from.census[level],
            `${at(DAILY.admissions)}*${from.entering[level]}+${at(DAILY.census + level, 1)}*${from.staying[level]}`,
            patients,
          ),
        ),
        carried(`1-${from.infected}`, `${at(DAILY.susceptible, 1)}+${stepOf(before, 0)}`, susceptible),
        carried(from.infected, `${at(DAILY.infected, 1)}+${stepOf(before, 1)}`, infected),
        ...slopes.map((text, index) => formula(text, step[SLOPES[index]])),
      ];
    },
  );
  const styled = (
    headers: readonly string[],
    style: Cell['style'],
  ): { header: string; style: Cell['style'] }[] => headers.map((header) => ({ header, style }));
  const columns = [
    { header: 'Date', style: STYLES.date },
    { header: 'Day', style: LOOK.faint },
    ...styled(['Floor beds', 'ICU beds', 'Ventilators'], LOOK.strong),
    ...styled(['Admissions', 'Floor', 'ICU only', 'Ventilated'], STYLES.decimal),
    ...styled(['Susceptible', 'Infected', ...SLOPES], SMALL),
  ];
  return addTable(sheet, { at: corner, columns, rows });
}
