import fc from 'fast-check';
import { TOTALS, UNITS } from '../../src/core/site';
import { forecast, quantileAt } from '../../src/forecast';
import { prepare } from '../../src/intake';

export { accumulate, daysOf } from '../northshore/history';

/** A Monday. */
export const START = 18_631;

/** A site from plain arrays, as given and not yet repaired. */
export function siteOf(columns, extra = {}) {
  const series = Object.entries(columns).map(([name, values]) => [name, Float64Array.from(values)]);
  const pick = (census) => Object.fromEntries(series.filter(([name]) => name.endsWith('_census') === census));
  return {
    name: 'Test',
    start: START,
    length: series[0][1].length,
    totals: pick(false),
    census: pick(true),
    ...extra,
  };
}

export const forecastOf = (columns, options = {}) => forecast(prepare(siteOf(columns)), options);

export const medianAt = (result, target, ahead) => quantileAt(result.targets[target], ahead, 0.5);

const figure = (largest) =>
  fc.oneof({ weight: 8, arbitrary: fc.integer({ min: 0, max: largest }) }, fc.constantFrom(0, NaN, -3, 0.5));

const column = (name, length) =>
  fc
    .tuple(fc.constantFrom(2, 60, 1e6), fc.nat(length - 1), fc.nat(16), fc.boolean())
    .chain(([largest, lead, stale, whole]) =>
      fc.array(figure(largest), { minLength: length, maxLength: length }).map((values) => {
        let total = 0;
        return values.map((value, day) => {
          if (Number.isNaN(value) || (!whole && (day < lead || day >= length - stale))) return NaN;
          return name.endsWith('_census') ? value : Math.max((total += value), 0);
        });
      }),
    );

/** Sites with any columns, gaps, stale ends, falls and wild jumps. */
export const anySite = fc
  .tuple(fc.integer({ min: 1, max: 70 }), fc.subarray([...UNITS, ...TOTALS], { minLength: 1 }))
  .chain(([length, names]) =>
    fc.tuple(
      fc.record(Object.fromEntries(names.map((name) => [name, column(name, length)]))),
      fc.constantFrom(undefined, 50, 400_000),
    ),
  )
  .map(([columns, population]) => siteOf(columns, { population }));
