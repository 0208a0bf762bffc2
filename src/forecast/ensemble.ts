import { InputError } from '../core/errors';
import type { History } from '../core/site';
import { fitNorthShore, resolveSettings } from '../northshore';
import { clamp } from '../numerics/statistics';
import { northShoreTracks } from './members/northshore';
import { patientFlow } from './members/patient-flow';
import { dampedTrend } from './members/trend';
import type { Predictor } from './methods';
import { changesOf, trackOf } from './outlook';
import type { Outlook, Track } from './outlook';
import coefficients from './pooled/coefficients.json';
import { featuresOf } from './pooled/features';
import { pooledOutlook, readModel } from './pooled/model';
import type { PooledModel } from './pooled/model';
import { mapStreams } from './streams';
import type { Stream, Streams } from './streams';
import type { ForecastOptions } from './types';

/** A member that gives a single track. It may have none for a stream, whose weight then stays with the pool. */
interface TrackMember {
  readonly name: string;
  readonly weight: number;
  readonly prepare: (
    history: History,
    streams: Streams,
    options: ForecastOptions,
  ) => (stream: Stream) => Track | undefined;
}

function northShore(
  history: History,
  _streams: Streams,
  options: ForecastOptions,
): (stream: Stream) => Track | undefined {
  const settings = resolveSettings(options.northshore);
  try {
    return northShoreTracks(fitNorthShore(history, settings));
  } catch (error) {
    // The settings are sound, so these columns are too few for it. The other members can do without.
    if (error instanceof InputError) return () => undefined;
    throw error;
  }
}

/** Weights, and the constants below, were chosen by scores on sources left out of training. */
const TRACK_MEMBERS: readonly TrackMember[] = [
  {
    name: 'Patient flow',
    weight: 0.1,
    prepare: (_history, streams) => (stream) => patientFlow(stream, streams),
  },
  { name: 'Damped trend', weight: 0.05, prepare: () => dampedTrend },
  { name: 'NorthShore', weight: 0.05, prepare: northShore },
];
/** The regression's share of the pooled outlook. The networks have the rest. */
const REGRESSION_SHARE = 0.1;
/** A track counts only as far as this many quartiles from the pooled median, so one runaway cannot move it far. */
const FURTHEST_PULL = 2;
/** Corrections to the pooled spread. A new disease or season surprises more in its events than in its beds. */
const WIDENING = { census: 0.93, flow: 1.1 };

function combine(
  stream: Stream,
  network: Outlook,
  regression: Outlook,
  tracks: readonly (Track | undefined)[],
): Outlook {
  const pooled = (part: keyof Outlook): Float64Array =>
    network[part].map((value, knot) => value + REGRESSION_SHARE * (regression[part][knot] - value));
  const [centre, below, above] = [pooled('median'), pooled('below'), pooled('above')];
  const median = centre.slice();
  tracks.forEach((track, member) => {
    if (!track) return;
    changesOf(stream, track).forEach((change, knot) => {
      const pull = clamp(change - centre[knot], -FURTHEST_PULL * below[knot], FURTHEST_PULL * above[knot]);
      median[knot] += TRACK_MEMBERS[member].weight * pull;
    });
  });
  const widen = (spread: number): number => spread * (stream.isCensus ? WIDENING.census : WIDENING.flow);
  return { median, below: below.map(widen), above: above.map(widen) };
}

/** The ensemble around one set of pooled coefficients: a weighted mean of its members on the log scale. */
export function ensembleOf(model: PooledModel): Predictor {
  return (history, streams, options) => {
    const features = featuresOf(streams, history.population);
    const [network, regression] = [model.networks, [model.regression]].map((networks) =>
      mapStreams(streams, ({ name }) => features[name] && pooledOutlook(networks, features[name])),
    );
    const others = TRACK_MEMBERS.map(({ name, prepare }) => ({
      name,
      tracks: mapStreams(streams, prepare(history, streams, options)),
    }));
    const outlooks = mapStreams(streams, (stream) => {
      const [first, second] = [network[stream.name], regression[stream.name]];
      return (
        first &&
        second &&
        combine(
          stream,
          first,
          second,
          others.map(({ tracks }) => tracks[stream.name]),
        )
      );
    });
    const pooled = Object.entries({ 'Pooled network': network, 'Pooled regression': regression }).map(
      ([name, own]) => ({
        name,
        tracks: mapStreams(streams, (stream) => {
          const outlook = own[stream.name];
          return outlook && trackOf(stream, outlook.median);
        }),
      }),
    );
    return { streams, outlooks, members: [...pooled, ...others], followsTrack: false, findings: [] };
  };
}

let shipped: Predictor | undefined;

export const predictEnsemble: Predictor = (history, streams, options) =>
  (shipped ??= ensembleOf(readModel(coefficients)))(history, streams, options);
