import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import Papa from 'papaparse';

const ROOT = join(__dirname, '../..');
export const NORTHSHORE = join(ROOT, 'samples/northshore.csv');
export const SIMULATED = join(ROOT, 'samples/simulated-hospitals.csv');

export const parseCsv = (text) => Papa.parse(text.trim(), { header: true }).data;

/** Gives each test an empty folder, and runs the built command in it. */
export function commandInFolder() {
  let folder;
  beforeEach(() => {
    folder = mkdtempSync(join(tmpdir(), 'wardcast-cli-'));
  });
  afterEach(() => rmSync(folder, { recursive: true }));
  const path = (name = '') => join(folder, name);
  const runWith = (options, ...args) =>
    spawnSync(process.execPath, [join(ROOT, 'lib/cli.js'), ...args], {
      cwd: folder,
      encoding: 'utf8',
      maxBuffer: 1 << 28,
      ...options,
    });
  return {
    path,
    runWith,
    wardcast: (...args) => runWith({}, ...args),
    write: (name, text) => writeFileSync(path(name), text),
  };
}
