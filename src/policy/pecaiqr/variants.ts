import type { Variant } from '../types';
import { INTERVALS } from './intervals';
import type { Interval } from './intervals';
import type { Training } from './train';

/** The values that a variant leaves open for each setting. The held-out pinball loss chooses among them. */
interface PecaiqrVariant extends Variant {
  readonly byRegime: readonly boolean[];
  readonly tail: readonly boolean[];
  readonly intervals: readonly Interval[];
}

const EITHER = [true, false];
const TRAININGS = [
  { id: 'whole', title: 'Trained on all days', byRegime: [false], tail: [false] },
  { id: 'tail', title: 'Trained on the tail', byRegime: [false], tail: [true] },
  { id: 'regime', title: 'Trained by policy regime', byRegime: [true], tail: [false] },
];
const RANGES = { 'slope-ratio': 'slope-ratio ranges', covariance: 'covariance ranges' };

export const VARIANTS: readonly PecaiqrVariant[] = [
  {
    id: 'auto',
    title: 'By policy regime where there is one; other settings by score',
    byRegime: [true],
    tail: EITHER,
    intervals: INTERVALS,
  },
  {
    id: 'best',
    title: 'Every setting by score, which may leave policies out',
    byRegime: EITHER,
    tail: EITHER,
    intervals: INTERVALS,
  },
  ...TRAININGS.flatMap((training) =>
    INTERVALS.map((interval) => ({
      ...training,
      id: `${training.id}-${interval}`,
      title: `${training.title}, ${RANGES[interval]}`,
      intervals: [interval],
    })),
  ),
];

/** Every way of training that a variant allows for a site with these regimes, and with or without active cases. */
export function trainingsOf(
  variant: PecaiqrVariant,
  changes: readonly number[],
  hasActive: boolean,
): Training[] {
  const regimes = changes.length === 0 ? [[]] : variant.byRegime.map((byRegime) => (byRegime ? changes : []));
  const actives = hasActive ? [false, true] : [false];
  return regimes.flatMap((days) =>
    variant.tail.flatMap((tail) => actives.map((active) => ({ changes: days, tail, active }))),
  );
}
