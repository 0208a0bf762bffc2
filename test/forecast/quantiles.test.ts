import fc from 'fast-check';
import { LEVELS, PATH_COUNT } from '../../src/forecast';
import { quantilesOf } from '../../src/forecast/quantiles';

test('quantiles are the paths at ranks 2, 5, 10 ... 198, as the built-in sort orders them', () => {
  const value = fc.oneof(fc.nat(5), fc.double({ min: 0, max: 1e9, noNaN: true }));
  const property = fc.property(
    fc.array(value, { minLength: PATH_COUNT, maxLength: PATH_COUNT }),
    (values) => {
      const sorted = Float64Array.from(values).sort();
      expect([...quantilesOf(Float64Array.from(values))]).toEqual(
        LEVELS.map((level) => sorted[Math.round(200 * level) - 1]),
      );
    },
  );
  fc.assert(property);
});
