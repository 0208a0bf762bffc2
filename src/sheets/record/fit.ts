import { longDate } from '../../core/day';
import { lastReported } from '../../core/series';
import type { NorthShoreFit } from '../../northshore';
import { FIT_HEADER, fitRows } from '../../tables/fit';
import { addTable, dateCell, STYLES } from '../kit';
import type { Content, Sheet, Style, TableColumn } from '../kit';
import type { ChartData } from './chart-data';
import { bandCharts, fitCharts, measuredRates, measuredStays, recentStay, smoothed } from './fit-charts';
import { Panel } from './panel';
import { CONVENTION, UNIT_WORDS } from './words';

const SHARE: Style = { numberFormat: '0.00%' };
const RATIO: Style = { numberFormat: '0.00' };

const perUnit = (group: string, suffix: string, style: Style): (TableColumn & { key: string })[] =>
  [
    ['floor', 'Floor'],
    ['icu', 'ICU'],
    ['vent', 'Ventilated'],
  ].map(([unit, header]) => ({ key: `${unit}_${suffix}`, header, group, style }));

/** The fit table's columns, by their names in the CSV. */
const COLUMNS: readonly (TableColumn & { key: string })[] = [
  { key: 'beta', header: 'Beta', group: 'Transmission', style: { numberFormat: '0.0000' } },
  { key: 'r0', header: 'R0', group: 'Transmission', style: RATIO },
  { key: 'susceptible', header: 'Susceptible', group: 'Share of the population', style: SHARE },
  {
    key: 'infected',
    header: 'Infected',
    group: 'Share of the population',
    style: { numberFormat: '0.000%' },
  },
  { key: 'admission_rate', header: 'Admission', group: 'Entry rate', style: STYLES.rate },
  { key: 'icu_rate', header: 'ICU', group: 'Entry rate', style: STYLES.rate },
  { key: 'vent_rate', header: 'Ventilator', group: 'Entry rate', style: STYLES.rate },
  ...perUnit('Removal rate', 'removal_rate', STYLES.rate),
  ...perUnit('Stay in days', 'stay', STYLES.decimal),
  { key: 'mortality_rate', header: 'Deaths per ICU entry', group: 'Mortality', style: STYLES.rate },
];

/** Removal rates that are zero but for rounding give stays too long for any column, and of no meaning. */
const LONGEST_STAY = 9999;

/** The fits as rows that start with the site and the date, without the columns that none of them has. */
export function fitTable(fits: readonly NorthShoreFit[]): { columns: TableColumn[]; rows: Content[][] } {
  const days = fits.flatMap((fit) =>
    fitRows(fit).map((figures, day) => ({ figures, date: fit.history.start + day })),
  );
  const columns = COLUMNS.map((column) => ({ ...column, at: FIT_HEADER.indexOf(column.key) })).filter(
    ({ at }) => days.some(({ figures }) => figures[at] !== null),
  );
  const rows = days.map(({ figures, date }) => [
    figures[0],
    dateCell(date),
    ...columns.map(({ key, at }) =>
      key.endsWith('stay') && Number(figures[at]) > LONGEST_STAY ? null : figures[at],
    ),
  ]);
  return { columns, rows };
}

function latest(panel: Panel, fit: NorthShoreFit): void {
  const { hospital, history } = fit;
  const last = (series: Float64Array): number => series[lastReported(series)];
  const r0 = last(smoothed(hospital.beta)) / hospital.recovery;
  panel.heading(`As of ${longDate(history.asOf)}`);
  panel.figure('R0, mean of 7 days', r0, RATIO);
  panel.figure('Effective R: above 1, cases grow', r0 * last(hospital.susceptible), RATIO);
  for (const { unit, entryRate } of measuredRates(fit)) {
    panel.figure(UNIT_WORDS[unit].entryRate, last(entryRate), { numberFormat: '0.0%' });
  }
  for (const flow of measuredStays(fit)) {
    panel.figure(
      `${UNIT_WORDS[flow.unit].name} stay in days, over two weeks`,
      last(recentStay(flow)),
      STYLES.decimal,
    );
  }
  const inferred = fit.units
    .filter((flow) => flow.entriesInferred)
    .map(({ unit }) => UNIT_WORDS[unit].entries);
  if (fit.casesInferred) inferred.unshift('Cases');
  if (inferred.length > 0) {
    panel.text(
      `Inferred, not reported: ${inferred.join('; ')}. The rates and stays that rest on them follow from assumptions, so they are in the table but not in the charts.`,
    );
  }
  panel.row++;
}

/** What the NorthShore method makes of the history: beta and R0, rates and stays, and its two tracks. */
export function fitSheet(fit: NorthShoreFit, horizon: number, charts: ChartData): Sheet {
  const note = `The NorthShore method, solved for each day. A row's beta takes that day to the next. ${CONVENTION}`;
  const { columns, rows } = fitTable([fit]);
  const firstFitted = Math.max(
    rows.findIndex((row) => row.slice(2).some((figure) => figure !== null)),
    0,
  );
  const panel = new Panel('Fit', `Fit: ${fit.history.name}`, note, [12, ...columns.map(() => 11.5)]);
  addTable(panel.layout, {
    at: panel.corner,
    columns: [{ header: 'Date' }, ...columns],
    rows: rows.slice(firstFitted).map((row) => row.slice(1)),
    freeze: 0,
  });
  latest(panel, fit);
  for (const chart of fitCharts(fit)) panel.chart(charts.daily(chart));
  panel.heading('Reading the table');
  panel.text(
    'An entry rate is entries per event in the stage before: admissions per case, ICU admissions per admission, and so on. A removal rate is the share of a unit that leaves in a day, and the stay is one over it. A blank is a day that the figures cannot explain.',
  );
  panel.heading(fit.region ? 'The two tracks' : "The hospital's track");
  panel.text(
    fit.region
      ? "The method runs once on the hospital's cases and once on its share of the region's. The band between the two is the paper's. It is not a range of uncertainty: for that, see Forecast."
      : "The method's second track, and so the paper's band, needs the columns region_cases and region_population.",
  );
  for (const chart of bandCharts(fit, horizon)) panel.chart(charts.daily(chart));
  return panel.layout.build();
}
