/** Repairs to the timing of reports. They take a total with no gaps, which never falls. */
import { firstReported, lastReported } from '../../core/series';
import { drawLine } from './gaps';
import { moveHistory } from './falls';
import { CARRY_DAYS, type Repair } from './repairs';

const WEEK = 7;
const LONGEST_PAUSE = 13;
/**
 * Counts spread evenly over some days all land on the last of them at most once in this many times, by chance.
 * It is compared with a whole power, since JavaScript engines differ on the last digit of 10 ** -4.
 */
const ONCE_IN = 10_000;
const BACKLOG = { times: 3, least: 30 };
/** A last day is late if it has under this share of the quietest day of the week before. */
const LATE_SHARE = 0.3;
/** A pause is late reporting if this many were due in it. */
const LEAST_DUE = 10;

/** Spreads a report that follows days with nothing new over those days, as with Monday's after a weekend. */
export function spreadCatchUps(total: Float64Array, repairs: Repair[]): void {
  const [first, last] = [firstReported(total), lastReported(total)];
  for (let day = first + 1, moved = first; day <= last; day++) {
    const count = total[day] - total[day - 1];
    if (count === 0) continue;
    const days = day - moved;
    const isPause = days > 1 && days <= LONGEST_PAUSE + 1 && total[moved] > 0;
    if (isPause && days ** count >= ONCE_IN && isCatchUp(total, Math.max(first, moved - WEEK), moved, day)) {
      const before = total[moved + 1];
      drawLine(total, moved, day);
      repairs.push({
        code: 'catch-up',
        from: moved + 1,
        to: day - 1,
        before,
        after: total[moved + 1],
        slight: true,
      });
    }
    moved = day;
  }
}

/** An ordinary count after a closed day is no catch-up: it has to exceed the rate before the pause. */
function isCatchUp(total: Float64Array, from: number, paused: number, day: number): boolean {
  const rate = paused > from ? (total[paused] - total[from]) / (paused - from) : 0;
  return total[day] - total[paused] >= 1.4 * rate;
}

/**
 * Moves a backlog out of the day that reported it. A backlog is three times the busiest day of
 * the weeks on either side, which neither a weekly rhythm nor exponential growth comes near.
 */
export function moveBacklogs(total: Float64Array, repairs: Repair[]): void {
  const [first, last] = [firstReported(total), lastReported(total)];
  for (let day = first + WEEK + 1; day <= last; day++) {
    const count = total[day] - total[day - 1];
    if (count < BACKLOG.least || count <= BACKLOG.times * (total[day - 1] - total[day - 2])) continue;
    // A backlog that came after a pause has already been spread over it, as a run of equal days.
    let end = day;
    while (end < last && Math.abs(total[end + 1] - total[end] - count) < 1e-6) end++;
    const before = busiestDay(total, Math.max(day - 2 * WEEK, first + 1), day - 1);
    const busiest = Math.max(before, busiestDay(total, end + 1, Math.min(end + WEEK, last)));
    if (end > day && !wasSpread(repairs, day)) continue;
    // An outbreak's first cases, or a week's growth at once, can be told from a backlog only by the days after.
    const couldBeGrowth = end === last && (before === 0 || end - day > 3);
    if (count <= BACKLOG.times * busiest || count - busiest < BACKLOG.least || couldBeGrowth) continue;
    const usual = (total[day - 1] - total[day - 1 - WEEK]) / WEEK;
    const reported = total[end] - total[day - 1];
    moveHistory(total, day - 1, total[end] - usual * (end - day + 1));
    drawLine(total, day - 1, end);
    repairs.push({ code: 'backlog', from: end, to: end, before: reported, after: usual });
  }
}

function wasSpread(repairs: readonly Repair[], day: number): boolean {
  return repairs.some(({ from }) => from === day);
}

function busiestDay(total: Float64Array, from: number, to: number): number {
  let busiest = 0;
  for (let day = from; day <= to; day++) busiest = Math.max(busiest, total[day] - total[day - 1]);
  return busiest;
}

/** Blanks the last days if their reports have not come in: a pause not yet caught up, or a part of a day. */
export function blankLateDays(total: Float64Array, repairs: Repair[]): void {
  const [first, last] = [firstReported(total), lastReported(total)];
  let moved = last;
  while (moved > first && total[moved - 1] === total[last]) moved--;
  const from = moved < last ? moved + 1 : last;
  const days = Math.min(from - 1 - first, WEEK);
  if (days < 4 || total.length - from > CARRY_DAYS) return;
  const counts = Array.from({ length: days }, (_, back) => total[from - 1 - back] - total[from - 2 - back]);
  const isLate =
    moved < last
      ? isPaused(counts, last - moved, repairs, from)
      : isPartial(total[last] - total[last - 1], counts);
  if (!isLate) return;
  repairs.push({
    code: 'late-report',
    from,
    to: last,
    before: total[from],
    slight: last - moved <= 3 && pausedBefore(repairs, from),
  });
  total.fill(NaN, from);
}

/** `counts` are those of the days before, latest first. */
function isPaused(
  counts: readonly number[],
  days: number,
  repairs: readonly Repair[],
  from: number,
): boolean {
  if (days <= WEEK && pausedBefore(repairs, from)) return true;
  // Taking the quietest days as the rate spares a rhythm with empty days, and a wave that is dying out.
  const [, quiet] = [...counts].sort((a, b) => a - b);
  return counts.every((count) => count > 0) && quiet * Math.min(days, 3) >= LEAST_DUE;
}

function pausedBefore(repairs: readonly Repair[], from: number): boolean {
  return repairs.some(
    (repair) => repair.code === 'catch-up' && [WEEK, 2 * WEEK].includes(from - repair.from),
  );
}

function isPartial(count: number, counts: readonly number[]): boolean {
  const quietest = Math.min(...counts);
  return (
    counts.length === WEEK && count < LATE_SHARE * quietest && quietest - count > 3 * Math.sqrt(quietest)
  );
}
