import { longDate } from '../../core/day';
import { counted, groupDigits, listed, listedUpTo } from '../../core/text';
import { sum } from '../../numerics/statistics';
import { chanceInWords } from '../../planning';
import { NOUNS } from '../../planning/types';
import type { LogEntry } from '../../sheets/record/log';
import type { PlanChange, PlanChanges } from './types';

const MOST_SENTENCES = 4;
const MOST_NAMED = 3;
const ORDERS_SHOWN = 7;

function causesInWords({ causes, measure }: PlanChange): string {
  const parts = [
    [causes?.newDays, 'the new figures'],
    [causes?.revisions, 'revised figures'],
    [causes?.inputs, 'changed inputs'],
  ] as const;
  const acting = parts.flatMap(([size, cause]) => (size ? [{ size, cause }] : []));
  if (acting.length <= 1) return acting.map(({ cause }) => `, because of ${cause}`).join('');
  const amount = (size: number): string =>
    measure === 'chance' ? counted(Math.abs(size), 'point') : groupDigits(Math.abs(size));
  return `: ${listed(acting.map(({ size, cause }) => `${cause} ${size > 0 ? 'added' : 'took off'} ${amount(size)}`))}`;
}

/** The table's own beds change from day to day, and can move a chance further than its patients do. */
function availabilityInWords({ measure, available, causes }: PlanChange): string {
  if (!available || measure === 'peak' || causes?.inputs) return '';
  return ` (${groupDigits(available.after)} are available, where there were ${groupDigits(available.before)})`;
}

function changeInWords(change: PlanChange): string {
  const { measure, resource, before, after, shortToday } = change;
  const [moved, many] = [after > before ? 'rose' : 'fell', NOUNS[resource][1]];
  const [from, to] = [before, after].map((value) =>
    measure === 'chance' ? chanceInWords(value / 100) : groupDigits(value),
  );
  if (measure === 'chance' && shortToday)
    return `${many} have run short, where the chance was ${from}${availabilityInWords(change)}`;
  const subject = {
    order: 'the ventilator order',
    chance: `the chance of running out of ${many}`,
    peak: `the likely peak in ${many}`,
  };
  return `${subject[measure]} ${moved} from ${from} to ${to}${availabilityInWords(change)}${causesInWords(change)}`;
}

/** What has come in since the earlier plan, and then the changes that matter most. */
export function changeSentences(
  { since, asOf, revisedSites, inputs, rows }: Omit<PlanChanges, 'sentences'>,
  sites: number,
): string[] {
  const revised =
    revisedSites.length > 0
      ? ` Earlier figures were revised${sites > 1 ? ` at ${listedUpTo(MOST_NAMED, revisedSites, 'other site')}` : ''}.`
      : '';
  const changed =
    inputs.length > 0 ? ` These changed: ${listedUpTo(MOST_NAMED, inputs, 'other input')}.` : '';
  const opening = `Since the plan of ${longDate(since)}, ${counted(asOf - since, 'day')} of figures ${asOf - since === 1 ? 'has' : 'have'} come in${revised || changed ? '' : ', and nothing else has changed'}.${revised}${changed}`;
  if (rows.length === 0) return [`${opening} No order has changed, and no chance or peak by much.`];
  const sentences = rows.slice(0, MOST_SENTENCES).map((row) => {
    const words = changeInWords(revised || changed ? row : { ...row, causes: undefined });
    return sites > 1 ? `At ${row.site}, ${words}.` : `${words[0].toUpperCase()}${words.slice(1)}.`;
  });
  return [opening, ...sentences];
}

/** How the whole order has moved over the last few plans, if it has, and how much of it could not wait. */
export function orderHistory(entries: readonly LogEntry[]): string | undefined {
  const ordering = entries.filter(({ order }) => order !== undefined);
  const days = [...new Set(ordering.map(({ asOf }) => asOf))].sort((a, b) => a - b).slice(-ORDERS_SHOWN);
  const [orders, urgent] = (['order', 'orderToday'] as const).map((part) =>
    days.map((day) =>
      groupDigits(sum(ordering.flatMap((entry) => (entry.asOf === day ? (entry[part] ?? 0) : [])))),
    ),
  );
  if (days.length < 3 || new Set(orders).size === 1) return undefined;
  return `Over the last ${days.length} plans, the ventilator order went ${listed(orders)}. The part that could not wait went ${listed(urgent)}.`;
}
