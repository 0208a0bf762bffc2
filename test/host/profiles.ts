// Where Excel on the desktop and on the web differ. The numbers are issues of OfficeDev/office-js.
export interface Profile {
  /** What an empty cell reaches a function as (4702). */
  readonly blanksAs: 0 | null | '';
  /** The most bytes in a request, a reply or a function's arguments (4654). */
  readonly payloadLimit: number;
  /** The most cells in one call of `setCellProperties` (2564). */
  readonly mostCellsFormatted: number;
  /** Whether a function can be given whole columns (4613). */
  readonly takesWholeColumns: boolean;
}

export const PROFILES = {
  desktop: { blanksAs: 0, payloadLimit: Infinity, mostCellsFormatted: Infinity, takesWholeColumns: true },
  web: { blanksAs: null, payloadLimit: 5_000_000, mostCellsFormatted: 80_000, takesWholeColumns: false },
} satisfies Record<string, Profile>;

export type ProfileName = keyof typeof PROFILES;

const asked = process.env.WARDCAST_EXCEL || undefined;
if (asked && !(asked in PROFILES))
  throw new Error(`WARDCAST_EXCEL is "${asked}", but must be desktop or web.`);

/** The web refuses all that the desktop does and more, so tests use it unless WARDCAST_EXCEL says otherwise. */
export const USUAL_PROFILE = (asked ?? 'web') as ProfileName;
/** For the tests that can tell the two apart, such as those of the functions, and for the pane's main path. */
export const EVERY_PROFILE = (asked ? [asked] : Object.keys(PROFILES)) as ProfileName[];
