import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import fc from 'fast-check';
import { strToU8, zipSync } from 'fflate';
import { readGrids } from '../../src/files/read';
import { readCsv } from '../../src/files/read-csv';
import { readPlainCsv } from '../../src/files/read-plain-csv';
import { readSites } from '../../src/intake';
import { codes, day, encode, figuresOf, readText, SAMPLE, seriesOf } from '../intake/tables';
import { describeWith, findProgram } from '../support/needs';
import { xlsx } from './xlsx-by-hand';

const rowsOf = (bytes) => readGrids(bytes, 'a.csv')[0].rows;
const sample = figuresOf(readText(SAMPLE).sites[0]);

describe('text files', () => {
  const utf16 = (text) => Buffer.from(text, 'utf16le');
  test.each([
    ['a byte-order mark', encode(`\ufeff${SAMPLE}`)],
    ['UTF-16', utf16(`\ufeff${SAMPLE.replaceAll(',', '\t')}`)],
    ['UTF-16 without a mark', utf16(SAMPLE)],
    ['big-endian UTF-16', utf16(`\ufeff${SAMPLE}`).swap16()],
    ...['\t', ';', '|', ', ', '  '].map((separator) => [
      JSON.stringify(separator),
      encode(SAMPLE.replaceAll(',', separator)),
    ]),
    ...['\r\n', '\r', '\r\r\n'].map((end) => [JSON.stringify(end), encode(SAMPLE.replaceAll('\n', end))]),
    ['a declared separator', encode(`sep=;\r\n${SAMPLE.replaceAll(',', ';')}`)],
    ['every field quoted', encode(SAMPLE.replace(/[^,\n]+/g, '"$&"'))],
    ['a space before each quote', encode(SAMPLE.replace(/[^,\n]+/g, '"$&"').replaceAll(',', ', '))],
  ])('the sample reads the same with %s', (_, bytes) => {
    expect(figuresOf(readSites(readGrids(bytes, 'a.csv')).sites[0])).toEqual(sample);
  });

  test.each([
    ['48f4706974616c2080209620536f65757292', 'Hôpital € – Soeur’'],
    ['c3eef0eee4f1eae0ff20e1eeebfcede8f6e0', 'Городская больница'],
    ['938c8b9e82b382ad82e795618940', '東京さくら病院'],
  ])('reads the legacy bytes %s as %s, and says so', (hex, name) => {
    const bytes = Buffer.concat([
      encode('site,date,icu\n'),
      Buffer.from(hex, 'hex'),
      encode(',2021-03-01,4\n'),
    ]);
    const intake = readSites(readGrids(bytes, 'a.csv'));
    expect([intake.sites[0].name, codes(intake)]).toEqual([name, ['encoding']]);
  });

  test('only a field that is exactly a whole number becomes one', () => {
    const [row] = rowsOf(encode(`7,0,007,1.50,,1234567890123456,'=1+1,'tis,"a,""b"""`));
    expect(row).toEqual([7, 0, '007', '1.50', null, '1234567890123456', '=1+1', "'tis", 'a,"b"']);
  });

  test('the quick reader agrees with the full parser on every file that it accepts', () => {
    const piece = fc.constantFrom(
      ',',
      ',',
      ',',
      '\n',
      '\r\n',
      '\r',
      '0',
      '12',
      'é',
      ' ',
      '"',
      '"a,b"',
      '"7"',
      '""',
      "'=",
      '.',
    );
    let accepted = 0;
    const property = fc.property(fc.array(piece, { maxLength: 12 }), (pieces) => {
      const text = `a,b,c\n${pieces.join('')}`;
      const rows = readPlainCsv(encode(text));
      // The full parser takes `, "` for a padded quote, even where the comma is itself inside quotes.
      if (!rows || text.includes(', "')) return;
      accepted++;
      expect(rows).toEqual(readCsv(text));
    });
    fc.assert(property, { numRuns: 2000 });
    expect(accepted).toBeGreaterThan(500);
  });

  test.each([
    ['', /Ward\.csv is empty/],
    ['date,icu\n2021-03-01,"4\n2021-03-02,5\n', /Row 2 has a quotation mark/],
    ['%PDF-1.7', /is a PDF/],
    ['date,cases,icu\n2021-03-01,1,234,5\n', /D2 lies beyond the last header/],
    [','.repeat(20_000), /more than 16,384 columns/],
  ])('refuses bad text, case %#', (text, message) => {
    expect(() => readText(text)).toThrow(message);
  });

  test('refuses more than five million rows', () => {
    expect(() => rowsOf(encode(`a,b\n${'\n'.repeat(5_000_001)}`))).toThrow(/more than 5,000,000 rows/);
  });
});

