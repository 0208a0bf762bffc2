/** Fails unless `actual` is within `relative` of `expected`, or within `absolute` of it near zero. */
export function expectClose(actual, expected, relative = 1e-9, absolute = 0) {
  const tolerance = Math.max(relative * Math.abs(expected), absolute);
  if (!(Math.abs(actual - expected) <= tolerance)) {
    throw new Error(`Expected ${expected} within ${tolerance}, received ${actual}`);
  }
}

export const expectWithin = (actual, expected, absolute) => expectClose(actual, expected, 0, absolute);
