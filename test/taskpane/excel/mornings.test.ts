import { join } from 'node:path';
import { seededRandom } from '../../../src/numerics/random';
import { addTable, COLORS, fanChart, formula, Layout, STYLES } from '../../../src/sheets/kit';
import { ROOT } from '../../host/typings';
import { mornings } from './daily';
import { changesIn, describeSubject, expectAsIfNew, openSubject } from './subject';

const REBUILDING = /copyFrom|(Chart|Worksheet)Collection.add/;

/** A page on which paragraphs come and go, and so move a box, a table, its name and rules, and a chart. */
function morning(random) {
  const upTo = (most) => Math.floor(random.uniform() * (most + 1));
  const oneOf = (items) => items[upTo(items.length - 1)];
  const page = new Layout('Page', { widths: [12 + upTo(1), 9, 9, 9] });
  for (let left = upTo(3); left > 0; left--)
    page.paragraph('Words. '.repeat(1 + upTo(20)), oneOf([STYLES.warning, STYLES.note]), { column: upTo(1) });
  page.row = page.box(page.row, { column: upTo(1), columns: 2 }, 'More. '.repeat(1 + upTo(12)), STYLES.note);
  const styles = [STYLES.date, STYLES.percent, { numberFormat: '@' }, undefined];
  const columns = Array.from({ length: 2 + upTo(4) }, (_, at) => ({
    header: `Column ${at}`,
    group: oneOf(['One', 'Other']),
    style: oneOf(styles),
  }));
  const figure = () => oneOf([upTo(99), null, '=1+1', '007', formula('DATE(2021,2,23)', 44_250)]);
  const rows = Array.from({ length: 1 + upTo(6) }, () => columns.map(figure));
  const table = addTable(page, { columns, rows, freeze: upTo(1) });
  page.names.Ward_First = table.cell(0, 0);
  page.validations.push({ area: table.cell(0, 1), rule: { kind: 'date' }, message: 'A date.' });
  page.highlights.push({
    area: table.body,
    formula: `=Ward_First>${upTo(1)}`,
    color: COLORS.ink,
    fill: COLORS.alert,
  });

  const figures = new Layout('Figures', { widths: [], hidden: true });
  const history = Array.from({ length: 1 + upTo(5) }, () => upTo(99));
  const quantiles = [Array.from({ length: 23 }, (_, level) => level)];
  const at = { row: 1 + upTo(1), column: 0 };
  const fan = fanChart(figures, at, { title: `Day ${upTo(2)}`, asOf: 18_000, history, quantiles });
  const valueMin = oneOf([undefined, 10, 20]);
  page.chartRow([{ ...fan, valueMin, valueTitle: `From ${valueMin}`, valueFormat: oneOf(['0', undefined]) }]);
  return { sheets: [page.build(), figures.build()], owned: ['Page', 'Figures'] };
}

describeSubject('one morning after another', () => {
  test('whatever moves is patched, and each morning ends as a new write would', async () => {
    const random = seededRandom(16);
    const excel = await openSubject();
    await excel.ask('writeWorkbook', morning(random));
    for (let day = 1; day <= 12; day++) {
      const update = morning(random);
      const options = day % 3 ? { basedOn: await excel.ask('readWorkbook') } : {};
      excel.actions = [];
      expect([day, await excel.ask('writeWorkbook', update, options)]).toEqual([day, { notes: [] }]);
      expect([day, changesIn(excel).filter((api) => REBUILDING.test(api))]).toEqual([day, []]);
      await expectAsIfNew(excel, update);
    }
  });

  test.each([
    ['simulated-hospitals.csv', 1, false],
    ['northshore.csv', 2, true],
  ])(
    'Refresh keeps the charts and rules of %s, in a fifth of 7,201 actions',
    async (sample, days, compared) => {
      const excel = await openSubject();
      const writes = mornings(excel, join(ROOT, 'samples', sample), days);
      let last = (await writes.next()).value;
      for await (last of writes) {
        expect([last.notes, last.update.warnings]).toEqual([[], []]);
        const redone = (api) => REBUILDING.test(api) || /FormatCollection.add|DataValidation/.test(api);
        expect(changesIn(excel).filter(redone)).toEqual([]);
        expect(last.actions).toBeLessThanOrEqual(7201 / 5);
      }
      if (compared) await expectAsIfNew(excel, last.update);
    },
  );
});
