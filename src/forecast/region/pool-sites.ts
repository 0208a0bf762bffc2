import type { Day } from '../../core/day';
import { DAYS_PER_WEEK, reportedDays } from '../../core/reporting';
import { blankSeries } from '../../core/series';
import type { Census, Cumulative } from '../../core/series';
import type { Site } from '../../core/site';
import { SUM_ROW_REPORTS, sumRowAmong } from '../../core/sum-row';
import { sum } from '../../numerics/statistics';

/** A site that has not reported for this many days no longer counts among those that are expected to. */
const PATIENCE_DAYS = 14;
/** Added to both sides of a ratio of sums, so that a few patients rescale nothing. */
const FEW = 10;

/** One site's part in a region, on each day of the table. */
interface Part {
  /** Its figure, or for a day that it missed, its last one moved with the sites that did report. */
  readonly figure: Float64Array;
  /** 1 on a day that it reported, 0 on one when it was expected to and did not, and blank otherwise. */
  readonly attendance: Float64Array;
}

/** Every unit's patients. A day is blank unless each unit that reported in the last two weeks reports on it. */
function patientsOf({ census, length }: Site): Census {
  const patients = blankSeries(length);
  const units = Object.values(census).map((series) => ({ series, lastDay: -Infinity }));
  for (let day = 0; day < length; day++) {
    for (const unit of units) if (unit.series[day] >= 0) unit.lastDay = day;
    const live = units.filter(({ lastDay }) => day - lastDay <= PATIENCE_DAYS);
    if (live.length > 0 && live.every(({ lastDay }) => lastDay === day)) {
      patients[day] = sum(live.map(({ series }) => series[day]));
    }
  }
  return patients;
}

/** Admissions a day since the report before. A report after a gap of over a week is passed over. */
function admissionRateOf({ totals: { admissions }, length }: Site): Float64Array {
  const rate = blankSeries(length);
  if (!admissions) return rate;
  reportedDays(admissions).forEach((day, at, days) => {
    const [span, rise] = [day - days[at - 1], admissions[day] - admissions[days[at - 1]]];
    if (span <= DAYS_PER_WEEK && rise >= 0) rate[day] = rise / span;
  });
  return rate;
}

/** The site whose census, or with none whose admissions, are the sum of the others' on the last days that most report. */
export function sumOfTheOthers(sites: readonly Site[]): Site | undefined {
  const hasCensus = sites.some(({ census }) => Object.keys(census).length > 0);
  const figures = new Map(sites.map((site) => [site, (hasCensus ? patientsOf : admissionRateOf)(site)]));
  const on = (site: Site, day: Day): number => figures.get(site)?.[day - site.start] ?? NaN;
  const first = sites.reduce((day, { start }) => Math.min(day, start), Infinity);
  const last = sites.reduce((day, { start, length }) => Math.max(day, start + length - 1), first);
  const days: Day[] = [];
  for (let day = last; day >= first && days.length < SUM_ROW_REPORTS; day--)
    if (2 * sites.filter((site) => on(site, day) >= 0).length > sites.length) days.push(day);
  return sumRowAmong(sites, (site, back) => on(site, days[back]));
}

/** Fills in each site's missed days from the sites that reported, reading no later day. */
function partsOf(figures: readonly Float64Array[], length: number): Part[] {
  const parts = figures.map(() => ({ figure: blankSeries(length), attendance: blankSeries(length) }));
  const lastDays = figures.map(() => -Infinity);
  for (let day = 0; day < length; day++) {
    let [now, before] = [FEW, FEW];
    figures.forEach((series, site) => {
      const previous = parts[site].figure[day - 1];
      if (series[day] >= 0 && previous >= 0) [now, before] = [now + series[day], before + previous];
    });
    figures.forEach((series, site) => {
      const { figure, attendance } = parts[site];
      if (series[day] >= 0) lastDays[site] = day;
      figure[day] = lastDays[site] === day ? series[day] : (figure[day - 1] * now) / before;
      if (day - lastDays[site] <= PATIENCE_DAYS) attendance[day] = Number(lastDays[site] === day);
    });
  }
  return parts;
}

/**
 * For each site, the sum of the others, on the days when at least half of them reported. A site that
 * starts to report joins without a step: from then on the sum is scaled down to meet its earlier course.
 */
function sumsOfOthers(figures: readonly Float64Array[], length: number): Float64Array[] {
  const parts = partsOf(figures, length);
  const sums = figures.map(() => blankSeries(length));
  const scales = figures.map(() => 1);
  for (let day = 0; day < length; day++) {
    const shares = parts.map(({ figure, attendance }) => ({
      figure: figure[day] || 0,
      joining: figure[day - 1] >= 0 ? 0 : figure[day] || 0,
      expected: Number(attendance[day] >= 0),
      reported: attendance[day] || 0,
    }));
    const all = { figure: 0, joining: 0, expected: 0, reported: 0 };
    for (const share of shares) {
      all.figure += share.figure;
      all.joining += share.joining;
      all.expected += share.expected;
      all.reported += share.reported;
    }
    shares.forEach((own, site) => {
      const [figure, joining] = [all.figure - own.figure, all.joining - own.joining];
      const [reported, expected] = [all.reported - own.reported, all.expected - own.expected];
      if (figure > joining) scales[site] *= (figure - joining + FEW) / (figure + FEW);
      if (reported > 0 && 2 * reported >= expected) sums[site][day] = Math.max(scales[site] * figure, 0);
    });
  }
  return sums;
}

/** The running total of a daily rate that holds from each report back to the one before. */
function totalOf(rate: Float64Array): Cumulative {
  const total = blankSeries(rate.length);
  let count = 0;
  reportedDays(rate).forEach((day, at, days) => {
    count += at > 0 ? rate[day] * (day - days[at - 1]) : 0;
    total[day] = Math.round(count);
  });
  return total;
}

/**
 * Gives each site a region made of the others: their census and their admissions. A region column that a
 * site already has is kept. No day's figure depends on a later day, so a backtest may cut the result anywhere.
 *
 * @example forecast(prepare(withRegions(sites)[0]), { disease: 'flu' })
 */
export function withRegions(sites: readonly Site[]): Site[] {
  if (sites.length < 2) return [...sites];
  const start = sites.reduce((first, site) => Math.min(first, site.start), Infinity);
  const length = sites.reduce((last, site) => Math.max(last, site.start + site.length), start) - start;
  function regionsOf(figureOf: (site: Site) => Float64Array): (Float64Array | undefined)[] {
    const figures = sites.map((site) => {
      const days = blankSeries(length);
      days.set(figureOf(site), site.start - start);
      return days;
    });
    return sumsOfOthers(figures, length).map((sums, index) => {
      const own = sums.subarray(sites[index].start - start).subarray(0, sites[index].length);
      return own.some(Number.isFinite) ? own : undefined;
    });
  }
  const [censuses, rates] = [regionsOf(patientsOf), regionsOf(admissionRateOf)];
  return sites.map((site, index) => {
    const [census, rate] = [censuses[index], rates[index]];
    return {
      ...site,
      ...(census && !site.regionCensus && { regionCensus: census.map(Math.round) }),
      totals: { ...(rate && { region_admissions: totalOf(rate) }), ...site.totals },
    };
  });
}
