import { lastReported } from '../../core/series';
import type { History } from '../../core/site';
import { seededRandom } from '../../numerics/random';
import { policiesOf } from '../policies';
import type { FitOptions, PolicyModel } from '../types';
import { effectsOf, findingsOf, parametersOf } from './describe';
import { figuresOf } from './figures';
import type { QsirFigures } from './figures';
import { heldStrength } from './held-strength';
import { reopeningOf } from './reopening';
import { shortFit } from './short-fit';
import { counterfactuals, courseOf, fittedRun, simulate } from './simulate';
import type { QsirFit } from './simulate';
import { train } from './train';
import { paperTraining, scaledTraining } from './training';

/** With a smaller share of its cases removed, a site is taken to under-report recoveries. */
const FEW_REMOVED = 0.25;

function stagesOf(variant: string, { cases, removed, assumedRecoveries }: QsirFigures): 1 | 2 {
  if (variant !== 'standard') return variant.endsWith('two-stage') ? 2 : 1;
  const last = Math.min(lastReported(cases), lastReported(removed));
  return !assumedRecoveries && removed[last] < FEW_REMOVED * cases[last] ? 2 : 1;
}

function fitSite(history: History, options: FitOptions): QsirFit {
  const { variant, seed } = options;
  const { name: site, asOf } = history;
  const figures = figuresOf(history, options.from);
  const { from, population, cases, active, removed } = figures;
  const asPaper = variant.startsWith('paper');
  const training = asPaper ? paperTraining(figures) : scaledTraining(figures);
  const stages = stagesOf(variant, figures);
  const trained = train(figures, training, stages, seededRandom(seed), options.onProgress);

  const run = fittedRun(trained.estimates[0], training.initial, asOf - from, asOf - from);
  const policies = policiesOf(options.policies, site);
  const reopening = reopeningOf(policies, from, run.strength);
  const fit = {
    ...{ site, variant, from, asOf, population, reopening, seed, ...trained },
    observed: stages === 2 ? { cases, active } : { cases, active, removed },
    initial: training.initial,
    // The paper's trajectories run from the first day, though the days before the two courses part are known.
    chanceFrom: asPaper ? from : (reopening?.day ?? asOf),
  };
  const account = {
    fit,
    figures,
    policies,
    stages,
    strength: run.strength,
    held: heldStrength(trained.estimates[0], run, cases),
    fittedCases: courseOf(run, population).cases,
  };
  return {
    ...fit,
    parameters: parametersOf(account),
    effects: effectsOf(account),
    findings: findingsOf(account),
  };
}

export const qsir: PolicyModel<QsirFit> = {
  id: 'qsir',
  title: 'QSIR',
  question: 'What if we had not reopened?',
  summary: 'How quickly cases were being isolated, day by day, and what keeping that up would have saved.',
  source: 'Dandekar et al. 2021',
  needs: [['population'], ['cases']],
  variants: [
    { id: 'standard', title: 'One stage, or two where few recoveries are reported' },
    { id: 'one-stage', title: 'One stage' },
    { id: 'two-stage', title: 'Two stages' },
    { id: 'paper-one-stage', title: "The authors' slower training, in one stage" },
    { id: 'paper-two-stage', title: "The authors' slower training, in two stages" },
  ],
  joint: false,
  bands:
    'Ranges come from 1,000 chemical-Langevin runs of the best fits, with the infection rate left to wander after the as-of day.',
  check: (history, options) => void figuresOf(history, options.from),
  fit: (histories, options) => histories.map((history) => fitSite(history, options)),
  simulate,
  counterfactuals,
  shortFit,
};
