import { firstReported, toDaily } from '../src/core/series';
import {
  BETA_TRENDS,
  entryRates,
  extend as extendSeries,
  PAPER_SETTINGS,
  projectCensus,
  projectDeaths,
  removalRates,
} from '../src/northshore';
import { answer, NoAnswer } from './support/answer';
import { COUNT, DAYS, DEGREE, readChoice, readNumber, SHARE } from './support/scalars';
import {
  along,
  checkSameLength,
  isOmitted,
  readComplete,
  readEachDay,
  readSeries,
  readTotals,
  withoutBlankEnd,
} from './support/series';

/**
 * Each day's entry rate: entries into a unit per event upstream, such as admissions per case.
 * @customfunction RATE
 * @param entries Cumulative entries, one a day: admissions, ICU admissions or ventilator starts.
 * @param upstream The cumulative total that feeds them: cases, admissions or ICU admissions.
 * @param [window] Days over which both are summed. Default 14.
 * @remarks Early days use as many days as there are. The first day, and a day whose window has no
 * upstream event, give #N/A.
 * @example =WARD.RATE({0,1,3}, {0,10,20}) gives {#N/A,0.1,0.15}: 1 in 10, then 3 in 20.
 * @example =INDEX(WARD.RATE({2905,3006}, {35683,36271}), 1, 2) gives 0.172: the paper's admission
 * rate for 15 February, from its totals 14 days apart.
 */
export function rate(entries: unknown[][], upstream: unknown[][], window?: unknown): unknown[][] {
  return answer(() => {
    const totals = { entries: readTotals('entries', entries), upstream: readTotals('upstream', upstream) };
    checkSameLength(totals);
    const days = readNumber('window', window, DAYS, PAPER_SETTINGS.admissionWindow);
    return along(entries, entryRates(totals.entries, totals.upstream, days));
  });
}

/**
 * Each day's removal rate: the share of yesterday's census that left the unit.
 * @customfunction REMOVAL
 * @param census Patients in the unit, one figure a day. Use NA() for a day not reported.
 * @param entries Cumulative entries into the unit on the same days.
 * @remarks The rate is (yesterday's census + new entries - today's census) / yesterday's census. It is
 * #N/A on the first day, after an empty day, and where the figures put it outside 0 to 1.
 * @example =WARD.REMOVAL({61,58,54}, {2905,2916,2926}) gives {#N/A,0.230,0.241}: the paper's floor
 * rates for 2 and 3 February.
 */
export function removal(census: unknown[][], entries: unknown[][]): unknown[][] {
  return answer(() => {
    const flow = { census: readSeries('census', census, COUNT), entries: readTotals('entries', entries) };
    checkSameLength(flow);
    return along(census, removalRates(flow.census, toDaily(flow.entries)));
  });
}

/**
 * The expected length of stay in days: one over the removal rate.
 * @customfunction STAY
 * @param removal A removal rate from 0 to 1, or a row or column of them, as WARD.REMOVAL gives.
 * @remarks A single day's rate is noisy. For a typical stay, average the rates first, not the stays.
 * @example =WARD.STAY({0.125,0.2,0}) gives {8,5,#N/A}: on the last day nobody left.
 */
export function stay(removal: unknown[][]): unknown[][] {
  return answer(() => {
    const stays = Array.from(readSeries('removal', removal, SHARE), (share) =>
      share === 0 ? new NoAnswer('removal is 0: nobody left, so there is no length of stay.') : 1 / share,
    );
    return along(removal, stays);
  });
}

/**
 * The census on each coming day: new entries, plus those of yesterday's patients who stay.
 * @customfunction CENSUS
 * @param today Patients in the unit today.
 * @param newEntries Entries on each coming day, starting tomorrow. Daily, not cumulative.
 * @param removal The share who leave each day: one rate, or one for each coming day.
 * @example =WARD.CENSUS(35, 1, 0.17) gives 30.05: the paper's floor census for 24 February.
 * @example =WARD.CENSUS(40, {10;10}, {0.5;0.1}) gives {30;37}: 10 + 20, then 10 + 27.
 */
