import Papa from 'papaparse';
import { InputError } from '../core/errors';
import type { CellValue } from '../core/grid';
import { checkLimit, LIMITS } from '../intake/limits';

const SEPARATORS = ['\t', ';', '|', ','];
const SAMPLE = { characters: 200_000, lines: 200 };
/** Commas also occur inside numbers, dates and names, so they count for less as evidence. */
const COMMA_WEIGHT = 0.75;
/** The apostrophe that keeps text from running as a formula. */
const FORMULA_GUARD = /^'(?=[=+\-@\t\r])/;
const MOST_SHARED_TEXTS = 100_000;
const MOST_EXACT_DIGITS = 15;
const [LINE_FEED, ZERO] = [10, 48];

/**
 * The rows of a text table with any usual separator and line end.
 *
 * A field that is exactly how a whole number prints becomes that number, which saves most of the
 * memory and loses nothing. All else stays text, such as "007" and "1.234", for intake to judge.
 */
export function readCsv(source: string): CellValue[][] {
  const lines = source.includes('\r') ? source.replace(/\r+\n|\r/g, '\n') : source;
  const declared = /^"?sep=(.)"?\n/i.exec(lines);
  const text = declared ? lines.slice(declared[0].length) : lines;
  const separator = declared?.[1] ?? findSeparator(text);
  if (separator === undefined) return splitPlain(text.replace(/^ +/gm, '').replace(/ +/g, '\t'), '\t');
  return text.includes('"') ? splitQuoted(text, separator) : splitPlain(text, separator);
}

/** The separator that cuts the most lines into the same, largest number of fields. */
function findSeparator(text: string): string | undefined {
  const unquoted = text.slice(0, SAMPLE.characters).replace(/"[^"]*"/g, '');
  const lines = unquoted.split('\n', SAMPLE.lines);
  const scores = SEPARATORS.map((separator) => {
    const linesWith = new Map<number, number>();
    for (const line of lines) {
      const count = line.split(separator).length - 1;
      linesWith.set(count, (linesWith.get(count) ?? 0) + 1);
    }
    const best = Math.max(...[...linesWith].map(([count, times]) => count * times ** 2));
    return separator === ',' ? best * COMMA_WEIGHT : best;
  });
  const best = Math.max(...scores);
  return best > 0 ? SEPARATORS[scores.indexOf(best)] : undefined;
}

function splitQuoted(text: string, separator: string): CellValue[][] {
  const { rows, add } = rowCollector();
  const textCell = textCells();
  // A space between a separator and an opening quote would hide the quote from the parser.
  const tight = text.includes(`${separator} "`) ? text.replaceAll(`${separator} "`, `${separator}"`) : text;
  Papa.parse<string[]>(tight, {
    delimiter: separator,
    newline: '\n',
    step: ({ data, errors }) => {
      if (errors.length > 0) {
        throw new InputError(
          `Row ${rows.length + 1} has a quotation mark (") that is not closed where its cell ends. Close or remove it.`,
        );
      }
      add(data.map((field) => wholeNumber(field, 0, field.length) ?? textCell(field)));
    },
  });
  return rows;
}

/** Without quotes there is nothing to parse, and reading numbers in place is several times quicker. */
function splitPlain(text: string, separator: string): CellValue[][] {
  const { rows, add } = rowCollector();
  const textCell = textCells();
  const separatorCode = separator.charCodeAt(0);
  const cells: CellValue[] = [null];
  let width = 0;
  let start = 0;
  for (let at = 0; at <= text.length; at++) {
    const code = at < text.length ? text.charCodeAt(at) : LINE_FEED;
    if (code !== separatorCode && code !== LINE_FEED) continue;
    cells[width++] = start === at ? null : (wholeNumber(text, start, at) ?? textCell(text.slice(start, at)));
    start = at + 1;
    if (code === LINE_FEED || width > LIMITS.columns) {
      add(cells.slice(0, width));
      width = 0;
    }
  }
  return rows;
}

function wholeNumber(text: string, start: number, end: number): number | undefined {
  const length = end - start;
  if (length === 0 || length > MOST_EXACT_DIGITS) return undefined;
  if (length > 1 && text.charCodeAt(start) === ZERO) return undefined;
  let value = 0;
  for (let at = start; at < end; at++) {
    const digit = text.charCodeAt(at) - ZERO;
    if (digit < 0 || digit > 9) return undefined;
    value = value * 10 + digit;
  }
  return value;
}

/** Turns fields into cells, keeping one copy of each text: sites and dates repeat on row after row. */
function textCells(): (field: string) => CellValue {
  const shared = new Map<string, CellValue>([['', null]]);
  return (field) => {
    const known = shared.get(field);
    if (known !== undefined) return known;
    // A slice of a string keeps the whole file in memory; a copy does not.
    const cell = ` ${field}`.slice(1).replace(FORMULA_GUARD, '');
    if (shared.size < MOST_SHARED_TEXTS) shared.set(field, cell);
    return cell;
  };
}

function rowCollector(): { rows: CellValue[][]; add: (row: CellValue[]) => void } {
  const rows: CellValue[][] = [];
  let cells = 0;
  function add(row: CellValue[]): void {
    checkLimit(row.length, LIMITS.columns, 'columns');
    checkLimit((cells += row.length), LIMITS.cells, 'cells');
    // The header, and the empty line after the last line end, are not counted.
    checkLimit(rows.push(row) - 2, LIMITS.rows, 'rows');
  }
  return { rows, add };
}
