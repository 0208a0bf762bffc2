import { toDaily } from '../../src/core/series';
import {
  entryRates,
  extendByAverage,
  fitCatchment,
  fitNorthShore,
  fitTransmission,
  PAPER_SETTINGS,
  project,
  projectCensus,
  projectDeaths,
  projectUnit,
  projectVaccination,
  removalRates,
  shareOn,
  sirStep,
} from '../../src/northshore';
import { expectClose, expectWithin } from '../support/close';
import { daysOf, historyOf } from './history';
import { HOSPITAL, observed, printedPrecision, REGION, table2, table3 } from './paper/tables';

const FEB = (date) => date - 1;
const regionPace = (first) =>
  toDaily(observed.region_vaccinated).map((count, day) => (day ? count / REGION : first));

const STAGES = [
  {
    unit: 'floor_census',
    entries: 'admissions',
    upstream: 'cases',
    rate: 'admission_rate',
    mu: 'floor_removal_rate',
  },
  {
    unit: 'icu_census',
    entries: 'icu_admissions',
    upstream: 'admissions',
    rate: 'icu_rate',
    mu: 'icu_removal_rate',
  },
  {
    unit: 'vent_census',
    entries: 'vent_starts',
    upstream: 'icu_admissions',
    rate: 'vent_rate',
    mu: 'vent_removal_rate',
  },
];

describe('transmission', () => {
  test("the hospital's beta, infected and not-susceptible are Table 3's", () => {
    const fit = fitTransmission({
      cases: observed.cases,
      population: HOSPITAL,
      infectiousDays: 15,
      newlyVaccinated: regionPace(1.38e-3 - 47 / HOSPITAL),
      initialSusceptible: 349_685,
      initialInfected: 1151,
    });
    for (let day = FEB(1); day <= FEB(22); day++) {
      expectWithin(fit.beta[day], table3.beta[day], 0.0025);
      expectWithin(fit.infected[day] * HOSPITAL, table3.infected_count[day], 3);
      expectWithin((1 - fit.susceptible[day]) * HOSPITAL, table3.not_susceptible[day], 4);
    }
  });

  test("the region's R0 is Table 2's", () => {
    const fit = fitTransmission({
      cases: observed.region_cases,
      population: REGION,
      infectiousDays: 15,
      newlyVaccinated: regionPace(1.05e-3 - 817 / REGION),
      initialSusceptible: 0.8958 * REGION,
      initialInfected: 0.00506 * REGION,
    });
    for (let day = FEB(1); day <= FEB(22); day++) expectWithin(15 * fit.beta[day], table2.r0[day], 0.002);
  });

  test("the slopes of 2 February are Table 3's", () => {
    const v = (110_902 - 106_260) / REGION;
    const step = sirStep(0.8907, 1122 / HOSPITAL, 0.91 / 15, 1 / 15, v);
    for (const slope of ['k1', 'l1', 'k2', 'l2', 'k3', 'l3', 'k4', 'l4']) {
      expectClose(step[slope], table3[slope][FEB(2)], slope[0] === 'k' ? 0.003 : 0.02);
    }
  });
});

describe.each(STAGES)('$unit', ({ unit, entries, upstream, rate, mu }) => {
  const expectPrinted = (value, day, column) =>
    expectWithin(value, table3[column][day], printedPrecision(table3.printed[day][column]));

  test("entry rates are Table 3's, to the printed digits", () => {
    const rates = entryRates(table3[entries], table3[upstream], 14);
    for (let day = FEB(15); day <= FEB(23); day++) expectPrinted(rates[day], day, rate);
  });

  test("removal rates are Table 3's, to the printed digits", () => {
    const rates = removalRates(table3[unit], toDaily(table3[entries]));
    for (let day = FEB(2); day <= FEB(23); day++) expectPrinted(rates[day], day, mu);
  });
});

