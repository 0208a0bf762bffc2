// Values as a program written against release c8f766f builds them. `npm run typecheck` compiles this file.
import type { Intake, PolicyResult, ScenarioRun, SitePlan } from '../../src';

const steady = (length: number, patients: number) => new Float64Array(length).fill(patients);
const fanOf = (length: number, patients: number) => {
  const line = steady(length, patients);
  return { low: line, lower: line, median: line, upper: line, high: line };
};

export const steadyDemand = (patients: number): NonNullable<SitePlan['demand']['floor']> => ({
  source: 'forecast',
  history: steady(56, patients),
  fan: fanOf(29, patients),
  paths: new Float32Array(29 * 200).fill(patients),
});

export const PLAN: SitePlan = {
  site: 'By hand',
  asOf: 18_000,
  horizon: 28,
  demand: { floor: steadyDemand(100) },
  epidemic: {
    susceptible: 0.9,
    infected: 0.001,
    vaccinated: 0,
    vaccinationPace: 0,
    vaccineEfficacy: 0.9,
    recovery: 0.1,
    population: 1_000_000,
    admissionLag: 5,
    icuShare: 0.2,
    ventShare: 0.5,
    stays: { floor: 5, icu: 8, vent: 10 },
  },
  findings: [],
};

export const INTAKE: Intake = {
  sites: [],
  failures: [],
  findings: [],
  sheets: [],
  columns: [],
  nested: false,
};

export const RUN: ScenarioRun = {
  asOf: 18_000,
  days: 1,
  forecastDays: 1,
  infections: steady(2, 0),
  demand: {
    floor: { ...fanOf(2, 100), ratio: steady(2, 1), baseline: steady(2, 100), addedBeds: steady(2, 0) },
  },
};

type Released<Whole, Added extends string> = Omit<Whole, Added>;

export const policyResult = (
  model: Released<PolicyResult['model'], 'question'>,
  site: Released<PolicyResult['sites'][number], 'withheld' | 'followed' | 'baseline'>,
): PolicyResult => ({ model, horizon: 28, policies: [], sites: [site], failures: [], findings: [] });
