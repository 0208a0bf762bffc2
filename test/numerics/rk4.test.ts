import { Rk4, zeroRows } from '../../src/numerics/rk4';
import { sensitivityIntegrator, slopeIndex } from '../../src/numerics/rk4-sensitivity';
import { expectClose } from '../support/close';

/** Predator and prey, with a birth rate that swings in time and a death rate that jumps each day. */
const hunting = (p) => ({
  size: 2,
  rates([prey, hunters], out, day, time) {
    out[0] = p[0] * Math.cos(time) * prey - p[1] * prey * hunters;
    out[1] = p[1] * prey * hunters - p[2] * (day % 2) * hunters;
  },
  pullBack([prey, hunters], w, byState, byParameter, day, time) {
    byState[0] += w[0] * p[0] * Math.cos(time) + (w[1] - w[0]) * p[1] * hunters;
    byState[1] += (w[1] - w[0]) * p[1] * prey - w[1] * p[2] * (day % 2);
    byParameter[0] += w[0] * Math.cos(time) * prey;
    byParameter[1] += (w[1] - w[0]) * prey * hunters;
    byParameter[2] -= w[1] * (day % 2) * hunters;
  },
});

/** Three parameters, then the initial state. */
const POINT = [0.6, 0.2, 0.5, 2, 0.7];
const courseAt = (point) => new Rk4(hunting(point), 6, 2).run(point.slice(3));
const difference = (value, k) => {
  const moved = (by) => value(POINT.map((x, i) => (i === k ? x + by : x)));
  return (moved(1e-6) - moved(-1e-6)) / 2e-6;
};

test('one step of decay is the Taylor series to the fourth power', () => {
  const course = new Rk4({ size: 1, rates: (y, out) => (out[0] = -y[0]) }, 1).run([1]);
  expectClose(course[1][0], 1 - 1 + 1 / 2 - 1 / 6 + 1 / 24);
});

test('halving the step divides the error by 16', () => {
  const swinging = { size: 1, rates: (y, out, _day, time) => (out[0] = Math.cos(time) * y[0]) };
  const error = (steps) => new Rk4(swinging, 5, steps).run([1])[5][0] - Math.exp(Math.sin(5));
  expectClose(error(16) / error(32), 16, 0.1);
});

test('a rate that jumps at midnight is followed exactly', () => {
  const course = new Rk4({ size: 1, rates: (_y, out, day) => (out[0] = day) }, 4, 3).run([0]);
  [0, 0, 1, 3, 6].forEach((total, day) => expectClose(course[day][0], total));
});

test('the adjoint agrees with finite differences, run after run', () => {
  const loss = (point) => courseAt(point).reduce((total, [a, b]) => total + a * b, 0);
  const integrator = new Rk4(hunting(POINT), 6, 2);
  for (let run = 0; run < 2; run++) {
    const byCourse = zeroRows(7, 2);
    integrator.run(POINT.slice(3)).forEach(([a, b], day) => byCourse[day].set([b, a]));
    const byParameter = new Float64Array(3);
    const byInitial = integrator.gradient(byCourse, byParameter);
    [...byParameter, ...byInitial].forEach((slope, k) => expectClose(slope, difference(loss, k), 1e-7));
  }
});

test('forward sensitivities agree with finite differences', () => {
  const initial = new Float64Array(12);
  initial.set(POINT.slice(3));
  initial[slopeIndex(2, 5, 0, 3)] = initial[slopeIndex(2, 5, 1, 4)] = 1;
  const last = sensitivityIntegrator(hunting(POINT), 5, 6, 2).run(initial)[6];
  for (const i of [0, 1]) {
    const final = (point) => courseAt(point)[6][i];
    expect(last[i]).toBe(final(POINT));
    for (let k = 0; k < 5; k++) expectClose(last[slopeIndex(2, 5, i, k)], difference(final, k), 1e-7);
  }
});