describe('the worked example, 24 February', () => {
  const before = (column) => table3[column].slice(0, FEB(24));

  test.each([
    ['admission_rate', '0.169'],
    ['icu_rate', '0.140'],
    ['vent_rate', '0.55'],
    ['icu_removal_rate', '0.106'],
    ['vent_removal_rate', '0.13'],
  ])('the mean of the previous 14 values of %s is %s', (column, printed) => {
    expectWithin(extendByAverage(before(column), 1, 14)[0], Number(printed), printedPrecision(printed));
  });

  test('36,525 cases give its entries and census', () => {
    let ahead = Float64Array.of(36_501, 36_525);
    const [floor, icu, vent] = STAGES.map(({ unit, entries, upstream, rate, mu }) => {
      const flow = {
        unit,
        entries: before(entries),
        census: before(unit),
        entryRate: before(rate),
        removalRate: before(mu),
      };
      const projected = projectUnit(flow, { past: before(upstream), ahead }, FEB(23), PAPER_SETTINGS);
      ahead = projected.entries.map(Math.round);
      return { entries: ahead[1], entered: toDaily(ahead), removalRate: projected.removalRate };
    });
    const census = (today, { entered, removalRate }) =>
      Math.round(projectCensus(today, entered, removalRate)[1]);
    expect([floor.entries, icu.entries, vent.entries]).toEqual([3044, 568, 284]);
    expect(census(35, { ...floor, removalRate: Float64Array.of(0, 0.17) })).toBe(30);
    expect([census(7, icu), census(5, vent)]).toEqual([7, 4]);
  });

  test('deaths are 0.917 of ICU admissions', () => {
    const columns = ['cases', 'admissions', 'icu_admissions', 'deaths'].map((name) => [name, before(name)]);
    const ahead = project(fitNorthShore(historyOf(Object.fromEntries(columns), { population: HOSPITAL })), {
      horizon: 7,
    });
    expectWithin(ahead.mortality.rate, 0.917, 0.0005);
    expectClose(ahead.deaths[7], (520 / 567) * ahead.units[1].entries[7]);
    expectClose(projectDeaths(520, 520 / 567, Float64Array.of(567, 568))[1], (520 * 568) / 567);
  });
});

describe('vaccination', () => {
  const equation38 = (t) =>
    -5.667435e-3 * t ** 4 + 7.590466 * t ** 3 - 3.619223e3 * t ** 2 + 7.302425e5 * t - 5.232056e7;
  const daysTo350 = Float64Array.from(daysOf(41, (day) => equation38(310 + day)));

  test('the quartic gives 318,279 on day 351', () => {
    expectWithin(projectVaccination(daysTo350, 1, REGION)[0], 318_279, 10);
  });

  test('it stays at its peak where the quartic falls', () => {
    const peak = Math.max(...daysOf(150, (day) => equation38(351 + day)));
    expect(equation38(500)).toBeLessThan(peak);
    expectClose(projectVaccination(daysTo350, 150, REGION)[149], peak, 1e-6);
  });

  test('it stops at the population', () => {
    expect(projectVaccination(daysTo350, 150, 1_000_000)[149]).toBe(1_000_000);
  });
});

describe('catchment', () => {
  test("equation 18's constants are recovered, and give a share of 0.069 on day 351", () => {
    const region = Float64Array.from(daysOf(447, (day) => (day < 235 ? NaN : 1000 * day)));
    const curve = fitCatchment(
      region.map((cases, day) => cases * (0.0452 + 1.61 * Math.exp(-0.012 * day))),
      region,
    );
    expectClose(curve.limit, 0.0452, 1e-5);
    expectClose(curve.excess, 1.61, 1e-5);
    expectClose(curve.rate, -0.012, 1e-5);
    expectWithin(shareOn(curve, 351), 0.069, 0.0005);
  });

  test("without a population, the site's share of the region's stands in", () => {
    const history = historyOf(
      { cases: observed.cases, region_cases: observed.region_cases },
      { regionPopulation: REGION },
    );
    expectClose(fitNorthShore(history).hospital.population, (36_520 / 529_797) * REGION, 0.002);
  });
});
