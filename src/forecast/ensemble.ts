import { flatTrack } from './members/flat';
import { patientFlow } from './members/patient-flow';
import { dampedTrend } from './members/trend';
import type { Predictor } from './methods';
import { changesOf } from './outlook';
import { spreadFromPast } from './past-errors';
import { mapStreams } from './streams';

/** The mean of the members on the log scale, with the spread of the site's own past changes. */
export const predictEnsemble: Predictor = (_history, streams) => {
  const members = [
    { name: 'Patient flow', tracks: mapStreams(streams, (stream) => patientFlow(stream, streams)) },
    { name: 'Damped trend', tracks: mapStreams(streams, dampedTrend) },
  ];
  const outlooks = mapStreams(streams, (stream) => {
    const [flow, trend] = [patientFlow(stream, streams), dampedTrend(stream)].map((track) =>
      changesOf(stream, track),
    );
    const median = flow.map((change, knot) => (change + trend[knot]) / 2);
    return { ...spreadFromPast(stream, (back) => flatTrack(stream, back)), median };
  });
  return { streams, outlooks, members, followsTrack: false, findings: [] };
};
