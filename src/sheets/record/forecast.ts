import { longDate } from '../../core/day';
import type { Day } from '../../core/day';
import { ALL_PATIENTS } from '../../core/diseases';
import { toDaily } from '../../core/series';
import { UNITS } from '../../core/site';
import type { History, Unit } from '../../core/site';
import { LONGEST_HORIZON } from '../../forecast';
import type { TargetForecast } from '../../forecast';
import { ICU_BEDS } from '../../forecast/hospital';
import type { SiteDetail } from '../../pipeline';
import { SHOWN_LEVELS } from '../../pipeline/brief-forecast';
import { addTable, cell, COLORS, dateCell, FORMATS, STYLES } from '../kit';
import type { ChartSeries, Content, LooseChart, Sheet, Table, TableColumn } from '../kit';
import type { ChartData } from './chart-data';
import { figureName, figuresAmong } from './groups';
import type { Figure, NamedFigure } from './groups';
import { seasonChart } from './seasons';
import { Panel } from './panel';
import { CONVENTION, METHOD_WORDS } from './words';

const HISTORY_DAYS = 56;
/** Each target has this many rows whatever the horizon, so that a reference to one of its days holds. */
const BLOCK_ROWS = LONGEST_HORIZON + 3;
const ALL_DISEASES = 'the diseases together';
const CHART_ROWS = 15;
/** The table's first row of figures, as Excel numbers it. */
const TOP_ROWS = 6;
const PRINTED_BLOCKS = 2;
const MEMBER_COLORS = [
  COLORS.orange,
  COLORS.green,
  COLORS.purple,
  COLORS.sky,
  COLORS.vermilion,
  COLORS.muted,
];

export const QUANTILE_COLUMNS: readonly TableColumn[] = [
  { header: 'Median', group: 'Forecast', style: { ...STYLES.people, bold: true } },
  ...[50, 80, 95].flatMap((range) =>
    ['Low', 'High'].map((header) => ({ header, group: `${range}% range`, style: STYLES.people })),
  ),
];

/** What a target has been, day by day. */
function pastOf({ totals, census, length }: History, target: Figure): Float64Array | undefined {
  const { cases, admissions, deaths } = totals;
  if (target === 'deaths') return deaths;
  if (target === 'new_cases') return cases && toDaily(cases);
  if (target === 'new_admissions') return admissions && toDaily(admissions);
  if (target === 'weekly_admissions') return admissions?.map((total, day) => total - admissions[day - 7]);
  if (target !== 'total_census' && target !== ICU_BEDS) return census[target];
  const units: readonly Unit[] = target === ICU_BEDS ? UNITS.slice(1) : UNITS;
  return Float64Array.from({ length }, (_, day) =>
    units.reduce((total, unit) => total + (census[unit]?.[day] ?? 0), 0),
  );
}

/** One figure's rows of the table. */
interface Block extends NamedFigure {
  readonly ahead: TargetForecast;
  readonly past: ArrayLike<number>;
  readonly first: number;
  /** For its charts. Where there are several groups it always names one, as the table's first rows do not. */
  readonly title: string;
}

function blocksOf({ hospital, history }: SiteDetail): Block[] {
  const historyOf = (key: string | undefined): History =>
    (key === ALL_PATIENTS
      ? hospital.history.all
      : hospital.diseases.find(({ disease }) => key && disease === key)?.history) ?? history;
  // A lone disease's figures are the ones with no prefix, so its own would repeat them.
  const shown = figuresAmong(Object.keys(hospital.targets)).filter(
    ({ key = ALL_PATIENTS }) => key === ALL_PATIENTS || hospital.diseases.length > 1,
  );
  const [lone, ...others] = hospital.diseases;
  const epidemic = others.length > 0 ? ALL_DISEASES : hospital.all && lone?.disease;
  return shown.map((named, index) => ({
    ...named,
    ahead: hospital.targets[named.output],
    past: pastOf(historyOf(named.key), named.figure)?.slice(-HISTORY_DAYS) ?? [],
    first: index * BLOCK_ROWS,
    title: figureName({ key: named.key ?? epidemic }, named.figure),
  }));
}

function blockRows(block: Block, asOf: Day, names: readonly string[]): Content[][] {
  const { quantiles, members } = block.ahead;
  const rows = quantiles.map((levels, ahead): Content[] => [
    figureName(block, block.figure),
    dateCell(asOf + ahead),
    ahead,
    ...SHOWN_LEVELS.map((level) => levels[level]),
    ...names.map((name) => members.find((member) => member.name === name)?.values[ahead]),
  ]);
  rows[0] = rows[0].map((content) => cell(content, { fill: COLORS.panel }));
  return Array.from({ length: BLOCK_ROWS }, (_, row) => rows[row] ?? []);
}

