import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describeInBrowser, OFFICE_CDN, openExcel } from '../host';
import { DIST } from '../host/browser';
import { drive, NORTHSHORE } from './drive';

describeInBrowser('privacy', () => {
  test('nothing leaves the origin but requests for Office.js, and nothing stays in the browser', async () => {
    const excel = await openExcel();
    const { page } = excel;
    const sent = [];
    page.context().on('request', (request) => sent.push(request));
    const pane = await drive(excel);
    await pane.press('NorthShore, February 2021');
    for (const tab of ['Forecast', 'Scenarios', 'Sites']) await pane.tab(tab);
    await pane.press('Write sheets');
    await pane.tool('Policy models');
    await pane.press('Fit the model');
    expect(await pane.notice()).toContain('Fitted 1 of 1 site');

    expect(excel.outside).toContain(`${OFFICE_CDN}office.js`);
    expect(excel.outside.filter((url) => !url.startsWith(OFFICE_CDN) || !url.endsWith('.js'))).toEqual([]);
    expect(excel.requests.filter((path) => !existsSync(join(DIST, path)))).toEqual([]);
    expect(sent.length).toBeGreaterThan(0);
    expect(
      sent.filter((request) => request.method() !== 'GET' || /\?(?![0-9a-f]{20}$)/.test(request.url())),
    ).toEqual([]);
    expect(await page.context().storageState({ indexedDB: true })).toEqual({ cookies: [], origins: [] });
    expect(excel.errors).toEqual([]);
  });

  test('the content security policy is the one documented, and is in force', async () => {
    const excel = await openExcel({ sheets: { Counts: NORTHSHORE } });
    const { page } = excel;
    const documented = /```text\n([^]*?)\n```/
      .exec(readFileSync('docs/security.md', 'utf8'))[1]
      .split(/\r?\n/);
    const policy = await page.locator('meta[http-equiv=Content-Security-Policy]').getAttribute('content');
    expect(policy.split('; ')).toEqual(documented);

    await expect(page.evaluate(() => fetch('help.html'))).rejects.toThrow(/Failed to fetch/);
    expect(excel.requests).not.toContain('/help.html');
    const ran = await page.evaluate(() => {
      document.head.append(Object.assign(document.createElement('script'), { text: 'window.ran = true' }));
      return 'ran' in window;
    });
    expect(ran).toBe(false);
  });
});
