import { firstReported, lastReported, toDaily } from '../core/series';
import { UNITS } from '../core/site';
import type { Site, Unit } from '../core/site';
import { mean } from '../numerics/statistics';
import { steadyCensus } from './steady-census';
import { steadyFlow } from './steady-flow';

/** The columns that count events. They are forecast by the week, which no weekday rhythm can move. */
export const FLOWS = ['admissions', 'cases', 'deaths'] as const;
export type Flow = (typeof FLOWS)[number];

export const STREAMS = [...UNITS, ...FLOWS] as const;
export type StreamName = Unit | Flow;

/** One column, made ready to forecast. A step is a day after the column's own last report. */
export interface Stream {
  readonly name: StreamName;
  readonly isCensus: boolean;
  /** The days from its last report to the as-of day. */
  readonly lag: number;
  /** Its census or daily counts, from the first report to the last. */
  readonly observed: Float64Array;
  /** The last weeks of those, with one-off jumps taken out, and for a census its weekday rhythm too. */
  readonly steady: Float64Array;
  /** `rhythm[step % 7]` is that weekday's usual multiple of the trend. */
  readonly rhythm: Float64Array;
  /** Where it stands: the steady census, or the events of the last seven days. */
  readonly level: number;
}

export type ByStream<T> = Partial<Record<StreamName, T>>;
export type Streams = Readonly<ByStream<Stream>>;

export const isUnit = (name: StreamName): name is Unit => name.endsWith('_census');

/** A stream from a column's census or daily counts, which end `lag` days before the as-of day. */
export function streamOf(name: StreamName, observed: Float64Array, lag: number): Stream {
  const isCensus = isUnit(name);
  const { steady, rhythm } = isCensus ? steadyCensus(observed) : steadyFlow(observed);
  const level = isCensus ? steady[steady.length - 1] : 7 * mean(steady, steady.length - 7);
  return { name, isCensus, lag, observed, steady, rhythm, level };
}

/** A column's census or daily counts, on the site's own days. */
export function dailySeries(site: Site, name: StreamName): Float64Array | undefined {
  if (isUnit(name)) return site.census[name];
  const total = site.totals[name];
  return total && toDaily(total);
}

/** The columns of a repaired history that can be forecast. */
export function streamsOf(history: Site): Streams {
  const streams: ByStream<Stream> = {};
  for (const name of STREAMS) {
    const series = dailySeries(history, name);
    const last = series ? lastReported(series) : -1;
    if (!series || last < 0) continue;
    streams[name] = streamOf(
      name,
      series.subarray(firstReported(series), last + 1),
      history.length - 1 - last,
    );
  }
  return streams;
}

/** Applies `make` to each stream that the site has. */
export function mapStreams<T>(streams: Streams, make: (stream: Stream) => T | undefined): ByStream<T> {
  const made: ByStream<T> = {};
  for (const name of STREAMS) {
    const value = streams[name] && make(streams[name]);
    if (value !== undefined) made[name] = value;
  }
  return made;
}
