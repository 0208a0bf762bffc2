import { longDate } from '../core/day';
import { counted, groupDigits } from '../core/text';
import type { Figure } from './compare';
import type { ModelInfo, SiteResult } from './types';

export const NO_COUNTERFACTUAL =
  'There is no counterfactual, because no policy that this model can vary began or ended on these days. Give a policy table that has one.';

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
