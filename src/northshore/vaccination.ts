import { firstReported, lastReported, toDaily } from '../core/series';
import type { Cumulative, Fraction, People } from '../core/series';
import { fitPolynomial } from '../numerics/least-squares';
import { windowTo } from './extend';
import type { NorthShoreSettings } from './settings';

/**
 * The cumulative vaccinated on each of the `days` after a series ends: its least-squares quartic,
 * never falling and never above the population.
 *
 * @param fastest The most that a day may add.
 */
export function projectVaccination(
  vaccinated: Cumulative,
  days: number,
  population: People,
  degree = 4,
  fastest = Infinity,
): Cumulative {
  const curve = fitPolynomial(vaccinated, degree);
  const ahead = new Float64Array(days);
  let total = vaccinated[lastReported(vaccinated)];
  for (let day = 0; day < days; day++) {
    total = Math.max(total, Math.min(curve(vaccinated.length + day), total + fastest, population));
    ahead[day] = total;
  }
  return ahead;
}

/** A quartic soon runs away from its data, so a future day may at most double the fortnight's best. */
function fastestPace(share: Cumulative): number {
  return 2 * toDaily(share.subarray(-15)).reduce((best, pace) => (pace > best ? pace : best), 0);
}

function shareAhead(
  share: Cumulative,
  origin: number,
  days: number,
  settings: NorthShoreSettings,
): Cumulative {
  const recent = windowTo(share, origin, settings.vaccinationWindow);
  return projectVaccination(recent, days, 1, settings.vaccinationDegree, fastestPace(recent));
}

/** The fraction vaccinated on each day, carried to the last day by the quartic. */
export function vaccinatedShare(
  vaccinated: Cumulative,
  population: People,
  settings: NorthShoreSettings,
): Cumulative {
  const share = vaccinated.map((total) => total / population);
  const last = lastReported(share);
  if (last < share.length - 1)
    share.set(shareAhead(share, last, share.length - 1 - last, settings), last + 1);
  return share;
}

/**
 * The v of each day's step: the fraction newly vaccinated on that day, which lags the step by one.
 * The first report has no day before it. On the first day of cases it takes the next day's pace,
 * and later it is a campaign's opening total.
 */
export function vaccinationSteps(
  share: Cumulative,
  firstDay: number,
): { steps: Float64Array; before: Fraction } {
  const steps = toDaily(share).map((pace) => pace || 0);
  const first = firstReported(share);
  if (first > firstDay) steps[first] = share[first];
  if (first === firstDay) steps[first] = steps[first + 1] ?? 0;
  return { steps, before: share[firstDay] || 0 };
}

/** The v of the steps from `origin` to `horizon` days after it. */
export function vaccinationAhead(
  share: Cumulative | undefined,
  origin: number,
  horizon: number,
  settings: NorthShoreSettings,
): Float64Array {
  const steps = new Float64Array(horizon + 1);
  if (!share || Number.isNaN(share[origin])) return steps;
  const ahead = shareAhead(share, origin, horizon, settings);
  steps[0] = share[origin] - share[origin - 1] || 0;
  for (let day = 0; day < horizon; day++)
    steps[day + 1] = ahead[day] - (day > 0 ? ahead[day - 1] : share[origin]);
  return steps;
}
