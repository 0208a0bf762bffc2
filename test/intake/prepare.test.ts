import { prepare } from '../../src/intake';
import { refusalOf, withFlags } from '../support/advice';
import {
  _,
  codes,
  daily,
  figuresOf,
  historyOf,
  readRows,
  readText,
  repeat,
  rises,
  SAMPLE,
  seriesOf,
  siteOf,
  START,
} from './tables';

const casesFrom = (counts) => historyOf({ new_cases: counts });

describe('clean data is left alone', () => {
  test('the sample', () => {
    const [site] = readText(SAMPLE).sites;
    const history = prepare(site);
    expect([figuresOf(history), history.findings]).toEqual([figuresOf(site), []]);
  });

  test.each(
    Object.entries({
      'a weekly rhythm': repeat([260, 150, 140, 130, 120, 40, 25], 4),
      'a surge that doubles every two days': Array.from({ length: 25 }, (_, at) => Math.round(2 ** (at / 2))),
      'a fast decline': Array.from({ length: 25 }, (_, at) => Math.round(5000 * 0.8 ** at)),
      'sparse counts': repeat([0, 0, 3, 0, 1, 0, 0, 0, 2], 3),
      'a step up that lasts': [...repeat([10], 14), ...repeat([60], 7)],
      'the first cases of an outbreak': [...repeat([0], 14), 45],
    }),
  )('%s', (_, counts) => {
    const history = casesFrom(counts);
    expect([rises(history.totals.cases), history.findings]).toEqual([counts.slice(1), []]);
  });

  test('ten patients transferred in on one day', () => {
    const floor_census = [...repeat([20], 14), 30];
    expect(seriesOf(historyOf({ floor_census }))).toEqual({ floor_census });
  });
});

describe('totals', () => {
  test('30, 32, 31, 35 is repaired with a finding, and the last total kept', () => {
    const history = historyOf({ cases: [30, 32, 31, 35] });
    expect(seriesOf(history).cases).toEqual([30, 32, 33.5, 35]);
    expect(seriesOf(history.reported).cases).toEqual([30, 32, 31, 35]);
    expect(history.findings).toMatchObject([
      { code: 'falling-total', site: 'Ward', date: START + 2, before: 31, after: 33.5 },
    ]);
  });

  test('40, blank, blank, 130 is 90 over three days', () => {
    const history = historyOf({ cases: [40, _, _, 130] });
    expect([seriesOf(history).cases, codes(history)]).toEqual([[40, 70, 100, 130], ['gap']]);
  });

  test.each([[0], ['#N/A'], [null], ['']])('5, %j, 7 has a blank in it', (blank) => {
    expect(seriesOf(historyOf({ cases: [5, blank, 7] })).cases).toEqual([5, 6, 7]);
  });

  test.each([[10200], [102]])('a slip of the finger, %d, changes no other day', (slip) => {
    expect(seriesOf(historyOf({ cases: [1000, 1010, slip, 1030, 1040] })).cases).toEqual([
      1000, 1010, 1020, 1030, 1040,
    ]);
  });

  test('a dropped digit on the last day is not reported', () => {
    expect(seriesOf(historyOf({ cases: [1000, 1010, 1020, 103] })).cases).toEqual([1000, 1010, 1020, _]);
  });

  test('a lasting revision keeps the last total and the recent daily counts', () => {
    const cases = Array.from({ length: 70 }, (_, at) => 10 * at - (at >= 60 ? 70 : 0));
    const history = historyOf({ cases });
    expect([history.totals.cases[69], codes(history)]).toEqual([620, ['revised-total']]);
    expect(rises(history.totals.cases).slice(-28)).toEqual(repeat([10], 28));
  });

  test('a total that starts again carries on', () => {
    const cases = [...Array.from({ length: 10 }, (_, at) => 500 + 10 * at), 10, 20, 30, 40, 50];
    expect(rises(historyOf({ cases }).totals.cases)).toEqual(repeat([10], 14));
  });
});

