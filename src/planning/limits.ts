import { InputError } from '../core/errors';
import { groupDigits } from '../core/text';

/** A number that the user may give, and what it may be. A `share` is shown as a percentage. */
export interface Field {
  readonly label: string;
  readonly kind: 'share' | 'number' | 'whole';
  readonly min: number;
  readonly max: number;
}

/** A value as the user would type it. */
export function shown(value: number, { kind }: Pick<Field, 'kind'>): string {
  if (kind === 'share') return `${Number((100 * value).toPrecision(10))}%`;
  return Number.isInteger(value) ? groupDigits(value) : String(value);
}

/** "a percentage from 0% to 100%". */
export function allowed(field: Field): string {
  const what = { share: 'a percentage', number: 'a number', whole: 'a whole number' }[field.kind];
  return `${what} from ${shown(field.min, field)} to ${shown(field.max, field)}`;
}

export function fits(value: unknown, { kind, min, max }: Field): value is number {
  return (
    typeof value === 'number' && value >= min && value <= max && (kind !== 'whole' || Number.isInteger(value))
  );
}

/** Says what is wrong with a value that does not fit. */
export function complaint(value: unknown, field: Field): string {
  const given = typeof value === 'number' ? shown(value, field) : `"${String(value)}"`;
  return `${field.label} is ${given}, but must be ${allowed(field)}.`;
}

/** Throws an InputError for the first of `values` that is given and does not fit its field. */
export function checkFields<Key extends string>(
  values: Readonly<Partial<Record<NoInfer<Key>, unknown>>>,
  fields: Readonly<Record<Key, Field>>,
): void {
  for (const key of keysOf(fields)) {
    const value = values[key];
    if (value !== undefined && !fits(value, fields[key])) throw new InputError(complaint(value, fields[key]));
  }
}

export function keysOf<Key extends string>(record: Readonly<Record<Key, unknown>>): Key[] {
  return Object.keys(record) as Key[];
}

const MOST_COUNTED = 1e12;

export const share = (label: string, min = 0, max = 1): Field => ({ label, kind: 'share', min, max });
export const amount = (label: string, min = 0, max = MOST_COUNTED): Field => ({
  label,
  kind: 'number',
  min,
  max,
});
export const whole = (label: string, min = 0, max = 10_000_000): Field => ({
  label,
  kind: 'whole',
  min,
  max,
});
