import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { shownFrom1904 } from '../../functions/support/date-system';
import { blankEndingZeros } from '../../functions/tables/zero-blanks';
import { openExcel } from '../host';
import { DIST } from '../host/browser';
import { describeFunctions, SAMPLES } from './workbook';

const FEB_23 = 44_250;
const _ = null;

test.each([
  ['2/23/2021', 'm/d/yyyy', false],
  ['24.02.25', 'dd.mm.yy', true],
  ['23 Feb', 'd mmm', false],
  ['Feb 2025', '[$-409]mmm yyyy', true],
  ['2021-02-23 0:00', 'yyyy-mm-dd h:mm', false],
  ['Tuesday', 'dddd', undefined],
  ['44,250', '#,##0', undefined],
  ['23 days', '0 "days"', undefined],
])('serial 44250 shown as %s tells whether dates count from 1904', (text, format, expected) => {
  expect(shownFrom1904(FEB_23, text, format)).toBe(expected);
});

test.each([
  [
    'dates typed ahead',
    [
      [6, 2],
      [0, 0],
      [0, 0],
    ],
    [
      [6, 2],
      [_, _],
      [_, _],
    ],
  ],
  [
    'a figure not filled in yet',
    [
      [40, 5],
      [0, 6],
    ],
    [
      [40, 5],
      [_, 6],
    ],
  ],
  [
    'a small unit that empties',
    [
      [40, 2],
      [41, 0],
      [0, 0],
    ],
    [
      [40, 2],
      [41, 0],
      [_, _],
    ],
  ],
  [
    'the end of an outbreak',
    [
      [9, 0],
      [3, 1],
      [0, 0],
    ],
    [
      [9, 0],
      [3, 1],
      [0, 0],
    ],
  ],
  [
    'the start of one',
    [
      [0, 0],
      [20, 1],
    ],
    [
      [0, 0],
      [20, 1],
    ],
  ],
])('zeros at %s are read alike for each site, in either order', (_title, figures, expected) => {
  const table = (days) =>
    days.flatMap((counts, day) => ['North', 'South'].map((site) => [site, FEB_23 + day, ...counts]));
  const [rows, newestFirst] = [table(figures), table(figures).reverse()];
  [rows, newestFirst].forEach(blankEndingZeros);
  expect([rows, newestFirst.reverse()]).toEqual([table(expected), table(expected)]);
});

describeFunctions('in any Excel', (excel, profile) => {
  const census = Array.from({ length: 40 }, (_, day) => [FEB_23 + day, 60 + day]);
  async function open(rows, { readOnly = false, ...options } = {}) {
    excel().startAgain({ sheets: { Mine: [['date', 'census'], ...rows] }, ...options });
    excel().workbook.readOnly = readOnly;
    await excel().reopen();
  }

  test("dates typed ahead change nothing, in a read-only workbook too, by the README's formula", async () => {
    await open([...census, [FEB_23 + 40], [FEB_23 + 41]], { readOnly: true });
    const [formula] = /=WARD\.FORECAST\([^`]*/.exec(readFileSync(join(__dirname, '../../README.md'), 'utf8'));
    const [ahead, exact, columns] = await Promise.all(
      [
        formula,
        '=WARD.FORECAST(A1:B41)',
        excel().workbook.profile.takesWholeColumns ? formula : '=WARD.FORECAST(A:B)',
      ].map((one) => excel().evaluate(one)),
    );
    expect(exact[1][0]).toBeGreaterThanOrEqual(FEB_23 + 39);
    expect(ahead).toEqual(exact);
    expect(columns).toEqual(excel().workbook.profile.takesWholeColumns ? exact : { error: '#CALC!' });
  });

  test("a small unit's row with only a date is never taken for an empty unit unasked", async () => {
    const sheet = (header, figures, last = []) => [
      ['date', ...header],
      ...census.map(([date], day) => [date, ...figures(day)]),
      [FEB_23 + 40, ...last],
    ];
    excel().startAgain({
      sheets: {
        Beds: sheet(['all_icu_census', 'icu_capacity'], (day) => [1 + (day % 2), 4]),
        Alone: sheet(['flu_icu_census'], (day) => [3 + (day % 2)]),
        Emptied: sheet(['all_icu_census', 'icu_capacity'], (day) => [1 + (day % 2), 4], [0, 4]),
        Quiet: sheet(['flu_icu_census'], (day) => [day % 4], [0]),
      },
    });
    await excel().reopen();
    const today = (range, options = '') =>
      excel().evaluate(`=WARD.NEED(${range}, "ICU beds", 0, , , , , ${options})`);
    const [alone, ...others] = await Promise.all(
      ['Alone!A1:B42', 'Beds!A1:C42', 'Emptied!A1:C42', 'Quiet!A1:B42'].map((range) => today(range)),
    );
    expect(others).toEqual([[[2]], [[0]], [[0]]]);
    if (profile === 'web') return expect(alone).toEqual([[4]]);
    expect(alone).toEqual({ error: '#N/A', message: expect.stringContaining('really no patients?') });
    const answers = alone.message.match(/\{.*?\}/g);
    expect(await Promise.all(answers.map((options) => today('Alone!A1:B42', options)))).toEqual([
      [[0]],
      [[4]],
    ]);
  });

  test.each([
    ['1.16', 'FormattedNumber'],
    ['1.19', 'Double'],
  ])(
    'with data types in ExcelApi %s, dates spill as dates, and other functions take them',
    async (apiVersion, type) => {
      const newer = await openExcel({
        scripts: ['functions.js'],
        sheets: SAMPLES,
        profile,
        newer: { apiVersion, functionsVersion: '1.4' },
      });
      const date = (basicValue) => ({ type, basicValue, numberFormat: 'd mmm yy' });
      const table = 'WARD.FORECAST(Sample!A1:O24, 2, "floor", 0.5, , {"method","flat"})';
      const [dates, peak, quick, again] = await Promise.all(
        [
          `INDEX(${table}, 0, 1)`,
          `WARD.PEAK({1;5;2}, INDEX(${table}, 0, 1))`,
          `INDEX(WARD.QUICK(69, 5, INDEX(${table}, 4, 1)), 2, 1)`,
          `INDEX(WARD.FORECAST(${table}, 1, "floor", 0.5, , {"floor_census","floor_census_q0.5"}), 2, 0)`,
        ].map((formula) => newer.evaluate(`=${formula}`)),
      );
      expect(dates).toEqual([['date'], ...[0, 1, 2].map((ahead) => [date(FEB_23 + ahead)])]);
      expect([peak, quick, again]).toEqual([
        [[5, date(FEB_23 + 1)]],
        date(FEB_23 + 2),
        [[date(FEB_23 + 2), 35]],
      ]);
    },
  );

  test('a 1904 workbook that shows no date is asked DATE', async () => {
    await open([], { date1904: true });
    const quick = await excel().evaluate('=WARD.QUICK(69, 5, "2021-02-23")');
    expect(quick[1][0]).toBe(FEB_23 - 1462);
  });
});

test('no script of the build has syntax that would stop Safari 16.0, and so an older Mac, loading it', () => {
  const scripts = readdirSync(DIST).filter((name) => name.endsWith('.js'));
  expect(scripts).toContain('functions.js');
  const lookbehindOrStaticBlock = /\(\?<[=!]|\bstatic ?\{/;
  expect(
    scripts.filter((name) => lookbehindOrStaticBlock.test(readFileSync(join(DIST, name), 'utf8'))),
  ).toEqual([]);
});
