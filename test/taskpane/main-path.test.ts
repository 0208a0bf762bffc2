import { MAPPABLE_COLUMNS } from '../../src/intake';
import { describeInBrowser, EVERY_PROFILE, openExcel } from '../host';
import { drive, NORTHSHORE, straightSites } from './drive';

const textOf = (sheet) => sheet.rows().flat().join('\n');

describeInBrowser('the main path in Excel', () => {
  test.each(EVERY_PROFILE)(
    'on the %s, from an empty workbook to sheets, and to new sheets in one press',
    async (profile) => {
      const excel = await openExcel({ profile });
      const { workbook } = excel;
      let pane = await drive(excel);
      await pane.press('NorthShore, February 2021');
      expect(await pane.text()).toContain('1 site, 1 Feb 2021 to 23 Feb 2021');

      await pane.press('See the forecast');
      const last = Object.fromEntries(NORTHSHORE[0].map((name, at) => [name, NORTHSHORE.at(-1)[at]]));
      expect((await pane.figures('Floor beds'))[0]).toBe(last.floor_census);
      expect((await pane.figures('ICU beds'))[0]).toBe(last.icu_census + last.vent_census);
      for (const card of ['R0 over time', 'What each model says'])
        await pane.card(card).getByRole('img').waitFor();
      await pane.card('Track record').waitFor();

      await pane.unfold('Enter your beds');
      await pane.enterBeds('ICU beds', 'Staffed', 30);
      await pane.enterBeds('ICU beds', 'Other patients', 22);
      await pane.see('8 available');
      const theirs = workbook.sheet('NorthShore sample').snapshot();
      await pane.press('Write sheets');
      expect(await pane.notice()).toMatch(/^Wrote \d+ sheets/);
      expect(workbook.activeSheet).toBe('Summary');
      expect(workbook.sheet('Summary').charts.length).toBeGreaterThanOrEqual(3);
      expect(workbook.sheet('NorthShore sample').snapshot()).toEqual(theirs);
      // The sheets now hold the beds, so the pane keeps nothing that could overrule a cell.
      expect(workbook.settings).toEqual({ 'wardcast.pane': { version: 2 } });

      await excel.reopen();
      pane = await drive(excel);
      expect(await pane.card('ICU beds').innerText()).toContain('(8 available)');
      const names = workbook.sheetNames();
      const next = { ...last, date: '2021-02-24', floor_census: 57 };
      workbook.sheet('NorthShore sample').fill('A25', [Object.values(next)]);
      await pane.press('Refresh');
      expect((await pane.figures('Floor beds'))[0]).toBe(57);
      expect(textOf(workbook.sheet('Summary'))).toContain('24 Feb 2021');
      expect(workbook.sheetNames()).toEqual(names);

      // Tomorrow's date, typed ahead, moves neither the pane nor a formula.
      workbook.sheet('NorthShore sample').fill('B26', [['2021-02-25']]);
      workbook.sheet('NorthShore sample').fill('A26', [['NorthShore']]);
      await pane.tab('Data');
      await pane.press('Read again');
      await pane.tab('Forecast');
      const [today, week] = await pane.figures('Floor beds');
      const need = (days) => excel.evaluate(`=WARD.NEED('NorthShore sample'!A1:O99, "floor beds", ${days})`);
      expect([today, await need(0), await need(7)]).toEqual([57, [[57]], [[week]]]);
      expect(excel.errors).toEqual([]);
    },
  );

  test('Refresh keeps a formula typed in an input, and names the cell of one that it cannot keep', async () => {
    const excel = await openExcel({ sheets: { Mine: NORTHSHORE, 'Bed board': [[30, 12]] } });
    const pane = await drive(excel);
    await pane.tab('Forecast');
    await pane.press('Write sheets');
    const sheet = excel.workbook.sheet('Assumptions');
    const row = sheet.rows().findLastIndex(([site]) => site === 'NorthShore') + 1;
    sheet.type('M3', 4);
    sheet.type(`E${row}`, "='Bed board'!A1");
    sheet.type(`F${row}`, '=M3');
    await pane.press('Refresh');
    expect(sheet.cell(`E${row}`)).toMatchObject({ formula: "='Bed board'!A1", value: 30 });
    expect(sheet.cell(`F${row}`)).toMatchObject({ formula: '=M3', value: 4 });

    // A second site moves the inputs, after which a reference to any other cell of the sheet is not safe.
    excel.workbook.sheet('Mine').fill(
      'A25',
      NORTHSHORE.slice(1).map((cells) => cells.with(0, 'Evanston')),
    );
    await pane.press('Refresh');
    const moved = sheet.rows().findLastIndex(([site]) => site === 'NorthShore') + 1;
    expect(sheet.cell(`E${moved}`)).toMatchObject({ formula: "='Bed board'!A1", value: 30 });
    expect(sheet.cell(`F${moved}`)).toMatchObject({ formula: undefined, value: 4 });
    expect(await pane.notice()).toMatch(
      new RegExp(`Assumptions!F${row}(, now F${moved})?: the formula =M3 was not kept`),
    );
  });

  test('a column is mapped by hand, and unwritten choices outlast the pane', async () => {
    const rows = straightSites([['East', 80, 0]]).map((row, at) => (at ? row : ['site', 'date', 'Tally']));
    const excel = await openExcel({ sheets: { Counts: rows } });
    let pane = await drive(excel);
    expect(await pane.button('See the forecast').count()).toBe(0);
    await pane
      .field('Tally')
      .selectOption({ label: MAPPABLE_COLUMNS.find(({ column }) => column === 'floor_census').label });
    await pane.idle();
    await pane.tool('Settings');
    await pane.choose('Method', 'Same as today');
    await pane.type('Days ahead', 40);
    await pane.see('Enter a whole number from 1 to 28.');
    await pane.type('Days ahead', 7);

    await excel.reopen();
    pane = await drive(excel);
    await pane.tab('Forecast');
    // The latest, seven days on and the peak: nothing at 14 days.
    expect(await pane.figures('Floor beds')).toEqual([80, 80, expect.any(Number)]);
    await pane.tool('Settings');
    expect(await pane.field('Method').locator('option:checked').innerText()).toBe('Same as today');
  });

  test('the sheets that are ticked are those with a tab, and the choice is remembered', async () => {
    const excel = await openExcel({ sheets: { Counts: straightSites([['East', 100, 1]]) } });
    const tabs = () =>
      excel.workbook.sheetNames().filter((name) => excel.workbook.sheet(name).visibility === 'Visible');
    let pane = await drive(excel);
    const ticked = async () => {
      await pane.tool('Settings');
      await pane.unfold('Sheets to write');
      await pane.field('Cost').waitFor();
      const names = await excel.page.locator('details input:checked ~ label').allInnerTexts();
      return ['Counts', 'Summary', 'Assumptions', 'Data', 'About', ...names].sort();
    };
    await pane.press('Write sheets');
    expect(tabs().sort()).toEqual(await ticked());

    await pane.field('Cost').uncheck();
    await pane.field('Supplies').uncheck();
    await pane.field('Accuracy').check();
    await pane.press('Refresh');
    expect(
      excel.workbook
        .sheet('Cost')
        .rows()
        .flat()
        .filter((cell) => typeof cell === 'number'),
    ).toEqual([]);
    expect(tabs()).toContain('Accuracy');
    await excel.reopen();
    pane = await drive(excel);
    expect(tabs().sort()).toEqual(await ticked());
  });

  test('a hidden sheet is passed over, and one of two tables can be picked', async () => {
    const [east, west, old] = ['East', 'West', 'Old'].map((name, at) => straightSites([[name, 50 + at, 0]]));
    const excel = await openExcel({ sheets: { Counts: east, Archive: old } });
    const { workbook } = excel;
    const pane = await drive(excel);
    workbook.sheet('Archive').visibility = 'Hidden';
    workbook.sheet('Counts').fill('F1', west);
    workbook.addTable('EastTable', 'Counts', 'A1:C29');
    workbook.addTable('WestTable', 'Counts', 'F1:H29');
    await pane.press('Read again');
    expect(await pane.card('Your figures').innerText()).toContain('2 sites');
    await pane.choose('Sheet or table', 'WestTable');
    await pane.tab('Forecast');
    expect((await pane.figures('Floor beds'))[0]).toBe(51);
  });

  test('a scenario redraws as its slider moves, and becomes a sheet', async () => {
    const excel = await openExcel({ sheets: { Counts: straightSites([['East', 100, 1]]) } });
    const pane = await drive(excel);
    await pane.tab('Scenarios');
    const table = excel.page.getByRole('table', { name: 'The scenario beside no change' });
    const peaks = async () =>
      (await table.locator('tbody th + td').allInnerTexts()).map((text) => Number(text.replace(',', '')));
    const curve = () => excel.page.getByRole('img', { name: /in this scenario/ }).innerHTML();
    const [[before, unchanged], drawn] = [await peaks(), await curve()];
    expect(before).toBe(unchanged);
    await pane.field('Transmission').fill('30');
    const [after, still] = await peaks();
    expect(after).toBeGreaterThan(before);
    expect(still).toBe(unchanged);
    expect(await curve()).not.toBe(drawn);

    await pane.field('Name').fill('Schools open');
    await pane.press('Save');
    await pane.tool('Settings');
    await pane.choose('Disease', 'RSV');
    await pane.press('Write sheets');
    expect(await pane.field('Disease').locator('option:checked').innerText()).toBe('RSV');
    expect(
      excel.workbook
        .sheet('Scenarios')
        .rows()
        .find((row) => row.includes('Schools open')),
    ).toContain(0.3);
    expect(excel.workbook.sheetNames()).toContain('Scenario Schools open');
  });

  test('the quick check needs no table, and the self-test leaves nothing behind', async () => {
    const excel = await openExcel();
    const pane = await drive(excel);
    await pane.tool('Self-test');
    await pane.press('Run the self-test');
    await pane.card('Every check passed').waitFor();
    expect(await pane.field('Report').inputValue()).toMatch(/worker/i);
    expect(excel.workbook.sheetNames()).toEqual(['Sheet1']);

    await pane.tool('Quick check');
    await pane.type('Patients in hospital today', 69);
    await pane.choose('The census is', 'Falling');
    await pane.type('Days that it takes to halve', 20);
    expect(await pane.card('Floor beds').innerText()).toContain('at its highest today');
    await pane.see('nobody changes their behaviour');
    await pane.press('Write the quick check');
    expect(excel.workbook.sheet('Quick check').rows().flat()).toEqual(expect.arrayContaining([69, -20]));
  });
});
