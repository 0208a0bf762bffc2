import type { Finding, SiteFailure } from '../core/finding';
import type { People } from '../core/series';
import type { Site } from '../core/site';

/** What the user can say about a table. Each one overrides a guess. */
export interface IntakeOptions {
  /** For sites whose rows give none. */
  readonly population?: People;
  readonly sheet?: string;
  /** Wardcast's column name (`floor_census`, `new_cases`) to the table's header. */
  readonly map?: Readonly<Record<string, string>>;
  /** Keeps the rows where this header has this value. */
  readonly where?: readonly (readonly [header: string, value: string])[];
  /** Whether the hospital count includes ICU, and ICU includes the ventilated. */
  readonly nested?: boolean;
  readonly dateOrder?: 'dmy' | 'mdy';
}

/** How one of the table's columns was understood. */
export interface ColumnReading {
  readonly header: string;
  /** Wardcast's name for it, or undefined where it is not used. */
  readonly column?: string;
}

export interface Intake {
  readonly sites: readonly Site[];
  /** Sites whose own rows could not be read. */
  readonly failures: readonly SiteFailure[];
  readonly findings: readonly Finding[];
  /** The sheets that the sites came from. */
  readonly sheets: readonly string[];
  readonly columns: readonly ColumnReading[];
  /** Whether the census columns were read as nested totals. */
  readonly nested: boolean;
}
