import { isoDate } from '../../src/core/day';
import { cellAddress } from '../../src/core/grid';
import { openWorkbook, refreshWorkbook } from '../../src/workbook';
import { NOTE_STYLE } from '../../src/workbook/notes/keep-notes';
import { START } from '../intake/tables';
import { editParts, typeInto } from '../support/edit-xlsx';
import { fromTable, gridsOf, near, newRow, refresh, sheetOf, textOf, withSheets } from './books';

const QUICK = { method: 'flat', horizon: 7 };
const HEADER = ['date', 'floor_census'];
const rowsOf = (days, level = 50) =>
  Array.from({ length: days }, (_, at) => [isoDate(START + at), level + (at % 4)]);
const codesOf = (book) => book.findings.map(({ code }) => code);
const withBeds = (grids, ...capacity) => ({ ...QUICK, inputs: { ...openWorkbook(grids).inputs, capacity } });

describe('inputs follow their site', () => {
  const twoSites = (east) => [
    {
      name: 'Sites',
      rows: [
        ['site', ...HEADER],
        ...rowsOf(10).map((row) => [east, ...row]),
        ...rowsOf(10, 20).map((row) => ['West', ...row]),
      ],
    },
  ];
  let plan;
  beforeAll(async () => {
    plan = gridsOf(
      await fromTable(twoSites('East'), withBeds(twoSites('East'), { site: 'East', floorStaffed: 60 })),
    );
  });

  test('when the sheet that names it is renamed, with a formula among them', async () => {
    const theirs = await withSheets({ Sheet1: [HEADER, ...rowsOf(10)] });
    const made = (await refresh(theirs, withBeds(gridsOf(theirs), { site: 'Sheet1', floorStaffed: 60 })))
      .bytes;
    const { cell } = near(sheetOf(made, 'Assumptions'), 'Floor beds, staffed', 0, 1);
    const typed = editParts(
      typeInto(made, [{ sheet: 'Assumptions', cell, value: '=2*30' }]),
      /worksheets/,
      (xml) => xml.replace('<f>2*30</f>', '$&<v>60</v>'),
    );
    const { bytes } = await refresh(
      editParts(typed, /workbook\.xml$/, (xml) => xml.replace('"Sheet1"', '"St Mary"')),
    );
    const book = openWorkbook(gridsOf(bytes));
    expect([book.inputs.capacity, codesOf(book)]).toEqual([[{ site: 'St Mary', floorStaffed: 60 }], []]);
    expect(sheetOf(bytes, 'Assumptions').formulas[cell].text).toBe('=2*30');
  });

  test('when a new export calls it something else', () => {
    const book = openWorkbook(twoSites('Eastern General'), { plan, detached: true });
    expect([book.inputs.capacity, codesOf(book)]).toEqual([
      [{ site: 'Eastern General', floorStaffed: 60 }],
      ['site-renamed'],
    ]);
  });

  test('when its name is replaced on Data', () => {
    const edited = plan.map((grid) =>
      grid.name === 'Data'
        ? { ...grid, rows: grid.rows.map((row) => row.map((cell) => (cell === 'East' ? 'Royal' : cell))) }
        : grid,
    );
    const { inputs, log } = openWorkbook(edited);
    expect([inputs.capacity[0].site, log.entries.map(({ site }) => site)]).toEqual([
      'Royal',
      ['Royal', 'West'],
    ]);
  });

  test("and are a warning, not another hospital's beds, once it has gone", () => {
    const book = openWorkbook([{ name: 'Elsewhere', rows: [HEADER, ...rowsOf(10, 200)] }], {
      plan,
      detached: true,
    });
    expect(book.inputs.capacity).toEqual([{ site: 'East', floorStaffed: 60 }]);
    expect(book.findings).toContainEqual(
      expect.objectContaining({
        severity: 'warning',
        message: expect.stringContaining('beds entered for "East"'),
      }),
    );
  });
});

describe('a plan that a new table replaces', () => {
  const table = (rows) => [{ name: 'Ward', rows: [HEADER, ...rows] }];
  let bytes;
  beforeAll(async () => {
    bytes = await fromTable(table(rowsOf(10)), QUICK);
  });
  const over = (plan, rows) => openWorkbook(table(rows), { plan: gridsOf(plan), detached: true });

  test('gives its inputs to the only site, with a warning unless the figures show it to be the same', () => {
    const severityFor = (rows) =>
      openWorkbook([{ name: 'Today', rows: [HEADER, ...rows] }], {
        plan: gridsOf(bytes),
        detached: true,
      }).findings.find(({ code }) => code === 'site-renamed')?.severity;
    expect([rowsOf(11), rowsOf(20).slice(10), rowsOf(11, 200)].map(severityFor)).toEqual([
      'note',
      'warning',
      undefined,
    ]);
  });

  test('needs no copy where the date’s header is also the title of the Data sheet', async () => {
    const italian = (days) => [{ name: 'Oggi', rows: [['Data', 'floor_census'], ...rowsOf(days)] }];
    const plan = gridsOf(await fromTable(italian(10), QUICK));
    expect(openWorkbook(italian(11), { plan, detached: true }).keepsAll).toBe(true);
  });

  test('needs no copy unless something of it is lost', () => {
    expect(over(bytes, rowsOf(11))).toMatchObject({ keepsAll: true, findings: [], settings: QUICK });
    expect(over(bytes, rowsOf(11).slice(5))).toMatchObject({
      keepsAll: false,
      findings: [{ code: 'figures-dropped' }],
    });
    expect(
      over(typeInto(bytes, [{ sheet: 'Data', cell: 'D7', value: 'Lift broken' }]), rowsOf(11)).keepsAll,
    ).toBe(false);
  });
});

