import type { Objective } from '../../numerics/bounded-quasi-newton';
import { Rk4, zeroRows } from '../../numerics/rk4';
import { CLINICAL, CRITICAL, DEAD, FLOOR, SsirHcdSystem } from './equations';
import type { Clinical, Compartments } from './equations';
import { r0ByDay, slopesBySteps } from './r0';
import type { R0Steps } from './r0';

/** The compartments that add up to each series that can be fitted. */
const PARTS = { hospital: [FLOOR, CRITICAL], critical: [CRITICAL], dead: [DEAD] } as const;
export type Measure = keyof typeof PARTS;

/** What is known before the fit. Days count from the first one fitted. */
export interface Problem {
  readonly start: Compartments;
  /** The high-contact share on every day but the last. */
  readonly shares: Float64Array;
  readonly steps: readonly number[];
  readonly smooth: boolean;
  /** Blank days are skipped. */
  readonly observed: readonly { readonly measure: Measure; readonly values: Float64Array }[];
}

export interface Estimate {
  readonly clinical: Clinical;
  readonly r0: R0Steps;
}

/** The unknowns are logarithms: of the clinical parameters, the R0 levels, then any Hill shape. */
export function estimateAt(point: Float64Array, { steps, smooth }: Problem): Estimate {
  const [admittedShare, criticalShare, fatalShare, floorStay, criticalStay, contactRatio, ...rest] =
    point.map(Math.exp);
  const [halfDays, steepness] = rest.slice(steps.length + 1);
  return {
    clinical: { admittedShare, criticalShare, fatalShare, floorStay, criticalStay, contactRatio },
    r0: { levels: rest.slice(0, steps.length + 1), steps, ...(smooth && { hill: { halfDays, steepness } }) },
  };
}

/**
 * Equation 8 and its exact gradient: the mean squared error of log(count + 1), with each day
 * weighed by one over its distance from the day after the last.
 */
export function weightedLogError(problem: Problem): Objective {
  const days = problem.shares.length;
  const unset = estimateAt(new Float64Array(CLINICAL.length), problem).clinical;
  const system = new SsirHcdSystem(unset, problem.start, problem.shares);
  const integrator = new Rk4(system, days);
  const initial = system.initial();
  const byCourse = zeroRows(days + 1, system.size);
  const byParameter = new Float64Array(CLINICAL.length + days);
  const targets = problem.observed.map(({ measure, values }) => ({
    parts: PARTS[measure],
    logs: values.map(Math.log1p),
  }));

  function errorOn(day: number, state: Float64Array): number {
    const weight = 1 / (days * (days - day + 1));
    const slopes = byCourse[day];
    slopes[FLOOR] = slopes[CRITICAL] = slopes[DEAD] = 0;
    let error = 0;
    for (const { parts, logs } of targets) {
      if (Number.isNaN(logs[day])) continue;
      let count = 0;
      for (const part of parts) count += state[part];
      const miss = Math.log1p(count) - logs[day];
      error += weight * miss * miss;
      for (const part of parts) slopes[part] += (2 * weight * miss) / (1 + count);
    }
    return error;
  }

  return (point, gradient) => {
    const { clinical, r0 } = estimateAt(point, problem);
    system.clinical = clinical;
    system.r0.set(r0ByDay(r0, days));
    const loss = integrator.run(initial).reduce((total, state, day) => total + errorOn(day, state), 0);
    integrator.gradient(byCourse, byParameter.fill(0));
    gradient.set(byParameter.subarray(0, CLINICAL.length));
    gradient.set(slopesBySteps(r0, byParameter.subarray(CLINICAL.length)), CLINICAL.length);
    for (let i = 0; i < point.length; i++) gradient[i] *= Math.exp(point[i]);
    return loss;
  };
}
