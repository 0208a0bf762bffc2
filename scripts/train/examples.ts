import { InputError } from '../../src/core/errors';
import type { History, Site } from '../../src/core/site';
import { KNOTS } from '../../src/forecast/outlook';
import { featuresOf } from '../../src/forecast/pooled/features';
import { toLog } from '../../src/forecast/scale';
import { isUnit, streamsOf } from '../../src/forecast/streams';
import type { Stream, StreamName } from '../../src/forecast/streams';
import { prepare } from '../../src/intake';
import type { Random } from '../../src/numerics/random';
import { windowOf } from './columns';
import { steepenSite } from './steepen';
import { drawGaps, drawLength, drawVariant, sizesOf } from './variants';

const STEEPER_SHARE = 0.3;

/** One stream on one past day. */
export interface Example {
  readonly stream: StreamName;
  readonly features: Float32Array;
  /** What happened, as a change at each knot. Blank where it was not reported. */
  readonly changes: Float32Array;
}

/** The history as of a site's last day, or undefined if there is nothing to go on. */
export function historyOf(given: Site): History | undefined {
  try {
    return prepare(given, given.start + given.length - 1);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** A stream's level as it was later reported. Flows are learnt by whole weeks only. */
function outcomeAt(site: Site, { name, rhythm }: Stream, last: number, step: number): number {
  if (isUnit(name)) return (site.census[name]?.[last + step] ?? NaN) / rhythm[step % 7];
  const total = site.totals[name];
  return total && step >= 7 ? total[last + step] - total[last + step - 7] : NaN;
}

function examplesAt(site: Site, origin: number, random: Random): Example[] {
  const history = historyOf(drawGaps(windowOf(site, origin, drawLength(random)), random));
  if (!history) return [];
  const streams = streamsOf(history);
  const features = featuresOf(streams, history.population);
  return Object.values(streams).flatMap((stream) => {
    const changes = Float32Array.from(KNOTS, (step) => {
      const outcome = outcomeAt(site, stream, origin - stream.lag, step);
      return outcome >= 0 ? toLog(outcome) - toLog(stream.level) : NaN;
    });
    const own = features[stream.name];
    return own && changes.some(Number.isFinite) ? [{ stream: stream.name, features: own, changes }] : [];
  });
}

/** Examples from `count` random days of random variants of these sites. */
export function drawExamples(sites: readonly Site[], count: number, random: Random): Example[] {
  const plain = sites.map((site) => sizesOf(site, random));
  const steeper = sites.map((site) => sizesOf(steepenSite(site), random));
  return Array.from({ length: count }, (_, draw) => {
    const sized = random.uniform() < STEEPER_SHARE ? steeper : plain;
    const site = drawVariant(sized[draw % sized.length], random);
    return examplesAt(site, Math.floor(random.uniform() * site.length), random);
  }).flat();
}
