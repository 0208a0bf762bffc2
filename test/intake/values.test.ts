import { isoDate } from '../../src/core/day';
import { readDateCell, readNumberCell } from '../../src/intake';
import { refusalOf } from '../support/advice';
import { _, codes, daily, day, readRows, seriesOf, siteOf } from './tables';

const withDates = (dates, options = {}) =>
  readRows([['Date', 'ICU'], ...dates.map((date, at) => [date, at + 1])], options);
const spanOf = ({ sites: [site] }) => [isoDate(site.start), site.length];

describe('dates', () => {
  test.each([
    44250,
    44250.99,
    '44250',
    20210223,
    '20210223',
    '2021-02-23',
    ' 2021/2/23 ',
    '2021.02.23',
    '2021-02-23T23:30:00-06:00',
    '2021-02-23T00:00:00.000Z',
    '2021-02-23 00:10:00 UTC',
    '23/02/2021',
    '2/23/21',
    '2/23/2021 11:59 PM',
    '23.02.21',
    '23-Feb-21',
    '23FEB2021',
    '23FEB2021:08:00:00',
    'Feb 23, 2021',
    'Tuesday, 23rd February 2021',
    'Tue Feb 23 2021',
    '23 février 2021',
    '23 de febrero de 2021',
    '2021年2月23日',
    'w/e 23/02/2021',
  ])('%j is 23 February 2021', (cell) => {
    expect(readDateCell(cell)).toBe(day('2021-02-23'));
  });

  test.each(['2021-02-30', '23 Feb', 'Feb 2021', 'soon', 61, true, '1 2 3 4'])('%j is no date', (cell) => {
    expect(() => readDateCell(cell)).toThrow(/is not a date/);
  });

  test('a lone cell may be blank, ambiguous or in the 1904 system', () => {
    expect([null, '', 0, '#N/A'].map((cell) => readDateCell(cell))).toEqual([
      undefined,
      undefined,
      undefined,
      undefined,
    ]);
    expect(() => readDateCell('01/02/2021')).toThrow(/day or the month first/);
    expect(readDateCell('01/02/2021', { dateOrder: 'mdy' })).toBe(day('2021-01-02'));
    expect(readDateCell(42788, { date1904: true })).toBe(day('2021-02-23'));
  });

  test('one date settles the order for the whole column', () => {
    expect(spanOf(withDates(['12/02/2021', '13/02/2021']))).toEqual(['2021-02-12', 2]);
    expect(spanOf(withDates(['02/12/21', '02/13/21']))).toEqual(['2021-02-12', 2]);
  });

  test.each([
    [['01/02/2021', '02/02/2021', '03/02/2021']],
    [['02/01/21', '02/02/21', '02/03/21']],
    [['21-02-01', '21-02-02', '21-02-03']],
  ])('%j are consecutive days, and that is said', (dates) => {
    const intake = withDates(dates);
    expect([...spanOf(intake), ...codes(intake)]).toEqual(['2021-02-01', 3, 'date-order']);
  });

  test('an order that nothing settles is asked for, and the answer overrides any guess', () => {
    expect(refusalOf(() => withDates(['01/02/2021']))).toMatch(/"01\/02\/2021" in A2 .*--date-order/);
    expect(spanOf(withDates(['01/02/2021', '02/02/2021'], { dateOrder: 'mdy' }))).toEqual(['2021-01-02', 32]);
    expect(() => withDates(['13/02/2021', '02/14/2021'])).toThrow(
      /A2 has the day first.*A3 has the month first/,
    );
    expect(() => withDates(['28/02/2021', '31/02/2021'])).toThrow(/"31\/02\/2021" in A3 is not a date/);
  });

  test('dates that a foreign Excel half converted are swapped back', () => {
    const intake = withDates(['2021-11-02', '2021-12-02', '13/02/2021', '14/02/2021']);
    expect([...spanOf(intake), ...codes(intake)]).toEqual(['2021-02-11', 4, 'swapped-dates']);
  });

  test.each(['2205-03-03', '2012-03-03', '2020-03-03'])(
    'the year of %s is corrected from its neighbours',
    (typed) => {
      const intake = withDates(['2021-03-01', '2021-03-02', typed, '2021-03-04']);
      expect(seriesOf(intake.sites[0])).toEqual({ icu_census: [1, 2, 3, 4] });
      expect(intake.findings).toMatchObject([{ code: 'mistyped-year', before: typed, after: '2021-03-03' }]);
    },
  );

  test('a far date that fits nowhere is left out, and a report after a long break is kept', () => {
    const far = withDates(['2021-03-01', '2021-03-02', '2021-03-03', '2205-08-09']);
    expect([...spanOf(far), ...codes(far)]).toEqual(['2021-03-01', 3, 'mistyped-year']);
    expect(spanOf(withDates(['2021-03-01', '2021-03-02', '2021-03-03', '2021-12-01']))).toEqual([
      '2021-03-01',
      276,
    ]);
    expect(() => withDates(['2021-03-01', '2205-03-02'])).toThrow(/at most 30 years/);
  });
});

describe('numbers', () => {
  const read = (cells) => [...siteOf({ icu_census: cells }, { keepDoubtful: true }).census.icu_census];

  test.each([
    [
      ['1,234', '987', '1,234,567', '1,23,456'],
      [1234, 987, 1234567, 123456],
    ],
    [
      ['1.234', '987', '1.234.567'],
      [1234, 987, 1234567],
    ],
    [
      ['1.234,5', '12,0', '1,250'],
      [1234.5, 12, 1.25],
    ],
    [
      ['2.382E+03', '2.406E+03'],
      [2382, 2406],
    ],
    [
      ['2,382E+03', '2,406E+03'],
      [2382, 2406],
    ],
    [
      ['1 234', '1\u202f234', "1'234", ' 12 ', '12*', '1.2e3', '−3', '１２'],
      [1234, 1234, 1234, 12, 12, 1200, -3, 12],
    ],
    [
      [1, 'NA', 'n/a', '-', '', '#N/A', '#DIV/0!', '<5', -999999, '*', 0],
      [1, _, _, _, _, _, _, _, _, _, 0],
    ],
  ])('%j', (cells, values) => {
    expect(read(cells)).toEqual(values);
  });

  test('a point before three digits is judged by the rest of the column, with a warning', () => {
    expect(read(['987', '1.002'])).toEqual([987, 1002]);
    expect(read(['1', '1.125'])).toEqual([1, 1.125]);
    expect(readRows(daily({ icu_census: ['1.002'] })).findings).toMatchObject([
      { severity: 'warning', after: 1002 },
    ]);
  });

  test('suppressed counts are a finding', () => {
    expect(readRows(daily({ icu_census: [7, '<5', '<5'] })).findings).toMatchObject([
      { code: 'suppressed', before: '<5', date: day('2021-03-02') },
    ]);
  });

  test.each(['about 12', '12%', '1,2,3', true, 1e300])('%j is refused by its place on the sheet', (cell) => {
    const grid = daily({ ICU: [4, cell] });
    expect(() => readRows([['Report'], ...grid])).toThrow(/in B4, under "ICU", is not a count/);
  });

  test('one cell', () => {
    expect(['1,234', '1,5', '30%', 0.25, '', 'NA'].map(readNumberCell)).toEqual([
      1234,
      1.5,
      0.3,
      0.25,
      undefined,
      undefined,
    ]);
    expect(() => readNumberCell('many')).toThrow('"many" is not a number.');
  });
});
