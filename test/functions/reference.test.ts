import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { readFunctions } from '../../scripts/function-reference/read';
import { openBrowser } from '../host';
import { DIST } from '../host/browser';
import { parseFormula } from '../host/formula';
import { expectWithin } from '../support/close';
import { calculateTogether, describeFunctions } from './workbook';

const ROOT = join(__dirname, '../..');
const FUNCTIONS = readFunctions();
const asMatrix = (value) => (Array.isArray(value) ? value : [[value]]);

/** Half a unit in the last printed place of each number in a constant. */
const precisionsIn = (constant) =>
  [...constant.replace(/"[^"]*"/g, '').matchAll(/\d+(?:\.(\d+))?/g)].map(
    ([, places = '']) => 0.5 * 10 ** -places.length,
  );

test('docs/functions.md is current', () => {
  const script = ['--import', 'tsx', 'scripts/function-reference/index.ts', '--check'];
  expect(spawnSync(process.execPath, script, { cwd: ROOT, encoding: 'utf8' })).toMatchObject({
    status: 0,
    stderr: '',
  });
});

test.each(FUNCTIONS)(
  '$id has an example, and descriptions that fit autocomplete',
  ({ examples, description, parameters }) => {
    expect(examples.length).toBeGreaterThan(0);
    for (const text of [description, ...parameters.map((parameter) => parameter.description)]) {
      expect(text).toMatch(/^.{5,255}$/);
    }
  },
);

describeFunctions('the built functions', (excel) => {
  const examples = FUNCTIONS.flatMap((entry) => entry.examples);
  const resultOf = calculateTogether(
    excel,
    examples.map(({ formula }) => formula),
  );

  test.each(examples)('$formula gives $result', async ({ formula, result }) => {
    const expected = asMatrix(parseFormula(`=${result}`)['constant']);
    const actual = asMatrix(await resultOf(formula));
    const precisions = precisionsIn(result);
    const matcherFor = (cell) => (typeof cell === 'number' ? expect.any(Number) : cell);
    expect(actual).toMatchObject(expected.map((row) => row.map(matcherFor)));
    expected.flat().forEach((cell, index) => {
      if (typeof cell === 'number') expectWithin(actual.flat()[index], cell, precisions.shift());
    });
  });

  test('their names and arguments are those that were released', () => {
    const { functions } = JSON.parse(readFileSync(join(DIST, 'functions.json'), 'utf8'));
    const released = readFileSync(join(__dirname, 'released.txt'), 'utf8').trim().split(/\r?\n/);
    const signatures = functions.map(
      ({ id, parameters }) =>
        `${id}(${parameters.map(({ name, optional }) => (optional ? `[${name}]` : name)).join(', ')})`,
    );
    expect(signatures.sort()).toEqual(released);
    expect(FUNCTIONS.map(({ id }) => id).sort()).toEqual(functions.map(({ id }) => id).sort());
  });

  test('each has a help link to its own part of a page of the site, and only words are offered as choices', () => {
    const { functions, enums } = JSON.parse(readFileSync(join(DIST, 'functions.json'), 'utf8'));
    for (const { id, helpUrl } of functions) {
      const { origin, pathname, hash } = new URL(helpUrl);
      expect(readFileSync(join(DIST, 'manifest.xml'), 'utf8')).toContain(`${origin}/taskpane.html`);
      expect(readFileSync(join(DIST, pathname), 'utf8')).toContain(`id="${hash.slice(1)}">WARD.${id}<`);
    }
    const offered = functions.flatMap(({ id, parameters }) =>
      parameters.flatMap(({ type, customEnumId }) => (type === 'any' ? [] : `${id} ${customEnumId}`)),
    );
    expect(offered.sort()).toEqual(['NEED PATIENTS', 'NEED RESOURCE', 'RISK RESOURCE']);
    expect(enums.map(({ id }) => id).sort()).toEqual(['PATIENTS', 'RESOURCE']);
  });

  test('a part that cannot be fetched is said to be missing, and is tried again', async () => {
    await excel().reopen();
    const formula = '=WARD.NEED(Sample!A1:O24, "ICU beds", 0)';
    await excel().page.route('**/planning.*.js', (route) => route.abort(), { times: 1 });
    expect(await excel().evaluate(formula)).toEqual({
      error: '#N/A',
      message: expect.stringMatching(/could not load/),
    });
    expect(await excel().evaluate(formula)).toEqual([[12]]);
  });

  test('only the name that is too short for Microsoft is hidden from autocomplete', () => {
    const { functions } = JSON.parse(readFileSync(join(DIST, 'functions.json'), 'utf8'));
    const idsOf = (test) => functions.filter(test).map(({ id }) => id);
    expect(idsOf(({ id }) => id.length < 3)).toEqual(['RT']);
    expect(idsOf(({ options }) => options?.excludeFromAutoComplete)).toEqual(['RT']);
  });

  test('their help page fits a narrow pane, with no table to scroll sideways', async () => {
    const { page, close } = await openBrowser({ page: 'functions.html' });
    const tooWide = await page.evaluate(() =>
      [...document.querySelectorAll('html, table')].map((each) => each.scrollWidth > each.clientWidth + 1),
    );
    await close();
    expect(tooWide.length).toBeGreaterThan(FUNCTIONS.length);
    expect(tooWide).not.toContain(true);
  });

  test('they are ready from one script of at most 150 KB, without React or the policy models', async () => {
    await excel().reopen();
    await excel().evaluate('=WARD.FORECAST(Sample!A1:O24)');
    expect(excel().requests.filter((path) => path.endsWith('.js'))).toEqual(['/functions.js']);
    const script = readFileSync(join(DIST, 'functions.js'));
    expect(gzipSync(script).length).toBeLessThanOrEqual(150_000);
    expect(script.includes('react.')).toBe(false);
    await excel().evaluate(FUNCTIONS.find(({ id }) => id === 'QSIR').examples[0].formula);
    expect(excel().requests.filter((path) => path.endsWith('.js')).length).toBeGreaterThan(1);
  });
});
