import { isoDate } from '../core/day';
import type { CellValue } from '../core/grid';
import { lastReported } from '../core/series';
import { UNITS } from '../core/site';
import type { NorthShoreFit } from '../northshore';

export const FIT_HEADER: readonly string[] = [
  'site',
  'date',
  'beta',
  'r0',
  'susceptible',
  'infected',
  'admission_rate',
  'icu_rate',
  'vent_rate',
  'floor_removal_rate',
  'icu_removal_rate',
  'vent_removal_rate',
  'floor_stay',
  'icu_stay',
  'vent_stay',
  'mortality_rate',
];

/**
 * A row for each day. A figure that the day does not have is null, and so is the beta of a day
 * past the last reported cases, which was carried forward and not solved.
 */
export function fitRows({ history, hospital, casesInferred, units, deaths }: NorthShoreFit): CellValue[][] {
  const flows = UNITS.map((unit) => units.find((flow) => flow.unit === unit));
  const icuAdmissions = history.totals.icu_admissions;
  const solvedUntil =
    !casesInferred && history.totals.cases ? lastReported(history.totals.cases) : history.length;
  return Array.from({ length: history.length }, (_, day) => {
    const beta = day < solvedUntil ? hospital.beta[day] : NaN;
    const removal = flows.map((flow) => flow?.removalRate[day] ?? NaN);
    const figures = [
      beta,
      beta / hospital.recovery,
      hospital.susceptible[day],
      hospital.infected[day],
      ...flows.map((flow) => flow?.entryRate[day] ?? NaN),
      ...removal,
      ...removal.map((rate) => 1 / rate),
      deaths && icuAdmissions ? deaths[day] / icuAdmissions[day] : NaN,
    ];
    return [
      history.name,
      isoDate(history.start + day),
      ...figures.map((n) => (Number.isFinite(n) ? n : null)),
    ];
  });
}
