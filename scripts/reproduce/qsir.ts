import type { Site } from '../../src/core/site';
import { prepare } from '../../src/intake';
import { mean, quantile } from '../../src/numerics/statistics';
import { qsir } from '../../src/policy/qsir';
import { day, loadSites } from './data';
import type { Reproduction } from './types';

/** A state as the paper gives it, in its Tables 1 to 3. The last three figures are percentages. */
interface State {
  readonly name: string;
  readonly millions: number;
  readonly reopened: string;
  readonly stages: 'one-stage' | 'two-stage';
  readonly fall: number;
  readonly reduction: number;
  readonly range: readonly [number, number];
}

// prettier-ignore
export const STATES: readonly State[] = [
  { name: 'AZ', millions: 7.28, reopened: '2020-05-15', stages: 'two-stage', fall: 22, reduction: 49, range: [35, 62] },
  { name: 'FL', millions: 21.48, reopened: '2020-05-04', stages: 'two-stage', fall: 10, reduction: 49, range: [20, 75] },
  { name: 'LA', millions: 4.65, reopened: '2020-05-15', stages: 'one-stage', fall: 30, reduction: 44, range: [37, 50] },
  { name: 'NV', millions: 3.08, reopened: '2020-05-09', stages: 'two-stage', fall: 25, reduction: 51, range: [32, 68] },
  { name: 'OK', millions: 3.96, reopened: '2020-04-24', stages: 'one-stage', fall: 29, reduction: 58, range: [46, 69] },
  { name: 'SC', millions: 5.15, reopened: '2020-05-04', stages: 'one-stage', fall: 71, reduction: 84, range: [83, 86] },
  { name: 'TN', millions: 6.8, reopened: '2020-04-30', stages: 'one-stage', fall: 44, reduction: 47, range: [41, 53] },
  { name: 'TX', millions: 29, reopened: '2020-05-01', stages: 'two-stage', fall: 29, reduction: 46, range: [41, 51] },
  { name: 'UT', millions: 3.2, reopened: '2020-05-01', stages: 'one-stage', fall: 39, reduction: 41, range: [35, 47] },
];
const SEEDS = [1, 2, 3];
const STATES_NEEDED = 7;

/** One fit's findings, as percentages. */
interface Outcome {
  readonly reduction: number;
  readonly low: number;
  readonly high: number;
  readonly fall: number;
  readonly error: number;
  readonly loss: number;
}

export function loadQsirSites(dataFolder: string): Site[] {
  const sites = loadSites(dataFolder, 'qsir_states.csv');
  return STATES.flatMap(({ name, millions }) =>
    sites.filter((site) => site.name === name).map((site) => ({ ...site, population: millions * 1e6 })),
  );
}

/** As in the authors' code, the reduction is in all cases to date, against those reported. */
export function outcomeOf(site: Site, state: State, variant: string, seed: number): Outcome {
  const policies = [{ name: 'Reopening', start: day(state.reopened) }];
  const [fit] = qsir.fit([prepare(site)], { variant, policies, seed, from: site.start });
  const reported = fit.observed.cases?.findLast(Number.isFinite) ?? NaN;
  const [{ draws }] = qsir.counterfactuals(fit, 0);
  const reductions = draws.map(({ cases }) => 100 * (1 - (cases?.at(-1) ?? NaN) / reported));
  const percent = (symbol: string): number =>
    100 * (fit.parameters.find((each) => each.symbol === symbol)?.value ?? NaN);
  return {
    reduction: mean(reductions),
    low: quantile(reductions, 0.05),
    high: quantile(reductions, 0.95),
    fall: percent('ΔQ'),
    error: percent('MAPE'),
    loss: fit.convergence.loss,
  };
}

const isInside = ({ reduction }: Outcome, { range }: State): boolean =>
  reduction >= range[0] && reduction <= range[1];
const countInside = (outcomes: readonly Outcome[]): number =>
  outcomes.filter((outcome, k) => isInside(outcome, STATES[k])).length;
const whole = (value: number): string => String(Math.round(value));

/** `shown[state]` is the fit that is judged, and `seeds[state]` holds each seed's. */
function tableOf(
  caption: string,
  shown: readonly Outcome[],
  seeds: readonly Outcome[][],
): Reproduction['tables'][number] {
  const rows = STATES.map((state, k) => [
    state.name,
    `${whole(shown[k].reduction)} (${whole(shown[k].low)} to ${whole(shown[k].high)})`,
    `${state.reduction} (${state.range.join(' to ')})`,
    isInside(shown[k], state) ? 'Yes' : 'No',
    seeds[k].map(({ reduction }) => whole(reduction)).join(', '),
    whole(shown[k].fall),
    state.fall,
    whole(shown[k].error),
  ]);
  const bySeed = SEEDS.map((_, seed) => countInside(seeds.map((outcomes) => outcomes[seed])));
  return {
    caption,
    rows: [
      ['State', 'Reduction %', 'Paper', 'Inside', 'Seeds 1, 2, 3', 'Fall in Q %', 'Paper', 'MAPE %'],
      ...rows,
      ['Inside', '', '', `${countInside(shown)} of ${STATES.length}`, bySeed.join(', '), '', '', ''],
    ],
  };
}

export function reproduceQsir(dataFolder: string): Reproduction {
  const sites = loadQsirSites(dataFolder);
  const runAll = (variantOf: (state: State) => string): Outcome[][] =>
    STATES.map((state, k) => SEEDS.map((seed) => outcomeOf(sites[k], state, variantOf(state), seed)));
  const paper = runAll(({ stages }) => `paper-${stages}`);
  const leastLoss = paper.map((outcomes) =>
    outcomes.reduce((best, next) => (next.loss < best.loss ? next : best)),
  );
  const standard = runAll(() => 'standard');
  return {
    title: 'QSIR',
    target: `Mean reduction inside the paper's range for at least ${STATES_NEEDED} of 9 states`,
    met: countInside(leastLoss) >= STATES_NEEDED,
    tables: [
      tableOf("The authors' training, from the seed with the least loss", leastLoss, paper),
      tableOf(
        'The default training, from seed 1',
        standard.map(([first]) => first),
        standard,
      ),
    ],
  };
}
