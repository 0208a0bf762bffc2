import { toSerial } from '../../src/core/day';
import { TOTALS } from '../../src/core/site';
import { csvLines } from '../../src/files/write-csv';
import { prepare, readSites } from '../../src/intake';
import { refusalOf } from '../support/advice';
import {
  _,
  codes,
  daily,
  day,
  figuresOf,
  readRows,
  readText,
  SAMPLE,
  seriesOf,
  START,
  sitesTable,
} from './tables';

const [header, ...body] = SAMPLE.trim()
  .split('\n')
  .map((line) => line.split(',').map((cell) => (/^\d+$/.test(cell) ? Number(cell) : cell)));
const table = [header, ...body];
const serials = body.map(([site, date, ...rest]) => [site, toSerial(day(date)), ...rest]);
const transpose = (rows) => rows[0].map((_, column) => rows.map((row) => row[column]));
const dailyBody = body.map((row, at) =>
  row.map((cell, column) => (at > 0 && TOTALS.includes(header[column]) ? cell - body[at - 1][column] : cell)),
);
const sample = figuresOf(readText(SAMPLE).sites[0]);
const named = ({ sites }) => Object.fromEntries(sites.map((site) => [site.name, seriesOf(site)]));

test('the sample reads as printed, with nothing to report', () => {
  expect(readText(SAMPLE).findings).toEqual([]);
  expect(sitesTable(readText(SAMPLE).sites)).toEqual(table);
});

test.each(
  Object.entries({
    'titles and notes': [
      ['COVID-19 ICU capacity report'],
      ['Updated', '2021-02-24'],
      ['Prepared by', 'Planning'],
      [],
      ...table,
      [],
      ['Source: bed board'],
    ],
    'a title right above': [['Daily cases'], ...table],
    'empty rows and columns': [
      [],
      ...table.flatMap((row) => [[null, ...row.slice(0, 3), null, ...row.slice(3)], []]),
    ],
    'a totals row': [...table, ['Total', null, null, 830_000, 9]],
    'an unlabelled totals row': [...table, [null, null, null, 830_000, 9]],
    'a row of units': [header, ['name', 'yyyy-mm-dd', 'people'], ...body],
    'headers repeated on each page': [header, ...body.slice(0, 9), header, ...body.slice(9)],
    'the latest row first': [header, ...body.toReversed()],
    'a row entered twice': [...table, body[3]],
    'the site named once': [header, body[0], ...body.slice(1).map(([, ...rest]) => [null, ...rest])],
    'daily counts': [header.map((name) => (TOTALS.includes(name) ? `new_${name}` : name)), ...dailyBody],
    'daily counts under the names of totals': [header, ...dailyBody],
    'serial dates': [header, ...serials],
    'dates in three columns': [
      ['Year', 'Month', 'Day', ...header.slice(2)],
      ...body.map(([, date, ...rest]) => [...date.split('-').map(Number), ...rest]),
    ],
    'dates across the columns': transpose(table),
    'serial dates across the columns': [['Census report'], ...transpose([header, ...serials]).slice(1)],
    'a row for each figure': [
      ['Date', 'Metric', 'Value'],
      ...body.flatMap((row) => header.slice(2).map((name, at) => [row[1], name, row[at + 2]])),
    ],
    ...Object.fromEntries(
      [0, null, ''].map((blank) => [
        `whole columns, with ${JSON.stringify(blank)} for a blank`,
        [
          header.map(() => blank),
          ['Report', ...header.slice(1).map(() => blank)],
          header,
          ...serials,
          ...Array(5000).fill(header.map(() => blank)),
        ],
      ]),
    ),
  }),
)('the sample is the same with %s', (_, rows) => {
  const { sites } = readRows(rows);
  expect(sites.map(figuresOf)).toEqual([sample]);
});

