import { unitSettings } from '../../../northshore';
import type { UnitProjection } from '../../../northshore';
import { STYLES } from '../../kit';
import { UNIT_WORDS } from '../words';
import { joined, movingAverage } from './column';
import type { Locate, Model, WorkingsColumn } from './column';

/** A unit's entries: the rate times the upstream events since `lookBack` days ago, never falling. */
export function entries({ fit, population }: Model, ahead: UnitProjection, index: number): WorkingsColumn[] {
  const { unit, lookBack } = ahead;
  const flow = fit.units[index];
  const upstream = fit.units[index - 1]?.unit ?? 'cases';
  const common = {
    group: UNIT_WORDS[unit].entries + (flow.entriesInferred ? ' (inferred)' : ''),
    style: STYLES.decimal,
    from: 1,
  };
  const value = joined(flow.entries, ahead.entries);
  const formula = (at: Locate, day: number): string => {
    const events = `${at(upstream, day)}-${at(upstream, day - lookBack)}`;
    const byRate = `${at(unit, day - lookBack)}+${at(`${unit} entry`, day)}*(${events})`;
    return `MAX(${at(unit, day - 1)},MIN(${byRate},${at(unit, 0)}+${population}))`;
  };
  return [
    {
      ...common,
      key: `new ${unit}`,
      header: 'New',
      value: (day) => value(day) - value(day - 1),
      formula: (at, day) => `${at(unit, day)}-${at(unit, day - 1)}`,
    },
    { ...common, key: unit, header: 'Total', value, formula },
  ];
}

export function rates({ fit }: Model, ahead: UnitProjection, index: number): WorkingsColumn[] {
  const { unit } = ahead;
  const flow = fit.units[index];
  const { entryWindow, removalWindow } = unitSettings(unit, fit.settings);
  const entry = { past: flow.entryRate, seed: ahead.entryRateSeed, ahead: ahead.entryRate };
  const removal = { past: flow.removalRate, seed: ahead.removalRateSeed, ahead: ahead.removalRate };
  const columns = [
    {
      ...movingAverage(`${unit} entry`, entry, entryWindow, 1),
      header: UNIT_WORDS[unit].entryRate,
      most: 10,
    },
    {
      ...movingAverage(`${unit} removal`, removal, removalWindow, 1),
      header: `${UNIT_WORDS[unit].name} removal`,
      most: 1,
    },
  ];
  return flow.census ? columns : columns.slice(0, 1);
}

/** A unit's census, and a copy as values, so that the chart shows how far typing has moved it. */
export function census(
  { fit }: Model,
  { unit, census: ahead }: UnitProjection,
  index: number,
): WorkingsColumn[] {
  const past = fit.units[index].census;
  if (!past || !ahead) return [];
  const common = { header: UNIT_WORDS[unit].name, style: STYLES.people, value: joined(past, ahead) };
  const formula = (at: Locate, day: number): string =>
    `${at(`new ${unit}`, day)}+${at(`${unit} patients`, day - 1)}*(1-${at(`${unit} removal`, day)})`;
  return [
    { ...common, key: `${unit} patients`, group: 'Census', from: 1, formula },
    { ...common, key: `${unit} before`, group: 'Census before any typing' },
  ];
}

export function deaths({ fit, projection, mortality }: Model): WorkingsColumn[] {
  if (!fit.deaths || !projection.deaths) return [];
  const events = projection.mortality?.unit ?? 'cases';
  const formula = (at: Locate, day: number): string =>
    `${at('deaths', 0)}+${mortality}*(${at(events, day)}-${at(events, 0)})`;
  return [
    {
      key: 'deaths',
      header: 'Total',
      group: 'Deaths',
      style: STYLES.people,
      from: 1,
      value: joined(fit.deaths, projection.deaths),
      formula,
    },
  ];
}
