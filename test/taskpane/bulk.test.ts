import { describeInBrowser, openBrowser, openExcel } from '../host';
import { csvFile, drive, Driver, manySites, straightSites } from './drive';

const COUNT_WORKERS = `
  const Real = Worker;
  window.ended = 0;
  window.Worker = class extends Real { terminate() { window.ended++; super.terminate(); } };`;

const NO_WORKERS = {
  'there are none': 'delete window.Worker',
  'their script will not load': `
    const Real = Worker;
    window.Worker = class extends Real { constructor() { super('missing.js'); } };`,
};

const names = (page) => page.getByRole('rowheader').getByRole('button').allInnerTexts();

describeInBrowser('many sites', () => {
  test('one bad site is reported, and the others are ranked by risk and written', async () => {
    const rows = straightSites([
      ['Falling', 200, -2],
      ['Rising', 150, 4],
      ['Full', 50, 0],
      ['Twice', 10, 0],
    ]);
    const excel = await openExcel({ sheets: { Counts: [...rows, ['Twice', '2025-02-28', 99]] } });
    const pane = await drive(excel);
    expect(await pane.text()).toMatch(/1 site left out[^]*Twice/);
    await pane.tab('Sites');
    expect(await names(excel.page)).toEqual(['Rising', 'Full', 'Falling']);

    await pane.press('Full');
    await pane.unfold('Enter your beds');
    await pane.enterBeds('Floor beds', 'Staffed', 40);
    await pane.tab('Sites');
    expect(await names(excel.page)).toEqual(['Full', 'Rising', 'Falling']);
    await pane.press('Latest');
    expect(await names(excel.page)).toEqual(['Falling', 'Rising', 'Full']);
    await pane.press('Latest');
    expect(await names(excel.page)).toEqual(['Full', 'Rising', 'Falling']);

    // The site on show goes bad too.
    excel.workbook.sheet('Counts').fill(`A${rows.length + 2}`, [['Full', '2025-02-28', 99]]);
    await pane.press('Write sheets');
    expect(await pane.notice()).toMatch(
      /Wrote \d+ sheets[^]*2 sites could not be forecast.*“Full” has no forecast/,
    );
  });

  test('the list holds only the rows in view', async () => {
    const opened = await openBrowser();
    const { page } = opened;
    const pane = await drive(opened);
    await pane.give(csvFile('many.csv', manySites(120)));
    await pane.tab('Sites');
    await pane.press('Site');
    expect((await names(page)).length).toBeLessThan(30);
    await page.getByRole('table').evaluate((table) => table.scrollTo(0, table.scrollHeight));
    await pane.button('Site 120').waitFor();
    expect(await names(page)).not.toContain('Site 1');
    await page.getByRole('searchbox').fill('site 77');
    await pane.button('Site 120').waitFor({ state: 'detached' });
    expect(await names(page)).toEqual(['Site 77']);
  });

  test('Cancel ends the busy worker, writes nothing, and leaves the pane usable', async () => {
    const excel = await openExcel({ sheets: { Counts: manySites(1000) }, initScript: COUNT_WORKERS });
    const pane = new Driver(excel.page);
    await pane.see(/Forecasting: [1-9]\d* of 1,000/);
    await pane.press('Cancel');
    expect(await pane.notice()).toContain('Cancelled');
    expect(await excel.page.evaluate('ended')).toBeGreaterThan(0);
    expect(excel.workbook.sheetNames()).toEqual(['Counts']);

    excel.workbook.addSheet('Few', manySites(1));
    excel.workbook.deleteSheet('Counts');
    await pane.tab('Forecast');
    await pane.press('Forecast now');
    expect((await pane.figures('Floor beds'))[0]).toBe(100);
  });

  test.each(Object.entries(NO_WORKERS))(
    'the page does the work and can be cancelled where %s',
    async (_, initScript) => {
      const [withWorkers, without] = [
        await drive(await openBrowser()),
        await drive(await openBrowser({ initScript })),
      ];
      await without.page.locator('input[type=file]').setInputFiles(csvFile('many.csv', manySites(1000)));
      await without.see(/Forecasting: [1-9]\d* of 1,000/);
      await without.press('Cancel');
      expect(await without.notice()).toContain('Cancelled');

      for (const pane of [withWorkers, without]) {
        await pane.give(csvFile('two.csv', manySites(2)));
        await pane.tab('Forecast');
      }
      expect(await without.text()).toBe(await withWorkers.text());
      expect([without, withWorkers].map(({ page }) => page.workers().length > 0)).toEqual([false, true]);
    },
  );
});
