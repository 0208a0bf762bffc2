/** Several rows for one day: counts at different times, or later versions of the same figures. */
import type { Finding } from '../../core/finding';
import { median } from '../../numerics/statistics';
import { cellText, fold, quote, type Cell } from '../cells/cells';
import { dateReadings, timeOfDay } from '../cells/dates';
import { isTotal } from '../columns/columns';
import { siteRank, type ColumnSource } from '../columns/headers';
import { spaced } from '../columns/vocabulary';
import { sampleOf, type Table } from '../layout/table';
import { stayColumnOf } from '../stays/headers';
import type { IntakeOptions } from '../types';
import type { RowKeys, SiteRows } from './types';

type Rule = NonNullable<IntakeOptions['sameDay']>;

/** A header over times of day, or the parts of a day. */
export const TIME_HEADER =
  /\b(time|timestamp|hour|shift|session|round|huddle|meeting|snapshot|am pm|uhrzeit|schicht|heure|hora|ora)\b/;
const VERSION_HEADER =
  /^(as of|issued?|version|revision|revised|vintage|origin|(last )?(updated|modified)|published|publication|released?|extract(ed)?|submitted)( (date|at|on|time))?$/;
/** The hours that stand for the parts of a day, which only have to put them in order. */
const HOURS: readonly (readonly [RegExp, number])[] = [
  [/^(a\.?m|morning|early|day|fruh)/, 8],
  [/^(noon|midday)/, 12],
  [/^(p\.?m|afternoon|late|spat)/, 15],
  [/^evening/, 19],
  [/^(night|midnight|nacht)/, 23],
];
/** Rows that are closer in time than this, in days, are different things entered together. */
const LEAST_STEP = 1 / 48;
const COVERS_A_DAY = /\b(24 ?(h|hrs?|hours)|(previous|prior) day|yesterday|today|since midnight|so far)\b/;

/**
 * Puts each day's rows in the order of their times or versions, and notes which in `site.repeats`.
 * It leaves the site as it is if nothing of the kind tells the rows apart.
 */
export function orderWithinDays(table: Table, site: SiteRows, keys: RowKeys): void {
  const { rows, days } = site;
  const seconds = days.flatMap((day, at) => (day === days[at - 1] ? [at] : []));
  const differs = (column: number): boolean =>
    seconds.some(
      (at) => cellText(table.rows[rows[at]][column]) !== cellText(table.rows[rows[at - 1]][column]),
    );
  const labels = table.headers.flatMap((header, column) =>
    column !== keys.date && !keys.used.includes(column) ? [{ column, header, words: spaced(header) }] : [],
  );
  const namesWhose = (header: string): boolean =>
    siteRank(header) >= 0 || ['unit', 'stay_id'].includes(stayColumnOf(header) ?? '');
  if (labels.some(({ column, header }) => namesWhose(header) && differs(column))) return;

  const orders = [
    ...labels
      .filter(({ words }) => VERSION_HEADER.test(words))
      .map(({ column }) => ['versions', column, momentOf] as const),
    ['times', keys.date, timeOfDay] as const,
    ...labels
      .filter(({ column, words }) => TIME_HEADER.test(words) || holdsTimes(table, column))
      .map(({ column }) => ['times', column, momentOf] as const),
  ];
  for (const [repeats, column, read] of orders) {
    const moments = rows.map((row) => read(table.rows[row][column]));
    const order = days.map((_, at) => at).sort((a, b) => days[a] - days[b] || moments[a] - moments[b]);
    const steps = seconds.map((at) => moments[order[at]] - moments[order[at - 1]]);
    const isCopy = (at: number): boolean =>
      table.rows[rows[order[at]]].join() === table.rows[rows[order[at - 1]]].join();
    if (!steps.every((step, at) => step > 0 || isCopy(seconds[at]))) continue;
    if (!(median(steps.filter((step) => step > 0)) >= (repeats === 'times' ? LEAST_STEP : 0))) continue;
    site.rows = order.map((at) => rows[at]);
    site.repeats = repeats;
    return;
  }
}

/** Whether a cell is a time of day and nothing more. */
export function isTimeOfDay(cell: Cell): boolean {
  return /^(\d\d?:\d\d( ?[ap]m)?|(\d\d? ?)?[ap]m|morning|noon|midday|afternoon|evening|day|(mid)?night)$/i.test(
    cellText(cell),
  );
}

