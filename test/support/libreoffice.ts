import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { cellAddress } from '../../src/core/grid';
import { readGrids } from '../../src/files/read';
import { editParts, typeInto } from './edit-xlsx';
import type { Change } from './edit-xlsx';
import { describeWith, findProgram } from './needs';

const soffice = findProgram('soffice', 'libreoffice');

/** This process's own profile. Making one is most of the cost of LibreOffice's first start. */
const PROFILE = join(tmpdir(), `wardcast-libreoffice-${process.pid}`);
const forgetProfile = () => rmSync(PROFILE, { recursive: true, force: true });
if (typeof afterAll === 'function') afterAll(forgetProfile);
else process.on('exit', forgetProfile);

export const describeWithLibreOffice = (title, tests) => describeWith(soffice, 'LibreOffice')(title, tests);

/** Converts several workbooks in one start of LibreOffice. */
function convert(books: Uint8Array[], extension: string, filter = '') {
  const folder = mkdtempSync(join(tmpdir(), 'wardcast-'));
  try {
    const files = books.map((_, index) => join(folder, `${index}.xlsx`));
    files.forEach((file, index) => writeFileSync(file, books[index]));
    const profile = `-env:UserInstallation=${pathToFileURL(PROFILE)}`;
    const job = ['--convert-to', extension + filter, '--outdir', join(folder, 'out'), ...files];
    execFileSync(soffice, [profile, '--headless', ...job], { stdio: 'pipe', timeout: 300_000 });
    return books.map(
      (_, index) => new Uint8Array(readFileSync(join(folder, 'out', `${index}.${extension}`))),
    );
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** With no stored result left in the file, every figure has to come from its formula. */
const withoutResults = (bytes) =>
  editParts(bytes, /worksheets\/[^/]+\.xml$/, (xml) =>
    xml.replace(/(<\/f>|<f [^>]*\/>)<v>[^<]*<\/v>/g, '$1'),
  );

/** The workbook as LibreOffice saves it, after any changes and a calculation from scratch. */
export function resave(bytes: Uint8Array, changes: readonly Change[] = []) {
  return convert([withoutResults(typeInto(bytes, changes))], 'xlsx')[0];
}

/** Every sheet's values as LibreOffice calculates them from scratch, after any changes. */
export function recalculate(bytes: Uint8Array, changes: readonly Change[] = []) {
  return readGrids(resave(bytes, changes), 'book.xlsx');
}

/** `recalculate` for several workbooks, in little more than the time of one. */
export function recalculateAll(books: Uint8Array[]) {
  return convert(books.map(withoutResults), 'xlsx').map((bytes) => readGrids(bytes, 'book.xlsx'));
}

/** Each cell that shows an error, as "Summary!B4 #REF!". */
export function errorCells(grids) {
  return grids.flatMap(({ name, rows }) =>
    rows.flatMap((values, row) =>
      values.flatMap((value, column) =>
        /^(#[A-Z/0]+[!?]?|Err:\d+)$/.test(String(value))
          ? [`${name}!${cellAddress(row, column)} ${value}`]
          : [],
      ),
    ),
  );
}

/** Writes a PNG for each printed page, or with `wholeSheets` for each sheet, and returns their paths. */
export function renderSheets(bytes: Uint8Array, folder: string, { wholeSheets = false, dpi = 80 } = {}) {
  const filter = ':calc_pdf_Export:{"SinglePageSheets":{"type":"boolean","value":"true"}}';
  const pages = () => readdirSync(folder).filter((name) => /^page-\d+\.png$/.test(name));
  mkdirSync(folder, { recursive: true });
  for (const old of pages()) rmSync(join(folder, old));
  writeFileSync(join(folder, 'book.pdf'), convert([bytes], 'pdf', wholeSheets ? filter : '')[0]);
  execFileSync('pdftoppm', ['-png', '-r', String(dpi), join(folder, 'book.pdf'), join(folder, 'page')]);
  return pages().map((name) => join(folder, name));
}
