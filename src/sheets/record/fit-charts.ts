import { band, project } from '../../northshore';
import type { NorthShoreFit, UnitFlow } from '../../northshore';
import { mean } from '../../numerics/statistics';
import { COLORS, FORMATS } from '../kit';
import type { DailyChart, Trace } from './chart-data';
import { UNIT_WORDS } from './words';

const STAY_WINDOW = 14;
const BAND_HISTORY = 28;
/** A chart leaves out a longer stay, which comes of a nearly empty unit and would flatten the rest. */
const LONGEST_DRAWN_STAY = 60;

/** The mean of each day and the six before it. A blank day stays blank. */
export function smoothed(series: Float64Array): Float64Array {
  return series.map((value, day) => (Number.isNaN(value) ? NaN : mean(series, day - 6, day + 1)));
}

/** Patient-days over departures in the two weeks to each day, which is steadier than one day's stay. */
export function recentStay({ census = new Float64Array(), entries }: UnitFlow): Float64Array {
  return census.map((today, day) => {
    const from = Math.max(day - STAY_WINDOW, 0);
    const departures = census[from] + entries[day] - entries[from] - today;
    return departures >= 1 ? (mean(census, from, day) * (day - from)) / departures : NaN;
  });
}

/** The units whose entry rate is a ratio of two reported counts. */
export function measuredRates({ units, casesInferred }: NorthShoreFit): UnitFlow[] {
  return units.filter(
    (flow, index) => !flow.entriesInferred && !(units[index - 1]?.entriesInferred ?? casesInferred),
  );
}

/** The units whose stay comes from reported entries and a reported census. */
export function measuredStays({ units }: NorthShoreFit): UnitFlow[] {
  return units.filter((flow) => flow.census && !flow.entriesInferred);
}

const line = (name: string, values: ArrayLike<number>, color: string): Trace => ({
  name,
  kind: 'line',
  values,
  color,
  width: 1.75,
});

/** Transmission, entry rates and stays over the whole history. */
export function fitCharts(fit: NorthShoreFit): DailyChart[] {
  const { history, hospital, region } = fit;
  const beta = smoothed(hospital.beta);
  const r0 = beta.map((value) => value / hospital.recovery);
  const chart = (title: string, valueTitle: string, valueFormat: string, traces: Trace[]): DailyChart => ({
    title,
    description: `${title}, for each day of the history.`,
    valueTitle,
    valueFormat,
    start: history.start,
    traces,
  });
  const stays = measuredStays(fit).map((flow) => {
    const days = recentStay(flow).map((stay) => (stay > LONGEST_DRAWN_STAY ? NaN : stay));
    return line(UNIT_WORDS[flow.unit].name, days, UNIT_WORDS[flow.unit].color);
  });
  const rates = measuredRates(fit).map(({ unit, entryRate }) =>
    line(UNIT_WORDS[unit].entryRate, entryRate, UNIT_WORDS[unit].color),
  );
  return [
    chart('R0, mean of 7 days', 'Infections per infection', '0.0', [
      line('R0', r0, COLORS.blue),
      line(
        'Effective R (R0 × susceptible)',
        r0.map((value, day) => value * hospital.susceptible[day]),
        COLORS.orange,
      ),
      {
        ...line(
          'Steady',
          r0.map(() => 1),
          COLORS.muted,
        ),
        dashed: true,
        width: 1,
        hideInLegend: true,
      },
    ]),
    chart('Beta, mean of 7 days', 'A day', '0.00', [
      line('Hospital', beta, COLORS.blue),
      ...(region ? [line('Region', smoothed(region.transmission.beta), COLORS.green)] : []),
    ]),
    chart('Entry rates', 'Share of the stage before', '0%', rates),
    chart(`Length of stay over two weeks, where under ${LONGEST_DRAWN_STAY} days`, 'Days', 'General', stays),
  ].filter(({ traces }) => traces.length > 0);
}

/** For each unit, the recent census, then the hospital's track and any region's with the band between. */
export function bandCharts(fit: NorthShoreFit, horizon: number): DailyChart[] {
  const own = project(fit, { horizon }).units;
  const regional = fit.region && project(fit, { horizon, track: 'region' }).units;
  return fit.units.flatMap(({ unit, census }, index) => {
    const [hospital, region] = [own[index].census, regional?.[index].census];
    if (!census || !hospital) return [];
    const past = census.slice(-BAND_HISTORY);
    const earlier = past.subarray(0, -1);
    const ahead = (values: Float64Array): number[] => [...earlier.map(() => NaN), ...values];
    const traces = [line('Reported', past, COLORS.ink), line('Hospital track', ahead(hospital), COLORS.blue)];
    if (region) {
      const { low, high } = band(hospital, region);
      traces.push(
        line('Region track', ahead(region), COLORS.green),
        {
          name: 'Foot of the band',
          kind: 'area',
          values: [...earlier, ...low],
          color: null,
          hideInLegend: true,
        },
        {
          name: 'Band',
          kind: 'area',
          values: ahead(high.map((edge, day) => edge - low[day])),
          color: COLORS.outerBand,
        },
      );
    }
    const title = `${UNIT_WORDS[unit].name} census by the NorthShore method`;
    const description = `${title}: the reported figures, then each track.`;
    return [
      {
        title,
        description,
        valueTitle: 'Patients',
        valueFormat: FORMATS.peopleAxis,
        start: fit.history.asOf - earlier.length,
        traces,
      },
    ];
  });
}
