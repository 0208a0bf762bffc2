import { mean } from '../../numerics/statistics';
import { LAST_STEP } from '../outlook';
import type { Track } from '../outlook';
import type { Stream } from '../streams';

/** "Same as today", as it stood `back` days before the last report: that census, or that week's daily mean. */
export function flatTrack({ observed, isCensus }: Stream, back = 0): Track {
  const end = observed.length - back;
  return new Float64Array(LAST_STEP + 1).fill(isCensus ? observed[end - 1] : mean(observed, end - 7, end));
}
