import { fitNorthShore, resolveSettings } from '../northshore';
import { blend, combine } from './combine';
import type { Opinion } from './combine';
import { TRACK_MEMBERS } from './members';
import { towardUsualLevel } from './members/calm';
import type { MemberTracks, Predictor } from './methods';
import { changesOnScale, trackOf } from './outlook';
import type { Outlook } from './outlook';
import { calibrationOf } from './pooled/calibration';
import coefficients from './pooled/coefficients.json';
import { featuresOf, settingOf } from './pooled/features';
import type { Setting } from './pooled/features';
import { pooledOutlook, readModel } from './pooled/model';
import type { PooledModel } from './pooled/model';
import { mapStreams } from './streams';
import type { ByStream, Stream, Streams } from './streams';

/** The other members know of no season, so where there is one their disagreement widens the range by less. */
const SEASONAL_DISSENT = 0.5;

function medianTracks(name: string, streams: Streams, outlooks: ByStream<Outlook>): MemberTracks {
  const tracks = mapStreams(streams, (stream) => {
    const outlook = outlooks[stream.name];
    return outlook && trackOf(stream, outlook.median);
  });
  return { name, tracks };
}

function opinionsOf(stream: Stream, members: readonly MemberTracks[], { season }: Setting): Opinion[] {
  return TRACK_MEMBERS.flatMap(({ weight, rangeWidening }, member) => {
    const track = members[member].tracks[stream.name];
    const heeded = season ? SEASONAL_DISSENT * rangeWidening : rangeWidening;
    return track ? [{ weight, rangeWidening: heeded, changes: changesOnScale(stream, track) }] : [];
  });
}

/** The ensemble around one set of pooled coefficients. */
export function ensembleOf(model: PooledModel): Predictor {
  return (history, streams, options, fitter = fitNorthShore) => {
    const setting = settingOf(history, options);
    const features = featuresOf(streams, setting);
    const [networks, regressions] = [model.networks, [model.regression]].map((pool) =>
      mapStreams(streams, ({ name }) => features[name] && pooledOutlook(pool, features[name])),
    );
    const site = { history, streams, settings: resolveSettings(options.northshore), fitter };
    const others = TRACK_MEMBERS.map(({ name, fit }) => ({ name, tracks: mapStreams(streams, fit(site)) }));
    const outlooks = mapStreams(streams, (stream) => {
      const [network, regression] = [networks[stream.name], regressions[stream.name]];
      if (!network || !regression) return undefined;
      const { regressionShare, widening } = calibrationOf(stream, streams, setting);
      const combined = combine(
        blend(network, regression, regressionShare),
        opinionsOf(stream, others, setting),
        widening,
      );
      return towardUsualLevel(combined, stream, streams, setting);
    });
    const members = [
      medianTracks('Pooled network', streams, networks),
      medianTracks('Pooled regression', streams, regressions),
      ...others,
    ];
    return { streams, outlooks, members, followsTrack: false, findings: [] };
  };
}

let shipped: Predictor | undefined;

export const predictEnsemble: Predictor = (history, streams, options, fitter) =>
  (shipped ??= ensembleOf(readModel(coefficients)))(history, streams, options, fitter);
