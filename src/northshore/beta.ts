import { solveRising } from '../numerics/root';

/** What one Runge-Kutta step takes from S by infection. Summed directly, so no digit is lost to S - S. */
function infectionsInStep(s: number, i: number, beta: number, recovery: number, vaccinated: number): number {
  const first = beta * s * i;
  const i2 = i + (first - recovery * i) / 2;
  const second = beta * (s - (first + vaccinated) / 2) * i2;
  const i3 = i + (second - recovery * i2) / 2;
  const third = beta * (s - (second + vaccinated) / 2) * i3;
  const fourth = beta * (s - third - vaccinated) * (i + third - recovery * i3);
  return (first + 2 * second + 2 * third + fourth) / 6;
}

/**
 * The beta with which one Runge-Kutta step gives exactly the day's new cases: the root of
 * S[t] - S[t+1] - v = newCases. All arguments but `recovery` are fractions of the population.
 *
 * Returns NaN where there is none: new cases that are negative or outnumber the susceptible, or
 * nobody infected to cause them.
 *
 * @example solveBeta(349685 / 392000, 1151 / 392000, 47 / 392000, 1 / 15) // 0.046...
 */
export function solveBeta(
  susceptible: number,
  infected: number,
  newCases: number,
  recovery: number,
  newlyVaccinated = 0,
): number {
  if (newCases === 0) return 0;
  if (!(newCases > 0 && infected > 0 && newCases < susceptible - newlyVaccinated)) return NaN;
  // The guess takes S and I at their midday values, which the day's cases already tell.
  const middayInfected = (infected + newCases / 2) / (1 + recovery / 2);
  const guess = newCases / ((susceptible - (newCases + newlyVaccinated) / 2) * middayInfected);
  return solveRising(
    (beta) => infectionsInStep(susceptible, infected, beta, recovery, newlyVaccinated),
    newCases,
    guess,
  );
}
