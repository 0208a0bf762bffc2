/** What a stream's own figures say. Every feature is scaled to vary by about 1. */
import { mean } from '../../numerics/statistics';
import { growthOf } from '../growth';
import { countingNoise, toLog } from '../scale';
import { STREAMS } from '../streams';
import type { Stream } from '../streams';
import { weekdayBack } from '../weekdays';
import { response, weeklyChange } from './signals';
import type { Signals } from './signals';

/** Which column it is, how large its counts are, and how short its history is. */
function identity({ name, level, observed }: Stream): number[] {
  return [
    ...STREAMS.map((other) => Number(other === name)),
    (toLog(level) - 4) / 2,
    6 * countingNoise(level) - 0.7,
    2 * Math.exp(-observed.length / 7),
    2 * Math.exp(-observed.length / 28),
    Math.exp(-observed.length / 120),
  ];
}

/** How much of a census's change over its last days was set aside as jumps. */
function jumps({ observed, steady, rhythm, isCensus }: Stream, days: number): number {
  if (!isCensus) return 0;
  const span = Math.min(days, steady.length - 1);
  const rise = (series: Float64Array): number =>
    toLog(series[series.length - 1]) - toLog(series[series.length - 1 - span]);
  return rise(observed) - rise(steady) - Math.log(rhythm[0] / rhythm[weekdayBack(span)]);
}

/** From -1, where each of the last days was a fall, to 1. A flow's days are compared with the week before. */
function consistency({ steady, isCensus }: Stream, days: number): number {
  const gap = isCensus ? 1 : 7;
  let [net, distance] = [0, 2];
  for (let day = Math.max(steady.length - days, gap); day < steady.length; day++) {
    net += steady[day] - steady[day - gap];
    distance += Math.abs(steady[day] - steady[day - gap]);
  }
  return net / distance;
}

/** Its growth over many spans, from which a network can read curvature. */
function movement({ stream, growth, lead }: Signals): number[] {
  return [
    ...growth.map((rate) => 3 * rate),
    (stream.isCensus ? 1.2 : 3) * 7 * growthOf(stream, 1),
    3 * 7 * growthOf(stream, 14),
    3 * 7 * growthOf(stream, 14, 21),
    6 * lead,
    6 * jumps(stream, 2),
    4 * jumps(stream, 14),
    2 * consistency(stream, 5),
    3 * consistency(stream, 12),
  ];
}

/** Where it stands against the site's own peaks and troughs, and how long ago the last of each was. */
function position({ weeks, stream }: Signals): number[] {
  const now = toLog(stream.level);
  const highest = (count: number): number => Math.max(now, ...weeks.subarray(0, count));
  const lowest = (count: number): number => Math.min(now, ...weeks.subarray(0, count));
  const season = weeks.subarray(0, 16);
  return [
    now - highest(13),
    (now - highest(52)) / 1.5,
    now - lowest(6),
    now - lowest(16),
    (now - lowest(52)) / 1.5,
    now - mean(weeks),
    season.indexOf(Math.max(...season)) / 8,
    season.indexOf(Math.min(...season)) / 8,
  ];
}

/** The weekly error of a damped trend that is usual anywhere. It counts as one more week of the site's record. */
const USUAL_SURPRISE = 0.15;

/** How far a damped trend has missed at this site in its last `count` weeks, against the usual. */
function surprise(weeks: Float64Array, count: number): number {
  const checked = Math.max(Math.min(count, weeks.length - 2), 0);
  let total = USUAL_SURPRISE;
  for (let week = 0; week < checked; week++) {
    total += Math.abs(weeklyChange(weeks, week) - 0.6 * weeklyChange(weeks, week + 1));
  }
  return 1.5 * Math.log(total / (checked + 1) / USUAL_SURPRISE);
}

/** How rough the last three weeks are from day to day, and whether their bends last three days or are undone. */
function texture({ steady, rhythm, isCensus, level }: Stream): number[] {
  const logs = steady
    .subarray(-23)
    .map((count, day, { length }) => toLog(isCensus ? count : count / rhythm[weekdayBack(length - 1 - day)]));
  const bend = (day: number, gap: number): number => logs[day] - 2 * logs[day - gap] + logs[day - 2 * gap];
  const chance = isCensus ? 0.6 * countingNoise(level) : 2 * countingNoise(level / 7);
  let [rough, near, far] = [chance, chance ** 2, 2 * chance ** 2];
  for (let day = 2; day < logs.length; day++) rough += Math.abs(bend(day, 1));
  for (let day = 6; day < logs.length; day++) {
    near += bend(day, 1) ** 2;
    far += bend(day, 3) ** 2;
  }
  return [Math.log(rough / Math.max(logs.length - 1, 1) / 0.1), Math.log(far / near) - 0.5];
}

/** The site's track record, which adapts the pooled median and spread to it. */
function record({ weeks, stream }: Signals): number[] {
  return [
    surprise(weeks, 4),
    surprise(weeks, 26),
    3 * response(weeks, weeks, weeks.length),
    ...texture(stream),
  ];
}

export function ownFeatures(own: Signals): number[] {
  return [...identity(own.stream), ...movement(own), ...position(own), ...record(own)];
}
