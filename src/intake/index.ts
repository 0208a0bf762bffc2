import { isoDate, parseIsoDate, type Day } from '../core/day';
import { InputError } from '../core/errors';
import type { CellValue, Grid } from '../core/grid';
import { blankSeries, lastReported } from '../core/series';
import { TOTALS, UNITS, type History, type Site } from '../core/site';
import type { Intake, IntakeOptions } from './types';

export type * from './types';

type Columns = Record<string, Float64Array>;

/** Reads a table that has Wardcast's own column names and ISO dates. */
export function readSites([grid]: readonly Grid[], options: IntakeOptions = {}): Intake {
  const headers = grid.rows[0].map(String);
  const groups = new Map<string, (readonly CellValue[])[]>();
  for (const row of grid.rows.slice(1)) {
    const name = String(row[headers.indexOf('site')] ?? grid.name);
    if (!groups.get(name)?.push(row)) groups.set(name, [row]);
  }
  const sites = [...groups].map(([name, rows]): Site => {
    const days = rows.map(
      (row) => parseIsoDate(String(row[headers.findIndex((h) => /^date/.test(h))])) ?? NaN,
    );
    if (days.some(Number.isNaN)) throw new InputError(`${name} has a row with no date.`);
    const start = Math.min(...days);
    const length = Math.max(...days) - start + 1;
    const read = (names: readonly string[]): Columns => {
      const columns: Columns = {};
      for (const column of names) {
        const at = headers.indexOf(column);
        rows.forEach((row, i) => {
          if ((row[at] ?? '') !== '')
            (columns[column] ??= blankSeries(length))[days[i] - start] = Number(row[at]);
        });
      }
      return columns;
    };
    const people = read(['population', 'region_population']);
    const population = people.population?.[0] ?? options.population;
    const regionPopulation = people.region_population?.[0];
    return { name, start, length, population, regionPopulation, totals: read(TOTALS), census: read(UNITS) };
  });
  const columns = headers.map((header) => ({ header, column: header }));
  return { sites, failures: [], findings: [], sheets: [grid.name], columns, nested: false };
}

/** Cuts a site at its as-of day and fills its gaps. */
export function prepare(site: Site, asOf: Day = site.start + site.length - 1): History {
  const length = asOf - site.start + 1;
  const each = (columns: Columns, change: (series: Float64Array) => Float64Array): Columns =>
    Object.fromEntries(
      Object.entries(columns)
        .filter(([, series]) => lastReported(series, length - 1) >= Math.max(length - 15, 0))
        .map(([name, series]) => [
          name,
          change(Float64Array.from({ length }, (_, day) => series[day] ?? NaN)),
        ]),
    );
  const reported = {
    ...site,
    length,
    totals: each(site.totals, (s) => s),
    census: each(site.census, (s) => s),
  };
  const totals = each(site.totals, (series) => {
    fill(series);
    for (let day = length - 2; day >= 0; day--)
      if (series[day] > series[day + 1]) series[day] = series[day + 1];
    return series;
  });
  return { ...reported, totals, census: each(site.census, fill), asOf, reported, findings: [] };
}

function fill(series: Float64Array): Float64Array {
  let last = -1;
  series.forEach((value, day) => {
    if (value < 0) series[day] = NaN;
    if (!(value >= 0)) return;
    for (let gap = last + 1; last >= 0 && gap < day; gap++)
      series[gap] = series[last] + ((value - series[last]) * (gap - last)) / (day - last);
    last = day;
  });
  return series;
}

/** The sites in Wardcast's own columns, header first. */
export function sitesTable(
  sites: readonly Site[],
  dateCell: (day: Day) => CellValue = isoDate,
): CellValue[][] {
  const rows = sites.flatMap((site) =>
    Array.from({ length: site.length }, (_, day) => [
      site.name,
      dateCell(site.start + day),
      site.population ?? null,
      site.regionPopulation ?? null,
      ...[...TOTALS.map((c) => site.totals[c]), ...UNITS.map((c) => site.census[c])].map((series) =>
        series && !Number.isNaN(series[day]) ? series[day] : null,
      ),
    ]),
  );
  return [['site', 'date', 'population', 'region_population', ...TOTALS, ...UNITS], ...rows];
}
