import type { Finding } from '../core/finding';
import type { History } from '../core/site';
import { fitNorthShore } from '../northshore';
import { flatTrack } from './members/flat';
import { northShoreTracks, pastNorthShoreTracks } from './members/northshore';
import { changesOnScale } from './outlook';
import type { Outlook, Track } from './outlook';
import { ENOUGH_ERRORS, spreadFromPast } from './past-errors';
import { mapStreams } from './streams';
import type { ByStream, Stream, Streams } from './streams';
import type { ForecastOptions } from './types';
import { NO_RHYTHM } from './weekdays';

export interface MemberTracks {
  readonly name: string;
  readonly tracks: ByStream<Track>;
}

/** What a method expects of a site, before paths are drawn. */
export interface Prediction {
  /** The streams as the method sees them. */
  readonly streams: Streams;
  readonly outlooks: ByStream<Outlook>;
  readonly members: readonly MemberTracks[];
  /** Whether the median is the first member's track, exactly. */
  readonly followsTrack: boolean;
  readonly findings: readonly Finding[];
}

/** Fits the NorthShore method. A caller that needs the fit too passes one that keeps it. */
export type Fitter = typeof fitNorthShore;

export type Predictor = (
  history: History,
  streams: Streams,
  options: ForecastOptions,
  fitter?: Fitter,
) => Prediction;

/** A method that gives one track, with a spread from the errors of its own past tracks. */
function aroundTrack(
  history: History,
  streams: Streams,
  members: readonly MemberTracks[],
  replay: (stream: Stream, back: number) => Track | undefined,
): Prediction {
  let fewestErrors = Infinity;
  const outlooks = mapStreams(streams, (stream) => {
    const track = members[0].tracks[stream.name];
    if (!track) return undefined;
    const { below, above, errorsAtAWeek } = spreadFromPast(stream, (back) => replay(stream, back));
    fewestErrors = Math.min(fewestErrors, errorsAtAWeek);
    return { median: changesOnScale(stream, track), below, above };
  });
  const fewErrors: Finding = {
    severity: 'note',
    code: 'few-past-errors',
    site: history.name,
    message:
      'The history is too short to show how far this method errs here, so its ranges rest partly on a general allowance: counting noise, and an error of 2.5% a day in growth.',
  };
  return {
    streams: mapStreams(streams, (stream) => ({ ...stream, rhythm: NO_RHYTHM })),
    outlooks,
    members,
    followsTrack: true,
    findings: fewestErrors < ENOUGH_ERRORS ? [fewErrors] : [],
  };
}

export const predictFlat: Predictor = (history, streams) => {
  const tracks = mapStreams(streams, (stream) => flatTrack(stream));
  return aroundTrack(history, streams, [{ name: 'Same as today', tracks }], flatTrack);
};

export const predictNorthShore: Predictor = (history, streams, options, fitter = fitNorthShore) => {
  const fit = fitter(history, options.northshore);
  const trackFor = (name: string, track: 'hospital' | 'region'): MemberTracks => {
    const projected = northShoreTracks(fit, track);
    // Reported cases that the method set aside, because they had stopped, stay as they are.
    return { name, tracks: mapStreams(streams, (stream) => projected(stream) ?? flatTrack(stream)) };
  };
  const members = [trackFor('Hospital track', 'hospital')];
  if (fit.region) members.push(trackFor('Region track', 'region'));
  const prediction = aroundTrack(history, streams, members, pastNorthShoreTracks(fit));
  return { ...prediction, findings: [...fit.findings, ...prediction.findings] };
};
