import type { Curve, Outcome, Quantity, SiteResult } from '../../src/policy/types';
import type { Band, ChartSpec, Line } from './types';

/** The model beside what was reported, and beside what it estimates under other policies. */
export function courseSpec(site: SiteResult, quantity: Quantity, name: string, other?: Outcome): ChartSpec {
  const start = site.from;
  const reported = site.reported[quantity] ?? site.observed[quantity];
  const lines: Line[] = reported ? [{ name: 'Reported', start, values: reported, tone: 'reported' }] : [];
  const bands: Band[] = [];
  for (const [outcome, tone] of [
    [site.expected, 'forecast'],
    [other, 'changed'],
  ] as const) {
    const band = outcome?.bands[quantity];
    if (!outcome || !band) continue;
    lines.push({ name: outcome.name, start, values: band.central, tone });
    bands.push({
      name: tone === 'forecast' ? '80% range' : 'Its 80% range',
      start,
      low: band.low,
      high: band.high,
      tone,
    });
  }
  const description = `${name} at ${site.site}: ${lines.map((line) => line.name).join(', ')}.`;
  // What was reported goes on top, where a close fit cannot hide it.
  return { description, lines: lines.reverse(), bands, cropsBands: true, marks: [{ day: site.asOf }] };
}

/** How policy acts in the model: its R0, its quarantine strength or its multiplier of spread. */
export function curveSpec(site: SiteResult, curve: Curve, other?: Outcome): ChartSpec {
  const changed = other?.curves.find(({ name }) => name === curve.name);
  const lines: Line[] = [{ name: curve.name, start: site.from, values: curve.values, tone: 'forecast' }];
  if (other && changed)
    lines.push({ name: other.name, start: site.from, values: changed.values, tone: 'changed', dashed: true });
  return {
    description: `${curve.name} over time at ${site.site}.`,
    lines,
    marks: [{ day: site.asOf }],
    decimals: 2,
  };
}
