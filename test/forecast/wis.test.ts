import { wis } from '../../src/forecast';
import { expectClose } from '../support/close';

const LEVELS = [0.1, 0.25, 0.5, 0.75, 0.9];

// The inputs are from the tests of the R package scoringutils.
test.each([
  [1, [-1, 0, 1, 2, 3], 0.36],
  [-15, [-2, 1, 2, 2, 4], 15.34],
  [22, [-2, 0, 3, 3, 4], 19.14],
])('truth %d against %j scores %d', (truth, quantiles, score) => {
  expectClose(wis(LEVELS, quantiles, truth), score);
  expectClose(wis(LEVELS.toReversed(), quantiles.toReversed(), truth), score);
});

test('a forecast of one value scores its absolute error', () => {
  expectClose(wis(LEVELS, [5, 5, 5, 5, 5], 12), 7);
});

test.each([
  [[0.5], [1, 2], 1, /one quantile for each level/],
  [[50], [1], 1, /between 0 and 1/],
  [[0.25, 0.75], [2, 1], 1, /out of order/],
  [[0.5], [NaN], 1, /Quantile 1/],
  [[0.5], [1], NaN, /observed value/],
])('refuses levels %j, quantiles %j and truth %d', (levels, quantiles, truth, message) => {
  expect(() => wis(levels, quantiles, truth)).toThrow(message);
});
