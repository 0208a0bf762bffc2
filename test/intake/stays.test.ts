import { surveyColumns } from '../../src/intake';
import { codes, readRows, readText, seriesOf, START } from './tables';

const TRANSFERS = `MRN,Patient name,Unit,Time in,Time out,Outcome
A100,Patient Alpha,ED,2021-03-01 09:00,2021-03-01 14:30,
A100,Patient Alpha,4 West,2021-03-01 14:30,2021-03-02 09:00,
A100,Patient Alpha,MICU,2021-03-02 09:00,2021-03-04 11:00,Died
B200,Patient Beta,4 West,2021-03-02 08:15,2021-03-02 16:00,Home
C300,Patient Gamma,MICU,2021-03-02 23:10,2021-03-03 10:00,
C300,Patient Gamma,ICU step-down,2021-03-03 10:05,,
B200,Patient Beta,4 West,2021-03-04 20:00,,
`;

test('transfers become entries and a midnight census', () => {
  const [site] = readText(TRANSFERS).sites;
  expect(site.start).toBe(START);
  expect(seriesOf(site)).toEqual({
    admissions: [1, 3, 3, 4],
    icu_admissions: [0, 2, 2, 2],
    deaths: [0, 0, 0, 1],
    floor_census: [1, 0, 1, 2],
    icu_census: [0, 2, 1, 0],
  });
});

test('one row a stay, with times for ICU and ventilation', () => {
  const rows = [
    [
      'Hospital',
      'County',
      'Admit Date',
      'Discharge Date',
      'ICU admit',
      'ICU discharge',
      'Intubated at',
      'Extubated at',
      'Disposition',
    ],
    ['North', 'Cook', 44256, 44260, 44257, 44259, 44258, 44259, 1],
    ['North', 'Lake', 44257, 0, 0, 0, 0, 0, 0],
  ];
  const { sites } = readRows(rows);
  expect(sites.map(({ name }) => name)).toEqual(['North']);
  expect(seriesOf(sites[0])).toEqual({
    admissions: [1, 2, 2, 2, 2],
    icu_admissions: [0, 1, 1, 1, 1],
    vent_starts: [0, 0, 1, 1, 1],
    floor_census: [1, 1, 1, 2, 1],
    icu_census: [0, 1, 0, 0, 0],
    vent_census: [0, 0, 1, 0, 0],
  });
});

test('a row left open ends with the next, and a ventilator flag covers its row', () => {
  const text = 'Encounter ID,Unit,In,Out,Ventilated\n1,Ward,2021-03-01,,N\n1,ICU,2021-03-02,2021-03-03,Y\n';
  expect(seriesOf(readText(text).sites[0])).toMatchObject({
    admissions: [1, 1, 1],
    floor_census: [1, 0, 0],
    vent_census: [0, 1, 0],
  });
});

test('the as-of day hides later times', () => {
  expect(seriesOf(readText(TRANSFERS, { asOf: START + 1 }).sites[0])).toMatchObject({
    deaths: [0, 0],
    icu_census: [0, 2],
  });
});

test('identifiers reach no result, finding or message', () => {
  const shifted = TRANSFERS.replace('2021-03-04 20:00', 'B200');
  const shown = JSON.stringify([
    readText(TRANSFERS),
    surveyColumns([{ name: 'A', rows: shifted.split('\n').map((line) => line.split(',')) }]),
  ]);
  expect(shown).not.toMatch(/A100|B200|C300|Alpha|Beta|Gamma/);
  expect(() => readText(shifted)).toThrow(
    /^D8, under "Time in", is not a date\. Write it like 2021-02-23 14:30\.$/,
  );
});

test.each([
  ['impossible-stay', `${TRANSFERS}D400,,4 West,2021-03-03 10:00,2021-03-01 10:00,\n`],
  ['mistyped-year', `${TRANSFERS}D400,,4 West,2021-03-03 10:00,2205-03-04 10:00,\n`],
  ['no-stay-id', TRANSFERS.replace('MRN,Patient name', 'a,b')],
  ['no-open-stays', 'Admitted,Discharged\n2021-03-01,2021-03-04\n'],
  ['no-late-entries', 'Admitted,Discharged\n2021-03-01,2021-03-09\n2021-03-01,\n'],
])('warns of %s', (code, text) => {
  expect(codes(readText(text))).toContain(code);
});

test('a list with no times out says what it lacks', () => {
  expect(() => readText('MRN,Admit date\nA100,2021-03-01\n')).toThrow(
    /needs the time that each patient left/,
  );
});

test('daily tables are not mistaken for lists', () => {
  expect(seriesOf(readText('Date,Admitted,Discharged\n2021-03-01,44000,43000\n').sites[0])).toEqual({
    admissions: [44000],
  });
  expect(seriesOf(readText('Start date,End date,ICU\n2021-03-01,2021-03-07,4\n').sites[0])).toEqual({
    icu_census: [4],
  });
});
