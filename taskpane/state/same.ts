/** Whether two pieces of plain data are equal throughout. NaN, which marks a blank, equals itself. */
export function isSame(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return false;
  if (a instanceof Float64Array && b instanceof Float64Array) {
    return a.length === b.length && a.every((value, index) => Object.is(value, b[index]));
  }
  const keys = new Set([...Object.keys(a), ...Object.keys(b)]);
  return [...keys].every((key) => isSame(Reflect.get(a, key), Reflect.get(b, key)));
}
