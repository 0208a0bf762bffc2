import type { Day } from '../../core/day';
import { addTable, dateCell, FAN_COLUMNS, fanChart, Layout, padded, STYLES } from '../kit';
import type { ChartSeries, Fan, LooseChart, Sheet } from '../kit';

export type Trace = Omit<ChartSeries, 'values'> & { readonly values: ArrayLike<number> };

/** A chart of daily series that all begin on `start`. */
export interface DailyChart extends Pick<LooseChart, 'title' | 'description' | 'valueTitle' | 'valueFormat'> {
  readonly start: Day;
  readonly traces: readonly Trace[];
}

/** A daily chart's rows are added this many at a time, so that on most days it keeps its cells. */
const ROWS_ADDED = 28;

/** A hidden sheet for figures that are drawn in a chart but belong in no table. */
export class ChartData {
  private readonly layout = new Layout('Chart data', { widths: [], span: 8, hidden: true });
  private column = 0;

  constructor() {
    this.layout.title('Chart data', 'The figures behind the charts on Forecast, Accuracy and Fit.');
  }

  fan(fan: Fan): LooseChart {
    const chart = fanChart(this.layout, { row: this.layout.row, column: this.column }, fan);
    this.column += FAN_COLUMNS + 1;
    return chart;
  }

  daily({ start, traces, ...chart }: DailyChart): LooseChart {
    const length = Math.max(...traces.map(({ values }) => values.length));
    const days = Array.from({ length }, (_, day) => day);
    const table = addTable(this.layout, {
      at: { row: this.layout.row, column: this.column },
      columns: ['Date', ...traces.map(({ name }) => name)].map((header) => ({
        header,
        group: chart.title,
        style: STYLES.rate,
      })),
      rows: padded(days, ROWS_ADDED * Math.ceil(length / ROWS_ADDED)).map((day) => [
        dateCell(start + day),
        ...traces.map(({ values }) => values[day]),
      ]),
    });
    this.column += traces.length + 2;
    const series = traces.map((trace, index) => ({ ...trace, values: table.source(index + 1) }));
    return { ...chart, categories: table.source(0), dates: true, series };
  }

  build(): Sheet {
    return this.layout.build();
  }
}
