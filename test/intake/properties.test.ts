import fc from 'fast-check';
import { isoDate, longDate, toSerial } from '../../src/core/day';
import { InputError } from '../../src/core/errors';
import { readGrids } from '../../src/files/read';
import { csvLines } from '../../src/files/write-csv';
import { prepare, readSites, surveyColumns } from '../../src/intake';
import { xlsx } from '../files/xlsx-by-hand';
import { _, daily, encode, readRows, readText, SAMPLE, seriesOf, START, sitesTable } from './tables';

const parts = (day) => isoDate(day).split('-');
const DATE_FORMS = [
  isoDate,
  longDate,
  toSerial,
  (day) => parts(day).join(''),
  (day) => parts(day).reverse().join('.'),
  (day) => `${Number(parts(day)[1])}/${Number(parts(day)[2])}/${parts(day)[0].slice(2)}`,
  (day) => `${isoDate(day)}T23:00:00+10:00`,
];
const grouped = (mark) => (value) => String(value).replace(/\B(?=(\d{3})+$)/g, mark);
const NUMBER_FORMS = [
  (value) => value,
  grouped(','),
  grouped('\u00a0'),
  (value) => `${grouped('.')(value)},0`,
];
const asText = (separator, end) => (rows) =>
  rows
    .map((row) => row.map((cell) => (String(cell).includes(separator) ? `"${cell}"` : cell)).join(separator))
    .join(end);
const FILE_FORMS = [
  (rows) => encode(asText(',', '\n')(rows)),
  (rows) => encode(`\ufeff${asText(';', '\r\n')(rows)}`),
  (rows) => Buffer.from(`\ufeff${asText('\t', '\r\n')(rows)}`, 'utf16le'),
  (rows) =>
    xlsx([
      { name: 'Notes', rows: [['Read me']] },
      { name: 'Figures', rows },
    ]),
];
const LAYOUTS = [
  (rows) => rows,
  (rows) => [['Bed report'], [], ...rows, ['Source: bed board']],
  ([header, ...rows]) => [header, ...rows.toReversed()],
  (rows) => rows[0].map((_, column) => rows.map((row) => row[column])),
];

test('a random site, written in a random form, reads back', () => {
  const count = fc.nat(3000);
  const days = fc.array(fc.record({ cases: count, floor: count, icu: count, vent: count }), {
    minLength: 14,
    maxLength: 40,
  });
  const forms = [DATE_FORMS, NUMBER_FORMS, FILE_FORMS, LAYOUTS].map((choices) => fc.constantFrom(...choices));
  const property = fc.property(
    days,
    fc.integer({ min: 17_000, max: 22_000 }),
    fc.boolean(),
    fc.boolean(),
    ...forms,
    (figures, start, isDaily, isNested, date, number, file, layout) => {
      let total = 0;
      const cases = figures.map((one) => (total += one.cases));
      const header = [
        'Date',
        isDaily ? 'New cases' : 'Cumulative cases',
        ...(isNested ? ['Inpatients', 'ICU', 'Ventilated'] : ['Floor census', 'ICU census', 'Vent census']),
      ];
      const rows = figures.map(({ floor, icu, vent, cases: count }, at) => [
        date(start + at),
        ...[
          isDaily ? count : cases[at],
          ...(isNested ? [floor + icu + vent, icu + vent, vent] : [floor, icu, vent]),
        ].map(number),
      ]);
      const [site] = readSites(readGrids(file(layout([header, ...rows])), 'a'), { today: 23_000 }).sites;
      const column = (name) => figures.map((one) => one[name]);
      expect([site.start, seriesOf(site)]).toEqual([
        start,
        { cases, floor_census: column('floor'), icu_census: column('icu'), vent_census: column('vent') },
      ]);
    },
  );
  fc.assert(property, { numRuns: 300 });
});

