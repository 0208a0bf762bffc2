import fc from 'fast-check';
import { prepare } from '../../../src/intake';
import { seededRandom } from '../../../src/numerics/random';
import { reproductionNumber } from '../../../src/policy/polsird/describe';
import { populationOf, simulatePolsird } from '../../../src/policy/polsird/equations';
import { figuresOf } from '../../../src/policy/polsird/figures';
import { JointModel } from '../../../src/policy/polsird/joint-model';
import { ageOf, influencesOf } from '../../../src/policy/polsird/multipliers';
import { multiplyInto, visitorsOf } from '../../../src/policy/polsird/travel';
import { expectClose } from '../../support/close';
import { POLICIES, simulated, START, TRAVEL } from './region';

const RATES = { unreportedSpread: 0.4, reportedSpread: 0.2, removal: 0.1, reporting: 0.5, fatality: 0.2 };

test('one day follows equations 6 to 11, worked by hand', () => {
  const [, next] = simulatePolsird(RATES, [800, 100, 50, 48, 2, 60], [Float64Array.of(0.5, 1, 0)]);
  [776, 64, 95, 62, 3, 110].forEach((people, i) => expectClose(next[i], people));
});

test("r0 is the paper's: the unreported spell's infections, and the reported spell's if it comes", () => {
  expectClose(reproductionNumber(RATES), 0.4 / 0.6 + (0.2 / 0.1) * (0.5 / 0.6));
});

test('people are conserved and never negative, however quick the spread', () => {
  const upTo = (max) => fc.double({ min: 0, max, noNaN: true });
  fc.assert(
    fc.property(
      upTo(50),
      upTo(1),
      upTo(1),
      upTo(1),
      upTo(2000),
      (spread, removal, found, fatality, imported) => {
        const rates = {
          unreportedSpread: spread,
          reportedSpread: spread,
          removal,
          reporting: found * (1 - removal),
          fatality,
        };
        const days = new Array(30).fill(Float64Array.of(1, 1, imported));
        for (const state of simulatePolsird(rates, [800, 100, 50, 48, 2, 60], days)) {
          expectClose(populationOf(state), 1000);
          expect(Math.min(...state)).toBeGreaterThanOrEqual(0);
        }
      },
    ),
  );
});

test('a policy gives 1 before it, (1 + b) / 2 on its day and on its lifting, and b between', () => {
  const response = { floor: 0.6, speed: 0.5 };
  const effects = [{ name: 'masks', unreported: response, reported: { floor: 0.2, speed: 0.5 } }];
  const days = influencesOf(effects, [{ name: 'Masks', start: 1, end: 100 }], 0, 200);
  [
    [0, 1],
    [1, 0.8],
    [3, 0.6 + 0.4 / (1 + Math.E)],
    [99, 0.6],
    [100, 0.8],
    [199, 1],
  ].forEach(([day, value]) => expectClose(days[day][0], value));
  expectClose(days[99][1], 0.2);
});

test('rows that touch are one spell, and a policy can return', () => {
  const spells = [
    [0, 10],
    [10, 20],
    [30, undefined],
  ].map(([start, end]) => ({ name: 'Masks', start, end }));
  expect([-1, 15, 25, 32].map((day) => ageOf(spells, day))).toEqual([undefined, 15, -5, 2]);
});

test('rows multiply a vector, in blocks of four and beyond', () => {
  const rows = [1, 2, 3, 4, 5].map((k) => Float64Array.of(k, 10 * k, 1));
  const out = new Float64Array(5);
  multiplyInto(rows, Float64Array.of(1, 2, 3), out);
  expect([...out]).toEqual([24, 45, 66, 87, 108]);
});

describe('sites side by side', () => {
  const policies = [...POLICIES, { name: 'Curfew', start: START - 5, end: START + 8 }];
  const withoutDeaths = ({ totals, ...site }) => ({ ...site, totals: { cases: totals.cases } });
  const sitesFor = (variant) =>
    [simulated('North'), simulated('South', POLICIES, 25, START + 4), withoutDeaths(simulated('West'))].map(
      (site) => figuresOf(prepare(site), { variant, policies, seed: 1, from: START }),
    );

  test("visitors are a share of the host's people, matched by name", () => {
    expect(visitorsOf(TRAVEL, sitesFor('graph')).map((row) => [...row])).toEqual([
      [0, 1e6, 0],
      [250_000, 0, 0],
      [0, 0, 0],
    ]);
  });

  test.each(['plain', 'graph', 'paper-plain', 'paper-graph'])(
    'the gradient of %s agrees with finite differences',
    (variant) => {
      const sites = sitesFor(variant);
      const travels = variant.endsWith('graph');
      const model = new JointModel({
        sites,
        kinds: ['Masks', 'Curfew'],
        visitors: travels ? visitorsOf(TRAVEL, sites) : undefined,
      });
      const guess = {
        removalScatter: 1,
        reporting: 0.5,
        spreadRatio: 0.5,
        influences: Float64Array.of(1, 1),
      };
      const random = seededRandom(1);
      const starts = model.tracks.flatMap(({ unknowns }) => [...unknowns.start(guess)]);
      const point = Float64Array.of(1, -2, 0, -1, 2, -1, 1, -2, ...starts, ...(travels ? [-1] : [])).map(
        (value) => value + 0.1 * random.normal(),
      );
      const gradient = new Float64Array(point.length);
      model.loss(point, gradient);
      const at = (k, by) => model.loss(point.with(k, point[k] + by), new Float64Array(point.length));
      gradient.forEach((slope, k) => expectClose(slope, (at(k, 1e-6) - at(k, -1e-6)) / 2e-6, 1e-5, 1e-9));

      for (const { course, unknowns } of model.tracks) {
        const [, , reported, , dead, confirmed] = course[0];
        const keepsEquation14 = Math.abs(reported + dead / unknowns.rates.fatality - confirmed) < 1e-6;
        expect(keepsEquation14).toBe(variant.startsWith('paper'));
        course.forEach((state) => expectClose(populationOf(state), 5e6));
      }
    },
  );
});
