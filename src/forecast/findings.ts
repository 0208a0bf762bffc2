import type { Finding } from '../core/finding';
import type { History } from '../core/site';
import { counted, groupDigits } from '../core/text';
import { endsInSlip } from './steady-census';
import { FLOWS } from './streams';
import type { Stream, Streams } from './streams';
import type { Method } from './types';

/** With fewer days than this, a trend cannot be told from the rhythm of the week. */
const SHORT_HISTORY = 14;

function shortHistory(streams: readonly Stream[]): Finding[] {
  const days = Math.max(...streams.map(({ observed }) => observed.length));
  if (days >= SHORT_HISTORY) return [];
  const message = `The forecast rests on only ${counted(days, 'day')} of figures, too few to be sure of a trend. Add earlier rows if you have them.`;
  return [{ severity: 'warning', code: 'short-history', message }];
}

function slip({ name, observed, isCensus, lag }: Stream, history: History): Finding[] {
  if (!isCensus || !endsInSlip(observed)) return [];
  const [before, last] = observed.subarray(-2);
  const message = `The last figure, ${groupDigits(last)}, is far from the ${groupDigits(before)} of the day before, and may be incomplete or mistyped. The forecast goes on from ${groupDigits(before)} until another day confirms it.`;
  return [
    { severity: 'warning', code: 'doubtful-last-census', column: name, date: history.asOf - lag, message },
  ];
}

function partWeek({ admissions }: Streams): Finding[] {
  if (!admissions || admissions.observed.length + admissions.lag >= 7) return [];
  const message =
    'Weekly admissions count the days before the first report at the mean of the days reported.';
  return [{ severity: 'note', code: 'part-week', column: 'admissions', message }];
}

function loneTotals(history: History, streams: Streams): Finding[] {
  const message =
    'One running total gives no daily count, so this column is not forecast. It needs a second day.';
  return FLOWS.filter((flow) => history.totals[flow] && !streams[flow]).map((column) => ({
    severity: 'note',
    code: 'lone-total',
    column,
    message,
  }));
}

/** What the forecast assumed about a site's columns. */
export function findingsOf(history: History, streams: Streams, method: Method): Finding[] {
  const all = Object.values(streams);
  const slips = method === 'ensemble' ? all.flatMap((stream) => slip(stream, history)) : [];
  return [...shortHistory(all), ...slips, ...partWeek(streams), ...loneTotals(history, streams)].map(
    (finding) => ({ ...finding, site: history.name }),
  );
}
