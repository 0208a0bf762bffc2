import { refreshWorkbook } from '../../../src/workbook';
import { SAMPLES } from '../../functions/workbook';
import { describeSubject, openSubject } from './subject';

const chartCount = ({ sheets }) => sheets.reduce((count, { charts = [] }) => count + charts.length, 0);

describeSubject('the planning workbook', () => {
  test('it is written, read back and refreshed with nothing refused', async () => {
    const excel = await openSubject({ sheets: { Mine: SAMPLES.Sample } });
    const mine = excel.workbook.sheet('Mine').snapshot();
    let names;
    for (let round = 0; round < 2; round++) {
      const basedOn = await excel.ask('readWorkbook');
      const { update } = refreshWorkbook(basedOn);
      excel.syncs = 0;
      expect(await excel.ask('writeWorkbook', update, { basedOn })).toEqual({ notes: [] });
      expect(excel.syncs).toBeLessThan(40);
      names ??= ['Mine', ...update.sheets.map(({ name }) => name)];
      expect(excel.workbook.sheetNames()).toEqual(names);
      expect(chartCount(excel.workbook)).toBe(chartCount(update));
    }
    expect(excel.workbook.sheet('Mine').snapshot()).toEqual(mine);
  });
});
