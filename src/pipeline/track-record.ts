import { ALL_PATIENTS } from '../core/diseases';
import { chanceRecord } from '../forecast';
import type { ChanceRecord, HospitalBacktest } from '../forecast';
import { availableOf, bedsAt } from '../planning/resources/capacity';
import type { SiteCapacity } from '../planning/resources/capacity';
import type { SitePlan } from '../planning/types';

interface Entered {
  readonly capacity: readonly SiteCapacity[];
}

/**
 * How each resource's chance of running out has done: against the table's capacity on each past day, or
 * against today's where anything has been entered by hand.
 */
export function chanceRecords({ peaks }: HospitalBacktest, plan: SitePlan, inputs: Entered): ChanceRecord[] {
  const capacity = bedsAt(inputs, plan);
  return peaks.flatMap((record) => {
    const beds = capacity[record.resource];
    if (!beds) return [];
    const isTables = beds.from === 'table' && availableOf(beds) === beds.staffed;
    return chanceRecord(record, isTables ? undefined : availableOf(beds)) ?? [];
  });
}

/** How far to trust a plan, in sentences: the forecast of all patients, that of the diseases, and each chance. */
export function trackRecord(backtest: HospitalBacktest, plan: SitePlan, inputs: Entered): string[] {
  const all = backtest.hasUnprefixed && backtest.groups.find(({ key }) => key === ALL_PATIENTS);
  const forecasts = all ? [all.backtest.trust, backtest.trust] : [backtest.trust];
  return [...forecasts, ...chanceRecords(backtest, plan, inputs).map(({ trust }) => trust)];
}
