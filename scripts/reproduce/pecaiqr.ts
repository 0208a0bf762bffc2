import type { Day } from '../../src/core/day';
import { toDaily } from '../../src/core/series';
import type { Site } from '../../src/core/site';
import { forecast } from '../../src/forecast';
import { prepare } from '../../src/intake';
import { mean, quantile } from '../../src/numerics/statistics';
import type { Policy } from '../../src/policy';
import { LABELS } from '../../src/policy/labels';
import { pecaiqr } from '../../src/policy/pecaiqr';
import { DECILES, pinballLoss } from '../../src/policy/pecaiqr/choose';
import type { PecaiqrFit } from '../../src/policy/pecaiqr/simulate';
import { entriesOf } from '../../src/policy/reported';
import { day, loadSites } from './data';
import type { Reproduction } from './types';

const HORIZON = 14;
const CUT_OFFS = ['2020-04-27', '2020-05-04', '2020-05-18', '2020-05-25'].map(day);
/** Each county with its state's order to stay at home, as the PolSIRD policy table dates it. */
const ORDERS: readonly Policy[] = [
  { site: 'NYC five boroughs', name: 'Stay at home', start: day('2020-03-22') },
  { site: '36059', name: 'Stay at home', start: day('2020-03-22') },
  { site: '27053', name: 'Stay at home', start: day('2020-03-27') },
  { site: '39049', name: 'Stay at home', start: day('2020-03-23') },
];
const RUNS: readonly (readonly [name: string, variant: string, policies: readonly Policy[]])[] = [
  ['Settings chosen by score (the default)', 'auto', []],
  ['The default, given the orders', 'auto', ORDERS],
  ['All days, slope ratios', 'whole-slope-ratio', []],
  ['All days, covariance', 'whole-covariance', []],
  ['Tail, slope ratios', 'tail-slope-ratio', []],
  ['Tail, covariance', 'tail-covariance', []],
  ['Policy regime, slope ratios', 'regime-slope-ratio', ORDERS],
  ['Policy regime, covariance', 'regime-covariance', ORDERS],
];

/** Possible courses of cumulative deaths, from the cut-off to the horizon. */
type Forecaster = (site: Site, asOf: Day) => Float64Array[];

function fit(site: Site, asOf: Day, variant: string, policies: readonly Policy[]): PecaiqrFit {
  return pecaiqr.fit([prepare(site, asOf)], { variant, policies, seed: 1 })[0];
}

const byModel =
  (variant: string, policies: readonly Policy[]): Forecaster =>
  (site, asOf) =>
    pecaiqr
      .simulate(fit(site, asOf, variant, policies), HORIZON)
      .draws.flatMap(({ deaths }) => deaths?.slice(-HORIZON - 1) ?? []);

const byFlat: Forecaster = (site, asOf) => {
  const days =
    forecast(prepare(site, asOf), { method: 'flat', horizon: HORIZON }).targets.deaths?.paths ?? [];
  return Array.from(days[0], (_, path) => Float64Array.from(days, (paths) => paths[path]));
};

/** The paper's score: the pinball loss of the deciles of each day's deaths, against the figures as published. */
function lossOf(site: Site, asOf: Day, forecaster: Forecaster): number {
  const actual = toDaily(site.totals.deaths?.slice(asOf - site.start) ?? new Float64Array());
  const futures = forecaster(site, asOf).map(toDaily);
  const losses = Array.from({ length: HORIZON }, (_, k) => {
    const possible = futures.map((future) => future[k + 1]);
    return pinballLoss(
      DECILES.map((level) => quantile(possible, level)),
      DECILES,
      actual[k + 1],
    );
  });
  return mean(losses);
}

function regressionRows(states: readonly Site[]): string[][] {
  return states.flatMap((state) =>
    entriesOf(fit(state, CUT_OFFS[3], 'tail-slope-ratio', []).resources).map(
      ([quantity, { slope, lag, explained }]) => [
        state.name,
        LABELS[quantity],
        slope.toFixed(1),
        String(lag),
        explained.toFixed(2),
      ],
    ),
  );
}

/** The counties have no active cases, so that part of the fit is tried on states that report recoveries. */
function activeRow(state: Site): string[] {
  const asOf = CUT_OFFS[3];
  const deathsOnly = { ...state, totals: { deaths: state.totals.deaths } };
  const losses = [state, deathsOnly].map((site) => lossOf(site, asOf, byModel('auto', [])).toFixed(2));
  return [state.name, fit(state, asOf, 'auto', []).settings.active ? 'Yes' : 'No', ...losses];
}

export function reproducePecaiqr(dataFolder: string): Reproduction {
  const all = loadSites(dataFolder, 'pecaiqr_counties.csv');
  const counties = ORDERS.flatMap(({ site }) => all.filter(({ name }) => name === site));
  const lossesOf = (forecaster: Forecaster): number[] =>
    counties.map((site) => mean(CUT_OFFS.map((asOf) => lossOf(site, asOf, forecaster))));
  const states = loadSites(dataFolder, '../daily/us_states.csv');
  const named = (...names: string[]): Site[] => states.filter(({ name }) => names.includes(name));
  const flat = lossesOf(byFlat);
  const runs = RUNS.map(([name, variant, policies]) => ({
    name,
    losses: lossesOf(byModel(variant, policies)),
  }));
  const row = (name: string, losses: number[]): string[] => [
    name,
    ...[...losses, mean(losses), mean(losses) / mean(flat)].map((loss) => loss.toFixed(2)),
  ];
  return {
    title: 'PECAIQR',
    target: "14-day pinball loss below flat's, over four counties and four cut-offs",
    met: mean(runs[0].losses) < mean(flat),
    tables: [
      {
        caption: 'Pinball loss of daily deaths, mean of the four cut-offs',
        rows: [
          ['Forecast', ...counties.map(({ name }) => name), 'Mean', 'Over flat'],
          ...runs.map(({ name, losses }) => row(name, losses)),
          row('Flat', flat),
        ],
      },
      {
        caption: 'Hospital use regressed on daily deaths, to 25 May 2020',
        rows: [
          ['State', 'Series', 'For each daily death', 'Lead in days', 'R²'],
          ...regressionRows(named('NJ', 'NY')),
        ],
      },
      {
        caption: 'Pinball loss from 25 May 2020, with and without active cases on offer',
        rows: [
          ['State', 'Active cases chosen', 'On offer', 'Deaths alone'],
          ...named('MN', 'OK', 'TN', 'TX', 'UT').map(activeRow),
        ],
      },
    ],
  };
}
