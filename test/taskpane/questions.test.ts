import { describeInBrowser, openExcel } from '../host';
import { drive, straightSites } from './drive';

describeInBrowser('what the pane asks', () => {
  test('a doubtful last figure is in no headline until it is kept, and the workbook remembers the answer', async () => {
    const rows = [...straightSites([['East', 250, 1]]), ['East', '2025-03-01', 2510]];
    const excel = await openExcel({ sheets: { Counts: rows } });
    let pane = await drive(excel);
    await pane.tab('Forecast');
    expect(await pane.text()).toMatch(/^Questions[^]*2,510/);
    expect(await pane.headline()).not.toContain('2,510');
    expect((await pane.figures('Floor beds'))[0]).toBe(250);

    await pane.press(/^Keep/);
    expect((await pane.figures('Floor beds'))[0]).toBe(2510);
    await pane.press('Write sheets');
    await excel.reopen();
    pane = await drive(excel);
    expect((await pane.figures('Floor beds'))[0]).toBe(2510);
    expect(await pane.card('Questions').count()).toBe(0);
  });

  test('a site whose name is nearly another’s is not added to the total, and can be merged', async () => {
    const rows = [...straightSites([['Erie NY', 250, 1]]), ['Erie', '2025-03-01', 252]];
    const pane = await drive(await openExcel({ sheets: { Counts: rows } }));
    await pane.tab('Forecast');
    expect((await pane.figures('Floor beds'))[0]).toBe(250);
    await pane
      .card('Questions')
      .getByRole('button', { name: /Erie NY/ })
      .click();
    await pane.idle();
    expect((await pane.figures('Floor beds'))[0]).toBe(252);
  });

  test('the columns of a table with one disease say whose patients they count', async () => {
    const rows = straightSites([['East', 20, 0]]).with(0, ['Site', 'Day', 'Flu on wards']);
    const pane = await drive(await openExcel({ sheets: { Counts: rows } }));
    expect(await pane.field('Flu on wards').locator('option:checked').innerText()).toBe(
      'Influenza: Floor census',
    );
  });

  test('every column has a use or a reason, and a guess is confirmed once, and a remedy takes one press', async () => {
    const days = straightSites([['East', 100, 1]]).slice(1);
    const rows = days.map(([, date, patients], at) => [date, patients, 20 + (at % 3), 7 + (at % 4)]);
    const excel = await openExcel({
      sheets: { Counts: [['Date', 'Patients', 'ICU', 'Parking tickets'], ...rows] },
    });
    let pane = await drive(excel);
    expect(await pane.text()).toMatch(/Parking tickets[^]*Not used because /);
    expect(await pane.text()).toMatch(/1 guess to confirm\s+"Patients" was read as the patients present/);
    await pane.tab('Forecast');
    expect(await pane.text()).toContain('Wardcast made 1 guess');
    expect(await pane.text()).not.toContain('"Patients" was read');
    // The last day has 100 patients and 20 in ICU, who are either among them or beside them.
    expect((await pane.figures('Floor beds'))[0]).toBe(80);

    await pane.press('Confirm it');
    await pane.press('That is right');
    await pane.unfold(/\d notes/);
    await pane.press('Read them as separate counts');
    await pane.press('Write sheets');
    excel.workbook.sheet('Counts').fill('A30', [['2025-03-01', 101, 21, 8]]);
    await excel.reopen();
    pane = await drive(excel);
    expect((await pane.figures('Floor beds'))[0]).toBe(101);
    expect(await pane.text()).not.toContain('guess');
  });
});
