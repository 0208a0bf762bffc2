import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { readSites } from '../../src/intake';
import { stagesOf } from '../../src/pipeline';
import { DEFAULT_INPUTS, outlookOf, planSystem, RESOURCE_NAMES, siteOrder } from '../../src/planning';
import { expectClose } from '../support/close';
import { describeFunctions, rowsOf } from './workbook';

const ROOT = join(__dirname, '../..');
const WINTER = rowsOf('simulated-winter.csv');
const TABLE = `Winter!A1:T${WINTER.length + 50}`;
const METRO = 'Metro (simulated)';
const FEB_23 = 44_250;
const column = (table, header) => table.slice(1).map((row) => row[table[0].indexOf(header)]);

/** Metro's last row, by header. */
const today = Object.fromEntries(
  WINTER.findLast(([site]) => site === METRO).map((cell, at) => [WINTER[0][at], Number(cell)]),
);

const printed = new Map();
/** The command's table for the sample, as objects. */
function command(name, ...flags) {
  const given = [
    'lib/cli.js',
    name,
    'samples/simulated-winter.csv',
    '--out',
    '-',
    '--threads',
    '1',
    ...flags,
  ];
  if (!printed.has(String(given))) {
    const { stdout } = spawnSync(process.execPath, given, { cwd: ROOT, encoding: 'utf8', maxBuffer: 1e8 });
    const [header, ...rows] = stdout
      .trim()
      .split(/\r?\n/)
      .map((line) => line.split(','));
    printed.set(
      String(given),
      rows.map((row) => Object.fromEntries(row.map((cell, at) => [header[at].trim(), cell]))),
    );
  }
  return printed.get(String(given));
}

