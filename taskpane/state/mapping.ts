import type { IntakeOptions } from '../../src/intake/types';

/**
 * The options after the user says what one header holds: one of Wardcast's columns, or nothing.
 * Whatever they said before of that header, or of that column, gives way.
 */
export function withMapping(
  options: IntakeOptions,
  header: string,
  column: string | undefined,
): IntakeOptions {
  const kept = Object.entries(options.map ?? {}).filter(([, mapped]) => mapped !== header);
  const ignored = (options.ignore ?? []).filter((other) => other !== header);
  return column === undefined
    ? { ...options, map: Object.fromEntries(kept), ignore: [...ignored, header] }
    : { ...options, map: Object.fromEntries([...kept, [column, header]]), ignore: ignored };
}

/** The options for another sheet. Those that name a header belong to the sheet before. */
export function withSheet({ population }: IntakeOptions, sheet: string | undefined): IntakeOptions {
  return { population, sheet };
}

/** The options with one column read from headers joined by "+", or with none given, guessed again. */
export function withSum(options: IntakeOptions, column: string, headers: string | undefined): IntakeOptions {
  const others = Object.entries(options.map ?? {}).filter(([mapped]) => mapped !== column);
  return { ...options, map: Object.fromEntries(headers ? [...others, [column, headers]] : others) };
}
