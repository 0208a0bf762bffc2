import { crc32 } from 'node:zlib';
import fc from 'fast-check';
import { unzipSync } from 'fflate';
import { compressor } from '../../cli/files/compressor';
import { hashText, TextHash } from '../../src/core/hash';
import { readGrids } from '../../src/files/read';
import { listZip } from '../../src/files/read-zip';
import { writeXlsx } from '../../src/files/write-xlsx';
import { ByteWriter, fragmentOf } from '../../src/files/xlsx/byte-writer';
import { PartBuilder, zipParts } from '../../src/files/xlsx/zip';
import { cell, claimSheets, STYLES } from '../../src/sheets/kit';
import { longTableSheet } from '../../src/sheets/record/long-table';
import { withoutTails } from '../../src/sheets/tail';
import { editParts, partText } from '../support/edit-xlsx';
import { withSheets } from '../workbook/books';

function written(write) {
  const part = new PartBuilder();
  const out = new ByteWriter((piece) => part.add(piece));
  write(out);
  out.flush();
  return Buffer.from(part.finish());
}

test('text written in pieces is its UTF-8, whatever its characters and length', () => {
  const texts = ['<c>', 'Zürich 東京 🏥', '', 'x'.repeat(170_000), 'é'.repeat(400_000), '</c>'];
  const bytes = written((out) => [...texts, ...texts].forEach((text) => out.write(text)));
  expect(bytes.equals(Buffer.from(texts.join('').repeat(2)))).toBe(true);
});

test('a large file that Node compresses, whole or in pieces, unzips to its parts', () => {
  const large = Buffer.alloc(9_000_000, '<c r="A1"><v>1234567</v></c>\n');
  const contents = { 'whole.xml': large, 'empty.xml': Buffer.alloc(0), 'small.xml': Buffer.from('<a/>') };
  const builder = new PartBuilder(compressor);
  for (let at = 0; at < large.length; at += 700_000) builder.add(large.subarray(at, at + 700_000));
  const pieces = builder.finish();
  expect(pieces).toMatchObject({ crc: crc32(large) });
  const bytes = zipParts(new Map([...Object.entries(contents), ['pieces.xml', pieces]]), compressor);
  const unzipped = unzipSync(bytes);
  for (const [name, part] of Object.entries({ ...contents, 'pieces.xml': large }))
    expect(part.equals(unzipped[name])).toBe(true);
  expect(listZip(bytes).map(({ size }) => size)).toEqual([9_000_000, 0, 4, 9_000_000]);
});

test('a number hashes as its text does, so saved checksums still hold', () => {
  const number = fc.oneof(fc.integer(), fc.nat(1000), fc.double(), fc.constantFrom(-0, 2 ** 31, NaN));
  fc.assert(
    fc.property(number, fc.string(), (value, before) => {
      expect(new TextHash().add(before).addNumber(value).value).toBe(hashText(`${before}${value}`));
    }),
  );
});

test('numbers and fragments are written as their text', () => {
  const number = fc.oneof(fc.integer(), fc.nat(1000), fc.double(), fc.constantFrom(-0, 10, 1e9, 2 ** 31));
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.string(), number)), (pairs) => {
      const bytes = written((out) => {
        for (const [text, value] of pairs) {
          out.writeFragment(fragmentOf(text));
          out.writeNumber(value);
        }
      });
      expect(bytes.toString()).toBe(pairs.flat().join(''));
    }),
  );
});

describe('the tail of a long table', () => {
  const rows = [
    ['East', 45_000, 1],
    ['East', 45_001, null],
    ['East', 45_002, 0],
    ['=West & <Co>', 45_002, cell(2.5, { numberFormat: '0.00' })],
    [undefined, 'Week 9', NaN],
    ['=West & <Co>', 45_003, -7],
  ];
  const updateWith = (mostLaidOut) =>
    claimSheets(
      [
        longTableSheet({
          ...{ name: 'Data', notes: [], warnings: [], widths: [12, 12], rows, mostLaidOut },
          columns: [
            { header: 'Date', style: STYLES.date },
            { header: 'Beds', style: STYLES.people },
          ],
        }),
      ],
      [],
    );

  test('becomes the cells that it would have been laid out as', () => {
    expect(updateWith(1).sheets[0].tail.rows).toHaveLength(5);
    expect(withoutTails(updateWith(1))).toEqual(updateWith(undefined));
  });

  test.each([1900, 1904])(
    'is written as those cells are, but for their addresses, counting from %i',
    async (year) => {
      const theirs = editParts(await withSheets({ Theirs: [[1]] }), /xl\/workbook.xml/, (xml) =>
        xml
          .replace(/<workbookPr[^>]*>/, '')
          .replace(/<(bookViews|sheets)/, `<workbookPr date1904="${Number(year === 1904)}"/><$1`),
      );
      const [tailed, whole] = await Promise.all(
        [1, undefined].map((most) => writeXlsx(updateWith(most), theirs)),
      );
      const cellsOf = (bytes) => partText(bytes, 'xl/worksheets/sheet2.xml').replace(/<c r="\w+"/g, '<c');
      expect(cellsOf(tailed)).toBe(cellsOf(whole));
      expect(cellsOf(tailed)).toContain(`<v>${year === 1904 ? 45_003 - 1462 : 45_003}</v>`);
      expect(readGrids(tailed, 'plan.xlsx')).toEqual(readGrids(whole, 'plan.xlsx'));
    },
  );
});
