import { readFileSync } from 'node:fs';
import { unzipSync } from 'fflate';
import { readGrids } from '../../src/files/read';
import { writeXlsx } from '../../src/files/write-xlsx';
import { table3 } from '../northshore/paper/tables';
import { expectClose, expectWithin } from '../support/close';
import { commandInFolder, NORTHSHORE, parseCsv, SIMULATED } from './wardcast';

const { path, runWith, wardcast, write } = commandInFolder();
const sheetNames = (name) => readGrids(readFileSync(path(name)), name).map((grid) => grid.name);
const headerOf = (...args) => wardcast(...args, '--out', '-').stdout.split('\n')[0];

test('the result columns keep their names and order', () => {
  expect(headerOf('forecast', NORTHSHORE)).toBe(
    'site,date,horizon,target,q0.01,q0.025,q0.05,q0.1,q0.15,q0.2,q0.25,q0.3,q0.35,q0.4,q0.45,q0.5,q0.55,q0.6,q0.65,q0.7,q0.75,q0.8,q0.85,q0.9,q0.95,q0.975,q0.99',
  );
  expect(headerOf('fit', NORTHSHORE)).toBe(
    'site,date,beta,r0,susceptible,infected,admission_rate,icu_rate,vent_rate,floor_removal_rate,icu_removal_rate,vent_removal_rate,floor_stay,icu_stay,vent_stay,mortality_rate',
  );
  expect(headerOf('backtest', NORTHSHORE)).toBe(
    'site,target,horizon,forecasts,error,percent_error,wis,coverage_50,coverage_80,coverage_95,bias,flat_error,skill,band_error',
  );
  expect(headerOf('quick', '--census', '69', '--doubling-days', '5')).toBe(
    'date,horizon,floor_beds,icu_beds,ventilators,total_census,new_admissions',
  );
});

test.each(['ensemble', 'northshore', 'flat'])(
  '%s starts from the as-of day and stops at the horizon',
  (method) => {
    const { stdout, status } = wardcast(
      'forecast',
      NORTHSHORE,
      '--method',
      method,
      '--as-of',
      '2021-02-20',
      '--horizon',
      '3',
      '--out',
      '-',
    );
    const floor = parseCsv(stdout).filter((row) => row.target === 'floor_census');
    expect(status).toBe(0);
    expect(floor.map((row) => row.date)).toEqual(['2021-02-20', '2021-02-21', '2021-02-22', '2021-02-23']);
    expect([floor[0]['q0.01'], floor[0]['q0.99']]).toEqual(['27', '27']);
  },
);

test('without --out, a summary is printed', () => {
  const { stdout } = wardcast('forecast', NORTHSHORE);
  expect(stdout).toContain('NorthShore, as of 23 Feb 2021');
  expect(stdout).toMatch(/Floor beds +35 /);
  expect(stdout).toMatch(/ICU beds +12 /);
});

test("fit gives the paper's beta from the paper's first day", () => {
  const rows = parseCsv(
    wardcast(
      'fit',
      NORTHSHORE,
      '--initial-susceptible',
      '349,685',
      '--initial-infected',
      '1151',
      '--out',
      '-',
    ).stdout,
  );
  rows.slice(0, 22).forEach((row, day) => expectWithin(Number(row.beta), table3.beta[day], 0.0025));
  expectClose(Number(rows[1].floor_removal_rate), (61 + 11 - 58) / 61);
  expectClose(Number(rows[22].mortality_rate), 519 / 567);
  expect(rows[22].beta).toBe('');
});

test('--infectious-days and --set change the same setting', () => {
  const { stdout } = wardcast('fit', NORTHSHORE, '--infectious-days', '10', '--out', '-');
  const [first] = parseCsv(stdout);
  expectClose(Number(first.r0), 10 * Number(first.beta));
  expect(wardcast('fit', NORTHSHORE, '--set', 'infectiousDays=10', '--out', '-').stdout).toBe(stdout);
});

