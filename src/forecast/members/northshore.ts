import { project } from '../../northshore';
import type { NorthShoreFit, Projection } from '../../northshore';
import { LAST_STEP } from '../outlook';
import type { Track } from '../outlook';
import { toDaily } from '../../core/series';
import type { Stream, StreamName } from '../streams';

type Parts = Pick<Projection, 'cases' | 'deaths'> & {
  readonly units: readonly Pick<Projection['units'][number], 'unit' | 'entries' | 'census'>[];
};

/** A stream's census or daily counts, from a fit's past or a projection's future. */
function seriesOf(name: StreamName, { cases, deaths, units }: Parts): Float64Array | undefined {
  if (name === 'cases') return toDaily(cases);
  if (name === 'deaths') return deaths && toDaily(deaths);
  const flow = units.find(({ unit }) => unit === (name === 'admissions' ? 'floor_census' : name));
  return name === 'admissions' ? flow && toDaily(flow.entries) : flow?.census;
}

/** Cases that were inferred from patients are not the site's own, and say nothing of those. */
const covers = (fit: NorthShoreFit, name: StreamName): boolean => name !== 'cases' || !fit.casesInferred;

/** The NorthShore method's track for any stream: its fit as far as the as-of day, then its projection. */
export function northShoreTracks(
  fit: NorthShoreFit,
  track: 'hospital' | 'region' = 'hospital',
): (stream: Stream) => Track | undefined {
  const projection = project(fit, { horizon: LAST_STEP, track });
  return ({ name, lag }) => {
    const past = seriesOf(name, { cases: fit.hospital.cases, deaths: fit.deaths, units: fit.units });
    const ahead = seriesOf(name, projection);
    if (!past || !ahead || !covers(fit, name)) return undefined;
    return ahead.map((_, step) =>
      step <= lag ? past[past.length - 1 - lag + step] || 0 : ahead[step - lag],
    );
  };
}

/** The hospital track as it was projected `back` days before a stream's last report. */
export function pastNorthShoreTracks(
  fit: NorthShoreFit,
): (stream: Stream, back: number) => Track | undefined {
  const projections = new Map<number, Projection>();
  return ({ name, lag }, back) => {
    const origin = fit.history.length - 1 - lag - back;
    if (!covers(fit, name) || !(fit.hospital.susceptible[origin] > 0)) return undefined;
    const projection = projections.get(origin) ?? project(fit, { horizon: LAST_STEP, origin });
    projections.set(origin, projection);
    return seriesOf(name, projection);
  };
}
