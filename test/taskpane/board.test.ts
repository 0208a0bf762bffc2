import { describeInBrowser, openBrowser } from '../host';
import { csvFile, DESKTOP, drive, manySites, METRO, VALLEY, winter } from './drive';

const TWO = winter({ sites: [METRO, VALLEY] });
const siteNames = (page) =>
  page
    .getByRole('table', { name: 'Sites by their chance of running out' })
    .getByRole('rowheader')
    .getByRole('button')
    .allInnerTexts();
const pagesOf = async (page, format) =>
  (await page.pdf({ format })).toString('latin1').match(/\/Type\s*\/Page\b/g).length;

describeInBrowser('the board', () => {
  test('a site whose figures ended long ago says so, in place of a shortage', async () => {
    const rows = (site, to) =>
      winter({ to })
        .slice(1)
        .map((row) => row.with(0, site));
    const opened = await openBrowser({ context: DESKTOP });
    const pane = await drive(opened);
    await pane.give(
      csvFile('winter.csv', [TWO[0], ...rows('Closed', '2026-11-20'), ...rows('Open', '2026-12-18')]),
    );
    await pane.tab('Sites');
    expect(await siteNames(opened.page)).toEqual(['Open', 'Closed']);
    expect(await opened.page.getByRole('row', { name: /^Closed/ }).innerText()).toMatch(
      /^Closed\s+No figures since 20 Nov 2026[\s–]+$/,
    );
  });

  test('beds are entered in place, and the ranking, the headline and the order follow', async () => {
    const opened = await openBrowser({ context: DESKTOP });
    const { page } = opened;
    const pane = await drive(opened);
    await pane.give(csvFile('winter.csv', TWO));
    await pane.tab('Sites');
    expect(await siteNames(page)).toEqual([METRO, VALLEY]);
    const inUse = TWO.at(-1)[TWO[0].indexOf('Ventilators in use')];
    await pane.type(`Ventilators at ${VALLEY}`, inUse - 1);
    expect(await pane.headline()).toMatch(/^At Valley \(simulated\), ventilators are already 1 short/);
    // No row moves while the keyboard is in the table.
    expect(await siteNames(page)).toEqual([METRO, VALLEY]);
    await pane.button('Print').focus();
    expect(await siteNames(page)).toEqual([VALLEY, METRO]);

    const [need, have, today, later] = await pane
      .card('Ventilator order')
      .getByRole('row', { name: VALLEY })
      .getByRole('cell')
      .allInnerTexts();
    expect(Number(have)).toBe(inUse - 1);
    expect(Number(today) + parseInt(later)).toBe(need - have);
    expect(await pane.card('Saved scenarios').innerText()).toMatch(
      /Ventilators at Valley[^]*Better[^]*Expected[^]*Worse/,
    );
    expect(opened.errors).toEqual([]);
  });

  test('a chart is enlarged, and copied as a picture of it', async () => {
    const opened = await openBrowser({
      context: { ...DESKTOP, permissions: ['clipboard-read', 'clipboard-write'] },
    });
    const { page } = opened;
    const pane = await drive(opened);
    await pane.give(csvFile('winter.csv', TWO));
    await pane.tab('Sites');
    await pane.press(`Enlarge the chart: Floor beds at ${METRO}`);
    const dialog = page.getByRole('dialog', { name: `Floor beds at ${METRO}` });
    await page.waitForFunction(
      () => document.querySelector('dialog svg').getAttribute('viewBox').split(' ')[2] > 1000,
    );
    await dialog.getByRole('button', { name: 'Copy the chart' }).click();
    await pane.see('Copied the chart');
    const { width, orange } = await page.evaluate(async () => {
      const [item] = await navigator.clipboard.read();
      const image = await createImageBitmap(await item.getType('image/png'));
      const canvas = new OffscreenCanvas(image.width, image.height).getContext('2d');
      canvas.drawImage(image, 0, 0);
      const { data } = canvas.getImageData(0, 0, image.width, image.height);
      let count = 0;
      for (let at = 0; at < data.length; at += 4) if (data[at] - data[at + 2] > 100) count++;
      return { width: image.width, orange: (4 * count) / data.length };
    });
    expect(width).toBeGreaterThan(2000);
    // Flu's layer is orange, and nothing else that is orange could fill so much.
    expect(orange).toBeGreaterThan(0.02);
    await page.keyboard.press('Escape');
    await dialog.waitFor({ state: 'detached' });
    expect(opened.errors).toEqual([]);
  });

  test('it prints on one page however many sites there are, and shows what ranks those with no beds', async () => {
    const opened = await openBrowser({ context: DESKTOP });
    const pane = await drive(opened);
    await pane.give(csvFile('many.csv', manySites(25)));
    await pane.tab('Sites');
    await pane.press(/^Show more/);
    const growths = [...(await pane.text()).matchAll(/Growth ×([\d.]+)/g)].map(([, ratio]) => Number(ratio));
    expect(growths).toHaveLength(25);
    expect(growths).toEqual(growths.toSorted((a, b) => b - a));
    await pane.type('Floor beds at Site 25', 130);
    await pane.button('Print').focus();
    await pane.idle();
    expect((await siteNames(opened.page))[0]).toBe('Site 25');
    expect([await pagesOf(opened.page, 'A4'), await pagesOf(opened.page, 'Letter')]).toEqual([1, 1]);
  });
});