test('inspect gives the table as understood, by the reading flags', () => {
  write('in.csv', 'When;Kind;A;B;C\n02/03/2021;x;50;12;5\n01/03/2021;x;40;10;4\n01/03/2021;y;1;1;1\n');
  const map = ['date=When', 'floor_census=A', 'icu_census=B', 'vent_census=C'].flatMap((pair) => [
    '--map',
    pair,
  ]);
  const { stdout } = wardcast(
    'inspect',
    'in.csv',
    ...map,
    '--where',
    'Kind=x',
    '--nested',
    '--date-order',
    'dmy',
    '--population',
    '9000',
    '--out',
    '-',
  );
  expect(parseCsv(stdout)).toMatchObject([
    { date: '2021-03-01', population: '9000', floor_census: '30', icu_census: '6', vent_census: '4' },
    { date: '2021-03-02', population: '9000', floor_census: '38', icu_census: '7', vent_census: '5' },
  ]);
});

test('quick doubles the census in the doubling time', () => {
  const rows = parseCsv(
    wardcast(
      'quick',
      '--census',
      '69',
      '--doubling-days',
      '5',
      '--population',
      '1e9',
      '--icu-share',
      '14%',
      '--as-of',
      '2021-03-01',
      '--out',
      '-',
    ).stdout,
  );
  expect(rows[0]).toMatchObject({ date: '2021-03-01', total_census: '69' });
  expectClose(Number(rows[5].total_census), 138, 0.01);
});

test.each([
  ['forecast', 'Summary'],
  ['fit', 'Fit'],
  ['inspect', 'Data'],
  ['backtest', 'Accuracy'],
])('%s writes a workbook with a %s sheet', (command, sheet) => {
  expect(wardcast(command, NORTHSHORE, '--out', 'out.xlsx').status).toBe(0);
  expect(sheetNames('out.xlsx')).toContain(sheet);
});

test('a workbook gives the forecast that it was made from, before and after a refresh', () => {
  const direct = wardcast('forecast', NORTHSHORE, '--horizon', '14', '--out', '-').stdout;
  wardcast('forecast', NORTHSHORE, '--horizon', '14', '--out', 'plan.xlsx');
  const sheets = sheetNames('plan.xlsx');
  expect(wardcast('forecast', 'plan.xlsx', '--out', '-').stdout).toBe(direct);
  expect(wardcast('refresh', 'plan.xlsx').status).toBe(0);
  expect(sheetNames('plan.xlsx')).toEqual(sheets);
  expect(wardcast('forecast', 'plan.xlsx', '--out', '-').stdout).toBe(direct);
});

test('a workbook made from a list of stays names no patient', async () => {
  const stays = Array.from({ length: 25 }, (_, n) => [
    `MRN-77${n}`,
    `2021-03-${(n + 101).toString().slice(1)} 10:00`,
    n < 20 ? `2021-03-${(n + 106).toString().slice(1)} 09:00` : null,
  ]);
  const rows = [['MRN', 'Time in', 'Time out'], ...stays].map((row) => row.map((value) => ({ value })));
  write('stays.xlsx', await writeXlsx({ sheets: [{ name: 'Stays', rows, columnWidths: [] }], owned: [] }));
  const textOf = (name) =>
    Object.values(unzipSync(readFileSync(path(name))))
      .map((part) => Buffer.from(part).toString())
      .join();
  expect(textOf('stays.xlsx')).toContain('MRN-77');
  expect(wardcast('forecast', 'stays.xlsx', '--out', 'plan.xlsx').status).toBe(0);
  expect(textOf('plan.xlsx').includes('MRN-77')).toBe(false);
});

test('threads, the time zone, the locale and standard input change nothing', () => {
  const plain = wardcast('forecast', SIMULATED, '--threads', '1', '--out', '-').stdout;
  const env = { ...process.env, TZ: 'Pacific/Kiritimati', LC_ALL: 'de_DE.UTF-8' };
  expect(new Set(parseCsv(plain).map((row) => row.site)).size).toBe(3);
  expect(
    runWith({ env, input: readFileSync(SIMULATED) }, 'forecast', '-', '--threads', '2', '--out', '-').stdout,
  ).toBe(plain);
});
