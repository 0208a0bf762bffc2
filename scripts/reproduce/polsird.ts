import type { Day } from '../../src/core/day';
import { longDate } from '../../src/core/day';
import type { Site } from '../../src/core/site';
import { groupDigits } from '../../src/core/text';
import { prepare } from '../../src/intake';
import { mean, sum } from '../../src/numerics/statistics';
import { readPolicies, readTravel } from '../../src/policy';
import type { FitOptions } from '../../src/policy';
import { polsird } from '../../src/policy/polsird';
import type { PolsirdFit } from '../../src/policy/polsird/simulate';
import { day, loadGrid, loadSites } from './data';
import type { Reproduction } from './types';

const AS_OF = day('2020-05-01');
const [DAYS_FITTED, DAYS_TESTED, PLAN_DAYS] = [10, 19, 200];
const TARGET = 0.076;
/** The two national measures in the policy file, which the paper leaves out. */
const NATIONAL = ['federal guidelines', 'foreign travel ban'];
const PAPER_ERRORS = [
  ['Paper: PolSIRD', '0.076', '184', '0.046', '36'],
  ['Paper: GraphPolSIRD', '0.076', '186', '0.046', '36'],
  ['Paper: SuEIR', '0.081', '653', '0.059', '35'],
  ['Paper: DELPHI', '0.142', '243', '0.092', '53'],
];
const PAPER_MEANS = { λ: 0.178, 'λ~': 0.177, γ: 0.056, β_I: 0.61, f: 0.063, r0: 5.899, r: 1.159 };

/** The 51 states, the paper's six policies and the travel between states. */
export function loadStates(dataFolder: string): {
  states: readonly Site[];
  lifted: FitOptions;
  kept: FitOptions;
} {
  const table = readPolicies(loadGrid(dataFolder, 'polsird_policies.csv'));
  const policies = table.filter(({ name }) => !NATIONAL.includes(name.toLowerCase()));
  const lifted = {
    variant: 'plain',
    policies,
    travel: readTravel(loadGrid(dataFolder, 'polsird_travel.csv')),
    seed: 1,
  };
  // In the paper no policy is lifted before 20 May.
  const kept = { ...lifted, policies: policies.map((policy) => ({ ...policy, end: undefined })) };
  return { states: loadSites(dataFolder, 'polsird_states.csv'), lifted, kept };
}

export function fitStates(states: readonly Site[], options: FitOptions, asOf: Day = AS_OF): PolsirdFit[] {
  return polsird.fit(
    states.map((state) => prepare(state, asOf)),
    { ...options, from: asOf - DAYS_FITTED + 1 },
  );
}

/** Each state's cumulative deaths on the days tested. */
type Forecasts = readonly Float64Array[];

/** The model's own course, as in the paper: it is not moved to pass through the last figure. */
export const forecastsOf = (fits: readonly PolsirdFit[]): Forecasts =>
  fits.map(
    (fit) => polsird.simulate(fit, DAYS_TESTED).course.deaths?.slice(-DAYS_TESTED) ?? new Float64Array(),
  );

const deathsOn = (state: Site, date: Day): number => state.totals.deaths?.[date - state.start] ?? NaN;

function straightLines(states: readonly Site[], asOf: Day): Forecasts {
  return states.map((state) => {
    const pace = (deathsOn(state, asOf) - deathsOn(state, asOf - 7)) / 7;
    return new Float64Array(DAYS_TESTED).map((_, k) => deathsOn(state, asOf) + (k + 1) * pace);
  });
}

/** Each state's mean absolute error ratio and root mean square error, against the figures as published. */
export function errorsOf(
  states: readonly Site[],
  forecasts: Forecasts,
  asOf: Day = AS_OF,
): { maer: number[]; rmse: number[] } {
  const actual = (state: number, k: number): number => deathsOn(states[state], asOf + k + 1);
  return {
    maer: forecasts.map((days, s) =>
      mean(days.map((deaths, k) => Math.abs(deaths - actual(s, k)) / Math.max(actual(s, k), 1))),
    ),
    rmse: forecasts.map((days, s) => Math.sqrt(mean(days.map((deaths, k) => (deaths - actual(s, k)) ** 2)))),
  };
}

function errorRow(name: string, states: readonly Site[], forecasts: Forecasts): string[] {
  const { maer, rmse } = errorsOf(states, forecasts);
  const best40 = (errors: number[]): number => mean(Float64Array.from(errors).sort(), 0, 40);
  return [
    name,
    mean(maer).toFixed(3),
    mean(rmse).toFixed(0),
    best40(maer).toFixed(3),
    best40(rmse).toFixed(0),
  ];
}

/** The states with the largest errors, with how quickly their cases were growing when the fit ended. */
export function worstRows(states: readonly Site[], forecasts: Forecasts): string[][] {
  const { maer } = errorsOf(states, forecasts);
  const worst = [...maer.keys()].sort((a, b) => maer[b] - maer[a]).slice(0, 5);
  return worst.map((k) => {
    const casesOn = (date: Day): number => states[k].totals.cases?.[date - states[k].start] ?? NaN;
    return [
      states[k].name,
      maer[k].toFixed(2),
      (casesOn(AS_OF) / casesOn(AS_OF - DAYS_FITTED + 1)).toFixed(1),
      groupDigits(forecasts[k][DAYS_TESTED - 1]),
      groupDigits(deathsOn(states[k], AS_OF + DAYS_TESTED)),
    ];
  });
}

