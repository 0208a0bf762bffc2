import fc from 'fast-check';
import {
  costRanges,
  costsByFuture,
  headlineOf,
  neededSoFar,
  outlookOf,
  riskInWords,
  runScenario,
  scenarioOf,
  planSystem,
  supplyPlan,
  ventilatorOrder,
  ventilatorPlan,
} from '../../src/planning';
import { futuresOf } from '../../src/planning/demand/futures';
import { assumptionsOf } from '../../src/planning/inputs/assumptions';
import { ventilatorOptionsOf } from '../../src/planning/resources/ventilators';
import { expectClose } from '../support/close';
import { AS_OF, hospitalPlanOf, inputsWith, planOf, samplePlans } from './plans';

/** With no spares or turnaround, the ventilators needed are the patients. */
const BARE = { spares: 0, turnaroundHours: 0 };
const ventilated = (name, vent) =>
  planOf({ floor_census: () => 50, icu_census: () => 0, vent_census: vent }, { name });
/** Each future has one day of 30 patients, on a day of its own, so the median line never leaves 10. */
const spiking = { floor_census: (ahead, p) => (ahead > 0 && p % 28 === ahead - 1 ? 30 : 10) };

describe('what is set against capacity is worked out on each future', () => {
  const inputs = inputsWith({ capacity: [{ site: 'Test', floorStaffed: 100, floorOther: 76 }] });
  const plan = planOf(spiking);

  test('the shortfall', () => {
    expect(outlookOf(plan, inputs)[0]).toMatchObject({ shortToday: 0, shortBy: { median: 6, high: 6 } });
  });

  test('the displaced margin, which the median line would put at nothing', () => {
    const costs = costRanges(costsByFuture(plan, runScenario(plan, []), inputs)({ from: 1, to: 28 }));
    expect([
      costs.bedDays.floor.median,
      costs.cost.median,
      costs.displaced.median,
      costs.margin.median,
    ]).toEqual([300, 300 * 2000, 6, 6 * 1200]);
  });

  test('the peak, the shortfall so far and the dates tell one story at any capacity', () => {
    const sites = samplePlans('simulated-hospitals');
    fc.assert(
      fc.property(fc.constantFrom(...sites), fc.nat(250), (site, floorStaffed) => {
        const beds = { capacity: [{ site: site.site, floorStaffed }] };
        const run = runScenario(site, [], 28);
        const [{ peak, risk, shortBy }] = outlookOf(site, beds);
        const soFar = neededSoFar(futuresOf(site, run, 'floor'));
        const dateOf = (line) => soFar.map((day) => day[line] > floorStaffed).indexOf(true);
        expect(outlookOf(site, beds, run)[0]).toMatchObject({ peak, risk, shortBy });
        expect([dateOf('median'), dateOf('high')]).toEqual(
          [risk.day, risk.earliest].map((day) => (day === undefined ? -1 : day - site.asOf)),
        );
        expect(shortBy).toEqual({
          median: Math.max(peak.median - floorStaffed, 0),
          high: Math.max(peak.high - floorStaffed, 0),
        });
      }),
      { numRuns: 25 },
    );
  });
});

test('a scenario’s extra patients displace electives, and cancelling them loses their margin instead', () => {
  const plan = hospitalPlanOf(
    { all: { floor_census: () => 400 }, flu: { floor_census: () => 80 } },
    { beds: { floor_capacity: 410 } },
  );
  const onLastDay = (changes) =>
    costRanges(costsByFuture(plan, runScenario(plan, changes), inputsWith({}))({ from: 28, to: 28 }));
  expect(onLastDay([{ admissionRate: 0.5 }])).toMatchObject({
    displaced: { median: 30 },
    diseaseCost: { median: 120 * 2000 },
  });
  const { displaced, cancelled, margin } = onLastDay([{ admissionRate: 0.5, electives: -0.5 }]);
  expect(displaced.median).toBe(0);
  expectClose(cancelled.median, 40, 0.005);
  expectClose(margin.median, 40 * 1200, 0.005);
});

