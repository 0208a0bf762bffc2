import { describeSubject, openSubject, refusal } from './subject';

const TABLE = [
  ['date', 'census'],
  [44_250, 0],
  [44_251, null],
  [44_252, '#N/A'],
];
const AT_C3 = { name: 'Data', rows: TABLE, origin: { row: 2, column: 2 }, date1904: false };

async function openTable() {
  const excel = await openSubject({ sheets: { Data: [['Daily report']], Empty: [], Secret: [[1]] } });
  excel.workbook.sheet('Data').fill('C3', TABLE);
  excel.workbook.addTable('Daily', 'Data', 'C3:D6');
  excel.workbook.sheet('Secret').visibility = 'Hidden';
  return excel;
}

describeSubject('reading a workbook', () => {
  test('sheets and tables are listed and read, with blanks as null and errors as text', async () => {
    const excel = await openTable();
    expect(await excel.ask('listSources')).toEqual([
      { kind: 'sheet', name: 'Data', sheet: 'Data', address: 'A1:D6', rows: 6, columns: 4 },
      { kind: 'table', name: 'Daily', sheet: 'Data', address: 'C3:D6', rows: 4, columns: 2 },
    ]);
    expect(await excel.ask('readSource', { kind: 'table', name: 'Daily' })).toEqual(AT_C3);
    const grids = await excel.ask('readWorkbook');
    expect(grids.map(({ name, rows }) => [name, rows.length])).toEqual([
      ['Data', 6],
      ['Empty', 0],
      ['Secret', 1],
    ]);
    expect(await excel.ask('readWorkbook', { sheets: ['secret'] })).toEqual([grids[2]]);

    excel.workbook.tables[0].showTotals = true;
    expect((await excel.ask('readSource', { kind: 'table', name: 'Daily' })).rows).toEqual(TABLE.slice(0, 3));
    expect(await excel.ask('readSource', { kind: 'sheet', name: 'Gone' })).toEqual(
      refusal(/no sheet "Gone"/),
    );
  });

  test('a selection is itself, the block around one cell, or the used part of whole columns', async () => {
    const excel = await openTable();
    const read = (address) => {
      excel.workbook.select('Data', address);
      return excel.ask('readSource', { kind: 'selection' });
    };
    expect(await read('D4')).toEqual(AT_C3);
    expect((await read('C3:D4')).rows).toEqual(TABLE.slice(0, 2));
    expect((await read('C:D')).rows).toEqual([[null, null], [null, null], ...TABLE]);
    expect(await read('H20')).toEqual(refusal(/selected cells are empty/));
  });

  test('it tells the date system, a cell being edited, and a stray cell far away', async () => {
    const excel = await openSubject({ date1904: true, sheets: { Data: TABLE } });
    expect((await excel.ask('readWorkbook'))[0].date1904).toBe(true);
    excel.workbook.sheet('Data').type('XFD1048576', 'x');
    expect(await excel.ask('readWorkbook')).toEqual(refusal(/"Data" uses A1:XFD1048576/));
    excel.setEditing(true);
    expect(await excel.ask('readWorkbook')).toEqual(refusal(/cell is being edited/));
  });

  test('a sheet too large for one reply is read whole, in a few', async () => {
    const rows = Array.from({ length: 3000 }, (_, row) => [row, 'x'.repeat(2000)]);
    const excel = await openSubject({ sheets: { Notes: rows } });
    expect((await excel.ask('readWorkbook'))[0].rows).toEqual(rows);
    expect(excel.syncs).toBeLessThan(10);
  });

  test('settings are there when the workbook is opened again, and a failure to save is told', async () => {
    const excel = await openSubject();
    await excel.ask('saveSetting', 'wardcast', { version: 1 });
    await excel.reopen();
    expect(await excel.ask('loadSetting', 'wardcast')).toEqual({ version: 1 });
    excel.failWhen = ({ api }) => api === 'Settings.saveAsync';
    expect(await excel.ask('saveSetting', 'wardcast', 2)).toEqual(refusal(/could not be kept/));
  });
});
