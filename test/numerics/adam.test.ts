import { adam } from '../../src/numerics/adam';
import { expectWithin } from '../support/close';

function rosenbrock([x, y], gradient) {
  gradient[0] = -2 * (1 - x) - 400 * x * (y - x * x);
  gradient[1] = 200 * (y - x * x);
  return (1 - x) ** 2 + 100 * (y - x * x) ** 2;
}

test('on a constant slope every step is one learning rate long, whatever the slope', () => {
  const plane = ([x, y], gradient) => (gradient.set([1000, -0.1]), 1000 * x - 0.1 * y);
  const { point, converged } = adam(plane, [0, 0], { rate: 0.01, iterations: 11 });
  expectWithin(point[0], -0.1, 1e-7);
  expectWithin(point[1], 0.1, 1e-7);
  expect(converged).toBe(false);
});

test("it finds the foot of Rosenbrock's valley", () => {
  const { point, converged } = adam(rosenbrock, [-1.2, 1], { rate: 0.02, iterations: 20_000 });
  point.forEach((value) => expectWithin(value, 1, 1e-4));
  expect(converged).toBe(true);
});

test('cooling settles on a kink', () => {
  const kink = ([x], gradient) => ((gradient[0] = Math.sign(x - Math.PI)), Math.abs(x - Math.PI));
  expectWithin(adam(kink, [0], { rate: 0.5, iterations: 400, cooling: 0.5 }).point[0], Math.PI, 1e-3);
});

test('it backs away from where the objective is undefined', () => {
  const barrier = ([x], gradient) => ((gradient[0] = 1 - 0.1 / x), x - 0.1 * Math.log(x));
  expectWithin(adam(barrier, [1], { rate: 2, iterations: 2000 }).point[0], 0.1, 1e-4);
  expect(adam(barrier, [-1], { rate: 2, iterations: 2000 })).toMatchObject({
    converged: false,
    iterations: 1,
  });
});
