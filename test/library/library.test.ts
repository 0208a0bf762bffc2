import { readdirSync, readFileSync } from 'node:fs';
import * as library from '../../src';
import { GIVEN, runExample } from './examples';
import { PLAN, steadyDemand } from './first-release';

const MANUAL = readFileSync('docs/library.md', 'utf8');
const CONSTANTS = ['InputError', 'LEVELS', 'POLICY_MODELS', 'TARGETS'];
const FUNCTIONS = Object.keys(library).filter((name) => !CONSTANTS.includes(name));

const examples = new Map(
  readdirSync('src/library').flatMap((file) =>
    [
      ...readFileSync(`src/library/${file}`, 'utf8').matchAll(
        /@example\n((?: \* .*\n)+) \*\/\nexport (?:async )?function (\w+)/g,
      ),
    ].map(([, code, name]) => [name, code.replace(/^ \* /gm, '')]),
  ),
);
const blocks = [...MANUAL.matchAll(/```ts\n(.*?)```/gs)].map(([, code]) => code);

test.each(FUNCTIONS)('the example of %s runs, and the manual lists it', async (name) => {
  expect(examples.get(name)).toContain(`${name}(`);
  expect(MANUAL).toContain(`\`${name}(`);
  await runExample(examples.get(name), GIVEN);
});

test('the manual’s examples run, one after another, and show the other exports', async () => {
  for (const name of CONSTANTS) expect(blocks.join()).toContain(name);
  await runExample(blocks.join('\n'));
});

describe('what release c8f766f exported is still there', () => {
  test('its functions and constants', () => {
    const functions =
      'InputError backtest estimateRt fitNorthShore forecast isoDate parseIsoDate planSite prepare project quantileAt quickCheck readGrids readPolicies readSites readTravel refreshWorkbook runPolicy runScenario sirStep solveBeta wis writeXlsx';
    expect(functions.split(' ').filter((name) => typeof library[name] !== 'function')).toEqual([]);
    expect(library.LEVELS).toEqual([
      0.01,
      0.025,
      ...Array.from({ length: 19 }, (_, step) => (5 + 5 * step) / 100),
      0.975,
      0.99,
    ]);
    expect(library.TARGETS.slice(0, 8).join(' ')).toBe(
      'floor_census icu_census vent_census total_census new_cases new_admissions weekly_admissions deaths',
    );
    expect(library.POLICY_MODELS.map(({ id }) => id)).toEqual(
      expect.arrayContaining(['pecaiqr', 'polsird', 'qsir', 'ssir-hcd']),
    );
  });

  test('its types', () => {
    const exported = [...readFileSync('src/index.ts', 'utf8').matchAll(/export type \{([^}]*)\}/g)].flatMap(
      ([, names]) => names.match(/\w+/g),
    );
    const released =
      'Backtest BacktestOptions CellValue Change Day Finding Forecast ForecastOptions Grid History Intake IntakeOptions Method NorthShoreFit NorthShoreSettings Policy PolicyRequest PolicyResult Projection QuickInput QuickResult ScenarioRun Site SiteFailure SitePlan Target';
    expect(exported).toEqual(expect.arrayContaining(released.split(' ')));
  });

  test('a plan that was built by hand, with only the fields of that release, can be run', () => {
    expect([...library.runScenario(PLAN, [], 28).demand.floor.median]).toEqual(Array(29).fill(100));
    // Once the old patients have left, a census is in proportion to the admissions.
    const halved = library.runScenario(PLAN, [{ admissionRate: -0.5 }], 120).demand.floor;
    expect(halved.ratio[120]).toBeCloseTo(0.5, 3);
    expect(library.outlookOf(PLAN, { capacity: [{ site: PLAN.site, floorStaffed: 96 }] })[0].shortToday).toBe(
      4,
    );
  });

  test("a program's change to a plan's demand or epidemic takes effect", () => {
    const made = library.planSite(GIVEN.history, library.forecast(GIVEN.history));
    const { demand, epidemic } = PLAN;
    const changed = { ...made, epidemic, demand: { floor: { ...made.demand.floor, ...steadyDemand(100) } } };
    const [seen, expected] = [changed, { ...PLAN, asOf: made.asOf, demand }].map((plan) =>
      library.runScenario(plan, [{ transmission: 0.2 }], 60),
    );
    expect(seen.demand.floor.median[0]).toBe(100);
    expect([seen.demand.floor.median, seen.infections]).toEqual([
      expected.demand.floor.median,
      expected.infections,
    ]);
  });
});

