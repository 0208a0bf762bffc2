import { openExcel } from '../../host';
import { describeSubject, openSubject } from './subject';

const runSelfTest = (excel, worker = 'async () => 1') =>
  excel.page.evaluate(`subject.runSelfTest({ worker: ${worker} })`);
const failures = ({ checks }) => checks.filter(({ passed }) => !passed).map(({ name }) => name);
const open = (options = {}) => openSubject({ scripts: ['functions.js'], ...options });

describeSubject('the self-test', () => {
  test('it passes, reports what it saw, and leaves the workbook as it was', async () => {
    const excel = await open({ sheets: { 'Wardcast self-test': [['private']] }, profile: 'web' });
    const before = excel.workbook.snapshot();
    const result = await runSelfTest(excel);
    expect(result.report).not.toMatch(/FAIL|private/);
    expect(result.report).toMatch(
      /ExcelApi 1\.12[^]*count from 1900[^]*dates in a result as numbers[^]*Suggested words[^]*reach functions as blanks/,
    );
    expect(result.passed).toBe(true);
    expect([excel.workbook.snapshot(), excel.workbook.settings]).toEqual([before, {}]);
  });

  test('it tells an Excel that counts from 1904 and sends blanks as 0', async () => {
    const excel = await open({ date1904: true, profile: 'desktop' });
    const result = await runSelfTest(excel);
    expect(failures(result)).toEqual([]);
    expect(result.report).toMatch(/count from 1904[^]*reach functions as 0/);
  });

  test('where Excel has data types, it sees whether a date in a result shows as one', async () => {
    const excel = await openExcel({
      subject: 'taskpane/excel/index.ts',
      scripts: ['functions.js'],
      newer: { apiVersion: '1.19', functionsVersion: '1.4' },
    });
    expect((await runSelfTest(excel)).report).toContain(
      'pass  Dates in results: A date in a result shows as 25 Feb',
    );
    excel.workbook.showsFormatsOfValues = false;
    expect(failures(await runSelfTest(excel))).toEqual(['Dates in results']);
  });

  test('it fails what is broken, goes on, and still cleans up', async () => {
    const excel = await open();
    excel.failWhen = ({ api }) => api === 'ChartAxis.categoryType';
    excel.functions.refusesShortNames = true;
    const result = await runSelfTest(excel, `() => Promise.reject(new Error('No workers here.'))`);
    expect(failures(result)).toEqual([
      'Writing sheets',
      'Rewriting in place',
      'Refreshing changed cells',
      'Charts',
      'WARD.RT',
      'Workers',
    ]);
    expect(result.passed).toBe(false);
    expect(result.report).toContain('FAIL  Workers: No workers here.');
    expect(excel.workbook.sheetNames()).toEqual(['Sheet1']);
  });
});
