import { longDate } from '../../core/day';
import type { Day } from '../../core/day';
import { ALL_PATIENTS } from '../../core/diseases';
import { blankSeries } from '../../core/series';
import { counted } from '../../core/text';
import { RESOURCE_NAMES } from '../../planning/types';
import { TARGETS } from '../../forecast';
import type { Backtest, ChanceRecord, HospitalBacktest, Score, TargetRecord } from '../../forecast';
import { addTable, cell, COLORS, FORMATS, STYLES } from '../kit';
import type { Content, Sheet, Style, TableColumn } from '../kit';
import type { ChartData, DailyChart, Trace } from './chart-data';
import { allFirst, backtestsOf, figureName, GROUP_FIGURES } from './groups';
import type { GroupRecord } from './groups';
import { noticeSheet } from './notice';
import { Panel } from './panel';
import { CONVENTION, METHOD_WORDS } from './words';

const DRAWN_AHEAD = 14;
/** A forecast's days, from its own, and an empty one that parts it from the next in the same series. */
const LANE_DAYS = DRAWN_AHEAD + 2;
const DRAWN_DAYS = 182;

const MEASURES: readonly (TableColumn & { key: keyof Score })[] = [
  { key: 'horizon', header: 'Days ahead', style: STYLES.people },
  { key: 'forecasts', header: 'Forecasts checked', style: STYLES.people },
  { key: 'error', header: 'People', group: 'Average miss', style: STYLES.decimal },
  { key: 'percentError', header: 'Percent', group: 'Average miss', style: STYLES.percent },
  { key: 'bias', header: 'Bias', group: 'Average miss', style: STYLES.decimal },
  { key: 'flatError', header: 'Its miss', group: '"Same as today"', style: STYLES.decimal },
  { key: 'skill', header: 'Our skill', group: '"Same as today"', style: { numberFormat: '+0%;-0%;0%' } },
  { key: 'coverage50', header: '50% range', group: 'Outcomes in range', style: STYLES.percent },
  { key: 'coverage80', header: '80% range', group: 'Outcomes in range', style: STYLES.percent },
  { key: 'coverage95', header: '95% range', group: 'Outcomes in range', style: STYLES.percent },
  { key: 'wis', header: 'WIS', group: 'Other scores', style: STYLES.decimal },
  { key: 'bandError', header: 'Band error', group: 'Other scores', style: { numberFormat: '0.0%' } },
];

export const SCORE_COLUMNS: readonly TableColumn[] = [{ header: 'Figure' }, ...MEASURES];
export const SCORE_WIDTHS = [29, 7, 10, 9, 9, 9, 9, 9, 8, 8, 8, 9, 8];

const WORSE: Style = { color: COLORS.alertInk, fill: COLORS.alert };

function scoreRow(group: GroupRecord, score: Score): Content[] {
  const measures = MEASURES.map(({ key }) =>
    key === 'skill' && (score.skill ?? 0) < 0 ? cell(score.skill, WORSE) : score[key],
  );
  return [figureName(group, score.target), ...measures];
}

/** A group's scores, with a line under each figure's last. */
export function scoreRows(group: GroupRecord): Content[][] {
  const scores = group.backtest.scores.filter(
    ({ target }) => group.key === undefined || GROUP_FIGURES.includes(target),
  );
  return scores.map((score, index) => {
    const last = score.target !== scores[index + 1]?.target;
    return scoreRow(group, score).map((content) => (last ? cell(content, { rule: COLORS.muted }) : content));
  });
}

const GLOSSARY = [
  'Average miss: how far the median was from what happened. Bias above zero means that forecasts ran high.',
  'Skill: how much smaller our miss was than that of assuming no change. Below zero (shaded), assuming no change did better.',
  'Outcomes inside a range: an honest 80% range holds about 80% of them.',
  'WIS: the weighted interval score, in people, which judges the ranges too. Lower is better.',
  "Band error: the NorthShore paper's Table 4 measure. It is zero inside the band, and otherwise the distance to the nearer edge as a share of what happened. The band is the two tracks for that method, and otherwise the 50% range.",
  CONVENTION,
].join('\n');

/**
 * Past forecasts over what happened. Those that overlap go in different series, which look alike. There are
 * always as many series as could overlap, so that a new forecast does not change the chart's shape.
 */
