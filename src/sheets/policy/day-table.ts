import type { Day } from '../../core/day';
import { addTable, COLORS, dateCell, Layout, STYLES } from '../kit';
import type { ChartSource, Sheet, Style, TableColumn } from '../kit';

/** Gathers a site's daily figures on a sheet of their own, where its charts read them. */
export class DayTable {
  private readonly layout: Layout;
  private readonly columns: (TableColumn & { readonly values: ArrayLike<number> })[] = [];

  constructor(
    name: string,
    title: string,
    private readonly from: Day,
    private readonly days: number,
  ) {
    this.layout = new Layout(name, {
      widths: [13],
      span: 9,
      tabColor: COLORS.rule,
      print: { landscape: true },
    });
    this.layout.title(title, "Counterfactuals are the model's estimates. Low and high bound an 80% range.");
  }

  /** The first `days` dates. */
  dates(days = this.days): ChartSource {
    return this.source(0, days);
  }

  /** Adds a column, and returns where its values will be. */
  add(group: string, header: string, values: ArrayLike<number>, style: Style = STYLES.decimal): ChartSource {
    this.columns.push({ group, header, values, style });
    return this.source(this.columns.length, values.length);
  }

  build(): Sheet {
    const rows = Array.from({ length: this.days }, (_, day) => [
      dateCell(this.from + day),
      ...this.columns.map(({ values }) => Number(values[day]?.toPrecision(7))),
    ]);
    addTable(this.layout, { columns: [{ header: 'Date' }, ...this.columns], rows, freeze: 1 });
    return this.layout.build();
  }

  private source(column: number, rows: number): ChartSource {
    // The body will start under a row of groups and a row of headers.
    return { sheet: this.layout.name, area: { row: this.layout.row + 2, column, rows, columns: 1 } };
  }
}
