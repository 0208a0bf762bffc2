import fc from 'fast-check';
import { prepare } from '../../../src/intake';
import { seededRandom } from '../../../src/numerics/random';
import { mean, sum } from '../../../src/numerics/statistics';
import { simulateQsir } from '../../../src/policy/qsir/course';
import { DELTA, GAMMA, PARAMETERS } from '../../../src/policy/qsir/equations';
import { figuresOf } from '../../../src/policy/qsir/figures';
import { trajectory } from '../../../src/policy/qsir/langevin';
import { QsirLoss } from '../../../src/policy/qsir/loss';
import { randomWeights } from '../../../src/policy/qsir/network';
import { paperTraining, scaledTraining } from '../../../src/policy/qsir/training';
import { expectClose } from '../../support/close';
import { constantQ, INITIAL, outbreak } from './outbreak';

const steady = new Float64Array(100).fill(1);

test("there are the paper's 54 parameters", () => expect(PARAMETERS).toBe(54));

test('with a constant Q the epidemic ends at the SIR final size for β / (γ + Q)', () => {
  const { states } = simulateQsir(
    constantQ(0.4, 0.05, 0.1, 0.15),
    Float64Array.of(1 - 1e-7, 1e-7, 0, 0),
    400,
    400,
  );
  expectClose(1 - states[400][0], 0.79681, 1e-4); // The root of z = 1 - exp(-2z).
});

test('people are conserved and never negative, with and without chance', () => {
  const rate = fc.double({ min: 0, max: 3, noNaN: true });
  fc.assert(
    fc.property(
      rate,
      rate,
      rate,
      fc.nat(1000),
      fc.constantFrom(1e4, 1e7),
      (beta, gamma, delta, seed, population) => {
        const random = seededRandom(seed);
        const parameters = Float64Array.of(...randomWeights(random), beta, gamma, delta);
        const run = simulateQsir(parameters, INITIAL, 40, 30);
        run.states.forEach((state) => expectClose(sum(state), 1));
        expect(Math.min(...run.states.flatMap((state) => [...state]))).toBeGreaterThanOrEqual(0);
        const { cases, active, removed } = trajectory(
          { parameters, run, population, from: 0 },
          steady,
          random,
        );
        cases.forEach((total, day) => expectClose(active[day] + removed[day], total, 1e-6));
        expect(Math.min(...active, population - cases[40])).toBeGreaterThanOrEqual(0);
        expect(cases).toEqual(cases.toSorted());
      },
    ),
  );
});

test('trajectories have the mean and variance of a birth and death process', () => {
  const [birth, death, days, first] = [0.3, 0.25, 20, 590];
  const parameters = constantQ(birth, death, 0, 0);
  const population = 1e9;
  const run = simulateQsir(parameters, Float64Array.of(1, first / population, 0, 0), days, days);
  const random = seededRandom(1);
  const finals = Array.from(
    { length: 3000 },
    () => trajectory({ parameters, run, population, from: 0 }, steady, random).active[days],
  );
  const growth = Math.exp((birth - death) * days);
  expectClose(mean(finals), first * growth, 0.01);
  const variance = mean(finals.map((people) => (people - first * growth) ** 2));
  expectClose(variance, (first * growth * (growth - 1) * (birth + death)) / (birth - death), 0.1);
});

describe.each([paperTraining, scaledTraining])('the gradient under %p', (trainingOf) => {
  test.each([false, true])('agrees with finite differences (second stage: %p)', (secondStage) => {
    const figures = figuresOf(prepare(outbreak()));
    const training = trainingOf(figures);
    const loss = Object.assign(new QsirLoss(figures, training), { secondStage });
    const point = Float64Array.from(training.start(seededRandom(3)));
    point[DELTA] *= -1;
    const gradient = new Float64Array(PARAMETERS);
    loss.objective(point, gradient);
    const at = (k, by) => loss.objective(point.with(k, point[k] + by), new Float64Array(PARAMETERS));
    gradient.forEach((slope, k) => {
      const held = secondStage && (k === GAMMA || k === DELTA);
      expectClose(slope, held ? 0 : (at(k, 1e-6) - at(k, -1e-6)) / 2e-6, 1e-4, 1e-4);
    });
  });
});