function pastChart(title: string, { actual, forecasts }: TargetRecord, first: Day): DailyChart {
  const happened = actual.slice(-DRAWN_DAYS);
  const start = first + actual.length - happened.length;
  const spacing = happened.length > 42 ? 7 : 3;
  const lanes = Array.from({ length: Math.ceil(LANE_DAYS / spacing) }, () => ({
    values: blankSeries(happened.length),
    free: 0,
  }));
  let previous = -spacing;
  for (const { origin, median } of forecasts) {
    const day = origin - start;
    if (day < previous + spacing) continue;
    previous = day;
    const lane = lanes[lanes.findIndex(({ free }) => free <= day)];
    lane.values.set(median.subarray(0, Math.min(DRAWN_AHEAD + 1, happened.length - day)), day);
    lane.free = day + LANE_DAYS;
  }
  const strands = lanes.map(({ values }, index): Trace => ({
    name: `Past forecasts, up to ${DRAWN_AHEAD} days`,
    kind: 'line',
    values,
    color: COLORS.orange,
    width: 1.75,
    hideInLegend: index > 0,
  }));
  // A line needs two days running, which a site that reports weekly never has.
  const sparse =
    happened.filter((value, day) => value >= 0 && happened[day + 1] >= 0).length < happened.length / 2;
  const outcome: Trace = {
    name: 'What happened',
    kind: sparse ? 'points' : 'line',
    values: happened,
    color: COLORS.ink,
    width: sparse ? 4 : 1.25,
  };
  const description = `${title}: past forecasts drawn over what happened.`;
  return {
    title,
    description,
    valueTitle: 'People',
    valueFormat: FORMATS.peopleAxis,
    start,
    traces: [outcome, ...strands],
  };
}

const TRUST: Style = { bold: true, color: COLORS.brand, fill: COLORS.panel, verticalAlign: 'center' };

/** For each resource, the chances that were given beside how often beds ran out. */
function addChances(panel: Panel, row: number, chances: readonly ChanceRecord[]): void {
  const group = `The chance of running out within ${counted(chances[0].days, 'day')}`;
  const columns: TableColumn[] = [
    { header: 'Chance given', group },
    { header: 'Times', group, style: STYLES.people },
    { header: 'On average', group, style: STYLES.percent },
    { header: 'Ran out', group, style: STYLES.people },
    { header: 'Share', group, style: STYLES.percent },
  ];
  const rows = chances.flatMap(({ resource, bands }) =>
    bands.map(({ label, forecasts, meanChance, ranOut }) => [
      `${RESOURCE_NAMES[resource]}: ${label.toLowerCase()}`,
      forecasts,
      meanChance,
      ranOut,
      ranOut / forecasts,
    ]),
  );
  addTable(panel.layout, { at: { row, column: panel.corner.column }, columns, rows });
}

function addPastCharts(panel: Panel, group: GroupRecord, charts: ChartData): void {
  const { targets, start, trust } = group.backtest;
  panel.text(trust, TRUST);
  const drawn = TARGETS.filter((target) => targets[target]?.forecasts.length);
  // One chart is enough for each of several diseases, since their sum has them all.
  const most = { [ALL_PATIENTS]: 2, '': drawn.length }[group.key ?? ''] ?? 1;
  for (const target of drawn.slice(0, most)) {
    const past = targets[target];
    if (past) panel.chart(charts.daily(pastChart(figureName(group, target), past, start)));
  }
}

/**
 * The site's track record: scores by group, figure and horizon, past forecasts drawn over what
 * happened, and how the chance of running out has done.
 *
 * @param against How each chance has done against the beds in use. The default is against the beds in the site's data.
 */
export function accuracySheet(
  record: Backtest | HospitalBacktest,
  charts: ChartData,
  against?: readonly ChanceRecord[],
): Sheet {
  const chances = against ?? ('chances' in record ? record.chances : []);
  const { origins } = record;
  const groups = backtestsOf(record);
  const rows = groups.flatMap(scoreRows);
  if (rows.length === 0 || origins.length === 0)
    return noticeSheet('Accuracy', `${record.site}: ${record.trust}`);
  const unnamed =
    groups.length > 1 && groups[0].key === undefined
      ? ' Figures that name no group count the patients of every disease in the data.'
      : '';
  const note = `${counted(origins.length, 'forecast')} by ${METHOD_WORDS[record.method]}, from ${longDate(origins[0])} to ${longDate(origins[origins.length - 1])}, each made from the rows up to its own day and checked against what followed.${unnamed}`;
  const panel = new Panel('Accuracy', `Accuracy: ${record.site}`, note, SCORE_WIDTHS);
  const { body } = addTable(panel.layout, { at: panel.corner, columns: SCORE_COLUMNS, rows, freeze: 0 });
  const end = panel.layout.box(body.row + body.rows + 1, body, GLOSSARY, STYLES.note);
  if (chances.length > 0) {
    addChances(panel, end + 1, chances);
    panel.text([...chances.map(({ trust }) => trust), `Row ${end + 2} has the chances in full.`].join('\n'), {
      ...TRUST,
      bold: false,
    });
    panel.row++;
  }
  for (const group of allFirst(groups)) addPastCharts(panel, group, charts);
  return panel.layout.build();
}
