/** A rhythm has a figure for each weekday, indexed by `step % 7`, so index 0 is the weekday of the last report. */
export const NO_RHYTHM = new Float64Array(7).fill(1);

/** The index of the weekday `back` days before the last report. */
export const weekdayBack = (back: number): number => (7 - (back % 7)) % 7;