describe('a ventilator order', () => {
  const rising = ventilated('Test', (ahead) => 10 + ahead);
  const orderFor = (options, days) =>
    ventilatorOrder(rising, runScenario(rising, [], days), { spares: 0, turnaround: 0, ...options });

  test('covers at least its lead time', () => {
    expect(orderFor({ days: 7, leadDays: 25, available: 20 })).toMatchObject({ needed: 35, shortfall: 15 });
    expect(() => orderFor({ days: 7, leadDays: 25 }, 7)).toThrow('covers 25 days');
  });

  test('keeps what must be ordered today apart from what can wait', () => {
    expect(orderFor({ leadDays: 14, available: 20 })).toMatchObject({
      ...{ shortfall: 18, shortOn: AS_OF + 11, orderBy: AS_OF - 3 },
      ...{ orderToday: 4, shortBeforeDelivery: 3, canWait: 14, waitUntil: AS_OF + 1 },
    });
    expect(orderFor({ leadDays: 5, available: 30 })).toMatchObject({
      orderToday: 0,
      canWait: 8,
      waitUntil: AS_OF + 16,
    });
  });
});

describe('several sites', () => {
  const plans = [
    ventilated('Calm', () => 5),
    ventilated('Busy', (ahead) => 10 + ahead),
    ventilated('Quiet', () => 2),
    ventilated('Unknown', () => 9),
  ];
  const stock = { Calm: 15, Busy: 20, Quiet: 50 };
  const inputs = inputsWith({
    assumptions: BARE,
    capacity: Object.entries(stock).map(([site, ventStock]) => ({ site, ventStock })),
  });

  test('each have their own order, though the system has machines to spare', () => {
    const { sites, order, transfers, saved } = ventilatorPlan(plans, inputs);
    expect(
      sites.map(({ site, needed, available, shortfall }) => [site, needed, available, shortfall]),
    ).toEqual([
      ['Busy', 38, 20, 18],
      ['Calm', 5, 15, 0],
      ['Quiet', 2, 50, 0],
      ['Unknown', 9, undefined, undefined],
    ]);
    expect([order, saved, transfers]).toEqual([
      18,
      18,
      [{ from: 'Quiet', to: 'Busy', count: 18, by: AS_OF + 11 }],
    ]);
  });

  test('give only what they can spare', () => {
    const capacity = inputs.capacity.map((row) => (row.site === 'Quiet' ? { ...row, ventStock: 5 } : row));
    const { transfers, saved } = ventilatorPlan(plans, { ...inputs, capacity });
    expect([transfers.map(({ from, count }) => [from, count]), saved]).toEqual([
      [
        ['Calm', 10],
        ['Quiet', 3],
      ],
      13,
    ]);
  });

  test('have the worst site in the headline', () => {
    expect(headlineOf(plans, inputs).text).toBe(
      'At Busy, ventilators are likely to run out by 23 Jun 2019 (over 95% chance within 28 days): order 4 ventilators today for Busy, and decide on 14 more by 13 Jun 2019 (moving spare ones between sites would save 18).',
    );
  });
});

describe('a site that the total leaves out', () => {
  const steady = (name, patients, site = {}) =>
    planOf({ floor_census: () => 0, icu_census: () => 0, vent_census: () => patients }, { name, ...site });
  const parts = [steady('A', 10), steady('B', 20), steady('C', 40)];
  const stocked = (stock) =>
    inputsWith({
      assumptions: BARE,
      capacity: Object.entries({ A: 10, B: 15, C: 40, ...stock }).map(([site, ventStock]) => ({
        site,
        ventStock,
      })),
    });

  test.each([
    ['the sum of the others', steady('Other', 70), 65],
    ['out of date and short then', steady('Other', 30, { start: 17_900 }), 1],
    ['out of date with spares then', steady('Other', 30, { start: 17_900 }), 90],
  ])('as %s neither orders, lends nor leads the headline', (_, other, Other) => {
    const [plans, inputs] = [[...parts, other], stocked({ Other })];
    expect(ventilatorPlan(plans, inputs)).toMatchObject({ order: 5, transfers: [] });
    expect(headlineOf(plans, inputs).text).toBe(
      'At B, ventilators are already 5 short, with 20 needed and 15 available: find 5 today; order 5 ventilators today for B.',
    );
  });
});