describe('two-row headers', () => {
  test('a group label qualifies the headers under it', () => {
    const rows = [
      ['Date', 'Capacity', null, 'COVID patients', null, 'New', null],
      [null, 'Floor', 'ICU', 'Floor', 'ICU', 'Cases', 'Admissions'],
      ['2021-03-01', 300, 30, 38, 7, 20, 3],
      ['2021-03-02', 300, 30, 39, 8, 25, 4],
    ];
    expect(seriesOf(readRows(rows).sites[0])).toEqual({
      cases: [20, 45],
      admissions: [3, 7],
      floor_census: [38, 39],
      icu_census: [7, 8],
    });
  });

  test('sites side by side', () => {
    const rows = [
      [null, 'North', null, 'South', null],
      ['Date', 'Floor', 'ICU', 'Floor', 'ICU'],
      ['2021-03-01', 38, 7, 20, 'x?'],
    ];
    const intake = readRows(rows);
    expect(named(intake)).toEqual({ North: { floor_census: [38], icu_census: [7] } });
    expect(intake.failures).toEqual([{ site: 'South', message: expect.stringContaining('in E3') }]);
  });
});

test('a row for each site under a row of dates takes its measure from the title, or from a map', () => {
  const rows = [
    ['ICU census'],
    [null, '2021-03-01', '2021-03-02', '2021-03-03', 'Total'],
    ['General Hospital', 4, 5, 6, 15],
    ['South', 1, 2, 3, 6],
  ];
  expect(named(readRows(rows))).toEqual({
    'General Hospital': { icu_census: [4, 5, 6] },
    South: { icu_census: [1, 2, 3] },
  });
  expect(codes(readRows(rows))).toEqual(['assumed-measure']);
  expect(named(readRows(rows, { map: { deaths: 'Value' } })).South).toEqual({ deaths: [1, 2, 3] });
});

test('a second table under the first is refused, not misread', () => {
  expect(() =>
    readRows([...daily({ Floor: [38], ICU: [7] }), [], ['date', 'ICU', 'Floor'], ['2021-03-02', 7, 38]]),
  ).toThrow(/A second table starts at B4/);
});

test('tables side by side are read together only if their dates agree', () => {
  const rows = (date) => [
    ['Date', 'cases', null, 'Date', 'ICU'],
    ['2021-03-01', 5, null, date, 4],
  ];
  expect(seriesOf(readRows(rows('2021-03-01')).sites[0])).toEqual({ cases: [5], icu_census: [4] });
  expect(() => readRows(rows('2021-03-05'))).toThrow(/different dates in A2 and D2/);
});

test('messages name the cell on the sheet, not in the range', () => {
  expect(() =>
    readSites([{ name: 'A', rows: daily({ ICU: ['lots'] }), origin: { row: 9, column: 2 } }]),
  ).toThrow(/in D11/);
});

describe('repeated dates', () => {
  const rows = [
    ['Date', 'Service', 'ICU'],
    ['2021-03-01', 'Adult', 7],
    ['2021-03-01', 'Child', 1],
  ];

  test('are refused, naming the column that tells them apart', () => {
    expect(() => readRows(rows)).toThrow(
      /2021-03-01 is in both A2 and A3\. The column "Service" tells the rows apart/,
    );
  });

  test('are sent to a Site column only where there is none', () => {
    const unnamed = rows.map(([date, , icu]) => [date, icu]);
    const named = unnamed.map((row, at) => [at ? 'East' : 'Site', ...row]);
    expect(() => readRows(unnamed)).toThrow(/each day, or add a "Site" column\./);
    expect(() => readRows(named)).toThrow(/Keep one row for each site and day\./);
  });

  test('are settled by a filter or a site', () => {
    expect(named(readRows(rows, { where: [['service', 'adult']] }))).toEqual({ Ward: { icu_census: [7] } });
    expect(Object.keys(named(readRows(rows, { map: { site: 'Service' } })))).toEqual(['Adult', 'Child']);
    expect(() => readRows(rows, { where: [['Service', 'Teen']] })).toThrow(
      'No row has "Teen" under "Service"',
    );
  });
});

