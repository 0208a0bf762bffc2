import fc from 'fast-check';
import { hospitalOf } from '../../src/core/hospital';
import { poolingGain, withRegions } from '../../src/forecast';
import { poolSites } from '../../src/pipeline';
import { accumulate, daysOf, siteOf, START } from './sites';

const censusSite = (floor_census, extra = {}) => siteOf({ floor_census }, extra);
const regionOf = (...sites) => [...withRegions(sites)[0].regionCensus];

test("a site's region is the sum of the others' units, on its own days", () => {
  const others = [
    siteOf({ floor_census: [10, 20, 30, 40], icu_census: [1, 2, 3, 4] }),
    censusSite([100, 200, 300, 400]),
  ];
  expect(regionOf(censusSite([7, 7], { start: START + 1 }), ...others)).toEqual([222, 333]);
});

test.each([
  ['daily', 1],
  ['weekly', 7],
])('in a %s table, a national row is in no region and has none', (_, step) => {
  const sized = (size) => censusSite(daysOf(20 * step + 1, (day) => (day % step ? NaN : size * (10 + day))));
  const regions = (...sizes) =>
    poolSites(sizes.map((size) => hospitalOf(sized(size)))).map(
      ({ diseases }) => diseases[0].site.regionCensus?.[0],
    );
  expect(regions(1, 7, 2, 4)).toEqual([60, undefined, 50, 30]);
  expect(regions(1, 8, 2, 4)).toEqual([140, 70, 130, 110]);
});

test('a missed report moves with the sites that reported, and is not a fall', () => {
  const sites = [
    [NaN, NaN],
    [990, 1990],
    [500, NaN],
  ].map((days) => censusSite(days));
  expect(regionOf(...sites)).toEqual([1490, 2990]);
});

test('a day on which most sites did not report is blank', () => {
  const sites = [
    [1, 1],
    [50, 50],
    [50, NaN],
    [50, NaN],
  ].map((days) => censusSite(days));
  expect(regionOf(...sites)).toEqual([150, NaN]);
});

test('a site that starts to report is not read as growth', () => {
  const late = censusSite([1000, 1000], { start: START + 2 });
  const region = regionOf(censusSite([5, 5, 5, 5]), censusSite([1000, 1000, 1000, 1000]), late);
  for (const patients of region) expect(Math.abs(patients - 1000)).toBeLessThan(10);
});

test("weekly admissions add up to the region's, week by week", () => {
  const weekly = (count) =>
    siteOf({ admissions: daysOf(29, (day) => (day % 7 === 0 ? (count * day) / 7 : NaN)) });
  const total = withRegions([weekly(3), weekly(20), weekly(50)])[0].totals.region_admissions;
  expect([14, 21, 28].map((day) => total[day] - total[day - 7])).toEqual([70, 70, 70]);
  expect(total[20]).toBeNaN();
});

test("a lone site gets no region, and a site's own region columns are kept", () => {
  expect(withRegions([censusSite([1, 2])])[0].regionCensus).toBeUndefined();
  const regionCensus = Float64Array.of(8, 9);
  expect(regionOf(censusSite([1, 2], { regionCensus }), censusSite([50, 60]))).toEqual([8, 9]);
});

test('no day of a region depends on a later day', () => {
  const figure = fc.oneof(fc.nat(80), fc.nat(80), fc.constant(NaN));
  const column = fc.array(figure, { minLength: 30, maxLength: 30 });
  const table = fc.array(fc.tuple(column, column), { minLength: 2, maxLength: 4 });
  const regionsUpTo = (columns, days, kept) =>
    withRegions(
      columns.map(([census, daily]) =>
        siteOf({
          floor_census: census.slice(0, days),
          admissions: accumulate(daily.map((count) => count || 0)).slice(0, days),
        }),
      ),
    ).map(({ regionCensus, totals }) =>
      [regionCensus, totals.region_admissions].map((series) => daysOf(kept, (day) => series?.[day] ?? NaN)),
    );
  const property = fc.property(table, fc.integer({ min: 1, max: 29 }), (columns, days) => {
    expect(regionsUpTo(columns, days, days)).toEqual(regionsUpTo(columns, 30, days));
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});

test('the gain from pooling is the geometric mean over the sites that were checked both ways', () => {
  const backtests = (...errors) =>
    errors.map((error) => ({ headline: error && { target: 'total_census', horizon: 14, error } }));
  // The square root of 0.5 times 1.28 is 0.8.
  const { gain, sentence } = poolingGain(backtests(10, 100, undefined), backtests(5, 128, 3));
  expect(gain).toBeCloseTo(0.2, 10);
  expect(sentence).toMatch(/cut the error by 20%\. It did better at 1 of 2 sites/);
  expect(poolingGain(backtests(undefined), backtests(undefined))).toBeUndefined();
});