export function census(today: unknown, newEntries: unknown[][], removal: unknown[][]): unknown[][] {
  return answer(() => {
    const entering = readComplete('newEntries', newEntries, COUNT);
    const leaving = readEachDay('removal', removal, entering.length, SHARE);
    if (removal.flat().length > 1) checkSameLength({ newEntries: entering, removal: removal.flat() });
    const [entries, rates] = [entering, leaving].map((series) => Float64Array.of(0, ...series));
    return along(newEntries, projectCensus(readNumber('today', today, COUNT), entries, rates).subarray(1));
  });
}

/**
 * Each day's mortality rate: all deaths over all ICU admissions. Given future ICU admissions, the cumulative deaths to come.
 * @customfunction MORTALITY
 * @param deaths Cumulative deaths: today's, or one figure a day.
 * @param icuAdmissions Cumulative ICU admissions on the same days.
 * @param [futureAdmissions] Cumulative ICU admissions on each coming day.
 * @remarks The rate counts deaths anywhere in the hospital, so it can be above 1. Future deaths use
 * the rate of the last day that has both figures.
 * @example =WARD.MORTALITY(520, 567) gives 0.917: the paper's rate for 23 February.
 * @example =WARD.MORTALITY(50, 100, {110,130}) gives {55,65}: half of each total.
 */
export function mortality(
  deaths: unknown[][],
  icuAdmissions: unknown[][],
  futureAdmissions?: unknown[][],
): unknown[][] {
  return answer(() => {
    const [died, admitted] = [readTotals('deaths', deaths), readTotals('icuAdmissions', icuAdmissions)];
    checkSameLength({ deaths: died, icuAdmissions: admitted });
    const rates = died.map((total, day) => total / admitted[day]);
    const last = rates.findLastIndex(Number.isFinite);
    if (last < 0)
      throw new NoAnswer('No day has both deaths and icuAdmissions above 0, so there is no rate.');
    if (isOmitted(futureAdmissions)) return along(deaths, rates);
    const future = readTotals('futureAdmissions', futureAdmissions);
    readNumber('The first value of futureAdmissions', future[firstReported(future)], { min: admitted[last] });
    const totals = projectDeaths(died[last], rates[last], Float64Array.of(admitted[last], ...future));
    return along(
      futureAdmissions,
      future.map((total, day) => (Number.isNaN(total) ? NaN : totals[day + 1])),
    );
  });
}

/**
 * The next values of a series of rates or betas, by a moving average, a constant or a polynomial.
 * @customfunction EXTEND
 * @param values The series so far, in one row or column. Use NA() for a day with no value.
 * @param days How many values to add.
 * @param [trend] "average" (default), "constant" or "polynomial".
 * @param [window] How many of the latest values count. Default 14; the paper uses 7 for beta.
 * @param [degree] The polynomial's degree, 0 to 6. Default 2.
 * @remarks Each new average joins the window for the next. The result starts after the last number:
 * blanks and #N/A at the end are dropped. A polynomial is not bounded, and can go below 0.
 * @example =WARD.EXTEND({1,3}, 2, "average", 2) gives {2,2.5}: the mean of 1 and 3, then of 3 and 2.
 * @example =WARD.EXTEND({1;4;9;16}, 2, "polynomial") gives {25;36}: the next two squares.
 */
export function extend(
  values: unknown[][],
  days: unknown,
  trend?: unknown,
  window?: unknown,
  degree?: unknown,
): unknown[][] {
  return answer(() => {
    const ahead = extendSeries(
      withoutBlankEnd(readSeries('values', values)),
      readNumber('days', days, DAYS),
      readChoice('trend', trend, BETA_TRENDS, 'average'),
      readNumber('window', window, DAYS, PAPER_SETTINGS.admissionWindow),
      readNumber('degree', degree, DEGREE, PAPER_SETTINGS.polynomialDegree),
    );
    return along(values, ahead);
  });
}
