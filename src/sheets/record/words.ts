import type { Unit } from '../../core/site';
import type { Method } from '../../forecast/types';
import { COLORS } from '../kit';

export const CONVENTION =
  'Floor, ICU and ventilated counts do not overlap; where one is not reported, the one before includes it.';

export const METHOD_WORDS: Record<Method, string> = {
  ensemble: 'the ensemble',
  northshore: 'the NorthShore method',
  flat: '"same as today"',
};

/** How the record sheets name and colour each level of care. */
export const UNIT_WORDS: Record<Unit, { name: string; entries: string; entryRate: string; color: string }> = {
  floor_census: { name: 'Floor', entries: 'Admissions', entryRate: 'Admission rate', color: COLORS.blue },
  icu_census: { name: 'ICU', entries: 'ICU admissions', entryRate: 'ICU rate', color: COLORS.orange },
  vent_census: {
    name: 'Ventilated',
    entries: 'Ventilator starts',
    entryRate: 'Ventilator rate',
    color: COLORS.purple,
  },
};
