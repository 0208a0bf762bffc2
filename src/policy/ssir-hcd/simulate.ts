import type { Fraction } from '../../core/series';
import { seededRandom } from '../../numerics/random';
import { driftingTransmission } from '../drift';
import { entriesOf } from '../reported';
import type { Course, Curve, Policy, PolicyFit, Quantity, Simulation } from '../types';
import { INFECTIOUS_DAYS, simulateSsirHcd } from './equations';
import type { Compartments } from './equations';
import type { Estimate } from './loss';
import { sharesFrom } from './phases';
import type { Step } from './phases';
import { r0ByDay } from './r0';
import type { R0Steps } from './r0';

export interface SsirHcdFit extends PolicyFit {
  readonly start: Compartments;
  readonly best: Estimate;
  readonly refits: readonly Estimate[];
  /** The site's own. The plain variant's have no shares. */
  readonly policies: readonly Policy[];
  readonly steps: readonly Step[];
  readonly ventilatedShare: Fraction;
  /** What the site reports, and so what a course holds. */
  readonly quantities: readonly Quantity[];
  readonly seed: number;
}

/** The policies to run under: the high-contact share by day, and any change to the steps of R0. */
interface Plan {
  readonly shares: Float64Array;
  readonly alter?: (r0: R0Steps) => R0Steps;
}

const DRAWS = 192;
/** Bounds on the daily standard deviation of the random walk in R0, as a share of R0. */
const [LEAST_DRIFT, MOST_DRIFT] = [0.06, 0.12];
/** The walk begins this long before the as-of day, as the census does not yet show the latest changes. */
const UNSEEN_DAYS = 14;

function courseOf(fit: SsirHcdFit, estimate: Estimate, r0: Float64Array, shares: Float64Array): Course {
  const { floor, critical, dead, infectious } = simulateSsirHcd(estimate.clinical, fit.start, r0, shares);
  const hospital = floor.map((patients, day) => patients + critical[day]);
  const splits = fit.quantities.includes('icu_census') || fit.quantities.includes('vent_census');
  const all: Course = {
    floor_census: splits ? floor : hospital,
    icu_census: critical.map((patients) => patients * (1 - fit.ventilatedShare)),
    vent_census: critical.map((patients) => patients * fit.ventilatedShare),
    total_census: hospital,
    new_admissions: infectious.map((people) => (people * estimate.clinical.admittedShare) / INFECTIOUS_DAYS),
    deaths: dead,
  };
  return Object.fromEntries(entriesOf(all).filter(([quantity]) => fit.quantities.includes(quantity)));
}

/** The pace at which R0 moved over the days fitted, as the step of a daily random walk in its logarithm. */
function driftOf({ best, from, asOf }: SsirHcdFit): number {
  const { levels } = best.r0;
  const squares = levels.slice(1).reduce((total, level, k) => total + Math.log(level / levels[k]) ** 2, 0);
  return Math.min(Math.max(Math.sqrt(squares / (asOf - from)), LEAST_DRIFT), MOST_DRIFT);
}

function curvesOf({ clinical }: Estimate, r0: Float64Array, shares: Float64Array): Curve[] {
  if (shares.every((share) => share === 1)) return [{ name: 'R0', unit: '', values: r0 }];
  const low = r0.map((high) => high * clinical.contactRatio);
  return [
    { name: 'R0', unit: '', values: shares.map((share, day) => share * r0[day] + (1 - share) * low[day]) },
    { name: 'R0, high contact', unit: '', values: r0 },
    { name: 'R0, low contact', unit: '', values: low },
    { name: 'High-contact share', unit: 'share', values: shares },
  ];
}

export function run(fit: SsirHcdFit, { shares, alter = (r0) => r0 }: Plan): Simulation {
  const days = shares.length - 1;
  const unseen = Math.max(fit.asOf - fit.from - UNSEEN_DAYS, 0);
  const random = seededRandom(fit.seed);
  const drift = driftOf(fit);
  const draws = Array.from({ length: DRAWS }, (_, draw) => {
    const estimate = fit.refits[draw % fit.refits.length];
    const walk = driftingTransmission(random, unseen, days, drift);
    // Below 1 it moves as far as it would from 1: a falling epidemic can turn as quickly as a steady one.
    const wander = (r0: number, day: number): number =>
      Math.max(r0 + Math.max(r0, 1) * Math.log(walk[day]), 0);
    return courseOf(fit, estimate, r0ByDay(alter(estimate.r0), days).map(wander), shares);
  });
  const r0 = r0ByDay(alter(fit.best.r0), days + 1);
  return {
    course: courseOf(fit, fit.best, r0.subarray(0, days), shares),
    draws,
    curves: curvesOf(fit.best, r0, shares),
  };
}

export const sharesOf = (fit: SsirHcdFit, horizon: number, policies = fit.policies): Float64Array =>
  sharesFrom(policies, fit.from, fit.asOf - fit.from + horizon + 1);

export function simulate(fit: SsirHcdFit, horizon: number): Simulation {
  return run(fit, { shares: sharesOf(fit, horizon) });
}
