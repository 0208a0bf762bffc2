import { UNITS } from '../../src/core/site';
import type { Site, Unit } from '../../src/core/site';
import { FLOWS } from '../../src/forecast/streams';
import type { Random } from '../../src/numerics/random';
import { mean } from '../../src/numerics/statistics';
import { thinSite } from './thin';

type Columns = Readonly<Partial<Record<string, Float64Array>>>;

function mapColumns(
  site: Site,
  change: (series: Float64Array, name: string) => Float64Array | undefined,
): Site {
  const each = (columns: Columns): Columns =>
    Object.fromEntries(
      Object.entries(columns).flatMap(([name, series]) => {
        const changed = series && change(series, name);
        return changed ? [[name, changed]] : [];
      }),
    );
  return { ...site, totals: each(site.totals), census: each(site.census) };
}

export const keepColumns = (site: Site, keep: (name: string) => boolean): Site =>
  mapColumns(site, (series, name) => (keep(name) ? series : undefined));

/** The `days` days that end at index `origin`, or as many as there are. */
export function windowOf(site: Site, origin: number, days: number): Site {
  const from = Math.max(origin + 1 - days, 0);
  const cut = mapColumns(site, (series) => series.subarray(from, origin + 1));
  return { ...cut, start: site.start + from, length: origin + 1 - from };
}

/** The site as it would report if one level of care included the levels above it. */
export function mergeUnits(site: Site, into: Unit): Site {
  const merged = site.census[into]?.slice();
  if (!merged) return site;
  const above: readonly string[] = UNITS.slice(UNITS.indexOf(into) + 1);
  for (const unit of UNITS.filter((name) => above.includes(name))) {
    site.census[unit]?.forEach((patients, day) => (merged[day] += patients));
  }
  return mapColumns(site, (series, name) =>
    name === into ? merged : above.includes(name) ? undefined : series,
  );
}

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
  return random.uniform() < 0.72 ? 365 : Math.round(2 + 120 * random.uniform() ** 2.2);
}
