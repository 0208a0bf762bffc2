/**
 * What has changed since the last day's plan, and why. The earlier plan is made again with the revised
 * figures, and again with today's inputs. What is left of the change is that of the new days.
 */
import { attemptSite } from '../../core/attempt';
import type { Day } from '../../core/day';
import type { Hospital } from '../../core/hospital';
import { stagesOf } from '../../pipeline';
import type { SiteResult } from '../../pipeline';
import type { PlanningInputs } from '../../planning';
import type { LogEntry } from '../../sheets/record/log';
import { figuresFingerprint } from '../fingerprint';
import type { OpenWorkbook } from '../types';
import { changeSentences } from './change-sentences';
import { changedInputs } from './changed-inputs';
import { entriesOf, keyOf } from './entries';
import { dayOf, madeWith, planBefore } from './snapshots';
import type { Measure, PlanChange, PlanChanges, Snapshot } from './types';

export type LoggedBook = Pick<OpenWorkbook, 'intake' | 'hospitals' | 'request' | 'log'>;

/** Telling the causes apart takes up to two more forecasts of a site. */
const MOST_SITES_EXPLAINED = 10;
const MEASURES: readonly Measure[] = ['order', 'chance', 'peak'];
const SMALLEST = { chance: 5, peakShare: 0.02, peak: 3 };

function figureOf(entry: LogEntry | undefined, measure: Measure): number | undefined {
  const value = entry?.[measure];
  return measure === 'chance' && value !== undefined ? Math.round(100 * value) : value;
}

function availabilityOf(then: LogEntry | undefined, now: LogEntry): Pick<PlanChange, 'available'> {
  const [before, after] = [then?.available, now.available];
  return before === undefined || after === undefined || before === after
    ? {}
    : { available: { before, after } };
}

function matters({ measure, before, after }: PlanChange): boolean {
  const least = {
    order: 1,
    chance: SMALLEST.chance,
    peak: Math.max(SMALLEST.peak, SMALLEST.peakShare * before),
  };
  return Math.abs(after - before) >= least[measure];
}

function sizeOf({ measure, before, after }: PlanChange): number {
  return Math.abs(after - before) / (measure === 'peak' ? Math.max(before, 1) : 1);
}

/** The earlier day's entries for a site, made again from the figures as they now are. */
function madeAgain(hospital: Hospital, asOf: Day, request: Snapshot['request']): LogEntry[] {
  const outcome = attemptSite(hospital.name, () =>
    entriesOf([stagesOf(hospital, { ...request, asOf }).plan()], request.inputs),
  );
  return 'result' in outcome ? outcome.result : [];
}

/**
 * How today's results differ from the last plan of an earlier day, or undefined if the log has none.
 *
 * @param inputs The default is the request's, which has any changes that are not yet on the sheets.
 */
export function changesSince(
  book: LoggedBook,
  results: readonly SiteResult[],
  inputs: PlanningInputs = book.request.inputs,
): PlanChanges | undefined {
  const earlier = planBefore(book.log, dayOf(results));
  if (!earlier) return undefined;
  const now = madeWith(book.request, inputs);
  const today = entriesOf(
    results.map(({ plan }) => plan),
    inputs,
  );
  const logged = new Map(book.log.entries.map((entry) => [keyOf(entry), entry]));
  const days = new Map(earlier.sites.map(([site, asOf]) => [site, asOf]));
  const read = new Map(book.intake.hospitals.map((hospital) => [hospital.name, hospital]));
  const revisedSites = earlier.sites.flatMap(([site, asOf, figures]) => {
    const hospital = read.get(site);
    return hospital && figuresFingerprint(hospital, asOf) !== figures ? site : [];
  });
  const changed = changedInputs(earlier, now, results.length);

  const rows = today
    .flatMap((entry) =>
      MEASURES.flatMap((measure): PlanChange[] => {
        const { site, resource } = entry;
        const then = logged.get(keyOf({ site, resource, asOf: days.get(site) ?? NaN }));
        const before = figureOf(then, measure);
        const after = figureOf(entry, measure);
        const shortToday = entry.today > (entry.available ?? Infinity);
        return before === undefined || after === undefined
          ? []
          : [{ site, resource, measure, before, after, shortToday, ...availabilityOf(then, entry) }];
      }),
    )
    .filter(matters)
    .sort((a, b) => MEASURES.indexOf(a.measure) - MEASURES.indexOf(b.measure) || sizeOf(b) - sizeOf(a));

  const explained = [...new Set(rows.map(({ site }) => site))].slice(0, MOST_SITES_EXPLAINED);
  const steps = new Map(
    book.hospitals
      .filter(({ name }) => explained.includes(name))
      .map((hospital) => {
        const asOf = days.get(hospital.name) ?? NaN;
        const revised = revisedSites.includes(hospital.name)
          ? madeAgain(hospital, asOf, earlier.request)
          : undefined;
        return [
          hospital.name,
          [revised, changed.length > 0 ? madeAgain(hospital, asOf, now.request) : undefined],
        ];
      }),
  );
  function withCauses(row: PlanChange): PlanChange {
    const [revised, entered] = steps.get(row.site) ?? [[], []];
    const figureIn = (entries: readonly LogEntry[]): number | undefined =>
      figureOf(
        entries.find(({ resource }) => resource === row.resource),
        row.measure,
      );
    const afterRevisions = revised ? figureIn(revised) : row.before;
    const afterInputs = entered ? figureIn(entered) : afterRevisions;
    if (afterRevisions === undefined || afterInputs === undefined) return row;
    return {
      ...row,
      causes: {
        newDays: row.after - afterInputs,
        revisions: afterRevisions - row.before,
        inputs: afterInputs - afterRevisions,
      },
    };
  }

  const changes = {
    since: earlier.asOf,
    asOf: dayOf(results),
    revisedSites,
    inputs: changed,
    rows: rows.map(withCauses),
  };
  return { ...changes, sentences: changeSentences(changes, results.length) };
}
