import fc from 'fast-check';
import { fitTransmission, sirStep, solveBeta } from '../../src/northshore';
import { expectClose, expectWithin } from '../support/close';

function run(days, stepDays = 1) {
  const states = [{ susceptible: 0.999, infected: 0.001 }];
  for (let step = 0; step < days / stepDays; step++) {
    states.push(sirStep(states[step].susceptible, states[step].infected, 0.3, 0.1, 0, stepDays));
  }
  return states;
}

/** S + I - (gamma / beta) ln S is constant along an exact solution. */
const invariant = ({ susceptible, infected }) => susceptible + infected - Math.log(susceptible) / 3;

test('the SIR invariant holds throughout', () => {
  const states = run(1000);
  for (const state of states) expectClose(invariant(state), invariant(states[0]), 2e-6);
});

test('the final size and the peak are those of the closed form', () => {
  expectWithin(run(1000).at(-1).susceptible, 0.0594478133, 1e-10);
  const fine = run(1000, 1 / 64);
  expectWithin(fine.at(-1).susceptible, 0.0594477683, 1e-10);
  expectClose(
    fine.reduce((peak, state) => Math.max(peak, state.infected), 0),
    0.3007960706,
    1e-6,
  );
});

test('halving the step cuts the error sixteen-fold', () => {
  const error = (stepDays) => Math.abs(invariant(run(30, stepDays).at(-1)) - invariant(run(0)[0]));
  expectWithin(Math.log2(error(1 / 4) / error(1 / 8)), 4, 0.1);
});

test('with no transmission, the infected decay and the vaccinated leave S', () => {
  const step = sirStep(0.9, 0.01, 0, 0.1, 0.002);
  expectClose(step.susceptible, 0.898);
  expectClose(step.infected, 0.01 * Math.exp(-0.1), 1e-6);
});

test('fitting a simulated history returns its beta', () => {
  const population = 5_000_000;
  const day = fc.record({
    beta: fc.integer({ min: 0, max: 250 }),
    vaccinated: fc.integer({ min: 0, max: 4000 }),
  });
  fc.assert(
    fc.property(
      fc.array(day, { minLength: 1, maxLength: 40 }),
      fc.integer({ min: 8, max: 20 }),
      (days, infectiousDays) => {
        let state = { susceptible: 0.98, infected: 0.001 };
        const cases = [20_000];
        const newlyVaccinated = Float64Array.from(days, ({ vaccinated }) => vaccinated / population);
        days.forEach(({ beta }, index) => {
          const v = newlyVaccinated[index];
          const next = sirStep(state.susceptible, state.infected, beta / 1000, 1 / infectiousDays, v);
          cases.push(cases[index] + Math.max(state.susceptible - next.susceptible - v, 0) * population);
          state = next;
        });
        const fit = fitTransmission({
          cases: Float64Array.from(cases),
          population,
          infectiousDays,
          newlyVaccinated,
          initialSusceptible: 0.98 * population,
          initialInfected: 0.001 * population,
        });
        days.forEach(({ beta }, index) => expectClose(fit.beta[index], beta / 1000, 1e-8, 1e-10));
      },
    ),
  );
});

test.each([
  ['one infected person and a thousand cases', 1, 1e-6, 1e-3],
  ['half of the susceptible in a day', 0.5, 0.2, 0.25],
  ['a millionth of the infected', 0.9, 0.1, 1e-7],
])('beta is found for %s', (_, susceptible, infected, newCases) => {
  const beta = solveBeta(susceptible, infected, newCases, 1 / 15);
  expectClose(susceptible - sirStep(susceptible, infected, beta, 1 / 15).susceptible, newCases, 1e-8);
});

test('there is no beta for negative cases, more cases than susceptible, or nobody infected', () => {
  expect([
    solveBeta(0.9, 0.01, -1e-4, 0.1),
    solveBeta(0.1, 0.01, 0.2, 0.1),
    solveBeta(0.9, 0, 1e-4, 0.1),
  ]).toEqual([NaN, NaN, NaN]);
});
