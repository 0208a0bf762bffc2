import { fitPolynomial, leastSquares } from '../../src/numerics/least-squares';
import { seededRandom } from '../../src/numerics/random';
import { minimiseBetween, solveRising } from '../../src/numerics/root';
import { mean, median, quantile } from '../../src/numerics/statistics';
import { expectClose, expectWithin } from '../support/close';

test.each([1e-9, 1, 1e9])('a root is found from a guess of %d', (guess) => {
  expectClose(
    solveRising((x) => x * x, 2, guess),
    Math.SQRT2,
    1e-12,
  );
});

test('a target that is never reached gives NaN', () => {
  expect(solveRising(Math.tanh, 2, 1)).toBeNaN();
});

test('golden-section search finds a minimum', () => {
  expectClose(minimiseBetween(Math.cos, 0, 6), Math.PI, 1e-7);
});

test('least squares gives the regression line, and ignores a repeated column', () => {
  const [intercept, slope, repeated] = leastSquares(
    [
      [1, 1, 1, 1],
      [1, 2, 3, 4],
      [2, 4, 6, 8],
    ],
    [6, 5, 7, 10],
  );
  expectClose(intercept, 3.5);
  expectClose(slope, 1.4);
  expect(repeated).toBe(0);
});

test('a polynomial skips blanks, and loses degrees where points are few', () => {
  expectClose(fitPolynomial([0, 1, NaN, 9], 2)(5), 25);
  expectClose(fitPolynomial([1, 3], 4)(3), 7);
});

test("statistics follow Excel's conventions", () => {
  expect([mean([1, NaN, 3]), median([10, 2, 1, 4]), quantile([4, 1, 2], 0.75)]).toEqual([2, 3, 3]);
});

test('random streams repeat, and have the right mean and variance', () => {
  expect(seededRandom(7).uniform()).toBe(seededRandom(7).uniform());
  const random = seededRandom(1);
  for (const [draw, centre, variance] of [
    [random.uniform, 0.5, 1 / 12],
    [random.normal, 0, 1],
    [() => random.poisson(3), 3, 3],
    [() => random.poisson(200), 200, 200],
  ]) {
    const draws = Array.from({ length: 20_000 }, () => draw());
    expectWithin(mean(draws), centre, 4 * Math.sqrt(variance / draws.length));
    expectClose(mean(draws.map((value) => (value - centre) ** 2)), variance, 0.05);
  }
});