describe('notes', () => {
  let first, second;
  const rowOf = (grid, label) => grid.rows.findIndex((row) => row.includes(label));
  const beside = (grid, label, value) => ({
    sheet: grid.name,
    cell: cellAddress(rowOf(grid, label), 60),
    value,
  });
  const nextDay = (bytes, at) => typeInto(bytes, newRow(sheetOf(bytes, 'Data'), rowsOf(at + 1)[at]));
  beforeAll(async () => {
    const bytes = await fromTable([{ name: 'Ward', rows: [HEADER, ...rowsOf(10)] }], QUICK);
    const forecast = sheetOf(bytes, 'Forecast');
    const noted = typeInto(bytes, [
      beside(forecast, '2021-03-10', 'Rang the site team'),
      beside(forecast, '2021-03-14', 'Strike day'),
      { sheet: 'Summary', cell: 'BA2', value: 'Agreed at the bed meeting' },
      { sheet: 'Summary', cell: 'A300', value: 17 },
      { sheet: 'Summary', cell: 'B300', value: '=A300*2' },
      { sheet: 'Assumptions', cell: 'BA8', value: 'Ask pharmacy' },
    ]);
    first = await refresh(nextDay(noted, 10));
    second = await refresh(
      nextDay(typeInto(first.bytes, [{ sheet: 'Notes', cell: 'G6', value: 'Done' }]), 11),
    );
  });

  test('stay where they were typed, day after day', () => {
    const summary = sheetOf(second.bytes, 'Summary');
    expect([summary.rows[1][52], summary.rows[299][0], summary.formulas.B300.text]).toEqual([
      'Agreed at the bed meeting',
      17,
      '=A300*2',
    ]);
    expect(sheetOf(second.bytes, 'Assumptions').rows[7][52]).toBe('Ask pharmacy');
  });

  test('stay with their date as it moves up the sheet', () => {
    const forecast = sheetOf(second.bytes, 'Forecast');
    expect(forecast.rows[rowOf(forecast, '2021-03-14')][60]).toBe('Strike day');
  });

  test('go to the Notes sheet once their row has gone, and stay there', () => {
    expect([first.update.warnings, second.update.warnings]).toEqual([
      [expect.stringContaining('1 note')],
      [],
    ]);
    expect(sheetOf(second.bytes, 'Notes').rows.slice(5)).toEqual([
      [
        'Rang the site team',
        expect.stringContaining('10 Mar 2021'),
        'Forecast',
        expect.any(String),
        '11 Mar 2021',
        null,
        'Done',
      ],
    ]);
    expect(textOf(sheetOf(second.bytes, 'Forecast'))).not.toContain('Rang');
  });

  test('typed over a result or in an inserted row go to the Notes sheet, with a word', () => {
    const edits = {
      Summary: (rows) => rows.with(2, rows[2].with(0, 'Our plan')),
      Forecast: (rows) => rows.toSpliced(8, 0, [null, null, null, null, 'Ward 9 shuts', 'Ward 9 shuts']),
    };
    const edited = gridsOf(second.bytes).map((grid) =>
      grid.name in edits ? { ...grid, rows: edits[grid.name](grid.rows) } : grid,
    );
    const { sheets, warnings } = refreshWorkbook(edited).update;
    const noted = sheets.find(({ name }) => name === 'Notes').rows.slice(6);
    expect(noted.map((cells) => [0, 2, 3].map((column) => cells[column].value))).toEqual([
      ['Our plan', 'Summary', 'A3'],
      ['Ward 9 shuts', 'Forecast', 'E9'],
    ]);
    expect(warnings).toEqual([expect.stringMatching(/replaced 2 texts .* "Notes"/)]);
  });

  test("are not made out of Wardcast's own cells when a row is inserted", () => {
    const inserted = gridsOf(second.bytes).map((grid) =>
      ['Summary', 'Forecast', 'Capacity'].includes(grid.name)
        ? { ...grid, formulas: {}, rows: grid.rows.toSpliced(6, 0, []) }
        : grid,
    );
    const { sheets, warnings } = refreshWorkbook(inserted).update;
    const italics = sheets.flatMap(({ rows }) => rows.flat().filter((cell) => cell?.style === NOTE_STYLE));
    expect([warnings, italics.map(({ value }) => value).sort()]).toEqual([
      [],
      ['Agreed at the bed meeting', 'Ask pharmacy', 'Strike day'],
    ]);
  });
});