describe('flawed series', () => {
  const value = fc.oneof(
    { weight: 6, arbitrary: fc.nat(40) },
    { weight: 3, arbitrary: fc.constantFrom(0, 0, _, _, -3, -60, 900) },
  );
  const flawed = fc
    .array(fc.tuple(value, value, value), { minLength: 1, maxLength: 60, size: 'max' })
    .map((days) => {
      let total = 0;
      const cases = days.map(([count]) => (Number.isNaN(count) ? _ : (total += count)));
      const rows = daily({
        cases,
        new_admissions: days.map(([, count]) => count),
        floor_census: days.map(([, , count]) => count),
        icu_census: days.map(() => 1),
      });
      return { rows, site: readRows(rows, { map: { cases: 'cases' }, keepDoubtful: true }).sites[0] };
    });

  test('are repaired to what a model may assume, and every change is a finding', () => {
    const property = fc.property(flawed, ({ site }) => {
      const before = seriesOf(site);
      const history = prepare(site);
      expect(seriesOf(site)).toEqual(before);
      for (const [name, values] of Object.entries(seriesOf(history))) {
        const last = values.findLastIndex(Number.isFinite);
        const span = values.slice(values.findIndex(Number.isFinite), last + 1);
        const floor = (at) => (name.endsWith('census') || at === 0 ? 0 : span[at - 1]);
        expect(span.every((figure, at) => figure >= floor(at))).toBe(true);
        expect(values.length - 1 - last).toBeLessThanOrEqual(14);
        const changed = values.some((figure, at) => !Object.is(figure, before[name][at]));
        expect(changed && !history.findings.some(({ column }) => column === name)).toBe(false);
      }
    });
    fc.assert(property, { numRuns: 600 });
  });

  test('give the same history whatever follows the as-of day', () => {
    const property = fc.property(flawed, fc.nat(), ({ rows, site }, pick) => {
      const days = 1 + (pick % site.length);
      const [shorter] = readRows(rows.slice(0, days + 1), {
        map: { cases: 'cases' },
        keepDoubtful: true,
      }).sites;
      const [whole, part] = [site, shorter].map((one) => prepare(one, START + days - 1));
      expect([seriesOf(whole), whole.findings]).toEqual([seriesOf(part), part.findings]);
    });
    fc.assert(property, { numRuns: 300 });
  });

  test('read back from their own table', () => {
    const property = fc.property(flawed, ({ site }) => {
      // A total made of negative counts could be taken for daily counts, so the form is given.
      const map = Object.fromEntries(sitesTable([site])[0].map((header) => [header, header]));
      const [again] = readText(csvLines(sitesTable([site])), { map, keepDoubtful: true }).sites;
      expect([seriesOf(again), again.summed]).toEqual([seriesOf(site), site.summed]);
    });
    fc.assert(property, { numRuns: 300 });
  });
});

describe('anything at all gives sites or an InputError', () => {
  function tryReading(grids) {
    try {
      const read = grids();
      surveyColumns(read);
      const { sites } = readSites(read);
      expect(sites.map((site) => prepare(site).length).every((length) => length > 0)).toBe(true);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      expect(error.message).not.toMatch(/undefined|NaN|\[object/);
    }
  }

  test('random bytes, and sound files with bytes changed', () => {
    const files = [encode(SAMPLE), xlsx([{ name: 'A', rows: daily({ ICU: [4, 5] }) }])];
    const damaged = fc
      .tuple(fc.constantFrom(...files), fc.array(fc.tuple(fc.nat(), fc.nat(255))))
      .map(([file, changes]) => {
        const bytes = file.slice();
        for (const [at, byte] of changes) bytes[at % bytes.length] = byte;
        return bytes;
      });
    fc.assert(
      fc.property(fc.oneof(fc.uint8Array({ maxLength: 300, size: 'max' }), damaged), (bytes) =>
        tryReading(() => readGrids(bytes, 'a')),
      ),
      { numRuns: 600 },
    );
  });

  test('random cells', () => {
    const header = fc.constantFrom(
      'Date',
      'Date',
      'Site',
      'ICU',
      'Hospital',
      'new_cases',
      'Value',
      'Metric',
      'Time in',
      'Time out',
      'Unit',
      'North',
      'South',
      'Total',
      null,
      '2021-03-01',
      '2021-03-02',
    );
    const date = fc.constantFrom(
      '2021-03-01',
      '2021-03-02',
      44258,
      '4/3/21',
      '13/3/21',
      '2205-03-01',
      '0001-01-01',
      '9999-12-31',
    );
    const cell = fc.oneof(header, date, date, fc.nat(9), fc.nat(9), fc.double(), fc.string(), fc.boolean());
    const grid = fc.tuple(
      fc.array(fc.array(header, { maxLength: 5 }), { minLength: 1, maxLength: 2 }),
      fc.array(fc.array(cell, { maxLength: 5 }), { maxLength: 6 }),
    );
    const property = fc.property(fc.array(grid, { maxLength: 2 }), (grids) =>
      tryReading(() =>
        grids.map((rows, at) => ({
          name: `S${at}`,
          rows: rows.flat().map((row) => row.map((value) => (Number.isNaN(value) ? null : value))),
        })),
      ),
    );
    fc.assert(property, { numRuns: 1500 });
  });
});
