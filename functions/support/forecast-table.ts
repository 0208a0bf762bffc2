import { LEVELS, quantileAt, TARGETS } from '../../src/forecast';
import type { Target, TargetForecast } from '../../src/forecast';
import { NoAnswer } from './answer';
import type { Rows } from './answer';
import { serialOf } from './dates';
import { numberWithin, plainName, readChoice, refuse } from './scalars';
import { isOmitted, readLine, transposed } from './series';
import type { Cells } from './series';
import type { SiteReading } from './table';

const USUAL_LEVELS = [0.1, 0.5, 0.9];
const MEMBERS = 'members';

/** One of `levels`, allowing for the rounding of a sum such as 1 - 0.9. */
export function readLevel(name: string, value: unknown, levels: readonly number[], need: string): number {
  const wanted = numberWithin(value, {}) ?? NaN;
  return levels.find((level) => Math.abs(level - wanted) < 1e-9) ?? refuse(name, value, need);
}

/** The targets asked for. "floor" will do for "floor_census". If none is, the censuses, or else all there are. */
export function readTargets(wanted: Cells | null | undefined, supported: readonly Target[]): Target[] {
  if (isOmitted(wanted) || wanted.flat().every((cell) => cell === 0)) {
    const censuses = supported.filter((target) => target.endsWith('_census'));
    return censuses.length > 0 ? censuses : [...supported];
  }
  return readLine('target', wanted).map((cell) => {
    const target =
      TARGETS.find((name) => plainName(name) === `${plainName(cell)}census`) ??
      readChoice('target', cell, TARGETS);
    if (supported.includes(target)) return target;
    throw new NoAnswer(`target is ${target}, but data supports only ${supported.join(', ')}.`);
  });
}

function columnsOf(target: Target, found: TargetForecast, level: unknown): (string | number)[][] {
  if (plainName(level) === MEMBERS)
    return found.members.map(({ name, values }) => [`${target} ${name}`, ...values]);
  const need = `0.01, 0.025, 0.05, 0.1, 0.15 and so on to 0.95, 0.975, 0.99, or "${MEMBERS}"`;
  const chosen = readLevel('levels', level, LEVELS, need);
  return [[`${target}_q${chosen}`, ...found.quantiles.map((_, ahead) => quantileAt(found, ahead, chosen))]];
}

/** A header, then a row a day from the as-of day, with a column for each target and level. */
export function forecastTable(
  reading: SiteReading,
  days: number,
  wanted: Cells | null | undefined,
  levels: Cells | null | undefined,
): Rows {
  const { asOf, targets } = reading.forecast();
  const supported = TARGETS.filter((target) => targets[target]);
  const columns = readTargets(wanted, supported).flatMap((target) =>
    (isOmitted(levels) ? USUAL_LEVELS : readLine('levels', levels)).flatMap((level) =>
      columnsOf(target, targets[target] as TargetForecast, level),
    ),
  );
  const dates = Array.from({ length: days + 1 }, (_, ahead) => serialOf(asOf + ahead, reading.date1904));
  return transposed([['date', ...dates], ...columns]);
}
