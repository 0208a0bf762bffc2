import { describeInBrowser, openExcel } from '../host';
import { drive, straightSites } from './drive';

const COUNTS = straightSites([['East', 100, 1]]);

describeInBrowser(
  'a refresh that goes wrong says why and changes nothing',
  () => {
    let excel, pane, workbook;

    beforeAll(async () => {
      excel = await openExcel({ sheets: { Counts: COUNTS } });
      ({ workbook } = excel);
      pane = await drive(excel);
      await pane.press('Write sheets');
      workbook.sheet('Counts').fill('A30', [['East', '2025-03-01', 130]]);
    });

    async function expectRefusal(message) {
      const before = workbook.snapshot();
      await pane.press('Refresh');
      expect(await pane.notice()).toMatch(message);
      expect(await pane.notice()).not.toMatch(/fault in Wardcast/);
      expect(workbook.snapshot()).toEqual(before);
    }

    test('while a cell is being edited', async () => {
      excel.setEditing(true);
      await expectRefusal(/not written[^]*Enter/);
      excel.setEditing(false);
      expect(await excel.page.locator('footer').innerText()).toContain('Figures to 28 Feb 2025');
    });

    test('with a protected sheet', async () => {
      workbook.sheet('Summary').protected = true;
      await expectRefusal(/Summary[^]*protected/);
      workbook.sheet('Summary').protected = false;
    });

    test('with nonsense in an input', async () => {
      const sheet = workbook.sheet('Scenarios');
      const row = sheet.rows().findIndex((cells) => cells.includes('Worse'));
      const column = sheet
        .rows()
        .find((cells) => cells.includes('Transmission'))
        .indexOf('Transmission');
      const cell = `${String.fromCharCode(65 + column)}${row + 1}`;
      const share = sheet.get(cell);
      sheet.type(cell, 9);
      await expectRefusal(new RegExp(`${cell}[^]*900%`));
      sheet.type(cell, share);
    });

    test('with a failure part of the way through', async () => {
      // The third patch fails, and then so does the third paste of the drafts that are tried instead.
      const uses = { 'Range.formulas': 0, 'Range.copyFrom': 0 };
      excel.failWhen = ({ api }) => api in uses && ++uses[api] === 3;
      await expectRefusal(/not written/);
      excel.failWhen = undefined;
    });

    test('when it is cancelled while writing', async () => {
      const before = workbook.snapshot();
      excel.actions = [];
      excel.beforeSync = async () => {
        // A write starts by asking for each sheet's record.
        if (!excel.actions.some(({ api }) => api.startsWith('WorksheetCustomPropertyCollection.'))) return;
        excel.beforeSync = undefined;
        await pane.button('Cancel').click();
      };
      await pane.press('Refresh');
      expect(await pane.notice()).toContain('Cancelled');
      expect(workbook.snapshot()).toEqual(before);
    });

    test('and the next one works', async () => {
      await pane.press('Refresh');
      expect(workbook.sheet('Summary').rows().flat()).toContain(130);
      expect(excel.errors).toEqual([]);
    });
  },
  { sharePages: true },
);

describeInBrowser('a pane that cannot start as usual', () => {
  test('sets aside the settings of a newer version, and still forecasts', async () => {
    const settings = { 'wardcast.pane': { version: 99 } };
    const pane = await drive(await openExcel({ sheets: { Counts: COUNTS }, settings }));
    await pane.see('A newer version of Wardcast saved them.');
    await pane.tab('Forecast');
    expect((await pane.figures('Floor beds'))[0]).toBe(100);
  });

  test('says so, and the functions answer without it', async () => {
    const excel = await openExcel();
    await excel.page.route(/\/(?!functions\.js|taskpane\.js)[^/]*\.[0-9a-f]{8}\.js/, (route) =>
      route.abort(),
    );
    await excel.page.reload();
    await excel.page.getByText('Wardcast could not load').waitFor();
    expect(await excel.evaluate('=INDEX(WARD.STAY(0.125), 1, 1)')).toBe(8);
  });
});

describeInBrowser('an empty workbook', () => {
  test('"Find my figures" says that there are none', async () => {
    const pane = await drive(await openExcel());
    await pane.press('Find my figures');
    expect(await pane.notice()).toMatch(/no figures yet[^]*try a sample/);
  });
});
