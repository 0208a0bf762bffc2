import { InputError } from '../core/errors';
import { groupDigits } from '../core/text';

/** The most that Wardcast reads at once. Time and memory grow linearly up to these. */
export const LIMITS = {
  megabytes: 500,
  unpackedMegabytes: 1_000,
  rows: 5_000_000,
  columns: 16_384,
  cells: 100_000_000,
  sites: 10_000,
  yearsPerSite: 30,
  siteDays: 40_000_000,
} as const;

/** Refuses a count that is over its limit. `what` is the plural noun: "rows". */
export function checkLimit(count: number, limit: number, what: string): void {
  if (count <= limit) return;
  throw new InputError(
    `The data has more than ${groupDigits(limit)} ${what}, which is the most that Wardcast reads at once. ` +
      'Split it, or remove what is not needed.',
  );
}
