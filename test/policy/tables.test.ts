import { parseIsoDate, toSerial } from '../../src/core/day';
import { findPolicies, readPolicies, readTravel } from '../../src/policy';

const grid = (...lines) => ({ name: 'Policies', rows: lines.map((line) => line.split(',')) });
const [MAY_1, MAY_18] = ['2020-05-01', '2020-05-18'].map(parseIsoDate);
const LONG = 'site,policy,start,end,high_contact_share';

describe('readPolicies', () => {
  test('reads the long form under a title, with serial dates, percentages and spare rows', () => {
    const rows = [
      ['Our policies'],
      [],
      ['Site', 'Policy', 'Start', 'End', 'High-contact share'],
      ['__proto__', 'Closure', toSerial(MAY_1), '2020-05-18', '25%'],
      [null, null, null],
      ['All', 'Masks', '2020-05-18'],
    ];
    expect(readPolicies({ name: 'Sheet', rows })).toEqual([
      { site: '__proto__', name: 'Closure', start: MAY_1, end: MAY_18, highContactShare: 0.25 },
      { name: 'Masks', start: MAY_18 },
    ]);
  });

  test('a share of zero is kept, and is not a blank', () => {
    expect(readPolicies(grid(LONG, ',Curfew,2020-05-01,,0'))[0].highContactShare).toBe(0);
  });

  test('reads the wide form', () => {
    const wide = grid(
      'FIPS,STATE,AREA_NAME,>50 gatherings,>500 gatherings,>500 gatherings rollback',
      '01,AA,aa,,2020-05-01,2020-05-18',
      '02,BB,bb,2020-05-18,,2020-05-18',
    );
    expect(readPolicies(wide)).toEqual([
      { site: 'AA', name: '>500 gatherings', start: MAY_1, end: MAY_18 },
      { site: 'BB', name: '>50 gatherings', start: MAY_18 },
    ]);
  });

  test('follows the date order given', () => {
    expect(readPolicies(grid('policy,start', 'Masks,01/05/2020'), { dateOrder: 'dmy' })[0].start).toBe(MAY_1);
  });

  test.each([
    [',Masks,soon,,', /^Policies, cell C2: .*soon/],
    [',Masks,,,', /cell C2: "Masks" needs the date/],
    [',,2020-05-01,,', /cell B2: the policy needs a name/],
    [',Masks,2020-05-18,2020-05-01,', /cell D2: .*not after its start/],
    [',Masks,2020-05-01,,40', /cell E2: .* is 40, but must be from 0 to 1/],
  ])('names the cell at fault in "%s"', (line, message) => {
    expect(() => readPolicies(grid(LONG, line))).toThrow(message);
  });

  test('counts cells from where the range begins', () => {
    expect(() => readPolicies({ ...grid(LONG, ',Masks,,,'), origin: { row: 4, column: 1 } })).toThrow(
      'cell D6',
    );
  });

  test('says what a policy table needs', () => {
    expect(() => readPolicies(grid('a,b', '1,2'))).toThrow(/needs a header row with "policy" and "start"/);
    expect(() => readPolicies(grid('policy,when', 'Masks,2020-05-01'))).toThrow(/needs a "start" column/);
  });

  test('a workbook without a Policies sheet, or with an empty one, has no policies', () => {
    expect(findPolicies([{ name: 'Data', rows: [['policy']] }])).toEqual([]);
    expect(findPolicies([{ name: 'policies', rows: [] }])).toEqual([]);
  });
});

describe('readTravel', () => {
  test('puts days and rows in order', () => {
    const { sites, days } = readTravel(
      grid(
        'date,from,A,B',
        '2020-05-18,B,0.3,0.7',
        '2020-05-18,A,1,0',
        '2020-05-01,A,0.9,1e-1',
        '2020-05-01,B,0,1',
      ),
    );
    expect(sites).toEqual(['A', 'B']);
    expect(days.map(({ day, shares }) => [day, ...shares.flatMap((row) => [...row])])).toEqual([
      [MAY_1, 0.9, 0.1, 0, 1],
      [MAY_18, 1, 0, 0.3, 0.7],
    ]);
  });

  test('reads a square without dates or a corner', () => {
    expect(readTravel(grid(',A,B', 'A,1,0', 'B,0,1')).days).toHaveLength(1);
  });

  test.each([
    [['A,1,', 'B,0,1'], /cell C2: give a share/],
    [['A,1,0'], /cell C1: "B" has a column but no row/],
    [['A,1,0', 'C,0,1'], /cell A3: "C" has a row but no column/],
    [['A,1,0', 'A,0,1'], /cell A3: "A" already has a row/],
  ])('names the cell at fault in %j', (lines, message) => {
    expect(() => readTravel(grid('from,A,B', ...lines))).toThrow(message);
  });
});
