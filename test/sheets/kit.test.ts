import fc from 'fast-check';
import { LEVELS } from '../../src/forecast/types';
import { showsDate } from '../../src/sheets/cells';
import * as kit from '../../src/sheets/kit';
import { followRenames } from '../../src/sheets/references';

const gridOf = (sheet, name = sheet.name) => ({
  name,
  rows: sheet.rows.map((row) => row.map((cell) => cell?.value ?? null)),
});
const blank = (name) => new kit.Layout(name, { widths: [10] });

describe('sheet names', () => {
  test.each([
    ['A/B: East', 'A-B- East'],
    ["'quoted'", 'quoted'],
    ['history', 'history sheet'],
    ['  ', 'Sheet'],
    ['=1+1', '=1+1'],
    ['x'.repeat(30) + '🏥', 'x'.repeat(30)],
  ])('%s becomes %s', (wanted, name) => expect(kit.legalSheetName(wanted)).toBe(name));

  test('any names become legal and distinct', () => {
    const text = fc.oneof(
      fc.string({ unit: 'binary', maxLength: 40 }),
      fc.constantFrom('a'.repeat(40), 'A'.repeat(35), "''"),
    );
    fc.assert(
      fc.property(fc.array(text), (wanted) => {
        const names = wanted.reduce((taken, name) => [...taken, kit.distinctSheetName(name, taken)], []);
        expect(new Set(names.map((name) => name.toLowerCase())).size).toBe(wanted.length);
        for (const name of names) {
          expect(name).toMatch(/^[^\\/?*[\]:]{1,31}$/);
          expect(name).not.toMatch(/^'|'$/);
          expect(kit.legalSheetName(name)).toBe(name);
        }
      }),
    );
  });
});

test('references quote their sheet', () => {
  expect(kit.absolute({ row: 1, column: 26, rows: 3, columns: 1 }, "St Mary's")).toBe(
    "'St Mary''s'!$AA$2:$AA$4",
  );
  expect(kit.relative({ row: 0, column: 1 })).toBe('B1');
});

test('a formula follows renamed sheets and names, but not in text or in longer names', () => {
  const renames = {
    sheets: new Map([['data', "Joe's"]]),
    names: new Map([
      ['beds', 'Beds_2'],
      ['sum', 'no'],
    ]),
  };
  expect(
    followRenames(`=SUM(Data!A1,'data'!B2,'My Data'!C3,Beds,Beds_all)&"Data!A1 ""Beds"""`, renames),
  ).toBe(`=SUM('Joe''s'!A1,'Joe''s'!B2,'My Data'!C3,Beds_2,Beds_all)&"Data!A1 ""Beds"""`);
});

test.each([
  ['d mmm yyyy', true],
  ['0 "days"', false],
  ['[Red]0', false],
  ['0.000E+00', false],
  ['General', false],
])('the format %s is a date: %s', (numberFormat, date) => expect(showsDate({ numberFormat })).toBe(date));

test('a paragraph is tall enough for its lines', () => {
  const layout = new kit.Layout('Notes', { widths: [10, 10] });
  const row = layout.paragraph('0123456789 '.repeat(6).trim());
  expect(layout.build().rowHeights[row]).toBeGreaterThanOrEqual(6 * 15);
});

test('a table says where its cells are, and leaves NaN empty', () => {
  const layout = blank('Beds');
  const columns = [{ header: 'Unit' }, { header: 'Beds', group: 'Now' }];
  const table = kit.addTable(layout, {
    columns,
    rows: [
      ['Floor', 7],
      ['ICU', NaN],
    ],
    freeze: 1,
  });
  const sheet = layout.build();
  expect(kit.relative(table.source(1).area)).toBe('B4:B5');
  expect(gridOf(sheet).rows.slice(2)).toEqual([
    ['Unit', 'Beds'],
    ['Floor', 7],
    ['ICU', null],
  ]);
  expect(sheet.freeze).toEqual({ rows: 3, columns: 1 });
});

test("a fan's areas stack up to the quantiles", () => {
  const layout = blank('Fan');
  const quantiles = [LEVELS.map(() => 40), LEVELS.map((level) => 1000 * level)];
  const chart = kit.fanChart(
    layout,
    { row: 1, column: 0 },
    { title: 'ICU', asOf: 0, history: [38, 40], quantiles },
  );
  const { rows } = gridOf(layout.build());
  const values = ({ area }) => rows.slice(area.row, area.row + area.rows).map((row) => row[area.column]);
  expect(values(chart.categories)).toEqual([25568, 25569, 25570]);
  expect(
    chart.series.filter(({ kind }) => kind === 'area').map((series) => values(series.values)[2]),
  ).toEqual([25, 225, 500, 225]);
  expect(values(chart.series.find(({ name }) => name === 'Forecast').values)).toEqual([null, 40, 500]);
});

describe('claiming sheets', () => {
  const summary = blank('Summary').build();
  const cost = blank('Cost');
  cost.add([kit.formula("'Summary'!B2", 0)]);
  const theirs = { name: 'summary', rows: [['Mine']] };

  test("ours steps aside for the user's, formulas follow, and it keeps that tab next time", () => {
    const first = kit.claimSheets([summary, cost.build()], [theirs]);
    expect(first.sheets.map(({ name }) => name)).toEqual(['Summary (Wardcast)', 'Cost']);
    expect(first.sheets[1].rows[1][0].formula).toBe("='Summary (Wardcast)'!B2");
    expect(first.owned).toEqual([]);
    const second = kit.claimSheets(
      [summary],
      first.sheets.map((sheet) => gridOf(sheet)),
    );
    expect(second.sheets[0].name).toBe('Summary (Wardcast)');
    expect(second.owned).toEqual(['Summary (Wardcast)', 'Cost']);
  });

  test("a copy of ours is the user's", () => {
    const update = kit.claimSheets([summary], [gridOf(summary, 'March')]);
    expect([update.sheets[0].name, update.owned]).toEqual(['Summary', []]);
  });
});