describe('a bad argument throws an InputError', () => {
  const { grids, site, history, hospital, hospitals, plan } = GIVEN;
  const made = library.forecast(history);
  const fit = library.fitNorthShore(history);
  /** Each function's sound arguments. Those after `required` may be left out. */
  const CALLS = {
    backtest: [1, site, {}],
    backtestHospital: [1, hospital, {}],
    costsOf: [1, plan, {}],
    estimateRt: [1, [1, 2], {}],
    fitNorthShore: [1, history, {}],
    forecast: [1, history, {}],
    forecastHospital: [1, hospital, {}],
    headlineOf: [1, [plan], {}],
    isoDate: [1, 0],
    outlookOf: [1, plan, {}],
    parseIsoDate: [1, '2021-02-23'],
    planHospital: [1, hospital, {}],
    planSite: [2, history, made, {}, fit],
    planSystem: [1, [plan], {}],
    poolSites: [1, hospitals],
    prepare: [1, site, history.asOf],
    project: [2, fit, { horizon: 1 }],
    quantileAt: [3, made.targets.floor_census, 1, 0.5],
    quickCheck: [1, { census: 69, doublingDays: 5, today: 0 }],
    readGrids: [2, new Uint8Array([97]), 'a.csv'],
    readPolicies: [1, grids[0], {}],
    readSites: [1, grids, {}],
    readTravel: [1, grids[0], {}],
    refreshWorkbook: [1, grids, {}],
    runPolicy: [2, [site], { model: 'qsir' }, () => {}],
    runScenario: [2, plan, [], 28],
    sirStep: [4, 0.9, 0.1, 0.3, 0.1, 0, 1],
    solveBeta: [4, 0.9, 0.1, 0.01, 0.1, 0],
    supplyPlan: [1, plan, {}],
    ventilatorPlan: [1, [plan], {}],
    wis: [3, [0.5], [1], 1],
    writeXlsx: [1, { sheets: [], owned: [] }, undefined, {}],
  };
  const kindOf = (value) => (Array.isArray(value) ? 'list' : typeof value);

  test.each(FUNCTIONS)('in any place of %s', async (name) => {
    const [required, ...sound] = CALLS[name];
    for (const [at, value] of sound.entries()) {
      const ofOtherKinds = [7, 'seven', true, { seven: 7 }, [null]].filter(
        (bad) => kindOf(bad) !== kindOf(value),
      );
      const ofItsKind =
        at < required ? [undefined, ...({ object: [{}], list: [[null]] }[kindOf(value)] ?? [])] : [];
      for (const bad of [null, ...ofOtherKinds, ...ofItsKind]) {
        const outcome = await (async () => library[name](...sound.with(at, bad)))().catch((error) => error);
        expect({ at, bad, thrown: outcome?.name }).toEqual({ at, bad, thrown: 'InputError' });
      }
    }
  });

  test.each([
    [
      () => library.quantileAt(made.targets.floor_census, 40, 0.9),
      'quantileAt: ahead must be a whole number from 0 to 28, but it is 40.',
    ],
    [() => library.quantileAt(made.targets.floor_census, 14, 0.93), 'level must be one of LEVELS'],
    [
      () => library.forecast(site),
      'forecast: history must be a history, as prepare gives, but its asOf is missing.',
    ],
    [() => library.planHospital(hospital, { asOf: '2026-12-01' }), 'its asOf is "2026-12-01"'],
    [() => library.planHospital(hospital, { country: 'Narnia' }), 'no country called "Narnia"'],
    [() => library.outlookOf(plan, { capacity: [{ site: plan.site, icuBeds: 40 }] }), 'capacity.0.icuBeds'],
    [() => library.ventilatorPlan([plan], { assumptions: { serviceLevel: 90 } }), 'Service level is 9000%'],
  ])('that says what is wrong (%#)', (call, words) => {
    expect(call).toThrow(library.InputError);
    expect(call).toThrow(words);
  });
});
