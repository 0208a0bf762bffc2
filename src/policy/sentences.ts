import { longDate } from '../core/day';
import { counted, groupDigits } from '../core/text';
import type { Figure } from './compare';
import { policiesOf } from './policies';
import type { ModelInfo, PolicyResult, SiteResult } from './types';

/** For a site that has none. */
export function noCounterfactual({ policies }: PolicyResult, { site }: SiteResult): string {
  return policiesOf(policies, site).length > 0
    ? "There is no counterfactual: this model could weigh none of the site's policies on the days fitted. Fit from before a change of policy, or try another model."
    : 'There is no counterfactual, because this site has no policies. List them in a table with the columns policy, start and end.';
}

/** Which days were fitted, how, and whether the search finished. */
export function fitSentence(model: ModelInfo, { from, asOf, variant, convergence }: SiteResult): string {
  const title = model.variants.find(({ id }) => id === variant)?.title ?? variant;
  const { converged, iterations, starts, loss } = convergence;
  const search = `${converged ? 'Converged' : 'Had not converged'} after ${counted(iterations, 'iteration')}`;
  const best = starts > 1 ? `, the best of ${starts} starts` : '';
  return `Fitted from ${longDate(from)} to ${longDate(asOf)}. ${title}. ${search}${best}, with a loss of ${Number(loss.toPrecision(3))}.`;
}

/** "410 to 655". */
export const rangeText = ({ low, high }: Figure): string => `${groupDigits(low)} to ${groupDigits(high)}`;
