/** Installs the packed tarball, and then the committed repository, outside the checkout, and uses each. */
import assert from 'node:assert/strict';
import { execSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

const root = process.cwd();
const scratch = mkdtempSync(join(tmpdir(), 'wardcast-package-'));
const SAMPLE = 'node_modules/wardcast/samples/northshore.csv';

const PROGRAM = `
import { readFileSync } from 'node:fs';
import { forecast, LEVELS, prepare, readGrids, readSites } from 'wardcast';
import type { Forecast } from 'wardcast';

const { sites } = readSites(readGrids(readFileSync('${SAMPLE}'), 'northshore.csv'));
const result: Forecast = forecast(prepare(sites[0]), { horizon: 7 });
// @ts-expect-error The types know the targets.
void result.targets.no_such_target;
console.log(result.targets.floor_census?.quantiles[0][LEVELS.indexOf(0.5)]);
`;

function check(name, source) {
  const cwd = join(scratch, name);
  mkdirSync(cwd);
  const run = (command) => execSync(command, { cwd, encoding: 'utf8', stdio: 'pipe', maxBuffer: 1 << 26 });
  writeFileSync(join(cwd, 'package.json'), '{ "private": true }');
  run(`npm install --no-audit --no-fund "${source}"`);

  // The sample's last floor census is 35, which is day 0 of every forecast.
  assert.match(
    run(`npx --no wardcast forecast ${SAMPLE} --out -`),
    /^NorthShore,2021-02-23,0,floor_census,35,/m,
  );
  run(
    `npx --no wardcast forecast node_modules/wardcast/samples/simulated-hospitals.csv --threads 2 --out plan.xlsx`,
  );
  assert.ok(readdirSync(cwd).includes('plan.xlsx'));

  const files = ['common.cts', 'module.mts'];
  for (const file of files) writeFileSync(join(cwd, file), PROGRAM);
  const compiler = `node "${join(root, 'node_modules/typescript/bin/tsc')}"`;
  const nodeTypes = `--typeRoots "${join(root, 'node_modules/@types')}" --types node`;
  run(`${compiler} --strict --module node16 --target es2022 ${nodeTypes} ${files.join(' ')}`);
  for (const file of ['common.cjs', 'module.mjs']) assert.equal(run(`node ${file}`).trim(), '35');
  console.log(`The ${name} install runs the command, and gives the engine with its types.`);
}

try {
  execSync(`npm pack --silent --pack-destination "${scratch}"`, { stdio: 'pipe' });
  check('packed', join(scratch, readdirSync(scratch)[0]));
  check('git', `git+${pathToFileURL(root).href}`);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
