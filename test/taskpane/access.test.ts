import { source as axe } from 'axe-core';
import { describeInBrowser, openExcel } from '../host';
import { csvRows, drive, NORTHSHORE } from './drive';

const NARROW = { viewport: { width: 320, height: 700 }, reducedMotion: 'reduce' } as const;
const LONG_NAME = 'Saint_Bartholomew_and_All_Angels_University_Teaching_Hospital';
const TWO_SITES = csvRows('samples/simulated-hospitals.csv')
  .filter(([site, date], at) => at === 0 || (date >= '2025-10-20' && /^(Metro|Valley)/.test(site)))
  .map(([site, ...rest]) => [/^Metro/.test(site) ? LONG_NAME : site, ...rest]);

/** With no theme from Office the pane follows the browser's, which can change without a reload. */
const NO_OFFICE_THEME = `Object.defineProperty(window, 'hostStart', {
  configurable: true,
  set: (start) => Object.defineProperty(window, 'hostStart', { value: { ...start, theme: undefined } }),
});`;

/** The browser's preferences for each theme. */
const THEMES = {
  light: { colorScheme: 'light', forcedColors: 'none' },
  dark: { colorScheme: 'dark', forcedColors: 'none' },
  'high contrast': { colorScheme: 'dark', forcedColors: 'active' },
} as const;

/** Serious findings of axe, and whatever scrolls or reaches past the side of the pane. */
async function faultsOn(page) {
  return page.evaluate(async () => {
    const { violations } = await window['axe'].run({ resultTypes: ['violations'] });
    const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
    const wide = [
      ...document.querySelectorAll('html, header, main, footer, [role=table], section, details'),
    ].filter((element) => element.scrollWidth > element.clientWidth);
    return [
      ...serious.flatMap(({ id, nodes }) =>
        nodes.map(({ html, failureSummary }) => `${id}: ${html} ${failureSummary}`),
      ),
      ...wide.map((element) => `too wide: ${element.tagName} ${element.textContent.slice(0, 30)}`),
    ];
  });
}

const background = (page) => page.locator('main').evaluate((main) => getComputedStyle(main).backgroundColor);

describeInBrowser('access', () => {
  test('every view fits 320 px and has no serious axe finding, in every theme', async () => {
    const excel = await openExcel({ context: NARROW, initScript: `${NO_OFFICE_THEME}\n${axe}` });
    const { page } = excel;
    const pane = await drive(excel);
    // A colour caught half way between two themes has the contrast of neither.
    await page.addStyleTag({ content: '* { transition: none !important }' });
    const faults = [];
    const backgrounds = new Set();
    async function check(view) {
      for (const fold of await page.locator('summary').all()) {
        if (!(await fold.evaluate((summary) => summary.parentElement['open']))) await fold.click();
      }
      for (const [theme, media] of Object.entries(THEMES)) {
        await page.emulateMedia(media);
        await page.evaluate(
          () => new Promise((drawn) => requestAnimationFrame(() => requestAnimationFrame(drawn))),
        );
        backgrounds.add(await background(page));
        faults.push(...(await faultsOn(page)).map((fault) => `${view}, ${theme}: ${fault}`));
      }
    }

    await check('welcome');
    await pane.tab('Forecast');
    await pane.press('Write sheets');
    await check('no forecast, and an error');
    excel.workbook.addSheet('Counts', [...TWO_SITES, ['Unread', 'soon', 1]]);
    await pane.tab('Data');
    await pane.press('Find my figures');
    await check('Data');
    await pane.tab('Forecast');
    await pane.choose('Site', LONG_NAME);
    await pane.unfold('Enter your beds');
    await pane.enterBeds('Floor beds', 'Staffed', 10);
    await pane.enterBeds('ICU beds', 'Staffed', 9000);
    await pane.enterBeds('ICU beds', 'Surge', 'many');
    await check('Forecast');
    for (const tab of ['Scenarios', 'Sites', 'More']) await pane.tab(tab).then(() => check(tab));
    await pane.tool('Quick check');
    await pane.type('Patients in hospital today', 69);
    await pane.type('Days that it takes to double', 9);
    await check('Quick check');
    await pane.tool('Settings').then(() => check('Settings'));
    await pane.tool('Self-test');
    await pane.press('Run the self-test').then(() => check('Self-test'));
    await pane.tool('Policy models');
    await pane.choose('Sites to fit', LONG_NAME);
    await pane.press('Fit the model').then(() => check('Policy models'));

    expect(faults).toEqual([]);
    expect(backgrounds.size).toBe(3);

    await page
      .locator('main')
      .evaluate((main) => (main.innerHTML = '<button style="width: 400px"></button>'));
    expect((await faultsOn(page)).join()).toMatch(/button-name.*too wide: MAIN/s);
  }, 400_000);

  test('Office’s dark theme is followed, whatever the system’s', async () => {
    const excel = await openExcel({ officeTheme: 'dark', context: { colorScheme: 'light' } });
    await drive(excel);
    expect(await background(excel.page)).toBe('rgb(31, 31, 31)');
  });

  test('the main path needs only a keyboard', async () => {
    const excel = await openExcel({ sheets: { Counts: NORTHSHORE }, context: NARROW });
    const { keyboard } = excel.page;
    const pane = await drive(excel);
    async function tabTo(target, key = 'Tab') {
      for (let presses = 0; presses < 40; presses++) {
        if (await target.evaluate((element) => element === document.activeElement)) return;
        await keyboard.press(key);
      }
      throw new Error(`The keyboard cannot reach ${target}.`);
    }

    await tabTo(pane.button('See the forecast'));
    await keyboard.press('Enter');
    await pane.idle();
    expect(await excel.page.evaluate(() => document.activeElement.role)).toBe('tabpanel');
    await tabTo(pane.card('Floor beds').getByRole('img'));
    await keyboard.press('ArrowLeft');
    const dayBefore = NORTHSHORE.at(-2)[NORTHSHORE[0].indexOf('floor_census')];
    expect(await pane.card('Floor beds').locator('[aria-live]').textContent()).toBe(
      `22 Feb 2021Reported ${dayBefore}`,
    );

    await tabTo(excel.page.getByRole('tab', { name: 'Forecast' }), 'Shift+Tab');
    await keyboard.press('ArrowRight');
    await tabTo(pane.field('Transmission'));
    await keyboard.press('ArrowRight');
    expect(await pane.field('Transmission').getAttribute('aria-valuetext')).toBe('+1%');

    await tabTo(pane.button('Write sheets'));
    await keyboard.press('Enter');
    await pane.idle();
    expect(excel.workbook.activeSheet).toBe('Summary');
    expect(await excel.page.evaluate(() => document.activeElement.textContent)).toBe('Refresh');
  });
});
