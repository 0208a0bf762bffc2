import { STYLES } from '../../../src/sheets/theme';
import { results } from './results';
import { changesIn, describeSubject, expectAsIfNew, openSubject, openWritten } from './subject';

const again = (update) => ({ ...update, owned: update.sheets.map(({ name }) => name) });

describeSubject('a rewrite in place', () => {
  test('the same update again changes nothing', async () => {
    const { excel, workbook, before } = await openWritten({ recorded: true });
    await excel.ask('writeWorkbook', again(results(1)));
    expect(changesIn(excel)).toEqual(['Functions.date', 'Application.calculate']);
    expect(workbook.snapshot()).toEqual(before);
  });

  test.each([
    ['more rows and moved inputs', results(2, 60)],
    ['fewer rows', results(1, 1)],
  ])('%s are patched in, and end as a new write would', async (_, update) => {
    const { excel } = await openWritten({ recorded: true });
    expect(await excel.ask('writeWorkbook', again(update))).toEqual({ notes: [] });
    expect(changesIn(excel).filter((api) => /copyFrom|(Chart|Worksheet)Collection.add/.test(api))).toEqual(
      [],
    );
    await expectAsIfNew(excel, update);
  });

  test('text, formulas and formats can change places, in a sheet that is mostly empty too', async () => {
    const text = { numberFormat: '@' };
    const cells = [
      { value: '=1+1', style: text },
      { value: 0, formula: '=1+1' },
      { value: '007', style: STYLES.warning },
      { value: 7, style: STYLES.date },
      null,
    ];
    const update = (turn) => {
      const rows = Array.from({ length: 2000 }, (_, row) => [
        cells[(row + turn * (row >> 3)) % cells.length],
      ]);
      rows[0][99] = { value: turn, formula: undefined };
      return { sheets: [{ name: 'A', rows, columnWidths: [] }], owned: ['A'] };
    };
    const excel = await openSubject();
    for (const turn of [0, 1]) await excel.ask('writeWorkbook', update(turn));
    expect(changesIn(excel)).not.toContain('Range.copyFrom');
    await expectAsIfNew(excel, update(1));
  });

  const ourChart = (workbook) => workbook.sheet('Summary').charts[0];
  test.each([
    [
      'pushed the rows down',
      (workbook) => {
        const sheet = workbook.sheet("St Mary's");
        sheet.cells = new Map([...sheet.cells].map(([key, cell]) => [key + 16_384, cell]));
        ourChart(workbook).series[0].values = "'St Mary''s'!C3:C5";
      },
    ],
    [
      'merged cells',
      (workbook) => {
        const sheet = workbook.sheet("St Mary's");
        sheet.type('C2', null);
        sheet.merges.push({ box: { row: 1, column: 1, rows: 1, columns: 2 } });
      },
    ],
    [
      'merged empty cells below the table',
      (workbook) =>
        workbook.sheet("St Mary's").merges.push({ box: { row: 4, column: 0, rows: 1, columns: 3 } }),
    ],
    ['typed below the table', (workbook) => workbook.sheet("St Mary's").type('B9', '5%')],
    ['deleted our chart', (workbook) => workbook.sheet('Summary').charts.pop()],
    ["reordered our chart's series", (workbook) => ourChart(workbook).series.reverse()],
    [
      'a damaged record',
      (workbook) => workbook.sheet('Summary').properties.set('wardcast.layout', '{"version":2,"ce'),
    ],
  ])('a workbook whose user has %s is put right', async (_, change) => {
    const { excel, workbook } = await openWritten({ recorded: true });
    change(workbook);
    expect(await excel.ask('writeWorkbook', again(results(1, 4)))).toEqual({ notes: [] });
    await expectAsIfNew(excel, results(1, 4));
  });

  test('a pane closed after the swap leaves the new figures, and the next write finishes the rest', async () => {
    const { excel, workbook } = await openWritten({ recorded: true });
    await new Promise<void>((reached) => {
      excel.beforeSync = () =>
        changesIn(excel).includes('ChartSeries.setValues') && new Promise(() => reached());
      excel.ask('writeWorkbook', results(2, 9)).catch(() => 'the page was closed');
    });
    excel.beforeSync = undefined;
    await excel.reopen();
    expect(workbook.sheet('Summary').get('A1')).toBe('Edition 2');
    expect(await excel.ask('writeWorkbook', again(results(1)))).toEqual({ notes: [] });
    await expectAsIfNew(excel, results(1));
  });

  test('the cells of a merge that has gone lose the look that Excel gave them, and take figures', async () => {
    const sheet = (row, merges) => ({
      sheets: [{ name: 'A', rows: [row], merges, columnWidths: [] }],
      owned: ['A'],
    });
    const excel = await openSubject();
    const heading = { value: 'Heading', style: STYLES.header };
    await excel.ask('writeWorkbook', sheet([heading], [{ row: 0, column: 0, rows: 2, columns: 3 }]));
    const written = excel.workbook.sheet('A');
    for (const column of [1, 2]) written.change(1, column, { format: written.cell('A1').format });
    const update = sheet([heading, { value: 7 }], []);
    await excel.ask('writeWorkbook', update);
    expect(changesIn(excel)).not.toContain('Range.copyFrom');
    await expectAsIfNew(excel, update);
  });

  test('a note far from the tables of a large sheet is not left behind when it moves', async () => {
    const update = (noted) => {
      const rows = Array.from({ length: 3000 }, (_, row) => [{ value: row }]);
      rows[0][99] = { value: 0 };
      if (noted) rows[noted][60] = { value: 1 };
      return { sheets: [{ name: 'A', rows, columnWidths: [] }], owned: ['A'] };
    };
    const excel = await openSubject();
    await excel.ask('writeWorkbook', update(0));
    excel.workbook.sheet('A').type('BI1500', 1);
    await excel.ask('writeWorkbook', update(2900), { basedOn: await excel.ask('readWorkbook') });
    expect(changesIn(excel)).not.toContain('Range.copyFrom');
    await expectAsIfNew(excel, update(2900));
  });
});
