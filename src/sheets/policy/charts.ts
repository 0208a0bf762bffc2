import { RESOURCE_NAMES, resourcesIn } from '../../planning/types';
import { quantitiesOf } from '../../policy/compare';
import { LABELS } from '../../policy/labels';
import { entriesOf } from '../../policy/reported';
import type { Band, Baseline, Curve, Outcome, Quantity, SiteResult, WhatIf } from '../../policy/types';
import { COLORS, FORMATS, STYLES } from '../kit';
import type { ChartSeries, ChartSource, LooseChart } from '../kit';
import type { DayTable } from './day-table';

const CURVE_COLORS = [COLORS.blue, COLORS.vermilion, COLORS.green, COLORS.purple, COLORS.orange, COLORS.sky];
const GIVEN = 'Policies as given';

/** Where an outcome's quantity is on the daily sheet. `width` stacks on `low` to draw the range. */
type Drawn = Record<'central' | 'low' | 'width', ChartSource>;

function addBand(table: DayTable, group: string, band: Band): Drawn {
  const central = table.add(group, 'Estimate', band.central);
  const low = table.add(group, 'Low', band.low);
  table.add(group, 'High', band.high);
  const width = table.add(
    group,
    'High less low',
    band.high.map((high, day) => high - band.low[day]),
  );
  return { central, low, width };
}

function addOutcome(table: DayTable, outcome: Outcome): Map<Quantity, Drawn> {
  const drawn = new Map<Quantity, Drawn>();
  for (const quantity of quantitiesOf(outcome)) {
    const band = outcome.bands[quantity];
    if (!band) continue;
    const group = `${outcome.name}: ${LABELS[quantity].replace(/^(?!ICU)./, (letter) => letter.toLowerCase())}`;
    drawn.set(quantity, addBand(table, group, band));
  }
  return drawn;
}

function rangeSeries({ low, width }: Drawn, color: string): ChartSeries[] {
  return [
    { name: 'Below the range', kind: 'area', values: low, color: null, hideInLegend: true },
    { name: '80% range', kind: 'area', values: width, color },
  ];
}

function changedLine(name: string, { central }: Drawn): ChartSeries {
  return { name, kind: 'line', values: central, color: COLORS.vermilion, dashed: true, width: 2 };
}

/** A site's charts, each of which puts its figures on the daily sheet. */
export class SiteCharts {
  private readonly reported = new Map<Quantity, ChartSource>();
  private readonly expected: Map<Quantity, Drawn>;

  constructor(
    private readonly site: SiteResult,
    private readonly table: DayTable,
  ) {
    for (const quantity of quantitiesOf(site.expected)) {
      const values = site.reported[quantity];
      if (values) this.reported.set(quantity, table.add('Reported', LABELS[quantity], values));
    }
    this.expected = addOutcome(table, site.expected);
  }

  /** The model's own course against each series that it was fitted to. */
  fits(): LooseChart[] {
    return entriesOf(this.site.observed).flatMap(([quantity, observed]) => {
      const fitted = this.site.fitted[quantity];
      if (!fitted) return [];
      const series: ChartSeries[] = [
        {
          name: 'Reported',
          kind: 'points',
          values: this.table.add('The fit', `${LABELS[quantity]}, data`, observed),
          color: COLORS.muted,
        },
        {
          name: 'Fitted',
          kind: 'line',
          values: this.table.add('The fit', `${LABELS[quantity]}, model`, fitted),
          color: COLORS.blue,
          width: 2,
        },
      ];
      const chart = this.chart(LABELS[quantity], "the model's fit against the reported figures", series);
      return [{ ...chart, categories: this.table.dates(fitted.length) }];
    });
  }

  /** A quantity under the policies as given, with its range. */
  forecast(quantity: Quantity): LooseChart[] {
    const drawn = this.expected.get(quantity);
    if (!drawn) return [];
    const series = [...rangeSeries(drawn, COLORS.outerBand), ...this.givenSeries(quantity)];
    return [this.chart(LABELS[quantity], 'reported, then forecast with an 80% range', series)];
  }

