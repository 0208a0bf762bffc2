/** What each chart draws, as plain data. */
import { longDate, type Day } from '../../src/core/day';
import { firstReported } from '../../src/core/series';
import { groupDigits } from '../../src/core/text';
import type { Backtest } from '../../src/forecast/backtest/types';
import type { Forecast, Target } from '../../src/forecast/types';
import type { NorthShoreFit } from '../../src/northshore';
import { mean } from '../../src/numerics/statistics';
import { RESOURCE_NAMES } from '../../src/planning';
import type {
  Demand,
  Fan,
  QuickUnit,
  Resource,
  ScenarioDemand,
  ScenarioRun,
  SitePlan,
} from '../../src/planning';
import type { Band, ChartSpec, Line, Tone } from './types';

const RECENT_DAYS = 42;
const TRANSMISSION_DAYS = 120;
const RECORD_DAYS = 180;
const WEEK = 7;
const MEMBER_TONES: readonly Tone[] = ['forecast', 'orange', 'green', 'changed', 'grey'];

/** The last `days` of a series that ends on `last`, without any blank start. */
export function reportedLine(values: Float64Array, last: Day, days = RECENT_DAYS, name = 'Reported'): Line {
  const recent = values.slice(-days);
  const shown = recent.subarray(Math.max(firstReported(recent), 0));
  return { name, start: last - shown.length + 1, values: shown, tone: 'reported' };
}

function levelLine(name: string, value: number | undefined, from: Day, to: Day): Line[] {
  if (value === undefined) return [];
  return [{ name, start: from, values: new Array(to - from + 1).fill(value), tone: 'limit', dashed: true }];
}

const outerBand = ({ low, high }: Fan, start: Day, tone: Tone): Band => ({
  name: '80% range',
  start,
  low,
  high,
  tone,
});

const pastOf = ({ history, source }: Demand, asOf: Day): Line =>
  reportedLine(history, asOf, RECENT_DAYS, source === 'estimate' ? 'Estimated' : 'Reported');

export function fanSpec(
  { asOf, horizon }: SitePlan,
  resource: Resource,
  demand: Demand,
  available?: number,
): ChartSpec {
  const { fan } = demand;
  const past = pastOf(demand, asOf);
  const [today, last, low, high] = [
    fan.median[0],
    fan.median[horizon],
    fan.low[horizon],
    fan.high[horizon],
  ].map(groupDigits);
  return {
    description: `${RESOURCE_NAMES[resource]} needed: ${today} on ${longDate(asOf)}, and about ${last} (${low} to ${high}) by ${longDate(asOf + horizon)}.`,
    lines: [
      past,
      { name: 'Forecast', start: asOf, values: fan.median, tone: 'forecast' },
      ...levelLine('Available', available, past.start, asOf + horizon),
    ],
    bands: [
      outerBand(fan, asOf, 'forecast'),
      { name: '50% range', start: asOf, low: fan.lower, high: fan.upper, tone: 'forecast' },
    ],
    marks: [{ day: asOf }],
  };
}

export function scenarioSpec(
  run: ScenarioRun,
  resource: Resource,
  demand: Demand,
  changed: ScenarioDemand,
  available?: number,
): ChartSpec {
  const { asOf, days, forecastDays } = run;
  const [scenario, unchanged] = [changed.median[days], changed.baseline[days]].map(groupDigits);
  const beds =
    available === undefined ? [] : [changed.addedBeds.map((added) => Math.max(available + added, 0))];
  return {
    description: `${RESOURCE_NAMES[resource]} needed on ${longDate(asOf + days)}: ${scenario} in this scenario, and ${unchanged} with no change.`,
    lines: [
      pastOf(demand, asOf),
      { name: 'No change', start: asOf, values: changed.baseline, tone: 'forecast' },
      { name: 'Scenario', start: asOf, values: changed.median, tone: 'changed' },
      ...beds.map((values): Line => ({
        name: 'Available',
        start: asOf,
        values,
        tone: 'limit',
        dashed: true,
      })),
    ],
    bands: [{ name: '50% range', start: asOf, low: changed.lower, high: changed.upper, tone: 'changed' }],
    marks: [
      { day: asOf },
      ...(days > forecastDays ? [{ day: asOf + forecastDays, label: 'Projection' }] : []),
    ],
  };
}

export function membersSpec({ asOf, targets }: Forecast, target: Target, name: string): ChartSpec {
  const members = targets[target]?.members ?? [];
  const ends = members.map((member) => `${member.name} ${groupDigits(member.values.at(-1) ?? NaN)}`);
  return {
    description: `${name} at the end of the forecast, by each model: ${ends.join(', ')}.`,
    lines: members.map((member, index) => ({
      ...member,
      start: asOf,
      tone: MEMBER_TONES[index % MEMBER_TONES.length],
      dashed: index % 2 === 1,
    })),
  };
}

/** Each day's mean of the reported values in the week that ends on it. */
function weekMeans(values: Float64Array): Float64Array {
  return values.map((value, day) =>
    Number.isNaN(value) ? NaN : mean(values, Math.max(day - WEEK + 1, 0), day + 1),
  );
}

/** R0 is beta over gamma. The effective number, R0 times the susceptible share, is the one that decides growth. */
export function transmissionSpec({ hospital, history: { asOf } }: NorthShoreFit): ChartSpec {
  const { beta, recovery, susceptible } = hospital;
  const basic = weekMeans(beta.map((rate) => rate / recovery));
  const effective = basic.map((r0, day) => r0 * susceptible[day]);
  const line = (values: Float64Array, name: string): Line =>
    reportedLine(values, asOf, TRANSMISSION_DAYS, name);
  const latest = basic.findLast(Number.isFinite)?.toFixed(2) ?? 'unknown';
  return {
    description: `R0 over time, as a seven-day mean. The latest is ${latest}.`,
    lines: [
      { ...line(basic, 'R0'), tone: 'forecast' },
      { ...line(effective, 'After immunity'), tone: 'changed' },
      ...levelLine('Steady', 1, line(basic, '').start, asOf),
    ],
    decimals: 2,
  };
}

/** What was forecast `ahead` days before each day, joined up, over what happened. */
export function recordSpec({ targets, asOf }: Backtest, target: Target, ahead: number): ChartSpec {
  const { actual = new Float64Array(1), forecasts = [] } = targets[target] ?? {};
  const happened = reportedLine(actual, asOf, RECORD_DAYS);
  const shown = forecasts.filter(({ origin }) => origin >= happened.start && origin + ahead <= asOf);
  const spaced = shown.filter(({ origin }) => (shown[shown.length - 1].origin - origin) % ahead === 0);
  const upTo = (values: Float64Array): Float64Array => values.subarray(0, ahead + 1);
  return {
    description: `Past forecasts of the next ${ahead} days, drawn over what was reported.`,
    lines: [
      happened,
      ...spaced.map(({ origin, median }): Line => ({
        name: 'Past forecasts',
        start: origin,
        values: upTo(median),
        tone: 'forecast',
      })),
    ],
    bands: spaced.map(({ origin, low, high }) => ({
      name: '90% range',
      start: origin,
      low: upTo(low),
      high: upTo(high),
      tone: 'forecast',
    })),
  };
}

export function quickSpec({ name, census, peak, available }: QuickUnit, today: Day): ChartSpec {
  return {
    description: `${name} needed: a peak of ${groupDigits(peak.value)} on ${longDate(today + peak.ahead)}.`,
    lines: [
      { name: 'Needed', start: today, values: census, tone: 'forecast' },
      ...levelLine('Available', available, today, today + census.length - 1),
    ],
  };
}
