import { sum } from '../numerics/statistics';
import { toLog } from './scale';
import type { Stream } from './streams';

/** Added to both sides of a comparison of event counts, so that chance is not read as growth. */
const FEW_EVENTS = 12;

/** The least-squares slope of a steady census on the log scale, over `days` days that end `back` days ago. */
function censusSlope(census: Float64Array, days: number, back: number): number {
  const end = census.length - 1 - back;
  const span = Math.min(days, end);
  if (span < 1) return 0;
  let moment = 0;
  for (let i = 0; i <= span; i++) moment += (i - span / 2) * toLog(census[end - span + i]);
  return (12 * moment) / (span * (span + 1) * (span + 2));
}

/** Daily growth from `days` days of events, against the same weekdays a week before where there are any. */
function flowSlope(counts: Float64Array, days: number, back: number): number {
  const end = counts.length - back;
  const gap = end > 8 ? 7 : Math.floor(end / 2);
  const span = Math.min(days, end - gap);
  if (gap < 1) return 0;
  const later = sum(counts, end - span, end);
  const earlier = sum(counts, end - gap - span, end - gap);
  return Math.log((later + FEW_EVENTS) / (earlier + FEW_EVENTS)) / gap;
}

/** A stream's daily growth rate over `days` days that end `back` days ago. Zero where there are too few. */
export function growthOf(stream: Stream, days: number, back = 0): number {
  return (stream.isCensus ? censusSlope : flowSlope)(stream.steady, days, back);
}