describe('.xlsx files', () => {
  const read = (...book) => readGrids(xlsx(...book), 'a.xlsx');
  const census = (icu) => [
    ['Date', 'ICU'],
    ['2021-03-01', icu],
  ];

  test('reads each kind of cell', () => {
    const strings =
      '<si><r><t>No</t></r><r><t xml:space="preserve">rth_x0020_</t></r><rPh><t>guide</t></rPh></si>';
    const cells = [
      ['<c t="s"><v>0</v></c>', 'North '],
      ['<c s="1"><v>44256</v></c>', '2021-03-01'],
      ['<c s="2"><v>44256.75</v></c>', '2021-03-01T18:00:00'],
      ['<c s="3"><v>44256</v></c>', 44256],
      ['<c s="1"><v>61</v></c>', 61],
      ['<c><f>1+1</f><v>2</v></c>', 2],
      ['<c t="str"><f>"a"</f><v>a</v></c>', 'a'],
      ['<c t="e"><f>NA()</f><v>#N/A</v></c>', '#N/A'],
      ['<c t="b"><v>1</v></c>', true],
    ];
    const [grid] = read([{ name: 'A', rows: [cells.map(([xml]) => xml), ['<c r="C2"><v>5</v></c>']] }], {
      strings,
    });
    expect(grid.rows).toEqual([cells.map(([, value]) => value), [null, null, 5]]);
  });

  test('reads 1904 dates, formatted or not', () => {
    const rows = [
      ['Date', 'ICU'],
      ['<c s="1"><v>42794</v></c>', 4],
      [42795, 5],
    ];
    const [site] = readSites(read([{ name: 'A', rows }], { date1904: true })).sites;
    expect([site.start, site.length]).toEqual([day('2021-03-01'), 2]);
  });

  test('returns hidden and empty sheets, which intake passes over unless one is named', () => {
    const grids = read([
      { name: 'Cover', rows: [] },
      { name: 'Old', state: 'hidden', rows: census(1) },
      { name: 'Now', rows: census(2) },
    ]);
    expect(grids.map(({ hidden }) => hidden)).toEqual([false, true, false]);
    expect(readSites(grids).sheets).toEqual(['Now']);
    expect(seriesOf(readSites(grids, { sheet: 'old' }).sites[0])).toEqual({ icu_census: [1] });
    expect(() => readSites(grids, { sheet: 'New' })).toThrow('There are "Cover", "Old", "Now"');
  });

  test('reads Excel tables side by side as sites', () => {
    const rows = census(4).map((row, at) => [...row, null, ...census(9)[at]]);
    const grids = read([
      {
        name: 'A',
        rows,
        tables: [
          ['North', 'A1:B2'],
          ['South', 'D1:E2'],
        ],
      },
    ]);
    expect(readSites(grids).sites.map(({ name, census }) => [name, census.icu_census[0]])).toEqual([
      ['North', 4],
      ['South', 9],
    ]);
    expect(readSites(grids, { sheet: 'South' }).sites).toHaveLength(1);
  });

  test('gives a merged date to each of its rows', () => {
    const rows = [
      ['Date', 'Site', 'ICU'],
      ['<c s="1"><v>44256</v></c>', 'A', 4],
      [null, 'B', 9],
    ];
    const after = '<mergeCells><mergeCell ref="A2:A3"/></mergeCells>';
    expect(readSites(read([{ name: 'A', rows, after }])).sites.map(({ start }) => start)).toEqual([
      day('2021-03-01'),
      day('2021-03-01'),
    ]);
  });

  test('says when formulas were never calculated', () => {
    const grids = read([{ name: 'A', rows: census('<c><f>1+1</f></c>') }]);
    expect(() => readSites(grids)).toThrow(/1 formula with no stored result.*B2/);
  });

  test('refuses what is not a sound workbook', () => {
    const whole = xlsx([{ name: 'A', rows: census(4) }]);
    expect(() => rowsOf(whole.subarray(0, 300))).toThrow(/is damaged/);
    expect(() => rowsOf(zipSync({ 'content.xml': strToU8('<a/>') }))).toThrow(/is not an .xlsx workbook/);
    for (const markup of ['\ufeff<!DOCTYPE html>', '<?xml version="1.0"?>'])
      expect(() => rowsOf(strToU8(markup))).toThrow(/is a web page or XML/);
    expect(() => rowsOf(Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0, 0))).toThrow(
      /old .xls workbook, or is protected/,
    );
  });

  test('refuses a part that is too large before unpacking it', () => {
    // A megabyte is the least that could unpack to a gigabyte.
    const noise = createHash('shake256', { outputLength: 1_200_000 }).digest('base64');
    const bytes = Buffer.from(xlsx([{ name: 'A', rows: census(noise) }]));
    // In a zip file's directory, an entry's unpacked size stands 22 bytes before its name.
    bytes.writeUInt32LE(1.01e9, bytes.lastIndexOf('xl/worksheets/s0.xml') - 22);
    expect(() => rowsOf(bytes)).toThrow(/more than 1,000 megabytes when unpacked/);
  });
});

const soffice = findProgram('soffice', 'libreoffice');
describeWith(soffice, 'LibreOffice')('a workbook saved by LibreOffice', () => {
  test('reads as the sample does, with a title and a formula', () => {
    const folder = mkdtempSync(join(tmpdir(), 'wardcast-'));
    try {
      writeFileSync(join(folder, 'a.csv'), `Daily report\n\n${SAMPLE.replace(',61,', ',=60+1,')}`);
      const profile = `-env:UserInstallation=${pathToFileURL(join(folder, 'profile'))}`;
      execFileSync(
        soffice,
        [profile, '--headless', '--convert-to', 'xlsx', '--outdir', folder, join(folder, 'a.csv')],
        { stdio: 'ignore' },
      );
      expect(
        figuresOf(readSites(readGrids(readFileSync(join(folder, 'a.xlsx')), 'a.xlsx')).sites[0]),
      ).toEqual(sample);
    } finally {
      rmSync(folder, { recursive: true, force: true });
    }
  });
});
