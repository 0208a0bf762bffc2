import Papa from 'papaparse';
import { InputError } from '../core/errors';
import type { CellValue } from '../core/grid';
import {
  DECLARED_SEPARATOR,
  findSeparator,
  MOST_SHARED_TEXTS,
  rowCollector,
  unguarded,
  WHOLE_NUMBER,
} from './read-fields';

/**
 * The rows of a text table with any usual separator and line end.
 *
 * A field that is exactly how a whole number prints becomes that number, which saves most of the
 * memory and loses nothing. All else stays text, such as "007" and "1.234", for intake to judge.
 */
export function readCsv(source: string): CellValue[][] {
  const lines = source.includes('\r') ? source.replace(/\r{1,2}\n|\r/g, '\n') : source;
  const declared = DECLARED_SEPARATOR.exec(lines);
  const text = declared ? lines.slice(declared[0].length) : lines;
  const separator = declared?.[1] ?? findSeparator(text);
  if (separator === undefined) return split(text.replace(/^ +/gm, '').replace(/ +/g, ' '), ' ');
  // A space between a separator and an opening quote would hide the quote from the parser.
  return split(
    text.includes(`${separator} "`) ? text.replaceAll(`${separator} "`, `${separator}"`) : text,
    separator,
  );
}

function split(text: string, separator: string): CellValue[][] {
  const { rows, add } = rowCollector();
  const shared = new Map<string, CellValue>([['', null]]);
  function toCell(field: string): CellValue {
    if (WHOLE_NUMBER.test(field)) return Number(field);
    const known = shared.get(field);
    if (known !== undefined) return known;
    // A slice of a string keeps the whole file in memory; a copy does not.
    const cell = unguarded(` ${field}`.slice(1));
    if (shared.size < MOST_SHARED_TEXTS) shared.set(field, cell);
    return cell;
  }
  Papa.parse<string[]>(text, {
    delimiter: separator,
    newline: '\n',
    step: ({ data, errors }) => {
      if (errors.length > 0) {
        throw new InputError(
          `Row ${rows.length + 1} has a quotation mark (") that is not closed where its cell ends. Close or remove it.`,
        );
      }
      add(data.map(toCell));
    },
  });
  return rows;
}
