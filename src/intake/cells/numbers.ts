import { InputError } from '../../core/errors';
import { cellText, isBlankCell, quote, type Cell } from './cells';

export type DecimalMark = '.' | ',';

/** Why a cell gave no number. */
export type NoNumber = 'blank' | 'suppressed' | 'unreadable';

/** No count comes near this, and sums of smaller ones stay exact. */
const LARGEST_COUNT = 1e12;
const SUPPRESSION_CODES = [-999, -9_999, -99_999, -999_999];
const SUPPRESSED =
  /^(([<≤]=?|(fewer|less) than|under|below) ?\d+( \(\D+\))?|\*+|x|s|\[[cx]\]|supp(ressed|\.)?|redacted|masked|1 ?(-|–|to) ?(4|5|9|10))$/i;
const LONGEST_NUMBER = 40;
/** A number has marks between its thousands or an exponent, but never both. */
const WRITTEN_WITH: Record<DecimalMark, RegExp> = {
  '.': /^[-+]?([1-9]\d{0,2}((,\d{2})*,\d{3})+(\.\d*)?|(\d+|(?=\.\d))(\.\d*)?(e[-+]?\d+)?)$/i,
  ',': /^[-+]?([1-9]\d{0,2}(\.\d{3})+(,\d*)?|(\d+|(?=,\d))(,\d*)?(e[-+]?\d+)?)$/i,
};

/** The count in a cell, or the reason that it has none. */
export function parseCount(cell: Cell, mark: DecimalMark): number | NoNumber {
  if (typeof cell === 'number') {
    if (cell < 0 && SUPPRESSION_CODES.includes(cell)) return 'suppressed';
    if (Number.isNaN(cell)) return 'blank';
    return Math.abs(cell) <= LARGEST_COUNT ? cell : 'unreadable';
  }
  if (isBlankCell(cell)) return 'blank';
  if (SUPPRESSED.test(cellText(cell))) return 'suppressed';
  const value = parseWith(tidy(cell), mark);
  return value === undefined ? 'unreadable' : parseCount(value, mark);
}

/** Whether a cell is a number under either decimal mark. */
export function isNumeric(cell: Cell): boolean {
  if (typeof cell !== 'string') return typeof cell === 'number';
  const text = tidy(cell);
  return (parseWith(text, '.') ?? parseWith(text, ',')) !== undefined;
}

/**
 * The decimal mark of a column. A cell such as "12,5" or "1,234.5" settles it. Failing that,
 * "1,234" is a thousand and more, and so is "1.234" unless the column's whole numbers are too
 * small, or too large, to sit beside it. `ambiguous` is then that cell, for a finding.
 */
export function findDecimalMark(cells: Iterable<Cell>): { mark: DecimalMark; ambiguous?: string } {
  const votes = { '.': 0, ',': 0 };
  let ambiguous: string | undefined;
  let largestPlain = -1;
  for (const cell of cells) {
    const text = tidy(cell);
    const [point, comma] =
      typeof cell === 'number' ? [cell, cell] : [parseWith(text, '.'), parseWith(text, ',')];
    if (point === comma) largestPlain = Math.max(largestPlain, point ?? -1);
    else if (point === undefined) votes[',']++;
    else if (comma === undefined) votes['.']++;
    else if (text.includes('.')) ambiguous ??= text;
  }
  if (votes['.'] + votes[','] > 0) return { mark: votes[','] > votes['.'] ? ',' : '.' };
  if (ambiguous === undefined) return { mark: '.' };
  const groupsThousands = largestPlain < 0 || (largestPlain >= 100 && largestPlain < 1000);
  return { mark: groupsThousands ? ',' : '.', ambiguous };
}

/**
 * The number in one cell, or undefined if the cell is blank. "1,234" is 1234, "1,5" is 1.5 and
 * "30%" is 0.3.
 *
 * @throws InputError if the cell holds anything else. The caller adds the place.
 */
export function readNumberCell(cell: Cell): number | undefined {
  if (isBlankCell(cell)) return undefined;
  const text = tidy(cell);
  const digits = text.replace(/ ?%$/, '');
  const value = parseWith(digits, '.') ?? parseWith(digits, ',');
  if (value === undefined || !Number.isFinite(value)) throw new InputError(`${quote(cell)} is not a number.`);
  return digits === text ? value : value / 100;
}

/** Drops footnote marks, signs of an estimate ("~30") and the spaces or apostrophes that group digits; makes minus signs plain. */
function tidy(cell: Cell): string {
  const text = cellText(cell);
  if (text.length > LONGEST_NUMBER) return '';
  return text
    .replace(/[０-９]/g, (digit) => digit.normalize('NFKC'))
    .replace(/^'|^="(.*)"$/, '$1')
    .replace(/^([~≈]|(ca?|approx|est)\.? |c\.) ?(?=\d)| ?([*†‡]+|\((est|approx|prov)[a-z.]*\))$/gi, '')
    .replace(/(\d)[\s'’](?=\d{3}(\D|$))/g, '$1')
    .replace(/^[−–]/, '-')
    .replace(/^\(([\d.,]+)\)$/, '-$1');
}

function parseWith(text: string, mark: DecimalMark): number | undefined {
  if (!WRITTEN_WITH[mark].test(text)) return undefined;
  return Number(mark === '.' ? text.replaceAll(',', '') : text.replaceAll('.', '').replace(',', '.'));
}