describe('sheets', () => {
  const book = (sheets, options = {}) =>
    readSites(
      Object.entries(sheets).map(([name, rows]) => ({ name, rows })),
      options,
    );

  test('each is a site, apart from notes and the total', () => {
    const sheets = {
      Notes: [['Read me']],
      North: daily({ ICU: [4] }),
      South: daily({ ICU: [2] }),
      Total: daily({ ICU: [6] }),
    };
    for (const intake of [book(sheets), book(sheets, { map: { icu_census: 'ICU' } })]) {
      expect([named(intake), intake.failures]).toEqual([
        { North: { icu_census: [4] }, South: { icu_census: [2] } },
        [],
      ]);
    }
  });

  test('a sheet of dated figures that was not read is a warning', () => {
    expect(
      codes(book({ North: daily({ ICU: [4] }), South: daily({ Obsazeno: [1, 2, 3, 4, 5] }) })),
    ).toContain('unread-sheet');
  });

  test('a sheet for each month, or for each measure, is one site', () => {
    const months = {
      'Feb 2021': [
        ['date', 'ICU'],
        ['2021-02-28', 3],
      ],
      'Mar 2021': daily({ ICU: [4] }),
    };
    expect(named(book(months))).toEqual({ Hospital: { icu_census: [3, 4] } });
    expect(named(book({ Cases: daily({ cases: [5, 9] }), Census: daily({ ICU: [_, 4] }) }))).toEqual({
      Hospital: { cases: [5, 9], icu_census: [_, 4] },
    });
  });

  test('the same site on two sheets needs a choice', () => {
    expect(refusalOf(() => book({ Raw: table, Copy: table }))).toMatch(
      /"NorthShore" is on both "Raw" and "Copy".*--sheet/,
    );
  });
});

describe('sites', () => {
  test('names stay text, through our own CSV too', () => {
    const names = [
      '=1+1',
      '007',
      '7',
      '0',
      '1-2',
      'A/B: East',
      'x'.repeat(40),
      '__proto__',
      'constructor',
      'NA',
      '-5',
      'a "b", c',
    ];
    const { sites } = readRows([
      ['site', 'date', 'icu_census'],
      ...names.map((name) => [name, '2021-03-01', 4]),
    ]);
    expect(sites.map(({ name }) => name)).toEqual(names);
    expect(readText(csvLines(sitesTable(sites))).sites.map(({ name }) => name)).toEqual(names);
  });

  test('two spellings are one site unless their days overlap', () => {
    const rows = [
      ['site', 'date', 'ICU'],
      ["St Mary's", '2021-03-01', 4],
      ['st mary’s', '2021-03-02', 5],
    ];
    expect(named(readRows(rows))).toEqual({ "St Mary's": { icu_census: [4, 5] } });
    expect(readRows([...rows, ['st mary’s', '2021-03-01', 1]]).sites).toHaveLength(2);
  });

  test('the first population is used, and the option only where there is none', () => {
    expect(
      readRows(daily({ population: [500, 600], ICU: [_, 4] }), { population: 9 }).sites[0].population,
    ).toBe(500);
    expect(readRows(daily({ ICU: [4] }), { population: 9 }).sites[0].population).toBe(9);
  });

  test('more than 10,000 are refused', () => {
    const rows = Array.from({ length: 10_001 }, (_, at) => [`s${at}`, '2021-03-01', 4]);
    expect(() => readRows([['site', 'date', 'ICU'], ...rows])).toThrow(/more than 10,000 sites/);
  });

  test('dates typed in advance do not move the as-of day, even when their cells arrive as 0', () => {
    for (const blank of [_, 0]) {
      expect(
        prepare(readRows(daily({ cases: [5, 7, blank, blank], ICU: [3, 4, blank, blank] })).sites[0]).asOf,
      ).toBe(START + 1);
    }
  });

  test('a blank in a daily column shows in the table, which reads back the same', () => {
    const { sites } = readRows(daily({ new_cases: [5, _, 7] }));
    expect(sitesTable(sites).map((row) => row.slice(2))).toEqual([
      ['cases', 'new_cases'],
      [5, 5],
      [null, null],
      [12, 7],
    ]);
    expect(readRows(sitesTable(sites, toSerial)).sites).toEqual(sites);
    expect(sites[0].summed).toEqual(['cases']);
  });
});