/** A day tested on which deaths fell, or rose by 10 or more and by over a quarter of the whole rise. */
function wasRevised(state: Site): boolean {
  const rises = Array.from(
    { length: DAYS_TESTED },
    (_, k) => deathsOn(state, AS_OF + k + 1) - deathsOn(state, AS_OF + k),
  );
  return rises.some((rise) => rise < 0 || rise >= Math.max(10, sum(rises) / 4));
}

/** How much of the mean error each group of states makes. */
function groupRows(states: readonly Site[], forecasts: Forecasts): string[][] {
  const { maer } = errorsOf(states, forecasts);
  const casesOn = (state: Site, date: Day): number => state.totals.cases?.[date - state.start] ?? NaN;
  const doubled = (state: Site): boolean =>
    casesOn(state, AS_OF) > 2 * casesOn(state, AS_OF - DAYS_FITTED + 1);
  const groups: [string, (state: Site) => boolean][] = [
    ['Cases doubled on the days fitted', doubled],
    ['The others', (state) => !doubled(state)],
    ['Deaths fell or jumped on a day tested', wasRevised],
    ['The others', (state) => !wasRevised(state)],
  ];
  return groups.map(([name, belongs]) => {
    const errors = maer.filter((_, k) => belongs(states[k]));
    return [
      name,
      String(errors.length),
      mean(errors).toFixed(3),
      `${Math.round((100 * sum(errors)) / sum(maer))}%`,
    ];
  });
}

function planRows(fits: readonly PolsirdFit[]): string[][] {
  const cases = fits.map((fit) => {
    const plans = polsird
      .counterfactuals(fit, PLAN_DAYS)
      .filter(({ name }) => name.startsWith('Reopening plan'));
    const runs = [
      polsird.simulate(fit, PLAN_DAYS),
      ...[0, 1, 2].map((plan) => plans[Math.min(plan, plans.length - 1)]),
    ];
    return runs.map(({ course }) => course.cases?.at(-1) ?? NaN);
  });
  const row = (name: string, totals: number[]): string[] => [
    name,
    ...totals.map((total) => groupDigits(total / 1000)),
  ];
  return [
    ...fits.flatMap(({ site }, state) =>
      ['CA', 'FL', 'TX'].includes(site) ? [row(site, cases[state])] : [],
    ),
    row(
      'All 51',
      cases[0].map((_, run) => sum(cases.map((totals) => totals[run]))),
    ),
  ];
}

export function reproducePolsird(dataFolder: string): Reproduction {
  const { states, lifted, kept } = loadStates(dataFolder);
  const plain = fitStates(states, kept);
  const graph = fitStates(states, { ...kept, variant: 'graph' });
  const maerOf = (forecasts: Forecasts, asOf?: Day): number => mean(errorsOf(states, forecasts, asOf).maer);
  const meanOf = (symbol: string): number =>
    mean(
      plain.map(
        ({ parameters }) => parameters.find((parameter) => parameter.symbol === symbol)?.value ?? NaN,
      ),
    );
  const otherDays = ['2020-04-12', '2020-05-30', '2020-06-15'].map(day);
  return {
    title: 'PolSIRD and GraphPolSIRD',
    target: `Deaths MAER at most ${TARGET} over 51 states, fitted 22 April to 1 May and tested 2 to 20 May 2020`,
    met: [plain, graph].every((fits) => maerOf(forecastsOf(fits)) <= TARGET),
    tables: [
      {
        caption: 'Errors in cumulative deaths, 2 to 20 May 2020',
        rows: [
          ['Forecast', 'MAER', 'RMSE', 'MAER, best 40', 'RMSE, best 40'],
          errorRow('PolSIRD', states, forecastsOf(plain)),
          errorRow('GraphPolSIRD', states, forecastsOf(graph)),
          ...[2, 3].map((seed) =>
            errorRow(`PolSIRD, seed ${seed}`, states, forecastsOf(fitStates(states, { ...kept, seed }))),
          ),
          errorRow(
            'PolSIRD, with policies lifted as they were',
            states,
            forecastsOf(fitStates(states, lifted)),
          ),
          errorRow("Last week's deaths a day, carried on", states, straightLines(states, AS_OF)),
          ...PAPER_ERRORS,
        ],
      },
      {
        caption: 'The five largest errors',
        rows: [
          ['State', 'MAER', 'Cases, 1 May over 22 April', 'Deaths forecast by 20 May', 'Reported'],
          ...worstRows(states, forecastsOf(plain)),
        ],
      },
      {
        caption: 'Where the error lies',
        rows: [['States', 'Number', 'MAER', 'Share of the error'], ...groupRows(states, forecastsOf(plain))],
      },
      {
        caption: 'Deaths MAER from other days',
        rows: [
          ['Last day fitted', 'PolSIRD', "Last week's deaths a day"],
          ...otherDays.map((asOf) => [
            longDate(asOf),
            ...[forecastsOf(fitStates(states, kept, asOf)), straightLines(states, asOf)].map((each) =>
              maerOf(each, asOf).toFixed(3),
            ),
          ]),
        ],
      },
      {
        caption: 'Parameters, mean over the states',
        rows: [
          ['', ...Object.keys(PAPER_MEANS)],
          ['Ours', ...Object.keys(PAPER_MEANS).map((symbol) => meanOf(symbol).toFixed(3))],
          ['Paper', ...Object.values(PAPER_MEANS).map((value) => value.toFixed(3))],
        ],
      },
      {
        caption: `Thousands of confirmed cases by ${longDate(AS_OF + PLAN_DAYS)}`,
        rows: [['State', 'Policies kept', 'Plan 1', 'Plan 2', 'Plan 3'], ...planRows(plain)],
      },
    ],
  };
}
