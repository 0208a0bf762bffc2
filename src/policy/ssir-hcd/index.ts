import type { History } from '../../core/site';
import { seededRandom } from '../../numerics/random';
import { policiesOf } from '../policies';
import { entriesOf } from '../reported';
import type { FitOptions, PolicyModel, Quantity } from '../types';
import { counterfactuals } from './counterfactuals';
import { effectsOf, findingsOf, parametersOf } from './describe';
import { figuresOf } from './figures';
import { sharesFrom, stepsOf } from './phases';
import { search } from './search';
import { shortFit } from './short-fit';
import { simulate } from './simulate';
import type { SsirHcdFit } from './simulate';

const FITTED: readonly Quantity[] = ['total_census', 'icu_census', 'vent_census', 'deaths'];

function fitSite(history: History, options: FitOptions): SsirHcdFit {
  const { variant, seed } = options;
  const { asOf } = history;
  const { from, reported, start, observed, ventilatedShare } = figuresOf(
    history,
    history.population ?? 0,
    options.from,
  );
  const policies = policiesOf(options.policies, history.name).map((policy) =>
    variant === 'plain' ? { ...policy, highContactShare: undefined } : policy,
  );
  const steps = stepsOf(policies, from, asOf);
  const problem = {
    start,
    observed,
    shares: sharesFrom(policies, from, asOf - from),
    steps: steps.map((step) => step.day - from),
    smooth: variant === 'hill',
  };
  const fit = {
    site: history.name,
    variant,
    from,
    asOf,
    observed: Object.fromEntries(
      FITTED.flatMap((quantity) => (reported[quantity] ? [[quantity, reported[quantity]]] : [])),
    ),
    quantities: entriesOf(reported).map(([quantity]) => quantity),
    start,
    policies,
    steps,
    ventilatedShare,
    seed,
    ...search(problem, seededRandom(seed), options.onProgress),
  };
  return { ...fit, parameters: parametersOf(fit), effects: effectsOf(fit), findings: findingsOf(fit) };
}

export const ssirHcd: PolicyModel<SsirHcdFit> = {
  id: 'ssir-hcd',
  title: 'SSIR-HCD',
  question: 'What did a closure or reopening do to our beds?',
  summary: 'What closing or reopening workplaces does to hospital and ICU beds, fitted to your own census.',
  source: 'Huang et al. 2021',
  needs: [['population'], ['floor_census']],
  variants: [
    { id: 'step', title: 'R0 in steps' },
    { id: 'hill', title: 'R0 changing smoothly' },
    { id: 'plain', title: 'R0 in steps, ignoring contact shares (plain SIR-HCD)' },
  ],
  joint: false,
  bands:
    'Ranges come from refits to resampled figures, with R0 left to wander after the as-of day as it did before.',
  bedMethod: "Beds are the model's own hospital and critical compartments.",
  fit: (histories, options) => histories.map((history) => fitSite(history, options)),
  simulate,
  counterfactuals,
  shortFit,
};
