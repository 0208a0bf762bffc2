import fc from 'fast-check';
import { leastSquaresBounded } from '../../src/numerics/bounded-least-squares';
import { minimiseQuadratic, times } from '../../src/numerics/bounded-quadratic';
import { minimiseBounded } from '../../src/numerics/bounded-quasi-newton';
import { expectClose, expectWithin } from '../support/close';

function rosenbrock(x, gradient) {
  gradient.fill(0);
  let value = 0;
  for (let i = 0; i + 1 < x.length; i++) {
    const gap = x[i + 1] - x[i] ** 2;
    value += 100 * gap ** 2 + (1 - x[i]) ** 2;
    gradient[i] += -400 * gap * x[i] - 2 * (1 - x[i]);
    gradient[i + 1] += 200 * gap;
  }
  return value;
}

describe('minimiseQuadratic', () => {
  test('meets the Karush-Kuhn-Tucker conditions', () => {
    const numbers = (length) =>
      fc.array(fc.integer({ min: -30, max: 30 }), { minLength: length, maxLength: length });
    const bounds = { lower: [0, -1, -1, 0, -9], upper: [1, 0, 1, 0, 9] };
    fc.assert(
      fc.property(numbers(25), numbers(5), (root, slope) => {
        const hessian = new Float64Array(25).map((_, at) => {
          const [i, j] = [Math.floor(at / 5), at % 5];
          return [0, 1, 2, 3, 4].reduce(
            (sum, k) => sum + (root[5 * i + k] * root[5 * j + k]) / 100,
            +(i === j),
          );
        });
        const point = minimiseQuadratic(hessian, Float64Array.from(slope), new Float64Array(5), bounds);
        times(hessian, point).forEach((bend, i) => {
          if (point[i] > bounds.lower[i]) expect(bend + slope[i]).toBeLessThan(1e-9);
          if (point[i] < bounds.upper[i]) expect(bend + slope[i]).toBeGreaterThan(-1e-9);
          expect(point[i] >= bounds.lower[i] && point[i] <= bounds.upper[i]).toBe(true);
        });
      }),
    );
  });
});

describe('minimiseBounded', () => {
  const wide = { lower: [-5, -5], upper: [5, 5] };

  test("finds the floor of Rosenbrock's valley", () => {
    const { point, converged } = minimiseBounded(rosenbrock, [-1.2, 1], wide);
    expect(converged).toBe(true);
    point.forEach((value) => expectClose(value, 1, 1e-7));
  });

  test('lands exactly on a bound that cuts the valley', () => {
    const { point, value } = minimiseBounded(rosenbrock, [-1.2, 1], { ...wide, upper: [0.5, 5] });
    expect(point[0]).toBe(0.5);
    expectClose(point[1], 0.25, 1e-7);
    expectClose(value, 0.25);
  });

  test("agrees with SciPy 1.10's L-BFGS-B where two of five bounds are active", () => {
    const bounds = { lower: [-2, -2, -2, -2, 0.3], upper: [2, 0.8, 2, 2, 2] };
    const { point, value } = minimiseBounded(rosenbrock, [0, 0, 0, 0, 0], bounds);
    [0.8947558976, 0.8, 0.6942127705, 0.5187751889, 0.3].forEach((x, i) => expectClose(point[i], x, 1e-6));
    expectClose(value, 0.9011531116178592);
  });

  test('steps back from where the objective is undefined', () => {
    const objective = (x, gradient) => {
      gradient[0] = 1 - 0.001 / x[0];
      return x[0] > 0 ? x[0] - 0.001 * Math.log(x[0]) : Infinity;
    };
    expectClose(minimiseBounded(objective, [3], { lower: [-9], upper: [9] }).point[0], 0.001, 1e-6);
  });

  test('says when it ran out of iterations or could not start', () => {
    expect(minimiseBounded(rosenbrock, [-1.2, 1], wide, { iterations: 3 }).converged).toBe(false);
    expect(minimiseBounded(() => NaN, [0, 0], wide).converged).toBe(false);
  });
});

describe('leastSquaresBounded', () => {
  const days = [...Array(20).keys()];
  const decay = (observed) => ({
    residuals: ([size, rate, floor]) =>
      Float64Array.from(days, (t) => size * Math.exp(-rate * t) + floor - observed(t)),
    jacobian: ([size, rate]) =>
      days.map((t) => Float64Array.of(Math.exp(-rate * t), -t * size * Math.exp(-rate * t), 1)),
  });
  const exact = (t) => 100 * Math.exp(-0.3 * t) + 5;
  const bounds = { lower: [0, 0, 0], upper: [200, 1, 50] };

  test('recovers an exact decay', () => {
    const { point, value, converged } = leastSquaresBounded(decay(exact), [50, 0.1, 1], bounds);
    [100, 0.3, 5].forEach((x, i) => expectClose(point[i], x, 1e-8));
    expectWithin(value, 0, 1e-12);
    expect(converged).toBe(true);
  });

  test("agrees with SciPy 1.10's least_squares where two of three bounds are active", () => {
    const problem = decay((t) => exact(t) + 2 * Math.sin(t));
    const { point, value } = leastSquaresBounded(problem, [50, 0.1, 1], { ...bounds, upper: [200, 0.2, 50] });
    expectClose(point[0], 93.30864658567948, 1e-7);
    expect([point[1], point[2]]).toEqual([0.2, 0]);
    expectClose(value, 483.92050532364294);
  });

  test('says when it ran out of iterations or could not start', () => {
    expect(leastSquaresBounded(decay(exact), [50, 0.1, 1], bounds, { iterations: 2 }).converged).toBe(false);
    const blank = decay(() => NaN);
    expect(leastSquaresBounded(blank, [50, 0.1, 1], bounds).converged).toBe(false);
  });
});
