import { blankSeries, toDaily } from '../../core/series';
import type { History, Unit } from '../../core/site';
import type { Target } from '../types';

/** A running total as repaired, on the days when it was reported. A column that has since stopped is as given. */
function totalOf(history: History, column: 'cases' | 'admissions' | 'deaths'): Float64Array {
  const given = history.reported.totals[column] ?? blankSeries(history.length);
  return history.totals[column]?.map((total, day) => (Number.isNaN(given[day]) ? NaN : total)) ?? given;
}

function censusOf(history: History, units: readonly Unit[]): Float64Array {
  const total = new Float64Array(history.length);
  for (const unit of units) {
    history.reported.census[unit]?.forEach((patients, day) => (total[day] += patients >= 0 ? patients : NaN));
  }
  return total;
}

function seriesOf(history: History, target: Target, units: readonly Unit[]): Float64Array {
  switch (target) {
    case 'total_census':
      return censusOf(history, units);
    case 'new_cases':
      return toDaily(totalOf(history, 'cases'));
    case 'new_admissions':
      return toDaily(totalOf(history, 'admissions'));
    case 'weekly_admissions':
      return totalOf(history, 'admissions').map((total, day, totals) => total - totals[day - 7]);
    case 'deaths':
      return totalOf(history, 'deaths');
    default:
      return censusOf(history, [target]);
  }
}

/**
 * What happened to a target on each day of a history. It is blank where nothing, or something
 * impossible, was reported. `units` are those that make up the total census.
 */
export function actualsOf(history: History, target: Target, units: readonly Unit[]): Float64Array {
  return seriesOf(history, target, units).map((value) => (value >= 0 ? value : NaN));
}
