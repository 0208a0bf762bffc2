import type { CellValue, Position } from '../core/grid';

/** A block of cells on one sheet. */
export interface Area extends Position {
  readonly rows: number;
  readonly columns: number;
}

/** Colours are "#RRGGBB". */
export interface Style {
  readonly bold?: boolean;
  readonly italic?: boolean;
  /** In points; 11 unless set. */
  readonly size?: number;
  readonly color?: string;
  readonly fill?: string;
  /** An Excel format code, such as "#,##0" or "d mmm yyyy". */
  readonly numberFormat?: string;
  readonly align?: 'left' | 'center' | 'right';
  readonly verticalAlign?: 'top' | 'center' | 'bottom';
  readonly wrap?: boolean;
  /** The colour of a thin line under the cell. */
  readonly rule?: string;
}

export interface Cell {
  /** A string is always text, whatever it looks like. A date is a 1900 serial. With a formula, its result. */
  readonly value: CellValue;
  /** A native formula in English, starting with "=". */
  readonly formula?: string;
  /** Set where the formula is the user's, which already uses the workbook's own names. */
  readonly typed?: boolean;
  readonly style?: Style;
}

/** One column of cells that a chart draws. */
export interface ChartSource {
  readonly sheet: string;
  readonly area: Area;
}

export interface ChartSeries {
  readonly name: string;
  /**
   * A chart's areas form one stack, the first at the bottom, and its columns another. Each series
   * holds its own height, not the running total. A band is an area on top of one with no colour.
   * Lines and points are drawn over both at their own values, the last on top.
   */
  readonly kind: 'line' | 'points' | 'area' | 'column';
  /** An empty cell is a gap in a line, but no height in a stack, so the areas above it drop. */
  readonly values: ChartSource;
  /** Null draws nothing. */
  readonly color: string | null;
  readonly dashed?: boolean;
  /** In points. The add-in rounds it to a whole number, since Excel refuses it a fraction. */
  readonly width?: number;
  readonly hideInLegend?: boolean;
}

/**
 * Series of any kinds on one pair of axes. To show a whole hospital, stack an area for the other
 * patients and one for each disease, and draw capacity and the two ends of the range as lines: a
 * band would join the stack. Give both ends one name, and hide the second in the legend.
 */
export interface Chart {
  readonly title: string;
  /** What the chart shows, for a screen reader. */
  readonly description: string;
  /** The cells that the chart covers. */
  readonly area: Area;
  readonly categories: ChartSource;
  /** Whether the categories are serial dates. */
  readonly dates: boolean;
  readonly valueTitle: string;
  readonly valueFormat?: string;
  /** Where the value axis starts, so that thin areas on a tall one can be seen. Unset, Excel chooses. */
  readonly valueMin?: number;
  readonly series: readonly ChartSeries[];
}

export interface Validation {
  readonly area: Area;
  readonly rule:
    | { readonly kind: 'list'; readonly choices: readonly string[] }
    | { readonly kind: 'decimal' | 'whole'; readonly min: number; readonly max: number }
    | { readonly kind: 'date' };
  /** Shown when an entry is refused. */
  readonly message: string;
}

/** A conditional format. The formula is written for the area's first cell. */
export interface Highlight {
  readonly area: Area;
  readonly formula: string;
  readonly color: string;
  readonly fill: string;
  /** Shows the cell another way, and leaves its value as it is. */
  readonly numberFormat?: string;
}

/** The last rows of a very long table, as they were given. A cell's own style goes over its column's. */
export interface Tail {
  readonly styles: readonly (Style | undefined)[];
  readonly rows: readonly (readonly (Cell | CellValue | undefined)[])[];
}

/** A sheet as plain data, which either writer can carry out. */
export interface Sheet {
  readonly name: string;
  readonly rows: readonly (readonly (Cell | null)[])[];
  /**
   * Rows that follow `rows`, without an object for each of their millions of cells. Only the command's
   * workbooks have them, on their way to a file: the library and the pane are given every cell in `rows`.
   */
  readonly tail?: Tail;
  /** In characters. */
  readonly columnWidths: readonly number[];
  /** In points, by row. */
  readonly rowHeights?: Readonly<Record<number, number>>;
  readonly merges?: readonly Area[];
  readonly freeze?: { readonly rows: number; readonly columns: number };
  /** Workbook-level names for cells of this sheet. */
  readonly names?: Readonly<Record<string, Area>>;
  readonly charts?: readonly Chart[];
  readonly validations?: readonly Validation[];
  readonly highlights?: readonly Highlight[];
  /** Sheets print one page wide. `onePage` also makes them one page tall. */
  readonly print?: { readonly landscape?: boolean; readonly onePage?: boolean; readonly area?: Area };
  readonly tabColor?: string;
  /** Hidden by every write. Formulas and charts on other sheets can still use its cells. */
  readonly hidden?: boolean;
  /** Hidden when it is first made. After that it stays as the user has it, hidden or shown. */
  readonly startsHidden?: boolean;
}

/** A value for one cell. A date has a style, which is used unless the cell or the one above has a format of its own. */
export interface Entry extends Position {
  readonly cell: Pick<Cell, 'value' | 'style'>;
}

/**
 * Values to type into a sheet that is not rewritten, which may be the user's. A new cell takes the format
 * of the one above it. A writer refuses to replace a formula.
 */
export interface Entries {
  readonly sheet: string;
  readonly cells: readonly Entry[];
}

/** What to do to a workbook, new or existing. A writer leaves every other sheet as it is. */
export interface WorkbookUpdate {
  /** In tab order. A sheet of the same name is rewritten in place, so references into it survive. */
  readonly sheets: readonly Sheet[];
  /** The existing sheets that Wardcast made. A writer refuses to rewrite any other. */
  readonly owned: readonly string[];
  /** The figures of a new export, for the sheet that holds the data. */
  readonly entries?: Entries;
  /** What the user loses by it, to tell them once it is written. */
  readonly warnings?: readonly string[];
}
