import type { Day } from '../../core/day';
import { blankSeries, firstReported, lastReported } from '../../core/series';
import { LEVELS } from '../../forecast';
import type { Forecast, SeasonComparison, Target } from '../../forecast';
import { mean } from '../../numerics/statistics';
import { COLORS, FORMATS } from '../kit';
import type { DailyChart, Trace } from './chart-data';
import { figureName } from './groups';

const DRAWN: readonly Target[] = [
  'total_census',
  'floor_census',
  'weekly_admissions',
  'new_admissions',
  'new_cases',
];
const EARLIER_COLORS = [COLORS.orange, COLORS.sky, COLORS.innerBand];
const MEDIAN = LEVELS.indexOf(0.5);

function forecastLine({ asOf, targets }: Forecast, target: Target, start: Day): Float64Array {
  const medians = targets[target]?.quantiles.map((levels) => levels[MEDIAN]) ?? [];
  const line = blankSeries(asOf - start + medians.length);
  line.set(medians, asOf - start);
  return line;
}

/** The mean of the week around each day, so that the earlier seasons' daily noise does not hide this one. */
function weeklyMeans(values: Float64Array | undefined): Float64Array | undefined {
  return values?.map((value, day) =>
    Number.isNaN(value) ? value : mean(values, day - 3, Math.min(day + 4, values.length)),
  );
}

/** A disease's earlier seasons behind this one and its forecast. Undefined if they share no figure. */
export function seasonChart(
  key: string,
  seasons: SeasonComparison,
  forecast: Forecast,
): DailyChart | undefined {
  const { start, current, earlier } = seasons;
  const isDrawn = (values: Float64Array | undefined): boolean =>
    values !== undefined && lastReported(values) >= 0;
  const target = DRAWN.find(
    (each) => isDrawn(current.targets[each]) && earlier.some(({ targets }) => isDrawn(targets[each])),
  );
  if (!target) return undefined;
  const line = (
    name: string,
    values: Float64Array = blankSeries(0),
    color: string,
    width: number,
  ): Trace & { values: Float64Array } => ({ name, kind: 'line', values, color, width });
  const lines = [
    ...earlier
      .map(({ label, targets }, nth) => line(label, weeklyMeans(targets[target]), EARLIER_COLORS[nth], 1.5))
      .reverse(),
    line(current.label, current.targets[target], COLORS.ink, 2),
    line('Forecast', forecastLine(forecast, target, start), COLORS.blue, 2.25),
  ].filter(({ values }) => isDrawn(values));
  const first = Math.min(...lines.map(({ values }) => firstReported(values)));
  const title = `${figureName({ key }, target)}, by season`;
  return {
    title,
    description: `${title}: earlier seasons as 7-day means, moved onto this one's dates, behind this season and its forecast.`,
    valueTitle: target.endsWith('census') ? 'Patients' : 'People',
    valueFormat: FORMATS.peopleAxis,
    start: start + first,
    traces: lines.map((each) => ({ ...each, values: each.values.subarray(first) })),
  };
}
