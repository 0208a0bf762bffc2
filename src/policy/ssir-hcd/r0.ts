/** The high-contact group's R0 through time. */
export interface R0Steps {
  /** One more than there are steps. */
  readonly levels: readonly number[];
  /** The day of each step, counted from the first day fitted. */
  readonly steps: readonly number[];
  /** With it, each step is a Hill curve that is half done after `halfDays`; without, it is sudden. */
  readonly hill?: { readonly halfDays: number; readonly steepness: number };
}

/** How much of a step is done in the middle of the day that is `since` days after it. */
function doneAfter(since: number, hill: R0Steps['hill']): number {
  if (since < 0) return 0;
  return hill ? 1 - 1 / (1 + ((since + 0.5) / hill.halfDays) ** hill.steepness) : 1;
}

/**
 * R0 on each of `days` days.
 *
 * @example r0ByDay({ levels: [2, 1], steps: [2] }, 3) // [2, 2, 1]
 */
export function r0ByDay({ levels, steps, hill }: R0Steps, days: number): Float64Array {
  const done = new Float64Array(days).map((_, since) => doneAfter(since, hill));
  const r0 = new Float64Array(days).fill(levels[0]);
  steps.forEach((step, k) => {
    for (let day = step; day < days; day++) r0[day] += (levels[k + 1] - levels[k]) * done[day - step];
  });
  return r0;
}

/** Turns slopes by each day's R0 into those by the levels, then any half-time and steepness. */
export function slopesBySteps({ levels, steps, hill }: R0Steps, byDay: Float64Array): number[] {
  const done = byDay.map((_, since) => doneAfter(since, hill));
  const byLevel = levels.map(() => 0);
  let byHalfDays = 0;
  let bySteepness = 0;
  for (const slope of byDay) byLevel[0] += slope;
  steps.forEach((step, k) => {
    for (let since = 0; step + since < byDay.length; since++) {
      const slope = byDay[step + since];
      byLevel[k + 1] += slope * done[since];
      byLevel[k] -= slope * done[since];
      if (!hill) continue;
      const byLogOdds = slope * (levels[k + 1] - levels[k]) * done[since] * (1 - done[since]);
      byHalfDays -= (byLogOdds * hill.steepness) / hill.halfDays;
      bySteepness += byLogOdds * Math.log((since + 0.5) / hill.halfDays);
    }
  });
  return hill ? [...byLevel, byHalfDays, bySteepness] : byLevel;
}
