import { project } from '../../../northshore';
import type { NorthShoreFit, Projection } from '../../../northshore';
import { absolute, addTable, cell, COLORS, dateCell, FORMATS, formula, relative, STYLES } from '../../kit';
import type { ChartSeries, ChartSource, Content, LooseChart, Sheet } from '../../kit';
import { Panel } from '../panel';
import { CONVENTION, UNIT_WORDS } from '../words';
import type { Locate, Model, WorkingsColumn } from './column';
import { census, deaths, entries, rates } from './patients';
import { beta, cases, sir } from './transmission';

/** Always shown, so that with the usual windows each day ahead keeps its row from one refresh to the next. */
const DAYS_BEFORE = 14;
const CHART_ROWS = 17;
const MOST_COLUMNS = 35;

/** The columns from left to right: the answer, what may be typed over, then the steps between. */
function workingsColumns(model: Model): WorkingsColumn[] {
  const { units } = model.projection;
  const transmission = beta(model);
  const beds = units.map((unit, index) => census(model, unit, index));
  return [
    ...beds.flatMap((pair) => pair.slice(0, 1)),
    transmission,
    ...units.flatMap((unit, index) => rates(model, unit, index)),
    ...sir(model, transmission),
    ...cases(model),
    ...units.flatMap((unit, index) => entries(model, unit, index)),
    ...deaths(model),
    ...beds.flatMap((pair) => pair.slice(1)),
  ];
}

function explain(panel: Panel, fit: NorthShoreFit, projection: Projection): Model {
  const { mortality } = projection;
  panel.heading('Try a change');
  panel.text(
    'Type over a yellow beta or rate, and the census and the chart move at once. Later days average the days before them, so they follow. Dashed lines show where the census was.',
  );
  panel.text(
    'What you type here changes no other sheet, and Refresh puts the formulas back. To keep it, copy this sheet (right-click its tab), or enter the change on Scenarios.',
    { ...STYLES.warning, size: 10 },
  );
  panel.heading('Constants');
  const population = panel.figure('Population (N)', fit.hospital.population, STYLES.people);
  const gamma = panel.figure('Recovery a day (gamma)', fit.hospital.recovery, { numberFormat: '0.0000' });
  const events = mortality?.unit ? UNIT_WORDS[mortality.unit].entries : 'Cases';
  const rate =
    mortality && panel.figure(`Mortality (Deaths ÷ ${events})`, mortality.rate, { numberFormat: '0.0000' });
  panel.heading('How a row follows from the one above');
  panel.text(
    [
      '1. Beta and v take S and I to the next day by one Runge-Kutta step, whose slopes are k1 to l4.',
      '2. New cases are the fall in S, less v, times N.',
      "3. Each unit's entries are its rate times the recent events in the stage before, and its total never falls. Entries jump when a rate moves, since it applies to the whole window.",
      "4. Census = new entries + yesterday's census × (1 − removal).",
    ].join('\n'),
  );
  panel.text(
    `Rows down to day 0 are fitted to the data. Where a recent beta or rate was missing or not credible, they show the one used in its place (see Data checks). ${CONVENTION}`,
  );
  return {
    fit,
    projection,
    population: absolute(population),
    gamma: absolute(gamma),
    mortality: rate ? absolute(rate) : '',
  };
}

function contentOf(column: WorkingsColumn, day: number, at: Locate): Content {
  const value = column.value(day);
  if (Number.isNaN(value) || column.from === undefined || day < column.from) return value;
  const style = column.most === undefined ? undefined : STYLES.input;
  return column.formula ? formula(column.formula(at, day), value, style) : cell(value, style);
}

/** The census, or for a site that reports none, the cases. */
function chartOf({ projection }: Model, source: (key: string) => ChartSource): LooseChart {
  const units = projection.units.filter((unit) => unit.census);
  const lines = units.flatMap(({ unit }): ChartSeries[] => {
    const { name, color } = UNIT_WORDS[unit];
    const before = {
      name: `${name}, before any typing`,
      values: source(`${unit} before`),
      hideInLegend: true,
    };
    return [
      { ...before, kind: 'line', color, dashed: true, width: 1 },
      { name, kind: 'line', values: source(`${unit} patients`), color, width: 2.25 },
    ];
  });
  const newCases: ChartSeries = {
    name: 'New cases',
    kind: 'line',
    values: source('new cases'),
    color: COLORS.blue,
  };
  const title = `${lines.length > 0 ? 'Census' : 'New cases'}, calculated after day 0`;
  return {
    title,
    description: `${title}. It moves when a beta or a rate is typed over.`,
    categories: source('date'),
    dates: true,
    valueTitle: 'People',
    valueFormat: FORMATS.peopleAxis,
    series: lines.length > 0 ? lines : [newCases],
  };
}

/** The hospital track of the NorthShore method in native formulas, a row a day like the paper's Table 3. */
export function workingsSheet(fit: NorthShoreFit, horizon: number): Sheet {
  const { name, asOf } = fit.history;
  const projection = project(fit, { horizon });
  const reach = projection.units.flatMap((unit) => [
    unit.lookBack,
    unit.entryRateSeed.length,
    unit.removalRateSeed.length,
  ]);
  const before = Math.max(DAYS_BEFORE, projection.betaSeed.length, ...reach);
  const note =
    "The NorthShore method in ordinary formulas, to check by hand or to try a change. It is one view of the future: the Summary's forecast may differ.";
  const panel = new Panel('Workings', `Workings: ${name}`, note, [
    12,
    5,
    ...Array<number>(MOST_COLUMNS).fill(11),
  ]);
  const { layout, corner } = panel;
  const top = panel.row;
  panel.row += CHART_ROWS;
  const model = explain(panel, fit, projection);

  const columns = workingsColumns(model);
  const keys = ['date', 'day', ...columns.map(({ key }) => key)];
  const at: Locate = (key, day) =>
    relative({ row: top + before + day, column: corner.column + keys.indexOf(key) });
  const days = Array.from({ length: before + horizon + 1 }, (_, row) => row - before);
  const table = addTable(layout, {
    at: corner,
    freeze: corner.column + 1,
    columns: [{ header: 'Date' }, { header: 'Day', style: { numberFormat: '0' } }, ...columns],
    rows: days.map((day) => {
      const contents = [dateCell(asOf + day), day, ...columns.map((column) => contentOf(column, day, at))];
      return day === 0 ? contents.map((content) => cell(content, { bold: true })) : contents;
    }),
  });
  for (const { key, header, from = 0, most } of columns) {
    if (most === undefined) continue;
    const { area } = table.source(keys.indexOf(key), before + from);
    layout.validations.push({
      area,
      rule: { kind: 'decimal', min: 0, max: most },
      message: `${header} must be from 0 to ${most}.`,
    });
  }
  // The steps between are too wide for a page.
  layout.print = {
    landscape: true,
    onePage: true,
    area: {
      row: 0,
      column: 0,
      rows: Math.max(panel.row, top + days.length),
      columns: corner.column + keys.indexOf('r0') + 1,
    },
  };
  panel.row = top;
  panel.chart(
    chartOf(model, (key) => table.source(keys.indexOf(key))),
    CHART_ROWS,
  );
  return layout.build();
}
