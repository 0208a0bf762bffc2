import type { History } from '../../core/site';
import { seededRandom } from '../../numerics/random';
import type { FitOptions, Policy, PolicyModel } from '../types';
import { effectsOf, findingsOf, parametersOf } from './describe';
import { entangled, entangledFindings, kindsOf, unseenFindings, wasSeen } from './evidence';
import { figuresOf } from './figures';
import { kindOf } from './multipliers';
import { shortFit } from './short-fit';
import { counterfactuals, simulate } from './simulate';
import type { PolsirdFit } from './simulate';
import { train } from './train';
import { isListed, visitorsOf } from './travel';

function fit(histories: readonly History[], options: FitOptions): PolsirdFit[] {
  const { variant, seed, travel } = options;
  const sites = histories.map((history) => figuresOf(history, options));
  const named = kindsOf(sites.flatMap(({ policies }) => policies));
  const seen = named.filter((name) => wasSeen(name, sites));
  // Whatever an unseen policy does is already in λ. The paper gives it an effect all the same.
  const kinds = sites[0].asPublished ? named : seen;
  const together = entangled(seen, sites);
  const visitors = variant.endsWith('graph') ? visitorsOf(travel, sites) : undefined;
  const trained = train({ sites, kinds, visitors }, seededRandom(seed), { onProgress: options.onProgress });
  return sites.map((figures, index) => {
    const { site, from, asOf, cases, deaths } = figures;
    const among = (names: readonly string[]): Policy[] =>
      figures.policies.filter((policy) => names.map(kindOf).includes(kindOf(policy.name)));
    const estimates = trained.estimates[index];
    const unlisted = visitors !== undefined && travel !== undefined && !isListed(travel, site);
    return {
      ...{ site, variant, from, asOf, estimates, seed },
      policies: among(kinds),
      observed: deaths ? { cases, deaths } : { cases },
      parameters: parametersOf(figures, estimates[0], seen),
      effects: effectsOf(figures, estimates[0], seen, sites),
      convergence: trained.convergence,
      findings: [
        ...unseenFindings(figures, among(named.filter((name) => !seen.includes(name)))),
        ...entangledFindings(site, among(together)),
        ...findingsOf(figures, estimates[0], unlisted),
      ],
    };
  });
}

export const polsird: PolicyModel<PolsirdFit> = {
  id: 'polsird',
  title: 'PolSIRD',
  question: 'What did each policy do, and what if we lift it?',
  summary: 'What each policy does to spread, learned from all sites together, and what lifting it would do.',
  source: 'Journal of Healthcare Informatics Research 2021, 5:231-248',
  needs: [['population'], ['cases']],
  variants: [
    { id: 'plain', title: 'Without travel' },
    { id: 'graph', title: 'With travel between sites (GraphPolSIRD)' },
    { id: 'paper-plain', title: 'As published, with assumed effects, without travel' },
    { id: 'paper-graph', title: 'As published, with assumed effects and travel' },
  ],
  joint: true,
  bands: 'Ranges come from fits from several starts, with spread left to wander after the as-of day.',
  check: (history, options) => void figuresOf(history, options),
  fit,
  simulate,
  counterfactuals,
  shortFit,
};
