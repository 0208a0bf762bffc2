/** Finds the rows at the end of a table that are not reports: a template's zeros, and days still to come. */
import { isoDate, localToday, longDate, type Day } from '../../core/day';
import type { Finding } from '../../core/finding';
import { DAYS_PER_WEEK, isWeekly, reportedDays } from '../../core/reporting';
import { firstReported, lastReported } from '../../core/series';
import { mean } from '../../numerics/statistics';
import { isCensus, isSeries } from '../columns/columns';
import type { ColumnFigures } from '../rows/types';
import { isDisease } from '../groups/group';
import type { RawSite } from '../rows/site-builder';
import type { IntakeOptions } from '../types';
import type { Doubt, Questions } from './questions';

/** A ward with this many patients does not empty overnight and stay empty. */
const BUSY_PATIENTS = 10;
/** Nor do so many patients, admissions or cases a report stop dead for so many reports. A season's tail can. */
const STOPPED = { daily: { count: 5, zeros: 5 }, weekly: { count: 15, zeros: 2 } };
/** Zeros after a census of this many are unfilled days if they run on into the future. */
export const FEW_PATIENTS = 3;
/** Figures that run further ahead than this are made up, or the clock is wrong: either way they are meant. */
const FURTHEST_SLIP_DAYS = 62;

const ANSWERS: Doubt['answers'] = [
  { answer: 'keep', label: 'Keep those rows' },
  { answer: 'leave-out', label: 'Leave those rows out' },
];

/**
 * Blanks the days at the end of a site's rows that nobody has reported yet. With an as-of day the
 * user has said which days count, so only zeros are questioned.
 *
 * @returns Findings that other sites may share.
 */
export function dropUnfilledDays(site: RawSite, options: IntakeOptions, questions: Questions): Finding[] {
  const patients = site.columns.filter(({ source }) => isSeries(source.measure));
  if (patients.length === 0) return [];
  const today = options.asOf === undefined ? (options.today ?? localToday()) : Infinity;
  return [...dropZeros(site, patients, today, questions), ...dropFuture(site, patients, today, questions)];
}

export function lastDayOf(columns: readonly ColumnFigures[]): number {
  return Math.max(...columns.map(({ values }) => lastReported(values)));
}

export function blankFrom({ columns }: RawSite, day: number): void {
  for (const { values } of columns) values.fill(NaN, day);
}

function dropZeros(
  site: RawSite,
  patients: readonly ColumnFigures[],
  today: Day,
  questions: Questions,
): Finding[] {
  const last = lastDayOf(patients);
  let filled = last;
  // A running total worked out by a formula stands still on such days, as do other patients entered in advance.
  const isEmpty = ({ source, values }: ColumnFigures, day: number): boolean =>
    !values[day] ||
    ((isCensus(source.measure) ? !isDisease(source.group) : source.form !== 'daily') &&
      values[day] === values[lastReported(values, day - 1)]);
  while (filled >= 0 && patients.every((column) => isEmpty(column, filled))) filled--;
  if (filled < 0 || filled === last) return [];
  const zeroed = patients.filter(
    ({ values }) => values[lastReported(values)] === 0 && lastReported(values) > filled,
  );
  const lastCensus = Math.max(
    0,
    ...zeroed
      .filter(({ source }) => isCensus(source.measure))
      .map(({ values }) =>
        // One figure among zeros is no busy ward.
        values[lastReported(values, filled - 1)] === 0 ? 0 : values[filled] || 0,
      ),
  );
  const isSudden = lastCensus >= BUSY_PATIENTS || zeroed.some((column) => stopsDead(column, filled));
  const [from, to] = [site.start + filled, site.start + last];
  if (to > today && from <= today + 1 && zeroed.length > 0) {
    const first = isSudden || lastCensus >= FEW_PATIENTS ? from + 1 : Math.max(from + 1, today);
    blankFrom(site, first - site.start);
    const message = `The rows from ${longDate(first)} hold only zeros and run on past today, so they were read as not yet filled in.`;
    return [{ severity: 'note', code: 'unfilled-days', message }];
  }
  if (!isSudden) return [];
  const answer = questions.answerTo({
    id: ['zeros', site.name, isoDate(to)].join(':'),
    code: 'unfilled-days',
    site: site.name,
    date: from + 1,
    found: `Every count falls to 0 after ${longDate(from)}, as it would in rows that have not been filled in.`,
    question: 'Were there really no patients?',
    answers: ANSWERS,
  });
  if (answer !== 'keep') blankFrom(site, filled + 1);
  return [];
}

/** Whether counts are 0 for longer than a weekend or a holiday explains, when many were due. */
function stopsDead({ source, values }: ColumnFigures, filled: number): boolean {
  const before = reportedDays(values.subarray(0, filled + 1))
    .slice(-DAYS_PER_WEEK)
    .map((day) => values[day]);
  const zeros = reportedDays(values.subarray(filled + 1)).length;
  const least = isWeekly(values) ? STOPPED.weekly : STOPPED.daily;
  if (isCensus(source.measure) && values[filled] < least.count) return false;
  return (
    zeros >= least.zeros &&
    before.length >= 3 &&
    before.every((count) => count > 0) &&
    mean(before.slice(-3)) >= least.count
  );
}

function dropFuture(
  site: RawSite,
  patients: readonly ColumnFigures[],
  today: Day,
  questions: Questions,
): Finding[] {
  // A row's date may be the morning after its midnight census, or the end of the week that is under way.
  const latest =
    today +
    (patients.some(({ values }) => isWeekly(values.subarray(-10 * DAYS_PER_WEEK))) ? DAYS_PER_WEEK - 1 : 1);
  const last = site.start + lastDayOf(patients);
  if (last <= latest) return [];
  const first =
    site.start + Math.min(...patients.map(({ values }) => firstReported(values)).filter((day) => day >= 0));
  const ahead = Math.max(latest + 1 - site.start, 0);
  const isCopied = patients.every(
    ({ values }) => new Set(values.subarray(ahead).filter((value) => !Number.isNaN(value))).size <= 1,
  );
  if (first > latest || (last - latest > FURTHEST_SLIP_DAYS && !isCopied)) {
    const message =
      'The figures are dated in the future. They were used as they are, so check the dates and the clock.';
    return [{ severity: 'warning', code: 'future-dates', guess: 'future-dates', message }];
  }
  const answer = questions.answerTo({
    id: ['future', site.name, isoDate(last)].join(':'),
    code: 'future-dates',
    site: site.name,
    date: last,
    found: `There are figures for days that have not come yet, up to ${longDate(last)}.`,
    question: 'Are they real counts?',
    answers: ANSWERS,
  });
  if (answer === 'keep') return [];
  // A figure that was copied down the rest of the sheet counts only where it first stands.
  const lastChange = Math.max(
    ...patients.map(({ values }) =>
      values.findLastIndex((value) => value >= 0 && value !== values[lastReported(values)]),
    ),
  );
  const tomorrow = today + 1 - site.start;
  blankFrom(site, Math.max(isCopied && lastChange >= 0 ? Math.min(lastChange + 2, tomorrow) : tomorrow, 0));
  return [];
}
