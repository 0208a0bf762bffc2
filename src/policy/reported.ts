import type { Day } from '../core/day';
import { firstReported, lastReported, toDaily } from '../core/series';
import { UNITS } from '../core/site';
import type { History } from '../core/site';
import type { Course, Quantity } from './types';

/** The sum of those series that exist, blank wherever one of them is. Undefined if none does. */
export function addSeries(all: readonly (Float64Array | undefined)[]): Float64Array | undefined {
  const given = all.filter((series) => series !== undefined);
  return given.length === 0
    ? undefined
    : given.reduce((total, next) => total.map((sum, day) => sum + next[day]));
}

/** A course's quantities with their series. */
export function entriesOf<Value>(course: Partial<Record<Quantity, Value>>): [Quantity, Value][] {
  return Object.entries(course).filter(([, value]) => value !== undefined) as [Quantity, Value][];
}

export function mapCourse<From, To>(
  course: Partial<Record<Quantity, From>>,
  change: (value: From, quantity: Quantity) => To,
): Partial<Record<Quantity, To>> {
  return Object.fromEntries(
    entriesOf(course).map(([quantity, value]) => [quantity, change(value, quantity)]),
  );
}

/**
 * The whole hospital's census. Before a level of care is first reported, the level below includes
 * its patients; after its last report, it is taken to have stayed as it was.
 */
function totalCensus(units: readonly (Float64Array | undefined)[]): Float64Array | undefined {
  const given = units.filter((unit): unit is Float64Array => unit !== undefined && firstReported(unit) >= 0);
  const end = Math.max(...given.map((unit) => lastReported(unit)));
  const filled = given.map((unit, level) => {
    const last = lastReported(unit);
    return unit.map((patients, day) => {
      if (day > last && day <= end) return unit[last];
      return level > 0 && day < last ? patients || 0 : patients;
    });
  });
  return addSeries(filled);
}

/** Everything a site reported from a day on, in the models' terms. A quantity with no figure is left out. */
export function reportedCourse(history: History, from: Day): Course {
  const { cases, deaths, recovered, admissions } = history.totals;
  const removed = recovered && addSeries([recovered, deaths]);
  const all: Course = {
    ...history.census,
    total_census: totalCensus(UNITS.map((unit) => history.census[unit])),
    new_admissions: admissions && toDaily(admissions),
    cases,
    deaths,
    removed,
    active: removed && cases?.map((total, day) => (total >= removed[day] ? total - removed[day] : NaN)),
  };
  const cut = entriesOf(mapCourse(all, (series) => series.slice(from - history.start)));
  return Object.fromEntries(cut.filter(([, series]) => firstReported(series) >= 0));
}
