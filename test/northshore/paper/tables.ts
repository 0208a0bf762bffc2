// Tables 1 to 3 of Chertok et al.; see samples/README.md.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import Papa from 'papaparse';

function read(path) {
  const { data, meta } = Papa.parse(readFileSync(join(__dirname, path), 'utf8').trim(), { header: true });
  const column = (name) => Float64Array.from(data, (row) => Number(row[name]));
  return { ...Object.fromEntries(meta.fields.map((name) => [name, column(name)])), printed: data };
}

export const observed = read('../../../samples/northshore.csv');
export const table2 = read('table2_region.csv');
export const table3 = read('table3_hospital.csv');
export const HOSPITAL = 392_000;
export const REGION = 5_846_768;

/** Half a unit in the last printed place. */
export const printedPrecision = (text) => 0.5 * 10 ** -(text.split('.')[1]?.length ?? 0) + 1e-12;
