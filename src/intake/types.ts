import type { Day } from '../core/day';
import type { Grid } from '../core/grid';
import type { Finding, SiteFailure } from '../core/finding';
import type { Hospital } from '../core/hospital';
import type { People } from '../core/series';
import type { Site } from '../core/site';
import type { Switches } from '../core/switches';

/** An Excel table: its name, its header's row and its columns, counted from 0 within the grid. */
export interface TableArea {
  readonly name: string;
  readonly top: number;
  readonly left: number;
  readonly right: number;
}

/** A grid with what its file says about it. Any plain grid will do for one. */
export interface SourceGrid extends Grid {
  readonly hidden?: boolean;
  readonly tables?: readonly TableArea[];
  /** Whether it came from a text file, where a stray separator shifts the cells after it. */
  readonly delimited?: boolean;
  readonly findings?: readonly Finding[];
}

export type DateOrder = 'dmy' | 'mdy';

/** What the user can say about a table. Each one overrides a guess. */
export interface IntakeOptions extends Switches {
  /** For sites whose rows give none. */
  readonly population?: People;
  readonly sheet?: string;
  /**
   * What the columns that name no group count: a disease's key or name ("flu", "COVID-19"), a
   * further disease's name, or "all" for every patient.
   */
  readonly disease?: string;
  /** Wardcast's column name (`floor_census`, `new_cases`) to the table's header, or to "" for none. */
  readonly map?: Readonly<Record<string, string>>;
  /** Headers whose columns are not to be used. */
  readonly ignore?: readonly string[];
  /** Keeps the rows where this header has this value. */
  readonly where?: readonly (readonly [header: string, value: string])[];
  /** Whether the hospital count includes ICU, and ICU includes the ventilated. */
  readonly nested?: boolean;
  /** Whether the figures were counted from a list of stays, so that every zero is a true one. */
  readonly tallied?: boolean;
  /** Whether an empty cell may have become a 0 on its way here, as it does in some versions of Excel. */
  readonly blanksMayBeZeros?: boolean;
  /** Rows after this day are not read, so they can neither sway a guess nor fail a site. */
  readonly asOf?: Day;
  /** The day after which no report can be dated. By default, today on this machine's calendar. */
  readonly today?: Day;
  /** The `guess` of each finding that the user has agreed with. */
  readonly confirmed?: readonly string[];
  /** The user's answer to each question, by its `id`. */
  readonly answers?: Readonly<Record<string, Answer>>;
  /** Answers "keep" to every question that `answers` does not settle. */
  readonly keepDoubtful?: boolean;
}

export type Answer = 'keep' | 'leave-out' | 'merge';

/** Figures that may be a slip. They are left out until the user has answered. */
export interface Question {
  /** The same for tomorrow's export, unless the figure itself is changed. */
  readonly id: string;
  readonly site: string;
  readonly date?: Day;
  /** What was found, and then the question. */
  readonly message: string;
  readonly answers: readonly { readonly answer: Answer; readonly label: string }[];
}

/** How one of the table's columns was understood. */
export interface ColumnReading {
  readonly header: string;
  /** Wardcast's name for it, or undefined where it is not used. */
  readonly column?: string;
  /** For a column of figures that is not used, words that follow "because". */
  readonly reason?: string;
}

export interface Intake {
  /** Everything that the table says about each place, in the order of `sites`. */
  readonly hospitals: readonly Hospital[];
  /** Each hospital's epidemic: its one disease, or the sum of several. With no disease, all its patients. */
  readonly sites: readonly Site[];
  /** Sites whose own rows could not be read. */
  readonly failures: readonly SiteFailure[];
  readonly findings: readonly Finding[];
  /** The questions that are still open. Each has a warning among the findings too. */
  readonly questions: readonly Question[];
  /** The sheets that the sites came from. */
  readonly sheets: readonly string[];
  readonly columns: readonly ColumnReading[];
  /** Whether the census columns were read as nested totals. */
  readonly nested: boolean;
}

/** What one table gives. */
export type TableReading = Omit<Intake, 'sites' | 'questions'> & Partial<Pick<Intake, 'questions'>>;