describe('the timing of reports', () => {
  const weeks = (weekend) => [...repeat([20], 5), ...repeat([...weekend, 61, 20, 20, 20, 20], 4)];

  test.each([[0], [_]])(
    'a weekend of %d, caught up on Monday, looks the same from every weekday',
    (nothing) => {
      const site = siteOf({ new_cases: weeks([nothing, nothing]), floor_census: repeat([9], 33) });
      for (let asOf = START + 21; asOf < START + 33; asOf++) {
        const counts = rises(prepare(site, asOf).totals.cases).filter((count) => !Number.isNaN(count));
        expect(counts.filter((count) => count < 20 || count > 20.34)).toEqual([]);
        expect(counts.length).toBeGreaterThanOrEqual(asOf - START - 2);
      }
    },
  );

  test('four counts on the last of ten days, one chance in 10,000, are a catch-up, and three are not', () => {
    const after = (count) => casesFrom([...repeat([1], 14), ...repeat([0], 9), count, 1, 1]);
    expect([4, 3].map((count) => after(count).findings.map(({ code }) => code))).toEqual([['catch-up'], []]);
  });

  test('a year of weekends makes one finding', () => {
    expect(casesFrom(repeat([20, 0, 0, 61, 20, 20, 20], 52)).findings).toHaveLength(1);
  });

  test('a daily count that was lost is estimated, not taken as zero', () => {
    const history = casesFrom([20, 20, 20, _, _, 20, 20]);
    expect(seriesOf(history).cases).toEqual([20, 40, 60, 80, 100, 120, 140]);
    expect(history.findings).toMatchObject([{ code: 'missing-count', date: START + 3, after: 20 }]);
    expect(seriesOf(casesFrom([5, _, 7])).cases).toEqual([5, 11, 18]);
  });

  test.each([[{ cases: [70, 140, 210, 280] }], [{ new_cases: [70, 70, 70, 70] }]])(
    '%j seven days apart is weekly, and that is said',
    (columns) => {
      const history = prepare(readRows(daily(columns, 7)).sites[0]);
      expect([rises(history.totals.cases), codes(history)]).toEqual([repeat([10], 21), ['weekly']]);
    },
  );

  test('a missing week of weekly counts is estimated', () => {
    const history = prepare(readRows(daily({ new_cases: [70, 70, 70, _, 70, 70] }, 7)).sites[0]);
    expect(rises(history.totals.cases)).toEqual(repeat([10], 35));
  });

  test.each([
    ['a week ago', [900, ...repeat([20], 7)]],
    ['today', [900]],
    ['after a weekend', [0, 0, 900, 20, 20]],
  ])('a backlog %s leaves the recent counts level and the last total whole', (_, ending) => {
    const counts = [...repeat([20], 60), ...ending];
    const history = casesFrom(counts);
    expect(rises(history.totals.cases).slice(-21)).toEqual(repeat([20], 21));
    expect(history.totals.cases.at(-1)).toBe(counts.reduce((sum, count) => sum + count));
    expect(history.findings).toContainEqual(
      expect.objectContaining({ code: 'backlog', severity: 'warning', before: 900, after: 20 }),
    );
  });

  test.each([[0], [6]])('a last day of %d among hundreds is not yet reported', (late) => {
    const history = casesFrom([...repeat([100], 14), late]);
    expect([seriesOf(history).cases.slice(-2), codes(history)]).toEqual([[1400, _], ['late-report']]);
  });
});

describe('a census', () => {
  test.each([
    [[60, _, 64], [60, 62, 64], 'gap'],
    [[60, 0, 64], [60, 62, 64], 'zero-as-blank'],
    [[60, -1, 64], [60, 62, 64], 'negative'],
    [[1, -2, 1], [1, 0, 1], 'negative'],
    [[60, 62, 0], [60, 62, 0], 'sudden-zero'],
  ])('%j becomes %j', (floor_census, repaired, code) => {
    const history = historyOf({ floor_census });
    expect([seriesOf(history).floor_census, codes(history)]).toEqual([repaired, [code]]);
  });
});

describe('the as-of day', () => {
  const stoppedAgo = (days) =>
    historyOf({ floor_census: repeat([9], days + 1), icu_census: [4, ...repeat([_], days)] });

  test('a last row with only some figures is used as far as it goes', () => {
    const history = historyOf({ cases: [5, 7, _], floor_census: [3, 4, 5] });
    expect([history.asOf, seriesOf(history), codes(history)]).toEqual([
      START + 2,
      { cases: [5, 7, _], floor_census: [3, 4, 5] },
      ['carried-forward'],
    ]);
  });

  test('a column is carried for 14 days, then left out with the date that brings it back', () => {
    expect(stoppedAgo(14).census.icu_census).toHaveLength(15);
    expect(stoppedAgo(15).census.icu_census).toBeUndefined();
    expect(withFlags(stoppedAgo(15).findings[0])).toContain('--as-of 2021-03-01');
  });

  test('a gap is not filled from beyond it', () => {
    expect(seriesOf(historyOf({ cases: [40, _, _, 130] }, START + 2)).cases).toEqual([40, _, _]);
  });

  test('may follow the last row by up to 14 days', () => {
    expect(historyOf({ cases: [40] }, START + 14).length).toBe(15);
    expect(refusalOf(() => historyOf({ cases: [40] }, START + 15))).toMatch(/--as-of 2021-03-01/);
    expect(() => historyOf({ cases: [40] }, START - 1)).toThrow(/before the first figure/);
  });
});
