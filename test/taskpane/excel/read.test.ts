import { describeSubject, openSubject, refusal } from './subject';

const TABLE = [
  ['date', 'census'],
  [44_250, 0],
  [44_251, null],
  [44_252, '#N/A'],
];

async function openTable() {
  const excel = await openSubject({ sheets: { Data: [['Daily report']], Empty: [], Secret: [[1]] } });
  excel.workbook.sheet('Data').fill('C3', TABLE);
  excel.workbook.addTable('Daily', 'Data', 'C3:D6');
  excel.workbook.sheet('Secret').visibility = 'Hidden';
  return excel;
}

describeSubject('reading a workbook', () => {
  test('every sheet is read with its tables, with blanks as null and errors as text', async () => {
    const excel = await openTable();
    excel.workbook.sheet('Data').type('A1', null);
    excel.workbook.sheet('Data').type('B2', 'Daily report');
    const grids = await excel.ask('readWorkbook');
    expect(grids).toMatchObject([
      {
        name: 'Data',
        rows: [['Daily report', null, null], ...TABLE.map((row) => [null, ...row])],
        origin: { row: 1, column: 1 },
        hidden: false,
        tables: [{ name: 'Daily', top: 1, left: 1, right: 2 }],
      },
      { name: 'Empty', rows: [], tables: [] },
      { name: 'Secret', rows: [[1]], hidden: true },
    ]);
    expect(await excel.ask('readWorkbook', { sheets: ['secret'] })).toEqual([grids[2]]);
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
    expect(excel.syncs).toBeLessThan(12);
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