  /** A what-if's first resource with its range, beside the default forecast. */
  onForecast({ history, beds }: Baseline, whatIf: WhatIf): LooseChart[] {
    return resourcesIn(whatIf.beds)
      .slice(0, 1)
      .map(([resource, band]) => {
        const title = `${RESOURCE_NAMES[resource]}, on the default forecast`;
        const today = this.site.asOf - this.site.from;
        const from = (first: number, values: Float64Array = new Float64Array()): Float64Array =>
          new Float64Array(first + values.length).map((_, day) => values[day - first] ?? NaN);
        const group = `${whatIf.name}: ${title}`;
        const past = history[resource] ?? new Float64Array();
        const reported = this.table.add(group, 'Reported', from(today + 1 - past.length, past));
        const forecast = this.table.add(group, 'Forecast', from(today, beds[resource]?.central));
        const [central, low, high] = [band.central, band.low, band.high].map((values) => from(today, values));
        const drawn = addBand(this.table, group, { central, low, high });
        return this.chart(title, `the estimate for "${whatIf.name}" beside the forecast`, [
          ...rangeSeries(drawn, COLORS.alert),
          { name: 'Reported', kind: 'line', values: reported, color: COLORS.ink, width: 1 },
          { name: 'Forecast', kind: 'line', values: forecast, color: COLORS.blue, width: 2 },
          changedLine('What if', drawn),
        ]);
      });
  }

  /** A counterfactual with its range, beside the policies as given. */
  counterfactual(other: Outcome, quantities: readonly Quantity[]): LooseChart[] {
    const all = addOutcome(this.table, other);
    return quantities.flatMap((quantity) => {
      const drawn = all.get(quantity);
      if (!drawn) return [];
      const series = [
        ...rangeSeries(drawn, COLORS.alert),
        ...this.givenSeries(quantity),
        changedLine('Counterfactual', drawn),
      ];
      return [
        this.chart(
          `${LABELS[quantity]}, in the model's own course`,
          `the estimate for "${other.name}" beside the policies as given`,
          series,
        ),
      ];
    });
  }

  /** The policy curves, a chart for each unit; then the first curve under every counterfactual. */
  curves(): LooseChart[] {
    const { expected, counterfactuals } = this.site;
    const units = [...new Set(expected.curves.map(({ unit }) => unit))];
    const charts = units.map((unit) => {
      const curves = expected.curves.filter((curve) => curve.unit === unit);
      return this.curveChart(curves[0].name, curves);
    });
    if (counterfactuals.length === 0 || charts.length === 0) return charts;
    const firsts = [expected, ...counterfactuals].flatMap(({ name, curves }) =>
      curves.slice(0, 1).map((curve) => ({ ...curve, name })),
    );
    return [...charts, this.curveChart(`${expected.curves[0].name}, under other policies`, firsts)];
  }

  private curveChart(title: string, curves: readonly Curve[]): LooseChart {
    const { unit } = curves[0];
    return {
      title,
      description: `${title}, day by day.`,
      categories: this.table.dates(),
      dates: true,
      valueTitle: unit === '' ? 'Ratio' : unit[0].toUpperCase() + unit.slice(1),
      valueFormat: unit === 'share' ? FORMATS.percent : '0.0#',
      series: curves.map(({ name, values }, index) => ({
        name,
        kind: 'line',
        values: this.table.add(title, name, values, STYLES.rate),
        color: CURVE_COLORS[index % CURVE_COLORS.length],
        dashed: index > 0,
        width: index > 0 ? 1.5 : 2.25,
      })),
    };
  }

  private givenSeries(quantity: Quantity): ChartSeries[] {
    const reported = this.reported.get(quantity);
    const drawn = this.expected.get(quantity);
    return [
      ...(reported
        ? [{ name: 'Reported', kind: 'line' as const, values: reported, color: COLORS.ink, width: 1 }]
        : []),
      ...(drawn
        ? [{ name: GIVEN, kind: 'line' as const, values: drawn.central, color: COLORS.blue, width: 2 }]
        : []),
    ];
  }

  private chart(title: string, shows: string, series: ChartSeries[]): LooseChart {
    return {
      title,
      description: `${title}: ${shows}.`,
      categories: this.table.dates(),
      dates: true,
      valueTitle: 'People',
      valueFormat: FORMATS.peopleAxis,
      series,
    };
  }
}
