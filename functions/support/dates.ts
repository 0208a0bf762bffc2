import { DAYS_FROM_1900_TO_1904, fromSerial, parseIsoDate, toSerial } from '../../src/core/day';
import type { Day } from '../../src/core/day';
import type { CellValue } from '../../src/core/grid';
import { isBlank, numberWithin, plainValue, refuse } from './scalars';

/** From 1950 or so to the year 9999. A smaller number is a count that was given in a date's place. */
const SERIALS = { min: 17_000, max: 2_958_465 };
const SERIAL_OF_2100 = 73_051;

const shiftOf = (date1904: boolean): number => (date1904 ? DAYS_FROM_1900_TO_1904 : 0);

/** A date cell, or text such as "2021-02-23", which is the only way to put a date in an array constant. */
export function readDay(name: string, value: unknown, date1904: boolean): Day {
  const serial = numberWithin(value, SERIALS);
  if (serial !== undefined) return fromSerial(serial + shiftOf(date1904));
  return parseIsoDate(String(value).trim()) ?? refuse(name, value, 'a date, or text such as "2021-02-23"');
}

/** Short enough for a column of the usual width, and never mistaken for another order of day and month. */
const DATE_FORMAT = 'd mmm yy';

/** The data type in which this Excel takes a number with a format. One bought outright has none. */
export function formattedType(): string | undefined {
  const requirements = typeof Office === 'undefined' ? undefined : Office.context?.requirements;
  if (!requirements?.isSetSupported('CustomFunctionsRuntime', '1.4')) return undefined;
  return requirements.isSetSupported('ExcelApi', '1.19') ? 'Double' : 'FormattedNumber';
}

/** A date in a result. To other formulas it is its serial number, whether or not it carries a format. */
export class DateCell {
  constructor(
    readonly serial: number,
    readonly numberFormat = DATE_FORMAT,
  ) {}

  forExcel(): unknown {
    const type = formattedType();
    return type ? { type, basicValue: this.serial, numberFormat: this.numberFormat } : this.serial;
  }
}

export function dateCell(day: Day, date1904: boolean): DateCell {
  return new DateCell(toSerial(day) - shiftOf(date1904));
}

/** A cell of `dates` as a result repeats it: with its format if it came with one, and as a date if it is one. */
export function asLabel(cell: unknown): CellValue | DateCell | undefined {
  const value = plainValue(cell);
  if (typeof value === 'object' || isBlank(value)) return undefined;
  const { numberFormat } = cell as { numberFormat?: string };
  const isDate =
    typeof value === 'number' && (numberFormat || (value >= SERIALS.min && value <= SERIAL_OF_2100));
  return isDate ? new DateCell(value, numberFormat) : (value as CellValue);
}
