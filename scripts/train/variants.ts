import { weekday } from '../../src/core/day';
import { UNITS } from '../../src/core/site';
import type { Site } from '../../src/core/site';
import { FLOWS } from '../../src/forecast/streams';
import type { Random } from '../../src/numerics/random';
import { mean } from '../../src/numerics/statistics';
import { keepColumns, mapColumns, mergeUnits } from './columns';
import { thinSite } from './thin';

const SATURDAY = 5;

/** The site, and simulated smaller hospitals within it, down to a census of about five. */
export function sizesOf(site: Site, random: Random): { whole: Site; smaller: Site[] } {
  const used: readonly string[] = [...UNITS, ...FLOWS];
  const whole = keepColumns(site, (name) => used.includes(name));
  const { floor_census: floor } = whole.census;
  const admitted = whole.totals.admissions?.findLast((total) => total >= 0) ?? 0;
  const size = floor ? mean(floor) : (7 * admitted) / site.length;
  const smaller = Array.from({ length: 6 }, () => 5 * 20 ** random.uniform())
    .filter((wanted) => wanted < 0.7 * size)
    .map((wanted) => thinSite(whole, wanted / size, random));
  return { whole, smaller };
}

/** A site as another hospital might report it: smaller, with fewer units, and with fewer columns. */
export function drawVariant({ whole, smaller }: ReturnType<typeof sizesOf>, random: Random): Site {
  const chance = (share: number): boolean => random.uniform() < share;
  let site =
    smaller.length > 0 && chance(0.35) ? smaller[Math.floor(random.uniform() * smaller.length)] : whole;
  if (chance(0.25)) site = mergeUnits(site, chance(0.5) ? 'floor_census' : 'icu_census');
  if (chance(0.3)) site = { ...site, population: undefined };
  if (!site.census.floor_census || chance(0.45)) return site;
  const withheld = new Set<string>([...FLOWS.filter(() => chance(0.55)), ...(chance(0.25) ? UNITS : [])]);
  return keepColumns(site, (name) => !withheld.has(name));
}

/** The days of history given: usually a year, else anything from two days up. */
export function drawLength(random: Random): number {
  return random.uniform() < 0.67 ? 365 : Math.round(2 + 120 * random.uniform() ** 2.2);
}

/** A history as a less regular hospital might report it: weekly, on weekdays only, or with columns behind. */
export function drawGaps(site: Site, random: Random): Site {
  const habit = random.uniform();
  const blank = (isBlank: (back: number) => boolean) => (series: Float64Array) =>
    series.map((value, day) => (isBlank(site.length - 1 - day) ? NaN : value));
  if (habit < 0.04)
    return mapColumns(
      site,
      blank((back) => back % 7 > 0),
    );
  if (habit < 0.08)
    return mapColumns(
      site,
      blank((back) => weekday(site.start + site.length - 1 - back) >= SATURDAY),
    );
  if (habit > 0.12) return site;
  return mapColumns(site, (series) => {
    const behind = Math.floor(14 * random.uniform() ** 3);
    return blank((back) => back < behind)(series);
  });
}
