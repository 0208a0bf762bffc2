import { fitCatchment, PAPER_SETTINGS, projectVaccination, shareOn } from '../src/northshore';
import { answer, NoAnswer } from './support/answer';
import { DAYS, DEGREE, POSITIVE, readFlag, readNumber } from './support/scalars';
import { along, checkSameLength, readTotals, withoutBlankEnd } from './support/series';

/**
 * The cumulative vaccinated on each coming day: a quartic fitted to the history, never falling and never above the population.
 * @customfunction VACCINATION
 * @param vaccinated Cumulative people vaccinated, one figure a day.
 * @param days How many days to add.
 * @param population People served.
 * @param [degree] The polynomial's degree, 0 to 6. Default 4.
 * @remarks The result starts on the day after the last number. A quartic soon runs away from its data,
 * so use it for days or weeks, not months.
 * @example =WARD.VACCINATION({1;16;81;256;625}, 3, 3000) gives {1296;2401;3000}: the fourth powers of 6
 * and 7, and then the whole population.
 */
export function vaccination(
  vaccinated: unknown[][],
  days: unknown,
  population: unknown,
  degree?: unknown,
): unknown[][] {
  return answer(() => {
    const totals = withoutBlankEnd(readTotals('vaccinated', vaccinated));
    const ahead = projectVaccination(
      totals,
      readNumber('days', days, DAYS),
      readNumber('population', population, { min: Math.max(totals[totals.length - 1], 1) }),
      readNumber('degree', degree, DEGREE, PAPER_SETTINGS.vaccinationDegree),
    );
    return along(vaccinated, ahead);
  });
}

/**
 * The population that a hospital serves: its share of the region's cases, times the region's population.
 * @customfunction CATCHMENT
 * @param cases The hospital's cumulative cases, one figure a day.
 * @param regionCases The region's cumulative cases on the same days.
 * @param regionPopulation The region's population.
 * @param [curve] TRUE adds the share and the fitted a, b and m beside the population.
 * @remarks The share is fitted as a + b exp(m t), with t = 0 on the first day, and read on the last day
 * that has both figures.
 * @example =WARD.CATCHMENT({10,20,30}, {100,200,300}, 50000) gives 5000: a steady tenth of the region.
 * @example =INDEX(WARD.CATCHMENT({500,600,800,1200}, {1000,2000,4000,8000}, 50000, TRUE), 1, 5) gives
 * -0.6931: the share's excess over 0.1 halves each day, and m is ln(0.5).
 */
export function catchment(
  cases: unknown[][],
  regionCases: unknown[][],
  regionPopulation: unknown,
  curve?: unknown,
): unknown[][] {
  return answer(() => {
    const [own, region] = [readTotals('cases', cases), readTotals('regionCases', regionCases)];
    checkSameLength({ cases: own, regionCases: region });
    const last = own.findLastIndex((total, day) => total >= 0 && region[day] > 0);
    const fitted = fitCatchment(own, region);
    if (!fitted) throw new NoAnswer('No day has both cases and regionCases above 0.');
    readNumber('The last value of regionCases', region[last], { min: own[last] });
    const share = shareOn(fitted, last);
    if (!(share > 0)) throw new NoAnswer('cases are too few to give a share of regionCases.');
    const people = share * readNumber('regionPopulation', regionPopulation, POSITIVE);
    return [[people, ...(readFlag('curve', curve) ? [share, fitted.limit, fitted.excess, fitted.rate] : [])]];
  });
}
