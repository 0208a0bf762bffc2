import { firstReported, lastReported, toDaily } from '../core/series';
import type { Census, Cumulative, People } from '../core/series';
import type { History, Total, Unit } from '../core/site';
import { projectCensus, removalRates, removalRateSeed } from './census';
import { entryRates, inferEntries, projectEntries } from './entries';
import { extendByAverage, splice } from './extend';
import type { NorthShoreSettings } from './settings';
import type { UnitFlow, UnitProjection } from './types';

/** The column that counts entries into each unit. */
export const ENTRIES_OF = {
  floor_census: 'admissions',
  icu_census: 'icu_admissions',
  vent_census: 'vent_starts',
} as const satisfies Record<Unit, Total>;

export interface UnitSettings {
  readonly entryWindow: number;
  readonly removalWindow: number;
  readonly stay: number;
}

export function unitSettings(unit: Unit, all: NorthShoreSettings): UnitSettings {
  const [entryWindow, removalWindow, stay] = {
    floor_census: [all.admissionWindow, all.floorRemovalWindow, all.floorStay],
    icu_census: [all.icuWindow, all.icuRemovalWindow, all.icuStay],
    vent_census: [all.ventWindow, all.ventRemovalWindow, all.ventStay],
  }[unit];
  return { entryWindow, removalWindow, stay };
}

/** A total tells a flow only if it was reported on two days or more. */
export function usable(total: Cumulative | undefined): Cumulative | undefined {
  return total && lastReported(total) > firstReported(total) ? total : undefined;
}

export type ReportedUnit = Pick<UnitFlow, 'unit' | 'entries' | 'entriesInferred' | 'census'>;

/** A unit's entries and census as far as the site reports them, or undefined if it reports neither. */
export function reportedUnit(
  history: History,
  unit: Unit,
  settings: NorthShoreSettings,
): ReportedUnit | undefined {
  const given = history.census[unit];
  const census = given && firstReported(given) >= 0 ? given : undefined;
  const entries = usable(history.totals[ENTRIES_OF[unit]]);
  if (entries) return { unit, entries, entriesInferred: false, census };
  if (!census) return undefined;
  return {
    unit,
    entries: inferEntries(census, unitSettings(unit, settings).stay),
    entriesInferred: true,
    census,
  };
}

function censusAhead(
  flow: Pick<UnitFlow, 'unit' | 'entries' | 'removalRate'> & { census: Census },
  origin: number,
  entriesAhead: Cumulative,
  settings: NorthShoreSettings,
): Required<Pick<UnitProjection, 'removalRateSeed' | 'removalRate' | 'census'>> {
  const { removalWindow, stay } = unitSettings(flow.unit, settings);
  const seed = removalRateSeed(flow, origin, removalWindow, stay).values;
  const removalRate = new Float64Array(entriesAhead.length);
  removalRate[0] = seed[seed.length - 1];
  removalRate.set(extendByAverage(seed, removalRate.length - 1, removalWindow), 1);
  // Entries first reported after the origin leave those days with none to add.
  const newEntries = toDaily(entriesAhead).map((entered) => entered || 0);
  return {
    removalRateSeed: seed,
    removalRate,
    census: projectCensus(flow.census[origin], newEntries, removalRate),
  };
}

/** Backs a unit's rates out of its figures, and carries those that stop early to the as-of day. */
export function fitUnit(
  reported: ReportedUnit,
  upstream: Cumulative,
  settings: NorthShoreSettings,
): UnitFlow {
  const window = unitSettings(reported.unit, settings).entryWindow;
  let { entries, census } = reported;
  const lastEntry = lastReported(entries);
  if (lastEntry < entries.length - 1) {
    // Upstream figures that begin after the last entry count from their own first day.
    const opening = upstream[firstReported(upstream)];
    const upstreamAhead = upstream.slice(lastEntry).map((total) => (Number.isNaN(total) ? opening : total));
    const rates = entryRates(entries, upstream, window);
    const ahead = projectEntries({ entries, upstream, window }, rates, lastEntry, upstreamAhead, 'daily');
    entries = splice(entries, lastEntry, ahead.entries);
  }
  const entryRate = entryRates(entries, upstream, window);
  if (!census)
    return { ...reported, entries, entryRate, removalRate: new Float64Array(entries.length).fill(NaN) };

  const lastCensus = lastReported(census);
  if (lastCensus < census.length - 1) {
    const flow = { ...reported, entries, census, removalRate: removalRates(census, toDaily(entries)) };
    census = splice(
      census,
      lastCensus,
      censusAhead(flow, lastCensus, entries.subarray(lastCensus), settings).census,
    );
  }
  return { ...reported, entries, census, entryRate, removalRate: removalRates(census, toDaily(entries)) };
}

/** A unit's future, given the past and the future of the stage before it. */
export function projectUnit(
  flow: UnitFlow,
  upstream: { readonly past: Cumulative; readonly ahead: Cumulative },
  origin: number,
  settings: NorthShoreSettings,
  population: People = Infinity,
): UnitProjection {
  const { entryWindow, stay } = unitSettings(flow.unit, settings);
  const stage = { entries: flow.entries, upstream: upstream.past, window: entryWindow };
  // The window rule replays the entries of two weeks ago, which for inferred ones is the census's noise.
  const rule = flow.entriesInferred ? 'daily' : settings.entryRule;
  const ahead = projectEntries(stage, flow.entryRate, origin, upstream.ahead, rule, population);
  const newEntries = toDaily(ahead.entries);
  newEntries[0] = flow.entries[origin] - flow.entries[origin - 1] || 0;
  const beds = flow.census
    ? censusAhead({ ...flow, census: flow.census }, origin, ahead.entries, settings)
    : {
        removalRateSeed: Float64Array.of(1 / stay),
        removalRate: new Float64Array(newEntries.length).fill(1 / stay),
      };
  return { unit: flow.unit, ...ahead, newEntries, ...beds };
}
