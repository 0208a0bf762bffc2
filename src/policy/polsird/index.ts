import type { History } from '../../core/site';
import { seededRandom } from '../../numerics/random';
import type { FitOptions, PolicyModel } from '../types';
import { effectsOf, findingsOf, parametersOf, wasSeen } from './describe';
import { figuresOf } from './figures';
import type { Figures } from './figures';
import { kindOf } from './multipliers';
import { counterfactuals, simulate } from './simulate';
import type { PolsirdFit } from './simulate';
import { train } from './train';
import { isListed, visitorsOf } from './travel';

/** The kinds of policy at these sites, each under its first spelling. */
function kindsOf(sites: readonly Figures[]): string[] {
  const kinds = new Map<string, string>();
  for (const { name } of sites.flatMap(({ policies }) => policies)) {
    if (!kinds.has(kindOf(name))) kinds.set(kindOf(name), name);
  }
  return [...kinds.values()];
}

function fit(histories: readonly History[], options: FitOptions): PolsirdFit[] {
  const { variant, seed, travel } = options;
  const sites = histories.map((history) => figuresOf(history, options));
  const kinds = kindsOf(sites);
  const visitors = variant === 'graph' ? visitorsOf(travel, sites) : undefined;
  const trained = train({ sites, kinds, visitors }, seededRandom(seed), options.onProgress);
  const seen = new Set(kinds.filter((name) => wasSeen(name, sites)));
  return sites.map((figures, index) => {
    const { site, from, asOf, cases, deaths, policies } = figures;
    const estimates = trained.estimates[index];
    const unlisted = visitors !== undefined && travel !== undefined && !isListed(travel, site);
    return {
      ...{ site, variant, from, asOf, estimates, policies, seed },
      observed: deaths ? { cases, deaths } : { cases },
      parameters: parametersOf(figures, estimates[0], seen),
      effects: effectsOf(figures, estimates[0], seen),
      convergence: trained.convergence,
      findings: findingsOf(figures, estimates[0], seen, unlisted),
    };
  });
}

export const polsird: PolicyModel<PolsirdFit> = {
  id: 'polsird',
  title: 'PolSIRD',
  summary: 'What each policy does to spread, learned from all sites together, and what lifting it would do.',
  source: 'Journal of Healthcare Informatics Research 2021, 5:231-248',
  needs: [['population'], ['cases']],
  variants: [
    { id: 'plain', title: 'Without travel' },
    { id: 'graph', title: 'With travel between sites (GraphPolSIRD)' },
  ],
  joint: true,
  bands: 'Bands come from fits from several starts, with spread left to wander after the as-of day.',
  check: (history, options) => void figuresOf(history, options),
  fit,
  simulate,
  counterfactuals,
};
