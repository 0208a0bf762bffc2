import type { Day } from '../core/day';
import { TextHash } from '../core/hash';
import type { Hospital } from '../core/hospital';

/** A series is compared to this many parts of a patient. */
const PRECISION = 1e4;

function addSeries(hash: TextHash, series: Float64Array): TextHash {
  for (let day = 0; day < series.length; day++) {
    if (day > 0) hash.add(',');
    hash.addNumber(Math.round(series[day] * PRECISION));
  }
  return hash.add(';');
}

function addValue(hash: TextHash, value: unknown): TextHash {
  if (value instanceof Float64Array) return addSeries(hash, value);
  if (typeof value === 'number') return hash.add(`${Number(value.toPrecision(10))};`);
  if (typeof value !== 'object' || value === null) return hash.add(`${JSON.stringify(value)};`);
  const entries = Object.entries(value).filter(([, inner]) => inner !== undefined);
  if (!Array.isArray(value)) entries.sort(([a], [b]) => (a < b ? -1 : 1));
  hash.add('{');
  for (const [key, inner] of entries) addValue(hash.add(`${key}:`), inner);
  return hash.add('}');
}

/**
 * A short text that is the same for the same plain data, whatever the order of its keys, and whatever
 * rounding a spreadsheet has done to the last digits of its numbers.
 */
export function fingerprint(value: unknown): string {
  return addValue(new TextHash(), value).value.toString(16);
}

/** A fingerprint of a hospital's figures up to a day, which later rows and a new name leave as it is. */
export function figuresFingerprint({ start, diseases, all, capacity }: Hospital, through: Day): string {
  const cut = (columns: Readonly<Record<string, Float64Array | undefined>>): unknown =>
    Object.fromEntries(
      Object.entries(columns).map(([name, series]) => [
        name,
        series?.subarray(0, Math.max(through - start + 1, 0)),
      ]),
    );
  const groups = [...diseases.map(({ site }) => site), ...(all ? [all] : [])];
  return fingerprint([start, groups.map(({ totals, census }) => [cut(totals), cut(census)]), cut(capacity)]);
}
