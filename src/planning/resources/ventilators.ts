import type { Day } from '../../core/day';
import { InputError } from '../../core/errors';
import { amount, checkFields, share } from '../../core/limits';
import { LEVELS } from '../../forecast/types';
import { quantileSorted } from '../../numerics/statistics';
import { ASSUMPTIONS, assumptionsOf } from '../inputs/assumptions';
import type { Assumptions } from '../inputs/assumptions';
import { futuresOf, runningPeaks } from '../demand/futures';
import type { Futures } from '../demand/futures';
import { DEFAULT_INPUTS } from '../inputs/inputs';
import { DAYS_AHEAD } from '../scenarios/scenario';

import { LONGEST_SCENARIO } from '../types';
import { roundUp } from './staff';

import type { ScenarioRun, SitePlan } from '../types';

/** The service levels that are tabled. One in between is interpolated. */
export const SERVICE_LEVELS = LEVELS.filter((level) => level >= 0.5);

export interface VentilatorOptions {
  /** The chance that the order is enough at the peak. */
  readonly serviceLevel?: number;
  /** Machines held in reserve, as a share of those needed. */
  readonly spares?: number;
  /** Machines being cleaned between patients, as a share of those in use. */
  readonly turnaround?: number;
  readonly leadDays?: number;
  /** The days to cover. The default is the forecast's. The order covers at least its lead time. */
  readonly days?: number;
  /** The stock, less what other patients use. Without it there is no shortfall to tell. */
  readonly available?: number;
}

export interface VentilatorOrder {
  /** The most ventilated patients at one time, at the service level. */
  readonly peak: number;
  readonly needed: number;
  readonly shortfall?: number;
  /** The first day on which the stock is below the need, and that day less the lead time. */
  readonly shortOn?: Day;
  readonly orderBy?: Day;
  /** The part of the shortfall that arrives in time only if it is ordered today, and the part that can wait. */
  readonly orderToday?: number;
  readonly canWait?: number;
  /** The last day to order the part that can wait. */
  readonly waitUntil?: Day;
  /** The most that are lacking before an order placed today arrives. They must be borrowed or hired. */
  readonly shortBeforeDelivery?: number;
}

const FIELDS = {
  serviceLevel: ASSUMPTIONS.serviceLevel,
  spares: ASSUMPTIONS.spares,
  turnaround: share('Turnaround', 0, 10),
  leadDays: ASSUMPTIONS.leadDays,
  days: DAYS_AHEAD,
  available: amount('The number of ventilators'),
};

/** The options that these assumptions stand for. Turnaround is its hours over those of a patient's stay. */
export function ventilatorOptionsOf(
  assumed: Assumptions,
): Required<Omit<VentilatorOptions, 'available' | 'days'>> {
  const { serviceLevel, spares, leadDays } = assumed;
  return { serviceLevel, spares, leadDays, turnaround: assumed.turnaroundHours / 24 / assumed.ventStay };
}

const DEFAULTS = ventilatorOptionsOf(assumptionsOf(DEFAULT_INPUTS));

/**
 * The machines for this many patients at once, rounded up.
 *
 * @example ventilatorsFor(20, { spares: 0.1, turnaround: 0.05 }) // 24, from 23.1
 */
export function ventilatorsFor(
  patients: number,
  options: Pick<VentilatorOptions, 'spares' | 'turnaround'> = {},
): number {
  checkFields({ ...options, patients }, { ...FIELDS, patients: amount('The number of patients') });
  return machinesFor(patients, options);
}

function machinesFor(patients: number, options: VentilatorOptions): number {
  const { spares = DEFAULTS.spares, turnaround = DEFAULTS.turnaround } = options;
  return roundUp(patients * (1 + turnaround) * (1 + spares));
}

/** The days that an order covers. One for less than its lead time would arrive after the days that it was for. */
export function daysToCover(days: number, leadDays: number): number {
  return Math.min(Math.max(days, leadDays), LONGEST_SCENARIO);
}

/** For each day, the most ventilated patients so far at each of SERVICE_LEVELS. Empty with no ventilator figures. */
export function ventilatorPeaks(plan: SitePlan, run: ScenarioRun, days: number): number[][] {
  return peaksAtLevels(futuresOf(plan, run, 'vent', days) ?? []);
}

function peaksAtLevels(futures: Futures): number[][] {
  return runningPeaks(futures).map((day) => SERVICE_LEVELS.map((level) => quantileSorted(day, level)));
}

/** The tabled level at or below this one, and how far it is on to the next. */
export function placeOf(level: number): { index: number; onward: number } {
  const index = Math.min(
    SERVICE_LEVELS.findLastIndex((each) => each <= level),
    SERVICE_LEVELS.length - 2,
  );
  return {
    index,
    onward: (level - SERVICE_LEVELS[index]) / (SERVICE_LEVELS[index + 1] - SERVICE_LEVELS[index]),
  };
}

export function atServiceLevel(peaks: readonly number[], level: number): number {
  const { index, onward } = placeOf(level);
  return peaks[index] + onward * (peaks[index + 1] - peaks[index]);
}

/**
 * The ventilators to have, and when to order them. The service level is of each future's own peak,
 * which is higher than the same quantile of any one day. Undefined with no ventilator figures.
 */
export function ventilatorOrder(
  plan: SitePlan,
  run: ScenarioRun,
  options: VentilatorOptions = {},
): VentilatorOrder | undefined {
  checkFields(options, FIELDS);
  const { leadDays = DEFAULTS.leadDays, days = run.forecastDays } = options;
  const added = run.demand.vent?.addedBeds;
  if (!added) return undefined;
  const covered = daysToCover(days, leadDays);
  if (covered > run.days) {
    throw new InputError(
      `The order covers ${covered} days, but the scenario was run for only ${run.days}. Run it for longer.`,
    );
  }
  const futures = futuresOf(plan, run, 'vent', covered);
  return futures && orderAmong(futures, run.asOf, options, added);
}

/**
 * The order that covers all the days of these futures.
 *
 * @param added Ventilators to add to the stock on each day.
 */
export function orderAmong(
  futures: Futures,
  asOf: Day,
  options: Omit<VentilatorOptions, 'days'>,
  added?: Float64Array,
): VentilatorOrder {
  const { serviceLevel = DEFAULTS.serviceLevel, leadDays = DEFAULTS.leadDays, available } = options;
  const patients = peaksAtLevels(futures).map((day) => atServiceLevel(day, serviceLevel));
  const needed = patients.map((count) => machinesFor(count, options));
  const need = { peak: patients[patients.length - 1], needed: needed[needed.length - 1] };
  if (available === undefined) return need;

  const short = needed.map((count, day) => count - Math.max(available + (added?.[day] ?? 0), 0));
  const mostWithin = (last: number): number => Math.max(0, ...short.slice(0, last + 1));
  const [shortfall, orderToday] = [mostWithin(futures.length - 1), mostWithin(leadDays)];
  const firstAbove = (count: number): Day => asOf + short.findIndex((lacking) => lacking > count);
  return {
    ...need,
    shortfall,
    ...(shortfall > 0 && { shortOn: firstAbove(0), orderBy: firstAbove(0) - leadDays }),
    orderToday,
    canWait: shortfall - orderToday,
    ...(shortfall > orderToday && { waitUntil: firstAbove(orderToday) - leadDays }),
    shortBeforeDelivery: mostWithin(leadDays - 1),
  };
}
