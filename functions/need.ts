import { LONGEST_HORIZON } from '../src/forecast/types';
import { forecastFutures } from '../src/planning/demand/futures';
import { needOn, needWithin } from '../src/planning/demand/need';
import { availableAt } from '../src/planning/resources/capacity';
import { riskAmong } from '../src/planning/resources/risk';
import { NOUNS } from '../src/planning/types';
import { NoAnswer } from './support/answer';
import { COUNT, readFlag, readNumber, readOptional } from './support/scalars';
import { demandFor, readAnyLevel, readPatients, readResource } from './tables/demand';
import { askAboutLatest } from './tables/open-questions';
import { answerFromTable } from './tables/table';

/**
 * The floor beds, ICU beds (the ventilated included) or ventilators needed so many days ahead, as one whole number. It counts all patients if the table has them, and otherwise the diseases'.
 * @customfunction NEED
 * @param data A daily table with its header row: a date, and a census, admissions or cases.
 * @param resource "floor beds", "ICU beds" or "ventilators".
 * @param days Days after the table's last day, 0 to 28.
 * @param [level] The chance that this many are enough, such as 90%, or "low", "likely" or "high". Default 50%.
 * @param [patients] A disease such as "flu", or "diseases", "other patients" or "all patients". Default: everyone whom the table counts.
 * @param [site] Which site, if the table has several, or "All sites" for their total.
 * @param [peak] TRUE gives the need on the busiest day from today until then, in place of that day's.
 * @param [options] Names and values, such as {"country","GB";"as_of","2026-12-01"}.
 * @remarks These are the Summary's figures: its likely need is level 50%, and its range runs from "low" (10%)
 * to "high" (90%). With `peak` they are the `peak` and `peak_high` of `wardcast risk`. Ventilators are
 * those in use; WARD.VENTILATORS adds spares and those being cleaned. For more than 28 days, use WARD.SCENARIO.
 * While the latest figure looks like a slip, NEED and RISK give #N/A with a question.
 * @example =WARD.NEED(Sample!A1:O24, "ICU beds", 0) gives 12: on the last day 7 patients are in ICU without
 * a ventilator, and 5 with one.
 * @example =WARD.NEED(Sample!A1:O24, "floor beds", 14, , , , , {"method","flat"}) gives 35: two weeks on,
 * "same as today".
 */
export function need(
  data: unknown[][],
  resource: unknown,
  days: unknown,
  level?: unknown,
  patients?: unknown,
  site?: unknown,
  peak?: unknown,
  options?: unknown[][],
): Promise<unknown[][]> {
  const call = ['NEED', resource, days, level, patients, peak];
  return answerFromTable({ data, site, options }, call, (table) => {
    const wanted = readResource(resource);
    const ahead = readNumber('days', days, { min: 0, max: LONGEST_HORIZON, whole: true });
    const isPeak = readFlag('peak', peak) && ahead > 0;
    const group = readPatients(patients, table.plan(isPeak ? ahead : undefined), wanted);
    const chance = readAnyLevel(level);
    askAboutLatest(table);
    return [[(isPeak ? needWithin : needOn)(group, ahead, chance)]];
  });
}

/**
 * The chance, from 0 to 1, of running out of floor beds, ICU beds or ventilators on at least one day. It counts all patients if the table has them, and otherwise the diseases'.
 * @customfunction RISK
 * @param data A daily table with its header row, as for WARD.NEED.
 * @param resource "floor beds", "ICU beds" (the ventilated included) or "ventilators".
 * @param [capacity] How many there are for the patients whom the table counts. Default: the table's latest figure.
 * @param [days] Days to look ahead, 1 to 28. Default 28.
 * @param [site] Which site, if the table has several, or "All sites" for their beds as one pool.
 * @param [options] Names and values, as for WARD.NEED.
 * @remarks It is the chance on the Summary and in `wardcast risk`, with `days` as their horizon. It is known to half a percent.
 * Exactly full does not count as short, and a shortage today gives 1. If the table counts only a disease's patients, take the beds that other
 * patients hold off `capacity`: the chance then assumes that they stay as they are. A low chance for "All
 * sites" can hide a site that is short, so check each site too.
 * @example =WARD.RISK(Sample!A1:O24, "ICU beds", 11) gives 1: 12 patients need an ICU bed today.
 * @example =WARD.RISK(Sample!A1:O24, "floor beds", 5000, 7) gives 0: 35 patients will not be 5,000 in a week.
 */
export function risk(
  data: unknown[][],
  resource: unknown,
  capacity?: unknown,
  days?: unknown,
  site?: unknown,
  options?: unknown[][],
): Promise<unknown[][]> {
  return answerFromTable({ data, site, options }, ['RISK', resource, capacity, days], (table) => {
    const wanted = readResource(resource);
    const ahead = readNumber('days', days, { min: 1, max: LONGEST_HORIZON, whole: true }, LONGEST_HORIZON);
    const plan = table.plan(ahead);
    const futures = forecastFutures(demandFor(plan, wanted));
    const given = readOptional('capacity', capacity, COUNT);
    askAboutLatest(table, given === undefined ? wanted : undefined);
    const available = given ?? availableAt({ capacity: [] }, plan)[wanted];
    if (available !== undefined) return [[riskAmong(futures, plan.asOf, available).chance]];
    const where = plan.members ? ' at every site' : '';
    throw new NoAnswer(
      `capacity is needed, since data does not say how many ${NOUNS[wanted][1]} there are${where}. Give it, or add a column headed ${wanted}_capacity.`,
    );
  });
}
