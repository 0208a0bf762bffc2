import { unlessRefused } from '../../core/errors';
import type { History } from '../../core/site';
import type { NorthShoreSettings } from '../../northshore';
import type { Fitter } from '../methods';
import type { Track } from '../outlook';
import type { Stream, Streams } from '../streams';
import { northShoreTracks } from './northshore';
import { patientFlow } from './patient-flow';
import { dampedTrend } from './trend';

interface SiteFigures {
  readonly history: History;
  readonly streams: Streams;
  readonly settings: NorthShoreSettings;
  readonly fitter: Fitter;
}

/** Undefined where the member has nothing to say of a stream. Its weight then stays with the pooled members. */
type Tracker = (stream: Stream) => Track | undefined;

/** A member of the ensemble that gives one track and no spread. */
export interface TrackMember {
  readonly name: string;
  /** Its share of the median. */
  readonly weight: number;
  /** The share of its distance from the pooled median by which the range widens on its side. */
  readonly rangeWidening: number;
  readonly fit: (site: SiteFigures) => Tracker;
}

function northShore({ history, settings, fitter }: SiteFigures): Tracker {
  // If the columns do not suit the method, the other members can do without it.
  return unlessRefused(() => northShoreTracks(fitter(history, settings))) ?? (() => undefined);
}

const flow =
  ({ streams }: SiteFigures): Tracker =>
  (stream) =>
    patientFlow(stream, streams);

/** The figures were chosen by scores on sources left out of training. */
export const TRACK_MEMBERS: readonly TrackMember[] = [
  { name: 'Patient flow', weight: 0.08, rangeWidening: 0.2, fit: flow },
  { name: 'Damped trend', weight: 0.02, rangeWidening: 0.2, fit: () => dampedTrend },
  { name: 'NorthShore', weight: 0.04, rangeWidening: 0, fit: northShore },
];
