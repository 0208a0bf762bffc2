import { cellAddress } from '../../src/core/grid';
import { writeXlsx } from '../../src/files/write-xlsx';
import { prepare, readSites } from '../../src/intake';
import { fitNorthShore, project, sirStep } from '../../src/northshore';
import { workingsSheet } from '../../src/sheets/record/workings';
import { UNIT_WORDS } from '../../src/sheets/record/words';
import { expectClose } from '../support/close';
import { typeInto } from '../support/edit-xlsx';
import { describeWithLibreOffice, errorCells, recalculateAll } from '../support/libreoffice';
import { gridsOf, sampleGrids } from '../workbook/books';

const HORIZON = 28;
const [paper] = readSites(sampleGrids('northshore.csv')).sites;
const [metro, , small] = readSites(sampleGrids('simulated-hospitals.csv')).sites;

function only(site, ...names) {
  const pick = (columns) =>
    Object.fromEntries(Object.entries(columns).filter(([name]) => names.includes(name)));
  return { ...site, totals: pick(site.totals), census: pick(site.census) };
}

const FITS = Object.entries({
  'the paper': fitNorthShore(prepare(paper)),
  'the daily rule and a constant beta': fitNorthShore(prepare(paper), {
    entryRule: 'daily',
    betaTrend: 'constant',
  }),
  'a polynomial beta and other windows': fitNorthShore(prepare(metro), {
    betaTrend: 'polynomial',
    admissionWindow: 21,
    icuRemovalWindow: 3,
  }),
  'a small hospital': fitNorthShore(prepare(small)),
  'four days': fitNorthShore(prepare(paper, paper.start + 3)),
  'a lone census': fitNorthShore(prepare(only(metro, 'floor_census'))),
  'no floor': fitNorthShore(prepare(only(metro, 'cases', 'icu_census', 'vent_census', 'deaths'))),
  'cases and deaths alone': fitNorthShore(prepare(only(metro, 'cases', 'deaths'))),
  'admissions alone': fitNorthShore(prepare(only(metro, 'admissions'))),
});

/** Finds a column by its header and the start of its group, as a reader would. */
function columnOf({ rows }, header, group = '') {
  const top = rows.findIndex((row) => row.includes('k1'));
  const groupOf = (column) => rows[top - 1].slice(0, column + 1).findLast(Boolean) ?? '';
  const column = rows[top].findIndex((text, at) => text === header && groupOf(at).startsWith(group));
  const today = rows.findIndex((row) => row[rows[top].indexOf('Day')] === 0);
  return {
    values: rows.slice(today, today + HORIZON + 1).map((row) => row[column]),
    cell: (day) => cellAddress(today + day, column),
  };
}

function expectSeries(grid, header, group, expected) {
  const { values } = columnOf(grid, header, group);
  expect(values.map((value) => typeof value)).toEqual(Array(HORIZON + 1).fill('number'));
  values.forEach((value, day) => expectClose(value, expected[day], 1e-9, 1e-15));
}

/** The paper's steps 1 and 6 to 8 for the floor, written out plainly, with some days' values imposed. */
function floorByHand(fit, typed) {
  const ahead = project(fit, { horizon: HORIZON });
  const next = (past, window, imposed) =>
    past.push(imposed ?? past.slice(-window).reduce((a, b) => a + b) / window) && past.at(-1);
  const { entryRateSeed, removalRateSeed } = ahead.units[0];
  const [betas, rates, removals] = [ahead.betaSeed, entryRateSeed, removalRateSeed].map((seed) => [...seed]);
  const [cases, admissions, census] = [[...fit.hospital.cases], [...fit.units[0].entries], [35]];
  let state = { susceptible: ahead.susceptible[0], infected: ahead.infected[0] };
  for (let day = 1; day <= HORIZON; day++) {
    const v = ahead.newlyVaccinated[day - 1];
    const stepped = sirStep(
      state.susceptible,
      state.infected,
      next(betas, 7, typed.beta?.[day - 1]),
      1 / 15,
      v,
    );
    cases.push(cases.at(-1) + 392_000 * (state.susceptible - stepped.susceptible - v));
    const byRate = admissions.at(-14) + next(rates, 14, typed.rate?.[day]) * (cases.at(-1) - cases.at(-15));
    admissions.push(Math.max(admissions.at(-1), byRate));
    census.push(
      admissions.at(-1) - admissions.at(-2) + census.at(-1) * (1 - next(removals, 14, typed.removal?.[day])),
    );
    state = stepped;
  }
  return census;
}

describeWithLibreOffice('Workings, calculated from scratch by LibreOffice', () => {
  const TYPED = [
    ['Beta', 'beta', 2, 0.15],
    ['Admission rate', 'rate', 5, 0.4],
    ['Floor removal', 'removal', 1, 0.02],
  ];
  let stored, calculated;

  beforeAll(async () => {
    const books = await Promise.all(
      FITS.map(([, fit]) => writeXlsx({ sheets: [workingsSheet(fit, HORIZON)], owned: [] })),
    );
    stored = books.map((bytes) => gridsOf(bytes)[0]);
    const typed = TYPED.map(([header, , day, value]) =>
      typeInto(books[0], [{ sheet: 'Workings', cell: columnOf(stored[0], header).cell(day), value }]),
    );
    calculated = recalculateAll([...books, ...typed]).map(([grid]) => grid);
  });

  test.each(FITS.map(([name], index) => [name, index]))("gives the engine's figures with %s", (_, index) => {
    const grid = calculated[index];
    const ahead = project(FITS[index][1], { horizon: HORIZON });
    expect(errorCells([grid])).toEqual([]);
    expectSeries(grid, 'Beta', '', ahead.beta);
    expectSeries(grid, 'Infected (I)', '', ahead.infected);
    expectSeries(grid, 'Total', 'Cases', ahead.cases);
    if (ahead.deaths) expectSeries(grid, 'Total', 'Deaths', ahead.deaths);
    for (const { unit, entries, census } of ahead.units) {
      expectSeries(grid, 'Total', UNIT_WORDS[unit].entries, entries);
      if (census) expectSeries(grid, UNIT_WORDS[unit].name, 'Census', census);
    }
    // Every stored result, k1 to l4 among them, is the engine's.
    stored[index].rows.forEach((values, row) =>
      values.forEach(
        (value, column) =>
          typeof value === 'number' && expectClose(grid.rows[row][column], value, 1e-9, 1e-12),
      ),
    );
  });

  test.each(TYPED.map((typed, index) => [...typed, index]))(
    'follows a typed %s',
    (_, kind, day, value, index) => {
      const [[, fit]] = FITS;
      const expected = floorByHand(fit, { [kind]: { [day]: value } });
      expect(Math.abs(expected[7] - floorByHand(fit, {})[7])).toBeGreaterThan(1);
      expectSeries(calculated[FITS.length + index], 'Floor', 'Census', expected);
    },
  );
});

test('the chart draws the cells that the formulas fill', () => {
  const sheet = workingsSheet(FITS[0][1], HORIZON);
  const { area } = sheet.charts[0].series.find(({ name }) => name === 'Floor').values;
  expect(sheet.rows[area.row + area.rows - 1][area.column].formula).toMatch(/\*\(1-/);
});
