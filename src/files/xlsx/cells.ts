import { DAYS_FROM_1900_TO_1904 } from '../../core/day';
import { InputError } from '../../core/errors';
import { cellAddress, columnLetters } from '../../core/grid';
import type { CellValue } from '../../core/grid';
import { cell as cellOf, showsDate } from '../../sheets/cells';
import type { Cell, Sheet, Tail } from '../../sheets/types';
import { fragmentOf } from './byte-writer';
import type { ByteWriter } from './byte-writer';
import type { Styles } from './styles';
import { escape, escapeCellText } from './xml';

/** What a sheet is written into. */
export interface Target {
  readonly styles: Styles;
  readonly date1904: boolean;
}

const LONGEST_TEXT = 32_767;
const MOST_ROWS = 1_048_576;
const ERROR = /^#(N\/A|VALUE!|DIV\/0!|NUM!|REF!|NAME\?|NULL!)$/;

/** A cell's value as the workbook stores it: in its own date system, and empty if it is not finite. */
export function storedValue({ value, style }: Cell, date1904: boolean): CellValue {
  if (typeof value !== 'number') return value;
  if (!Number.isFinite(value)) return null;
  return date1904 && showsDate(style) ? value - DAYS_FROM_1900_TO_1904 : value;
}

/** What follows a cell's address and style. Text is inline, so the workbook's shared strings stay as they are. */
export function cellContent(value: CellValue, formula: string | undefined): string {
  const calculation = formula ? `<f>${escape(formula.slice(1))}</f>` : '';
  if (typeof value === 'number') return `>${calculation}<v>${value}</v></c>`;
  if (typeof value === 'boolean') return ` t="b">${calculation}<v>${Number(value)}</v></c>`;
  const text = escapeCellText(value ?? '');
  if (formula) return ` t="${ERROR.test(text) ? 'e' : 'str'}">${calculation}<v>${text}</v></c>`;
  return text ? ` t="inlineStr"><is><t xml:space="preserve">${text}</t></is></c>` : '/>';
}

function checkLength(sheet: Sheet, { value }: Cell, row: number, column: number): void {
  if (typeof value !== 'string' || value.length <= LONGEST_TEXT) return;
  throw new InputError(
    `${sheet.name}!${cellAddress(row, column)} would hold more text than an Excel cell can. Shorten "${value.slice(0, 40)}…".`,
  );
}

/** `openings` keeps the start of each column's cells, up to the row's number. */
function writeRow(
  out: ByteWriter,
  sheet: Sheet,
  row: number,
  openings: string[],
  { styles, date1904 }: Target,
): void {
  const height = sheet.rowHeights?.[row];
  const number = String(row + 1);
  out.write(`<row r="${number}"${height ? ` ht="${height}" customHeight="1"` : ''}>`);
  sheet.rows[row]?.forEach((cell, column) => {
    if (!cell) return;
    checkLength(sheet, cell, row, column);
    out.write((openings[column] ??= `<c r="${columnLetters(column)}`));
    out.write(number);
    if (cell.style) {
      out.write('" s="');
      out.writeNumber(styles.ofCell(cell.style));
    }
    const value = storedValue(cell, date1904);
    // Nearly every cell of a large sheet is a plain number.
    if (typeof value === 'number' && !cell.formula) {
      out.write('"><v>');
      out.writeNumber(value);
      out.write('</v></c>');
    } else out.write(`"${cellContent(value, cell.formula)}`);
  });
  out.write('</row>');
}

const NUMBER_END = fragmentOf('</v></c>');

/**
 * A cell that follows another may leave out its address (ECMA-376, part 1, 18.3.1.4), which halves the time and
 * space that it takes to pack. Excel and LibreOffice read that, but some libraries do not, so only a tail does it.
 */
function writeTail(out: ByteWriter, sheet: Sheet, tail: Tail, { styles, date1904 }: Target): void {
  const opening = (style: Cell['style']): string => (style ? `<c s="${styles.ofCell(style)}"` : '<c');
  const columns = tail.styles.map((style) => ({
    style,
    numberStart: fragmentOf(`${opening(style)}><v>`),
    shift: date1904 && showsDate(style) ? DAYS_FROM_1900_TO_1904 : 0,
    // Anything else, such as a site's name, is likely to be the same in the next row.
    last: { content: NaN as Tail['rows'][number][number], xml: '' },
  }));
  tail.rows.forEach((contents, index) => {
    const row = sheet.rows.length + index;
    out.write('<row r="');
    out.writeNumber(row + 1);
    out.write('">');
    for (let column = 0; column < columns.length; column++) {
      const content = contents[column];
      const { style, numberStart, shift, last } = columns[column];
      if (typeof content === 'number' && Number.isFinite(content)) {
        out.writeFragment(numberStart);
        out.writeNumber(content - shift);
        out.writeFragment(NUMBER_END);
        continue;
      }
      if (content !== last.content) {
        const cell = cellOf(content, style);
        checkLength(sheet, cell, row, column);
        last.content = content;
        last.xml = opening(cell.style) + cellContent(storedValue(cell, date1904), cell.formula);
      }
      out.write(last.xml);
    }
    out.write('</row>');
  });
}

/** Writes what goes within a worksheet's `sheetData`. */
export function writeRows(out: ByteWriter, sheet: Sheet, target: Target): void {
  const count = Object.keys(sheet.rowHeights ?? {}).reduce(
    (most, row) => Math.max(most, Number(row) + 1),
    sheet.rows.length,
  );
  if (count + (sheet.tail?.rows.length ?? 0) > MOST_ROWS)
    throw new InputError(
      `The sheet "${sheet.name}" would have more rows than Excel allows. Write a .csv file instead.`,
    );
  const openings: string[] = [];
  for (let row = 0; row < count; row++) writeRow(out, sheet, row, openings, target);
  if (sheet.tail) writeTail(out, sheet, sheet.tail, target);
}
