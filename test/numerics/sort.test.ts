import fc from 'fast-check';
import { ascending, sortInto } from '../../src/numerics/sort';

const listOf = (value) => fc.array(value, { maxLength: 300, size: 'max' });
const counts = listOf(fc.integer({ min: -5, max: 40 }));
const wide = listOf(fc.double({ min: -1e6, max: 1e9, noNaN: true }));
/** Adding zero takes the sign off -0, which either sort may put on either side of 0. */
const unsigned = (values) => Array.from(values, (value) => value + 0);

test('values are sorted as the built-in sort does it, whatever their number and spread', () => {
  fc.assert(
    fc.property(fc.oneof(counts, wide, listOf(fc.double())), (list) => {
      const values = Float64Array.from(list);
      const sorted = sortInto(new Float64Array(list.length), values);
      expect(unsigned(sorted)).toEqual(unsigned(values.toSorted()));
      expect(values).toEqual(Float64Array.from(list));
    }),
  );
});

test('indexes come in the order of a stable sort, and blanks come last', () => {
  fc.assert(
    fc.property(fc.oneof(counts, wide), (list) => {
      expect(ascending(list)).toEqual([...list.keys()].sort((a, b) => list[a] - list[b]));
    }),
  );
  expect(ascending([NaN, 2, NaN, 1])).toEqual([3, 1, 0, 2]);
});
