import { mean, median } from '../numerics/statistics';
import { countingNoise, fromLog, toLog } from './scale';
import { weekdayBack } from './weekdays';

/** The days of a column that are steadied: eight weeks of changes. */
export const RECENT_DAYS = 57;

/** A jump is this many typical daily changes (about three standard deviations) and this many patients. */
const JUMP_CHANGES = 4.5;
const JUMP_PATIENTS = 5;
/** It also stands alone: the days beside it moved the same way by less than this share of it. */
const JUMP_NEIGHBOUR = 0.4;

/**
 * Whether the last figure is so far from the three before it that it is more likely a slip than news.
 * A rise is believed more readily than a fall, since to miss one costs more.
 */
export function endsInSlip(census: Float64Array): boolean {
  if (census.length < 4) return false;
  const [earliest, earlier, yesterday, today] = census.subarray(-4);
  const [low, high] = [Math.min(earliest, earlier, yesterday), Math.max(earliest, earlier, yesterday)];
  const settled = high < 1.5 * low;
  const far = Math.abs(today - yesterday) > 3 * Math.sqrt(Math.max(today, yesterday));
  return settled && far && (today < 0.55 * low || today > 5 * high);
}

/** Replaces each lone jump, such as a transfer of patients or a change of definition, by a typical day's change. */
function removeJumps(changes: Float64Array, census: Float64Array): Float64Array {
  if (changes.length < 5) return changes;
  const typical = median(changes.subarray(-21).map(Math.abs));
  return changes.map((change, day) => {
    const limit = JUMP_CHANGES * Math.max(typical, 0.15 * countingNoise(census[day]));
    if (Math.abs(change) < limit || Math.abs(census[day + 1] - census[day]) < JUMP_PATIENTS) return change;
    const beside = Math.max((changes[day - 1] ?? 0) / change, (changes[day + 1] ?? 0) / change);
    return beside < JUMP_NEIGHBOUR ? median(changes.subarray(Math.max(day - 3, 0), day + 4)) : change;
  });
}

/**
 * Each weekday's usual change beyond the trend, where index 0 is the weekday of the last change.
 * It is shrunk towards none by the share of it that chance would explain (James-Stein).
 */
function weekdayChanges(changes: Float64Array): Float64Array {
  const usual = new Float64Array(7);
  const weeks = Math.floor(changes.length / 7);
  if (weeks < 3) return usual;
  let squares = 0;
  for (let end = changes.length; end >= 7; end -= 7) {
    const trend = mean(changes, end - 7, end);
    for (let step = 1; step <= 7; step++) {
      const beyond = changes[end - 8 + step] - trend;
      usual[step % 7] += beyond / weeks;
      squares += beyond * beyond;
    }
  }
  const explained = weeks * usual.reduce((total, change) => total + change * change, 0);
  const chance = (squares - explained) / (weeks - 1);
  const kept = explained > chance ? 1 - chance / explained : 0;
  return usual.map((change) => kept * change);
}

/**
 * The recent census as it would have run to today's level with no jumps and no weekday rhythm. A
 * transfer thus shifts the level and leaves the trend alone.
 */
export function steadyCensus(observed: Float64Array): { steady: Float64Array; rhythm: Float64Array } {
  const census = observed.slice(-RECENT_DAYS);
  const last = census.length - 1;
  if (endsInSlip(census)) census[last] = census[last - 1];
  const logs = census.map(toLog);
  const rawChanges = logs.subarray(1).map((value, day) => value - logs[day]);
  const changes = removeJumps(rawChanges, census);
  const usual = weekdayChanges(changes);

  const effects = new Float64Array(7);
  for (let step = 1; step < 7; step++) effects[step] = effects[step - 1] + usual[step];
  const centre = mean(effects);
  const rhythm = effects.map((effect) => Math.exp(effect - centre));

  const steady = new Float64Array(census.length);
  let value = toLog(census[last] / rhythm[0]);
  for (let day = last; day >= 0; day--) {
    steady[day] = fromLog(value);
    value -= changes[day - 1] - usual[weekdayBack(last - day)];
  }
  return { steady, rhythm };
}
