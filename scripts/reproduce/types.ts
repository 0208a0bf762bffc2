/** One published result, set beside ours. */
export interface Reproduction {
  readonly title: string;
  readonly target: string;
  readonly met: boolean;
  /** The first row of each is its headings. */
  readonly tables: readonly {
    readonly caption: string;
    readonly rows: readonly (readonly (string | number)[])[];
  }[];
}
