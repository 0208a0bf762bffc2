/** Susceptible and infected, as fractions of the population. */
export interface SirState {
  readonly susceptible: number;
  readonly infected: number;
}

/** A step's result with its four slopes of S (k) and of I (l), as the paper's Table 3 prints them. */
export interface SirStep extends SirState {
  readonly k1: number;
  readonly l1: number;
  readonly k2: number;
  readonly l2: number;
  readonly k3: number;
  readonly l3: number;
  readonly k4: number;
  readonly l4: number;
}

/**
 * One classical Runge-Kutta step of dS = -(beta S I + v), dI = (beta S - gamma) I.
 *
 * @param recovery Gamma: one over the days that a person is infectious.
 * @param newlyVaccinated v: the fraction of the population vaccinated per day.
 * @param days The length of the step.
 * @example sirStep(0.999, 0.001, 0.3, 0.1).infected // 0.00122...
 */
export function sirStep(
  susceptible: number,
  infected: number,
  beta: number,
  recovery: number,
  newlyVaccinated = 0,
  days = 1,
): SirStep {
  const half = days / 2;
  const k1 = -(beta * susceptible * infected + newlyVaccinated);
  const l1 = (beta * susceptible - recovery) * infected;
  const s2 = susceptible + half * k1;
  const i2 = infected + half * l1;
  const k2 = -(beta * s2 * i2 + newlyVaccinated);
  const l2 = (beta * s2 - recovery) * i2;
  const s3 = susceptible + half * k2;
  const i3 = infected + half * l2;
  const k3 = -(beta * s3 * i3 + newlyVaccinated);
  const l3 = (beta * s3 - recovery) * i3;
  const s4 = susceptible + days * k3;
  const i4 = infected + days * l3;
  const k4 = -(beta * s4 * i4 + newlyVaccinated);
  const l4 = (beta * s4 - recovery) * i4;
  return {
    susceptible: susceptible + (days / 6) * (k1 + 2 * k2 + 2 * k3 + k4),
    infected: infected + (days / 6) * (l1 + 2 * l2 + 2 * l3 + l4),
    k1,
    l1,
    k2,
    l2,
    k3,
    l3,
    k4,
    l4,
  };
}
