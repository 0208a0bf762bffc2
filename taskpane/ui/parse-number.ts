import { groupDigits } from '../../src/core/text';

export interface Limits {
  readonly min: number;
  readonly max: number;
  readonly whole?: boolean;
}

/** A blank field has neither a value nor a fault. */
export interface Entry {
  readonly value?: number;
  readonly fault?: string;
}

const PLAIN = /^-?(\d+\.?\d*|\.\d+)$/;
const GROUPED = /^-?[1-9]\d{0,2}(,\d{3})+(\.\d+)?$/;

const show = (limit: number): string => (Number.isInteger(limit) ? groupDigits(limit) : String(limit));

/** Reads what was typed in a number field. A comma is taken only between thousands, so "1,5" is refused. */
export function parseNumber(typed: string, { min, max, whole }: Limits): Entry {
  const text = typed.trim().replace('−', '-');
  if (text === '') return {};
  const value = PLAIN.test(text) || GROUPED.test(text) ? Number(text.replaceAll(',', '')) : NaN;
  if (value >= min && value <= max && (!whole || Number.isInteger(value))) return { value };
  const kind = whole ? 'a whole number' : 'a number';
  const point = !whole && Number.isNaN(value) && text.includes(',') ? ', with a point for decimals' : '';
  return { fault: `Enter ${kind} from ${show(min)} to ${show(max)}${point}.` };
}
