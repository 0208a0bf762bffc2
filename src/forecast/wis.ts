import { InputError } from '../core/errors';

/** The loss of one quantile: its distance from the truth, weighted by how unlikely that side should be. */
export function pinballLoss(level: number, quantile: number, truth: number): number {
  return (Number(truth < quantile) - level) * (quantile - truth);
}

function check(levels: ArrayLike<number>, quantiles: ArrayLike<number>, truth: number): void {
  if (levels.length === 0 || levels.length !== quantiles.length) {
    throw new InputError(
      `Give one quantile for each level: there are ${quantiles.length} and ${levels.length}.`,
    );
  }
  if (!Number.isFinite(truth)) throw new InputError('The observed value must be a number.');
  for (let i = 0; i < levels.length; i++) {
    if (!(levels[i] > 0 && levels[i] < 1)) {
      throw new InputError(`Level ${i + 1} is ${levels[i]}. Levels lie between 0 and 1, such as 0.25.`);
    }
    if (!Number.isFinite(quantiles[i])) throw new InputError(`Quantile ${i + 1} must be a number.`);
    if (i > 0 && (levels[i] - levels[i - 1]) * (quantiles[i] - quantiles[i - 1]) < 0) {
      throw new InputError(
        `Quantiles ${i} and ${i + 1} are out of order: a higher level cannot have a lower value.`,
      );
    }
  }
}

/**
 * The weighted interval score, in the unit of the forecast: twice the mean pinball loss. Lower is
 * better, and a forecast of one value scores its absolute error.
 *
 * @example wis([0.1, 0.25, 0.5, 0.75, 0.9], [-1, 0, 1, 2, 3], 1) // 0.36
 */
export function wis(levels: ArrayLike<number>, quantiles: ArrayLike<number>, truth: number): number {
  check(levels, quantiles, truth);
  let loss = 0;
  for (let i = 0; i < levels.length; i++) loss += pinballLoss(levels[i], quantiles[i], truth);
  return (2 * loss) / levels.length;
}
