const LONGEST_NAME = 31;

/** Cuts text to a length without splitting a character in two. */
const cut = (text: string, length: number): string => text.slice(0, length).replace(/[\uD800-\uDBFF]$/, '');

/** The nearest name that Excel allows a sheet: "A/B: East" becomes "A-B- East". */
export function legalSheetName(wanted: string): string {
  const plain = wanted.replace(/[\\/?*[\]:]/g, '-').replace(/[\p{Cc}\p{Cs}\s\uFFFE\uFFFF]+/gu, ' ');
  const name = cut(plain.replace(/^[' ]+/, ''), LONGEST_NAME).replace(/[' ]+$/, '');
  // Excel keeps "History" for itself.
  return name.toLowerCase() === 'history' ? `${name} sheet` : name || 'Sheet';
}

/** A legal name that differs, ignoring case, from all those taken. `suffix` gets 2, 3 and so on. */
export function distinctSheetName(
  wanted: string,
  taken: Iterable<string>,
  suffix = (attempt: number): string => ` (${attempt})`,
): string {
  const used = new Set(Array.from(taken, (name) => name.toLowerCase()));
  const legal = legalSheetName(wanted);
  let name = legal;
  for (let attempt = 2; used.has(name.toLowerCase()); attempt++) {
    name = cut(legal, LONGEST_NAME - suffix(attempt).length).trimEnd() + suffix(attempt);
  }
  return name;
}

/** Excel tells sheets apart, and defined names too, by their letters, whatever the case. */
export const sameSheetName = (a: string, b: string): boolean => a.toLowerCase() === b.toLowerCase();
