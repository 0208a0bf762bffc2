import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describeInBrowser, openExcel } from '../host';
import { drive, NORTHSHORE } from '../taskpane/drive';

const ADDRESS = 'https://apps.example.org/tools/wardcast';
const script = (name, ...values) => ['--import', 'tsx', `scripts/${name}.ts`, ...values];
const site = (...values) => spawnSync(process.execPath, script('site', ...values), { encoding: 'utf8' });

let folder;
beforeEach(() => void (folder = mkdtempSync(join(tmpdir(), 'wardcast-'))));
afterEach(() => rmSync(folder, { recursive: true }));

test('a folder that holds other files is refused, and keeps them', () => {
  writeFileSync(join(folder, 'rota.txt'), 'mine');
  expect(site(ADDRESS, folder)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('holds other files'),
  });
  expect(readdirSync(folder)).toEqual(['rota.txt']);
});

test('the local server gives the page for a browser', async () => {
  const server = spawn(process.execPath, script('serve'));
  try {
    const address = await new Promise((found, failed) => {
      server.stdout.on('data', (output) => /http:\S+/.exec(output)?.forEach(found));
      server.on('exit', () => failed(new Error('The server stopped.')));
    });
    const page = await (await fetch(address)).text();
    expect(page).toContain('taskpane.js');
    expect(page).not.toContain('microsoft.com');
  } finally {
    if (server.kill()) await once(server, 'exit');
  }
});

describeInBrowser('a built site', () => {
  test('names its address, keeps the functions small, and works from a sub-path', async () => {
    expect(site(ADDRESS, folder)).toMatchObject({ status: 0 });
    const read = (name) => readFileSync(join(folder, name));
    expect(String(read('manifest.xml'))).toContain(`"${ADDRESS}/taskpane.html"`);
    expect(String(read('manifest.xml'))).not.toContain('localhost');
    expect(JSON.parse(String(read('functions.json'))).allowErrorForDataTypeAny).toBe(true);
    expect(gzipSync(read('functions.js')).length).toBeLessThanOrEqual(150_000);

    const names = readdirSync(folder, { recursive: true }).filter((name) => name.includes('.'));
    const files = Object.fromEntries(
      names.map((name) => [`/tools/wardcast/${name.replace('\\', '/')}`, read(name)]),
    );
    const excel = await openExcel({ sheets: { Counts: NORTHSHORE }, scripts: [], files });
    excel.requests.length = 0;
    await excel.page.goto(`${excel.origin}/tools/wardcast/taskpane.html`);
    const pane = await drive(excel);
    await pane.tab('Forecast');
    await pane.card('R0 over time').waitFor();
    expect(excel.page.workers().length).toBeGreaterThan(0);
    expect(excel.requests.filter((path) => !(path in files) && path !== '/favicon.ico')).toEqual([]);
  }, 300_000);
});