/** Whether a column holds times of day, whatever its header. */
export function holdsTimes(table: Table, column: number): boolean {
  const sample = sampleOf(table, column);
  return sample.length > 0 && sample.every(isTimeOfDay);
}

/** A number that puts dates, times, shifts or version numbers in order. NaN for anything else. */
export function momentOf(cell: Cell): number {
  const text = fold(cellText(cell));
  if (/^v?\d+(\.\d+)?$/.test(text)) return Number(text.replace('v', ''));
  const date = dateReadings(cell);
  if (date)
    return date.needsOrder && date.dmy !== undefined && date.mdy !== undefined && date.dmy !== date.mdy
      ? NaN
      : (date.dmy ?? date.mdy ?? NaN) + timeOfDay(cell);
  const time = text.replace(
    /^(\d\d?)(?:[.h](\d\d)?)? ?(?=[ap]\.?m|$)/,
    (_, hour, minute) => `${hour}:${minute ?? '00'}`,
  );
  if (/^\d\d?:\d\d/.test(time)) return time.startsWith('24') ? 1 : timeOfDay(time);
  return (HOURS.find(([words]) => words.test(text))?.[1] ?? NaN) / 24;
}

/**
 * Writes one figure a day into `values`, from a column's figure in each of the site's rows, and says how if that mattered.
 *
 * A census is the day's last. Events counted at several times are added up, unless each count covers
 * the whole day so far. A last day with fewer counts than usual then has no sum yet.
 */
export function combineDays(
  figures: Float64Array,
  site: SiteRows,
  source: ColumnSource,
  given: Rule | undefined,
  values: Float64Array,
): Finding | undefined {
  const { days } = site;
  const rule = ruleFor(figures, site, source, given);
  const counts = new Uint32Array(values.length);
  let hadChoice = false;
  figures.forEach((figure, at) => {
    if (Number.isNaN(figure)) return;
    const day = days[at] - days[0];
    const earlier = values[day];
    hadChoice ||= counts[day] > 0 && (rule === 'sum' || figure !== earlier);
    if (counts[day]++ === 0 || rule === 'last') values[day] = figure;
    else if (rule === 'sum') values[day] = earlier + figure;
    else if (rule === 'highest') values[day] = Math.max(earlier, figure);
  });
  if (!hadChoice) return undefined;
  const last = days[days.length - 1] - days[0];
  const isUnfinished =
    site.repeats === 'times' && rule === 'sum' && counts[last] < median(counts.filter((count) => count > 0));
  if (isUnfinished) values[last] = NaN;

  const what = site.repeats === 'versions' ? 'latest version of each figure' : `${rule} count of each day`;
  const outcome =
    rule === 'sum'
      ? `each day's counts were added up`
      : `the ${rule === 'last' ? what : `${rule} count of each day`} was used`;
  const other = rule === 'sum' ? 'last' : isTotal(source.measure) ? 'sum' : 'highest';
  const action = { last: 'use only the last', sum: 'add them up', highest: 'use the highest' }[other];
  const isGuess = !given && site.repeats === 'times';
  return {
    severity: isGuess && isTotal(source.measure) ? 'warning' : 'note',
    code: 'same-day',
    column: source.measure,
    message:
      `${quote(source.header)} has several figures for a day, and ${outcome}.` +
      (isUnfinished ? ' The last day has fewer than usual so far, and was left out.' : ''),
    ...(isGuess &&
      source.form !== 'cumulative' && { remedies: [{ action, option: 'sameDay', value: other }] }),
  };
}

function ruleFor(
  figures: Float64Array,
  { days, repeats }: SiteRows,
  source: ColumnSource,
  given?: Rule,
): Rule {
  if (repeats === 'versions') return given === 'first' ? given : 'last';
  if (repeats !== 'times')
    return given === 'sum' && /population/.test(source.measure) ? 'last' : (given ?? 'last');
  if (!isTotal(source.measure)) return given === undefined || given === 'sum' ? 'last' : given;
  if (given === 'last' || given === 'sum') return given;
  if (source.form === 'cumulative' || COVERS_A_DAY.test(spaced(source.header))) return 'last';
  return figures.some((figure, at) => days[at] === days[at - 1] && figure < figures[at - 1]) ? 'sum' : 'last';
}
