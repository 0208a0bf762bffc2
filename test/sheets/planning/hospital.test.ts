import { toSerial } from '../../../src/core/day';
import { planningSheets } from '../../../src/sheets/planning';
import { AS_OF, hospitalPlanOf, inputsWith, planOf } from '../../planning/plans';
import { gridsOf, valueAt } from './books';

const level = (floor, icu, vent) => ({
  floor_census: () => floor,
  icu_census: () => icu,
  vent_census: () => vent,
});
/** 500 floor patients, of whom 40 have flu and 10 RSV, and 30 in ICU, of whom 10 are ventilated. */
const hospital = (name, beds) =>
  hospitalPlanOf({ all: level(500, 20, 10), flu: level(40, 3, 1), rsv: level(10, 1, 0) }, { name, beds });
const beds = { floor_capacity: 550, icu_capacity: 26, vent_capacity: 20 };

function sheetsFor(plans, changes = {}) {
  const sheets = planningSheets({
    plans,
    inputs: inputsWith({ scenarios: [{ scenario: 'Expected' }], ...changes }),
  });
  const sheet = (name) => sheets.find((each) => each.name === name);
  const grids = gridsOf(sheets);
  const text = (name) =>
    grids
      .find((each) => each.name === name)
      .rows.flat()
      .join('\n');
  return { sheet, grids, text };
}

describe('a whole hospital', () => {
  const stock = [{ site: 'East', item: 'Gowns', onHand: 10_000, date: AS_OF - 2 }];
  const { sheet, grids, text } = sheetsFor([hospital('East', beds)], { stock, currency: '£' });

  test('the Summary starts with the shortage, and shows it as a fact', () => {
    expect(grids[0].rows[3][0]).toMatch(/^ICU beds are already 4 short, with 30 needed and 26 available/);
    expect(valueAt(grids, 'Summary', 'ICU beds', 'Chance')).toBe(1);
    expect(sheet('Summary').highlights[0]).toMatchObject({
      numberFormat: '"Short now"',
      formula: expect.stringContaining('B10>J10'),
    });
    expect(valueAt(grids, 'Summary', 'Influenza', 'Floor today')).toBe(40);
    expect(text('Summary')).not.toContain('stay as entered');
  });

  test('its chart stacks the diseases on the other patients, under the beds', () => {
    const [{ series, valueMin }] = sheet('Summary').charts;
    const last = ({ values: { sheet: name, area } }) =>
      sheet(name).rows[area.row + area.rows - 1][area.column].value;
    expect(series.slice(0, 4).map((each) => [each.name, each.kind, last(each)])).toEqual([
      ['Other patients', 'area', 450],
      ['Influenza', 'area', 40],
      ['RSV', 'area', 10],
      ['Available', 'line', 550],
    ]);
    expect(valueMin).toBeLessThan(450);
  });

  test('only the diseases’ patients use isolation supplies, and a count runs down from its day', () => {
    const daily = 50 * 16 + 5 * 45;
    const gowns = (header) => valueAt(grids, 'Supplies', 'Gowns', header);
    expect(['Use today', 'Left today', 'Days on hand', 'To order'].map(gowns)).toEqual([
      daily,
      10_000 - 2 * daily,
      7,
      30 * daily - 10_000,
    ]);
  });

  test('cost covers all patients and gives the diseases’ part, in the currency', () => {
    const cost = (label) => valueAt(grids, 'Cost', label, 'Likely');
    expect(cost('Cost of care')).toBe(28 * (500 * 2000 + 30 * 4500 + 10 * 1500));
    expect(cost('Cost of their care')).toBe(28 * (50 * 2000 + 5 * 4500 + 1 * 1500));
    expect(cost('Elective margin displaced')).toBe(28 * 4 * 1200);
    expect(sheet('Cost').rows.find(([first]) => first?.value === 'Cost of care')[2].style.numberFormat).toBe(
      '"£"#,##0',
    );
  });
});

test('each site has its own ventilator order, and sharing is shown apart', () => {
  const { grids, text } = sheetsFor([
    hospital('East', beds),
    hospital('West', { ...beds, vent_capacity: 7 }),
  ]);
  // 10 patients, with 10% spares and six hours' turnaround in 7.7 days, need 11.4 machines.
  const order = (site) =>
    ['Needed', 'Available', 'To order', 'Order by'].map((header) =>
      valueAt(grids, 'Ventilators', site, header),
    );
  expect([order('West'), order('East')]).toEqual([
    [12, 7, 5, toSerial(AS_OF - 14)],
    [12, 20, 0, '–'],
  ]);
  expect(valueAt(grids, 'Ventilators', 'East to West', 1)).toBe(5);
  expect(text('Ventilators')).toContain('would cut the order from 5 to 0');
  const supplies = grids.find(({ name }) => name === 'Supplies').rows;
  expect(supplies.find(([label]) => label === 'To order')[1]).toBe(5);
  expect(text('Summary')).toContain('3 short now');
});

test('a site whose figures ended long ago is not called short now, nor counted among those that may run out', () => {
  const site = (name, extra) => planOf({ floor_census: () => 50 }, { name, ...extra });
  const plans = [site('Open'), site('Also open'), site('Closed', { start: 17_900 })];
  const capacity = plans.map(({ site }) => ({ site, floorStaffed: site === 'Closed' ? 34 : 80 }));
  const { text, sheet } = sheetsFor(plans, { capacity });
  expect(text('Summary')).not.toMatch(/short now|on their own/);
  expect(text('System')).toContain('Closed');
  const shortNow = sheet('System').highlights.filter(({ numberFormat }) => numberFormat);
  const comparesDates = /C(\d+)>=\$C\$\1-14/;
  expect(shortNow.map(({ formula }) => comparesDates.test(formula))).toEqual([true, true, true, true]);
});

test('the ranking shows the figures that it ranks by', () => {
  const growing = (name, today, later) =>
    planOf({ floor_census: (ahead) => (ahead ? later : today) }, { name });
  const { grids } = sheetsFor([growing('Tiny', 1, 3), growing('Large', 90, 140)]);
  const figures = (rank) =>
    ['Site', '14-day change', 'Growth, damped'].map((header) =>
      valueAt(
        grids,
        'System',
        grids[1].rows.findIndex(([first]) => first === rank),
        header,
      ),
    );
  expect(figures(1)).toEqual(['Large', 50 / 90, 0.5]);
  expect(figures(2)).toEqual(['Tiny', 2, expect.closeTo(2 / 11, 12)]);
});

test('one census says what its chance and its cost assume', () => {
  const { text } = sheetsFor([planOf({ floor_census: () => 9 })]);
  expect(text('Summary')).toContain('the chance assumes that other patients stay as entered');
  expect(text('Cost')).toContain('every patient is costed at floor rates');
});

test('the displaced margin is the median over the futures, though the median line displaces nobody', () => {
  // Each future is ten over its 100 free beds on one day in four, and no day is busy in most of them.
  const plan = planOf({ floor_census: (ahead, p) => (ahead > 0 && (ahead + p) % 4 === 0 ? 110 : 90) });
  const { grids } = sheetsFor([plan], { capacity: [{ site: 'Test', floorStaffed: 300, floorOther: 200 }] });
  expect(valueAt(grids, 'Cost', 'Elective margin displaced', 'Likely')).toBe(7 * 10 * 1200);
});