describeFunctions('functions on a whole hospital', (excel) => {
  beforeAll(() => void excel().workbook.addSheet('Winter', WINTER));
  const evaluateAll = (...calls) => Promise.all(calls.map((call) => excel().evaluate(`=WARD.${call}`)));
  const numbers = async (...calls) => (await evaluateAll(...calls)).map((result) => result[0]?.[0] ?? result);
  const need = (resource, days, level = '', patients = '', site = METRO) =>
    `NEED(${TABLE}, "${resource}", ${days}, ${level}, ${patients && `"${patients}"`}, "${site}")`;

  test.each([
    ['with its own beds', [], '', 28, ''],
    ['with beds given, for a fortnight', ['--icu-beds', '40', '--horizon', '14'], 40, 14, ''],
    [
      'with a calendar and pooled sites',
      ['--country', 'AU', '--holiday', '2026-12-22', '--holiday', '2026-12-23', '--pool-sites'],
      '',
      28,
      '{"country","Australia";"holiday","2026-12-22";"holiday","2026-12-23";"pool sites",TRUE}',
    ],
  ])('NEED and RISK give the figures of wardcast risk, %s', async (_, flags, icuBeds, days, options) => {
    const rows = command('risk', ...flags);
    expect(rows).toHaveLength(9);
    const calls = rows.flatMap(({ site, resource }) => {
      const start = `${TABLE}, "${RESOURCE_NAMES[resource]}"`;
      return [
        `NEED(${start}, 0, , , "${site}", , ${options})`,
        ...['', '90%'].map((level) => `NEED(${start}, ${days}, ${level}, , "${site}", TRUE, ${options})`),
        `RISK(${start}, ${resource === 'icu' ? icuBeds : ''}, ${days}, "${site}", ${options})`,
      ];
    });
    expect(await numbers(...calls)).toEqual(
      rows.flatMap((row) => [row.today, row.peak, row.peak_high, row.chance].map(Number)),
    );
  });

  test("they give the Summary's figures for each disease and for All sites, and so does the ventilator order", async () => {
    const { hospitals } = readSites([{ name: 'Winter', rows: WINTER }]);
    const plans = hospitals.map((hospital) => stagesOf(hospital, {}).plan());
    const cases = [plans[0], planSystem(plans, DEFAULT_INPUTS)].flatMap((plan) =>
      outlookOf(plan, DEFAULT_INPUTS).flatMap(({ name, week, fortnight, risk, diseases }) => [
        [need(name, 7, '', '', plan.site), week.median],
        [need(name, 14, '"low"', 'All patients', plan.site), fortnight.low],
        [need(name, 14, '0.1', '', plan.site), fortnight.low],
        [need(name, 14, '"90%"', '', plan.site), fortnight.high],
        ...diseases.map((part) => [need(name, 14, 0.9, part.name, plan.site), part.fortnight.high]),
        [`RISK(${TABLE}, "${name}", , , "${plan.site}")`, risk.chance],
      ]),
    );
    expect(await numbers(...cases.map(([call]) => call))).toEqual(cases.map(([, figure]) => figure));
    const [[, order]] = await evaluateAll(`VENTILATORS(${TABLE}, , , , "${plans[0].site}")`);
    const { needed, peak, shortfall } = siteOrder(plans[0], DEFAULT_INPUTS);
    expect(order.slice(0, 3)).toEqual([needed, peak, shortfall]);
  });

  test("today's need is the table's last row, whoever is counted, and a higher level never needs less", async () => {
    const ill = today['Flu on wards'] + today['COVID-19 on wards'] + today['RSV on wards'];
    expect(
      await numbers(
        need('ICU beds', 0),
        need('ventilators', 0),
        ...['flu', 'diseases', 'other patients'].map((patients) => need('ward beds', 0, '', patients)),
      ),
    ).toEqual([
      ...[today['ICU beds occupied'], today['Ventilators in use'], today['Flu on wards']],
      ...[ill, today['Ward beds occupied'] - ill],
    ]);
    const levels = [0.001, 0.09, 0.1, 0.11, 0.49, 0.5, 0.51, 0.83, 0.89, 0.9, 0.91, 0.999];
    const needs = await numbers(...levels.map((level) => need('floor', 14, level)));
    expect(needs).toEqual(needs.toSorted((a, b) => a - b));
    expect(new Set(needs).size).toBeGreaterThan(5);
  });

  test("FORECAST takes a group's targets in plain words, and gives the command's quantiles", async () => {
    const words = '{"all ICU beds","Influenza ventilators","covid_floor_census","ICU beds","icu"}';
    const [table, usual, fit, scenario, same] = await evaluateAll(
      `FORECAST(${TABLE}, 14, ${words}, 0.9, "${METRO}")`,
      `FORECAST(${TABLE}, , , , "${METRO}")`,
      `FIT(${TABLE}, 400000, , , , "${METRO}")`,
      `SCENARIO(${TABLE}, {"electives",-0.5}, 14, , "All sites")`,
      `SCENARIO(${TABLE}, , 14, , "All sites")`,
    );
    const targets = ['all_icu_beds', 'flu_vent_census', 'covid_floor_census', 'icu_beds', 'icu_census'];
    expect(table[0]).toEqual(['date', ...targets.map((target) => `${target}_q0.9`)]);
    const rows = command('forecast').filter(({ site, horizon }) => site === METRO && horizon === '14');
    targets.forEach((name, at) =>
      expectClose(table[15][at + 1], Number(rows.find(({ target }) => target === name)['q0.9']), 1e-9, 1e-3),
    );
    expect([usual.length, usual[0].length, fit[0][0]]).toEqual([30, 13, 'date']);
    expect(scenario[15][1]).toBeLessThan(same[15][1]);
  });

  test('BACKTEST scores all patients, and ICU beds with the ventilated in them', async () => {
    const rows = Array.from({ length: 30 }, (_, day) => [FEB_23 + day, 500 - day, 20 + 2 * day, 5 + day, 9]);
    const header = ['date', 'all_floor_census', 'all_icu_census', 'all_vent_census', 'flu_floor_census'];
    excel().workbook.addSheet('Ramps', [header, ...rows]);
    const flat = '{"method","flat";"nested",FALSE}';
    const [table, [[words]]] = await evaluateAll(
      `BACKTEST(Ramps!A1:E31, 1, {"all floor","all icu","all ICU beds","all ventilators","flu floor"}, , , ${flat})`,
      `BACKTEST(Ramps!A1:E31, 7, , TRUE, , ${flat})`,
    );
    expect(column(table, 'target')).toEqual([
      'all_floor_census',
      'all_icu_census',
      'all_icu_beds',
      'all_vent_census',
      'flu_floor_census',
    ]);
    expect(column(table, 'flat_error')).toEqual([1, 2, 3, 1, 0]);
    expect(column(table, 'error')).toEqual([1, 2, 3, 1, 0]);
    expect(words).toMatch(/all patients/);
  });

  test('the option disease says what an unnamed census counts, and only if it is given', async () => {
    const calls = ['', '{"disease","flu"}', '{"disease","all"}'].flatMap((options) =>
      ['flu', 'all patients'].map(
        (patients) => `NEED(Sample!A1:O24, "floor", 0, , "${patients}", , , ${options})`,
      ),
    );
    const none = { error: '#N/A' };
    expect(await numbers(...calls)).toMatchObject([none, none, 35, none, none, 35]);
  });

  test('a doubtful figure heads FINDINGS, and each option that it offers keeps the figure', async () => {
    const rows = Array.from({ length: 40 }, (_, day) => [FEB_23 + day, day < 39 ? 60 + (day % 3) : 610]);
    excel().workbook.addSheet('Slip', [['date', 'flu_floor_census'], ...rows]);
    const [[, first]] = await evaluateAll('FINDINGS(Slip!A1:B41)');
    expect(first).toEqual([
      'warning',
      expect.any(String),
      FEB_23 + 39,
      expect.stringMatching(/610.*left out/),
    ]);
    const offered = first[3].match(/\{.*?\}/g);
    const calls = ['{"keep_doubtful",FALSE}', ...offered].map(
      (options) => `NEED(Slip!A1:B41, "floor", 0, , , , , ${options})`,
    );
    expect(await numbers(...calls)).toEqual([62, 610, 610]);
  });

  test('NEED and RISK ask while a last figure is in doubt, and each answer gives the pane’s figures', async () => {
    const rows = (site, change) =>
      Array.from({ length: 40 }, (_, day) => [site, FEB_23 + day, ...(change[day] ?? [60 + (day % 3), 100])]);
    excel().workbook.addSheet('Doubts', [
      ['site', 'date', 'all_floor_census', 'floor_capacity'],
      ...rows('Jump', { 39: [160, 100] }),
      ...rows('Earlier', { 37: [610, 100] }),
      ...rows('Beds', { 39: [60, 10] }),
      ...rows('Erie NY', {}).slice(0, -1),
      ['Erie', FEB_23 + 39, 64, 100],
    ]);
    const today = (site, options = '') => `NEED(Doubts!A1:D161, "floor", 0, , , "${site}", , ${options})`;
    const chance = (site, beds = '', options = '') =>
      `RISK(Doubts!A1:D161, "floor", ${beds}, 1, "${site}", ${options})`;
    const asks = (words) => ({ error: '#N/A', message: expect.stringMatching(words) });
    const asked = await numbers(
      today('Jump'),
      chance('Jump'),
      chance('Beds'),
      today('Erie NY'),
      today('All sites'),
    );
    const jump = asks(/is 160 on 3 Apr 2021, after 62. Is that right\?/);
    expect(asked).toEqual([jump, jump, asks(/is 10 on/), asks(/same place/), asks(/^Erie NY: /)]);
    const answers = (error) => error.message.match(/\{.*?\}/g);
    expect(
      await numbers(
        ...answers(asked[0]).flatMap((options) => [today('Jump', options), chance('Jump', '', options)]),
        ...answers(asked[2]).map((options) => chance('Beds', '', options)),
        ...answers(asked[3]).map((options) => today('Erie NY', options)),
      ),
    ).toEqual([160, 1, 62, 0, 1, 0, 64, 62]);
    // A later report has shown the first slip up, and the second is in beds that these two do not read.
    expect(await numbers(today('Earlier'), today('Beds'), chance('Beds', 100))).toEqual([60, 60, 0]);
  });

  test('a total that would lack a site is withheld', async () => {
    const table = '{"site","date","floor_census";"A",44250,5;"A",44251,6;"B",44250,7;"B",44251,"many"}';
    expect(
      await numbers(`NEED(${table}, "floor", 0, , , "All sites")`, `NEED(${table}, "floor", 0, , , "A")`),
    ).toEqual([{ error: '#VALUE!', message: expect.stringMatching(/without "B".*"many"/) }, 6]);
  });

  test('rows by ward, numbered weeks and dates with no year are read, by parts that load on demand', async () => {
    await excel().reopen();
    const wards = [0, 1, 2].map(
      (day) => `${FEB_23 + day},"Ward 4",20;${FEB_23 + day},"Ward 5",10;${FEB_23 + day},"ICU",6`,
    );
    const tables = [
      `"date","ward","patients";${wards.join(';')}`,
      '"ISO week","floor_census";"2021-W05",28;"2021-W06",29;"2021-W07",30',
      '"date","floor_census";"21 Feb",28;"22 Feb",29;"23 Feb",30',
    ];
    expect(await numbers(...tables.map((table) => `NEED({${table}}, "floor", 0)`))).toEqual([30, 30, 30]);
  });

  test('a list of stays and a weekly table are read, by parts that load on demand', async () => {
    const stays = '{"admitted","discharged";44240,44260;44241,44261;44242,44245;44243,44262}';
    const weeks = '{"week ending","new_admissions";44226,70;44233,70;44240,70;44247,70}';
    const [census, weekly] = await evaluateAll(
      `FORECAST(${stays}, 1, "floor", 0.5, , {"as_of",44243})`,
      `FORECAST(${weeks}, 7, "weekly_admissions", 0.5)`,
    );
    expect([census[1], weekly[1]]).toEqual([
      [44_243, 4],
      [44_247, 70],
    ]);
  });
});
