/** A history from plain arrays, already clean. */
export function historyOf(columns, extra = {}) {
  const series = Object.entries(columns).map(([name, values]) => [name, Float64Array.from(values)]);
  const pick = (census) => Object.fromEntries(series.filter(([name]) => name.endsWith('_census') === census));
  const { length } = series[0][1];
  const site = { name: 'Test', start: 18_000, length, totals: pick(false), census: pick(true), ...extra };
  return { ...site, asOf: site.start + length - 1, reported: site, findings: [] };
}

export const daysOf = (length, value) => Array.from({ length }, (_, day) => value(day));

export function accumulate(daily, opening = 0) {
  let total = opening;
  return daily.map((count) => (total += count));
}