describe('the headline', () => {
  const plan = planOf({
    floor_census: (ahead, p) => 100 + (p < 160 ? -ahead : ahead),
    icu_census: () => 64,
    vent_census: () => 10,
  });
  const headline = (beds) =>
    headlineOf([plan], inputsWith({ assumptions: BARE, capacity: [{ site: 'Test', ...beds }] }));

  test.each([
    [
      { floorStaffed: 110, icuStaffed: 70, ventStock: 12 },
      'short',
      'ICU beds are already 4 short, with 74 needed and 70 available: find 4 today.',
    ],
    [
      { icuStaffed: 70, ventStock: 9 },
      'short',
      'Ventilators are already 1 short, with 10 needed and 9 available: find 1 today; order 1 ventilator today.',
    ],
    [
      { floorStaffed: 110, icuStaffed: 74 },
      'possible',
      'Floor beds could run out as early as 23 Jun 2019 (20% chance within 28 days): have up to 18 more ready from then.',
    ],
    [
      { floorStaffed: 128, icuStaffed: 74 },
      'clear',
      'Floor beds and ICU beds are unlikely to run out within 28 days (the highest chance is under 5%).',
    ],
    [
      {},
      'unknown',
      'Enter your beds to see whether they will run out: 128 floor beds, 74 ICU beds and 10 ventilators would each be enough for the next 28 days nine times in ten.',
    ],
  ])('with %j is %s', (beds, urgency, text) => {
    expect(headline(beds)).toMatchObject({ urgency, text });
  });

  test('a shortage that has happened is not called a risk', () => {
    expect(riskInWords(headline({ icuStaffed: 70 }).worst.outlook)).toBe('4 short now');
  });
});

describe('supplies', () => {
  const gowns = { item: 'Gowns', price: 2, floor: 10 };
  const need = (plan, changes, plans) => {
    const inputs = inputsWith({ supplies: [gowns], ...changes });
    return supplyPlan(plan, scenarioOf(plan, inputs), inputs, plans)[0];
  };
  const level = planOf({ floor_census: () => 20 });

  test('are ordered at the service level', () => {
    const plan = planOf({ floor_census: (ahead, p) => (ahead ? p : 0) });
    const stock = [{ site: 'Test', item: 'gowns', onHand: 10_000 }];
    // The 90th percentile of 0 to 199 is 179.1 patients, who use 280 gowns each. 100 use the stock up in 10 days, and 180 in 5.6.
    expect(need(plan, { stock })).toMatchObject({
      order: 40_148,
      cost: 80_296,
      runsOut: AS_OF + 11,
      earliest: AS_OF + 6,
    });
  });

  test('run down from the day that they were counted', () => {
    const onHand = (date) =>
      need(level, { stock: [{ site: 'Test', item: 'Gowns', onHand: 30_000, date }] }).onHand;
    expect([undefined, AS_OF + 1, AS_OF - 3, AS_OF - 100, AS_OF - 200].map(onHand)).toEqual([
      30_000, 30_000, 29_400, 10_000, 0,
    ]);
  });

  test('of a system are its sites’, once each has its figure', () => {
    const plans = [level, planOf({ floor_census: () => 5 }, { name: 'Other' })];
    const system = planSystem(plans, inputsWith({}));
    const stock = plans.map(({ site }) => ({ site, item: 'Gowns', onHand: 1000, date: AS_OF - 2 }));
    expect([stock, stock.slice(1)].map((rows) => need(system, { stock: rows }, plans).onHand)).toEqual([
      1500,
      undefined,
    ]);
  });

  test('are used by the other patients at rates of their own', () => {
    const plan = hospitalPlanOf({ all: { floor_census: () => 400 }, flu: { floor_census: () => 20 } });
    expect(
      [gowns, { ...gowns, floorOthers: 0.5 }].map((row) => need(plan, { supplies: [row] }).today),
    ).toEqual([200, 390]);
  });
});

test('a site’s order with no scenario is that of a scenario with no change', () => {
  const plans = samplePlans('simulated-hospitals');
  const capacity = plans.map(({ site }) => ({ site, ventStock: 3 }));
  for (const planningDays of [7, 28, 60]) {
    const inputs = inputsWith({ capacity, assumptions: { planningDays } });
    const { sites } = ventilatorPlan(plans, inputs);
    expect(sites.some(({ shortfall }) => shortfall > 0)).toBe(true);
    for (const { site, available, ...order } of sites) {
      const plan = plans.find((each) => each.site === site);
      const options = { ...ventilatorOptionsOf(assumptionsOf(inputs)), available, days: planningDays };
      expect(order).toMatchObject(ventilatorOrder(plan, runScenario(plan, []), options));
    }
  }
});
