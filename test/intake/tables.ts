import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isoDate, parseIsoDate } from '../../src/core/day';
import { hospitalOf } from '../../src/core/hospital';
import { readGrids } from '../../src/files/read';
import { hospitalsTable, prepare, readSites } from '../../src/intake';

export const _ = NaN;
export const day = (text) => parseIsoDate(text);
/** A Monday. */
export const START = day('2021-03-01');
export const encode = (text) => new TextEncoder().encode(text);
export const SAMPLE = readFileSync(join(__dirname, '../../samples/northshore.csv'), 'utf8');

export const readText = (text, options = {}) => readSites(readGrids(encode(text), 'Ward.csv'), options);
export const readRows = (rows, options = {}) => readSites([{ name: 'Ward', rows }], options);
export const codes = ({ findings }) => findings.map(({ code }) => code);

/** A table with a row a day from START, and NaN for an empty cell. */
export function daily(columns, step = 1) {
  const values = Object.values(columns);
  const rows = values[0].map((_, at) => [
    isoDate(START + at * step),
    ...values.map((series) => (Number.isNaN(series[at]) ? null : series[at])),
  ]);
  return [['date', ...Object.keys(columns)], ...rows];
}

export const siteOf = (columns, options = {}) => readRows(daily(columns), options).sites[0];
export const historyOf = (columns, asOf = undefined) =>
  prepare(siteOf(columns, { keepDoubtful: true }), asOf);

/** A site's series as plain arrays, by column name. */
export const seriesOf = ({ totals, census }) =>
  Object.fromEntries(Object.entries({ ...totals, ...census }).map(([name, values]) => [name, [...values]]));

/** Everything that a model reads from a site, but its name. */
export const figuresOf = (site) => ({
  start: site.start,
  population: site.population,
  regionPopulation: site.regionPopulation,
  ...seriesOf(site),
});

export const rises = (total) =>
  [...total].slice(1).map((value, at) => Math.round((value - total[at]) * 1e6) / 1e6);
export const repeat = (pattern, times) => Array.from({ length: times }, () => pattern).flat();

/** A hospital's figures on its last day, under Wardcast's names with each group before them. */
export function lastDayOf({ diseases, all, capacity }) {
  const groups = [...diseases.map(({ disease, site }) => [disease, site]), ...(all ? [['all', all]] : [])];
  const series = groups.flatMap(([group, site]) =>
    Object.entries(seriesOf(site)).map(([name, values]) => [group ? `${group}_${name}` : name, values]),
  );
  return Object.fromEntries(
    [...series, ...Object.entries(capacity)].map(([name, values]) => [name, values.at(-1)]),
  );
}

export const findingOf = ({ findings }, code) => findings.find((finding) => finding.code === code);

/** The options that take one of a finding's or a refusal's remedies. */
export function applied({ remedies }, at = 0) {
  const { option, key, value } = remedies[at];
  return { [option]: { map: { [key]: value }, where: [[key, value]], ignore: [value] }[option] ?? value };
}

/** The date and figure of each report in one of a site's series. */
export const reportsOf = (site, series) =>
  [...series].flatMap((value, at) => (Number.isNaN(value) ? [] : [[isoDate(site.start + at), value]]));

/** The date of each report of admissions, and the number since the report before. */
export const weeklyCounts = (site) =>
  reportsOf(site, site.totals.admissions).map(([date, total], at, all) => [
    date,
    total - (all[at - 1]?.[1] ?? 0),
  ]);

/** A fortnight of one hospital. Its last figures are flu 58 (4 in ICU), COVID-19 11, RSV 8, and 382 patients (21 in ICU). */
export const FORTNIGHT = {
  flu: [24, 27, 26, 30, 33, 32, 37, 41, 40, 45, 49, 52, 55, 58],
  fluIcu: [1, 1, 2, 2, 2, 3, 2, 3, 3, 4, 3, 4, 5, 4],
  fluAdmissions: [6, 7, 4, 9, 8, 5, 10, 11, 7, 12, 13, 10, 14, 12],
  covid: [14, 13, 13, 15, 14, 12, 12, 13, 11, 12, 12, 10, 11, 11],
  rsv: [5, 6, 6, 7, 6, 8, 9, 9, 8, 9, 10, 9, 9, 8],
  all: [380, 391, 388, 384, 372, 365, 374, 386, 393, 390, 385, 371, 368, 382],
  allIcu: [22, 23, 21, 22, 24, 23, 22, 21, 23, 22, 22, 23, 22, 21],
  allAdmissions: [74, 81, 70, 77, 66, 48, 52, 83, 79, 72, 75, 64, 50, 55],
};

/** The table that `inspect` gives for sites that are each one group of patients. */
export const sitesTable = (sites, dateCell?) =>
  hospitalsTable(
    sites.map((site) => hospitalOf(site)),
    { dateCell },
  );