const unitOf = ({ figure }: Block): string => (/census|beds/.test(figure) ? 'Patients' : 'People');

function membersChart(block: Block, table: Table, names: readonly string[]): LooseChart {
  const { quantiles, members } = block.ahead;
  const { title } = block;
  const line = (name: string, column: number, color: string, width: number): ChartSeries => ({
    name,
    kind: 'line',
    values: table.source(column, block.first, quantiles.length),
    color,
    width,
  });
  const lines = members
    .map(({ name }) => names.indexOf(name))
    .map((index) =>
      line(
        names[index],
        table.body.columns - names.length + index,
        MEMBER_COLORS[index % MEMBER_COLORS.length],
        1.25,
      ),
    );
  return {
    title: `${title}: what each member says`,
    description: `${title}: a line for each member of the method, and one for the forecast.`,
    categories: table.source(1, block.first, quantiles.length),
    dates: true,
    valueTitle: unitOf(block),
    valueFormat: FORMATS.peopleAxis,
    series: [...lines, line('Forecast', 3, COLORS.blue, 2.75)],
  };
}

function addSeasons(panel: Panel, { seasons, hospital }: SiteDetail, charts: ChartData): void {
  for (const season of seasons) {
    const group = hospital.diseases.find(({ disease }) => disease === season.disease);
    const chart = group && seasonChart(season.disease, season, group.forecast);
    if (season.sentence)
      panel.text(season.sentence, { color: COLORS.brand, fill: COLORS.panel, verticalAlign: 'center' });
    if (chart) panel.chart(charts.daily(chart), CHART_ROWS);
  }
}

/** Which patients the figures with no group's name count, where there are others. */
function unnamedNote({ hospital }: SiteDetail, blocks: readonly Block[]): string {
  if (!hospital.epidemic || blocks.every(({ key }) => key === undefined)) return '';
  const whose = hospital.diseases.length > 1 ? 'the diseases’ patients together' : 'the disease’s patients';
  const rest = hospital.all ? 'All patients follow them' : 'Each disease follows them';
  return ` The first figures count ${whose}. ${rest}, from row ${TOP_ROWS + (blocks.find(({ key }) => key)?.first ?? 0)}.`;
}

/** Each figure's quantiles by day beside its fan, what each member of the method says, and any earlier seasons. */
export function forecastSheet(detail: SiteDetail, charts: ChartData): Sheet {
  const { asOf, method, site } = detail.hospital;
  const blocks = blocksOf(detail);
  const names = [...new Set(blocks.flatMap(({ ahead }) => ahead.members.map(({ name }) => name)))];
  const note = `By ${METHOD_WORDS[method]}, as of ${longDate(asOf)}. The outcome should fall inside the 80% range 8 times in 10.${unnamedNote(detail, blocks)} ${CONVENTION}`;
  const widths = [
    blocks.some(({ key }) => key) ? 29 : 19,
    12,
    7,
    10,
    8,
    8,
    8,
    8,
    8,
    8,
    ...names.map(() => 11),
  ];
  const panel = new Panel('Forecast', `Forecast: ${site}`, note, widths);
  const columns: TableColumn[] = [
    { header: 'Figure' },
    { header: 'Date' },
    { header: 'Days ahead', style: STYLES.people },
    ...QUANTILE_COLUMNS,
    ...names.map((header) => ({
      header,
      group: names.length > 2 ? 'What each member says' : 'Members',
      style: STYLES.people,
    })),
  ];
  const rows = blocks.flatMap((block) => blockRows(block, asOf, names));
  const table = addTable(panel.layout, { at: panel.corner, columns, rows, freeze: 0 });

  addSeasons(panel, detail, charts);
  for (const block of blocks) {
    const { past, ahead, key, first, title } = block;
    panel.row = Math.max(panel.row, table.body.row + first);
    panel.chart(
      charts.fan({
        title,
        valueTitle: unitOf(block),
        asOf,
        history: past,
        room: HISTORY_DAYS,
        quantiles: ahead.quantiles,
        outer: 80,
      }),
      CHART_ROWS,
    );
    // Where the seasons have taken its place, the members' chart is left out, so that the rest stay beside their rows.
    const hasRoom = panel.row + CHART_ROWS <= table.body.row + first + BLOCK_ROWS;
    if (key === undefined && ahead.members.length > 0 && hasRoom)
      panel.chart(membersChart(block, table, names), CHART_ROWS);
  }
  panel.printUpTo(table.body.row + PRINTED_BLOCKS * BLOCK_ROWS);
  return panel.layout.build();
}
