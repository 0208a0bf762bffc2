import { isoDate } from '../../src/core/day';
import { outlookOf, ventilatorPlan } from '../../src/planning';
import { gridOf } from '../../src/sheets/kit';
import { changesSince, openWorkbook, outOfDate, refreshWorkbook } from '../../src/workbook';
import { orderHistory } from '../../src/workbook/log/change-sentences';
import { withEntries } from '../../src/workbook/log/entries';
import { loggedChancesInWords, scoresOf } from '../../src/workbook/log/scores';
import { START } from '../intake/tables';

const HEADER = ['date', 'icu_census', 'vent_census'];
/** The ventilated rise by one a day, from 20. */
const rowsOf = (days) =>
  Array.from({ length: days }, (_, at) => [isoDate(START + at), 10 + (at % 2), 20 + at]);
const table = (rows) => [{ name: 'Ward', rows: [HEADER, ...rows] }];
const stocked = (ventStock) => ({
  ...openWorkbook(table(rowsOf(3))).inputs,
  capacity: [{ site: 'Ward', ventStock, icuStaffed: 64 }],
});

function plan(rows, earlier, choices = {}) {
  const run = refreshWorkbook(table(rows), { detached: true, plan: earlier?.grids, horizon: 14, ...choices });
  const grids = run.update.sheets.map(gridOf);
  return {
    ...run,
    grids,
    log: openWorkbook(grids).log.entries,
    changes: changesSince(run.book, run.results),
  };
}
const orderOf = ({ results, book }) => ventilatorPlan([results[0].plan], book.inputs).order;
const orderChange = ({ changes }) => changes.rows.find(({ measure }) => measure === 'order');

let monday;
beforeAll(() => {
  monday = plan(rowsOf(20), undefined, { inputs: stocked(45) });
});

test("the log holds the day's forecast, chance and order, as the plan gave them", () => {
  const { week, peak, risk } = outlookOf(monday.results[0].plan, monday.book.inputs).find(
    ({ resource }) => resource === 'vent',
  );
  expect(orderOf(monday)).toBeGreaterThan(0);
  expect(monday.log.find(({ resource }) => resource === 'vent')).toMatchObject({
    site: 'Ward',
    asOf: START + 19,
    today: 39,
    available: 45,
    week,
    peak: peak.median,
    chance: expect.closeTo(risk.chance, 2),
    order: orderOf(monday),
  });
  expect(monday.changes).toBeUndefined();
});

test("a chance that moves with the table's own beds says so", () => {
  const day = (days, earlier?) => {
    const rows = Array.from({ length: days }, (_, at) => [
      isoDate(START + at),
      348 + (at % 3),
      at < 30 ? 350 : 400,
    ]);
    const grids = [{ name: 'Ward', rows: [['date', 'all_floor_census', 'floor_capacity'], ...rows] }];
    return refreshWorkbook(grids, { detached: true, plan: earlier?.update.sheets.map(gridOf), horizon: 7 });
  };
  const { book, results } = day(31, day(30));
  expect(changesSince(book, results).sentences[1]).toMatch(
    /^The chance of running out of floor beds fell from .* \(400 are available, where there were 350\)\.$/,
  );
});

test('a change is put down to new days, revisions and inputs, and the parts add up', () => {
  const revised = rowsOf(22).map((row, at) => (at >= 17 ? row.with(2, row[2] + 2 * (at - 16)) : row));
  const wednesday = plan(revised, monday, { inputs: stocked(48) });
  const { before, after, causes } = orderChange(wednesday);
  const revisedOnly = orderOf(plan(revised.slice(0, 20), undefined, { inputs: stocked(45) }));
  expect([before, after]).toEqual([orderOf(monday), orderOf(wednesday)]);
  // Three more in stock are three fewer to order.
  expect(causes).toEqual({ revisions: revisedOnly - before, inputs: -3, newDays: after - revisedOnly + 3 });
  expect(causes.revisions).toBeGreaterThan(0);
  expect(wednesday.changes.sentences.slice(0, 2)).toEqual([
    'Since the plan of 20 Mar 2021, 2 days of figures have come in. Earlier figures were revised. These changed: "Ventilators in stock" from 45 to 48.',
    expect.stringMatching(
      new RegExp(`^The ventilator order rose from ${before} to ${after}: .*changed inputs took off 3`),
    ),
  ]);

  const again = plan(revised, wednesday);
  expect([again.log, again.changes]).toEqual([wednesday.log, wednesday.changes]);
  expect(plan(revised, wednesday, { asOf: START + 19 }).log).toEqual(wednesday.log);
});

test('a logged forecast is scored as it was made', () => {
  const later = plan(rowsOf(34), monday);
  const [made, scored] = [monday, later].map(({ log }) =>
    log.find(({ resource, asOf }) => resource === 'vent' && asOf === START + 19),
  );
  expect(scored).toEqual({ ...made, afterWeek: 46, afterFortnight: 53, busiest: 53 });
  expect(later.changes).toMatchObject({ revisedSites: [], inputs: [] });
});

test('scores are mean errors and the share held, and a chance counts once its days have passed', () => {
  const entry = { resource: 'icu', today: 10, available: 14, week: { low: 9, median: 12, high: 15 } };
  const entries = [
    { ...entry, afterWeek: 13, chance: 0.2, busiest: 14 },
    { ...entry, afterWeek: 17, chance: 0.5, busiest: 17 },
    { ...entry, chance: 0.9 },
    { ...entry, today: 15, chance: 1, busiest: 20 },
  ];
  expect(scoresOf(entries)).toEqual([
    { name: 'ICU beds', ahead: 7, count: 2, error: 3, flatError: 5, held: 0.5 },
  ]);
  expect(loggedChancesInWords(entries)).toMatch(
    /^Of 2 chances .* 1 came true, where the chances add up to 0\.7\.$/,
  );
});

test("the order's history adds up the sites, and gives the part that could not wait", () => {
  const entries = [
    [3, 40, 9],
    [3, 2, 1],
    [2, 55, 0],
    [1, 42, 0],
  ].map(([asOf, order, orderToday]) => ({ asOf, order, orderToday }));
  expect(orderHistory(entries)).toMatch(/order went 42, 55 and 42\. .* went 0, 0 and 10\.$/);
});

test('a long log drops its oldest days whole', () => {
  const dayOf = (asOf) =>
    Array.from({ length: 900 }, (_, site) => ({ site: `${site}`, resource: 'floor', asOf }));
  const kept = withEntries([1, 2, 3, 4, 5, 6].flatMap(dayOf), dayOf(7), []);
  expect([kept.length, [...new Set(kept.map(({ asOf }) => asOf))]]).toEqual([4500, [7, 6, 5, 4, 3]]);
});

test('the sheets are out of date once the figures or the inputs change, and not before', () => {
  const stale = (choices) => outOfDate(openWorkbook(monday.grids, choices));
  expect(stale()).toEqual([]);
  expect(stale({ data: [table(rowsOf(21))] })).toEqual(['figures']);
  expect([stale({ inputs: stocked(46) }), stale({ country: 'FR' })]).toEqual([['inputs'], ['inputs']]);
  expect(outOfDate(openWorkbook(table(rowsOf(20))))).toEqual([]);
});
