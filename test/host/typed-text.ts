import { check } from './refusal';

export interface Content {
  value: string | number | boolean;
  formula?: string;
  error?: boolean;
  numberFormat?: string;
}

const LONGEST_TEXT = 32_767;
const ERRORS = ['#N/A', '#VALUE!', '#DIV/0!', '#REF!', '#NAME?', '#NUM!', '#NULL!'];
const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];
/** The year that a date typed without one falls in. */
const THIS_YEAR = 2025;

export function serialOf(year: number, month: number, day: number, date1904: boolean): number {
  return (
    (Date.UTC(year, month - 1, day) - (date1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30))) / 864e5
  );
}

/** The year, month and day of text that Excel, in American English, reads as a date. */
function dateIn(text: string): number[] | undefined {
  const iso = /^(\d{4})-(\d\d?)-(\d\d?)$/.exec(text);
  if (iso) return iso.slice(1).map(Number);
  const parts = /^(\d\d?|[a-z]{3})[-/ ](\d\d?)(?:[-/](\d{4}))?$/i.exec(text);
  if (!parts) return undefined;
  const month = Number(parts[1]) || MONTHS.indexOf(parts[1].toLowerCase()) + 1;
  return [Number(parts[3] ?? THIS_YEAR), month, Number(parts[2])];
}

/** What a cell holds after this is typed into it, or set through `values` or `formulas`. */
export function typed(entry: string | number | boolean, asText: boolean, date1904: boolean): Content {
  if (typeof entry !== 'string') return { value: entry };
  check(entry.length <= LONGEST_TEXT, `A cell holds at most ${LONGEST_TEXT} characters.`);
  if (asText) return { value: entry };
  if (entry.startsWith("'")) return { value: entry.slice(1) };
  const text = entry.trim();
  const number = /^([+-]?)\$?((?:\d{1,3}(?:,\d{3})+|\d+)?\.?\d*(?:e[+-]?\d+)?)(%?)$/i.exec(text);
  const size = number?.[2] ? Number(number[2].replaceAll(',', '')) : NaN;
  if (Number.isFinite(size)) return { value: (number[1] === '-' ? -size : size) / (number[3] ? 100 : 1) };
  if (/^[=+-]./s.test(entry)) return { value: 0, formula: entry.startsWith('=') ? entry : `=${entry}` };
  if (/^(true|false)$/i.test(text)) return { value: text.length === 4 };
  if (ERRORS.includes(text.toUpperCase())) return { value: text.toUpperCase(), error: true };
  const [year, month, day] = dateIn(text) ?? [];
  if (month >= 1 && month <= 12 && day >= 1 && day <= 31) {
    return { value: serialOf(year, month, day, date1904), numberFormat: 'm/d/yyyy' };
  }
  return { value: entry };
}
