import { forecast } from '../../src/forecast';
import { daysOf, historyOf } from '../northshore/history';

const warningFor = (doublingDays) =>
  forecast(
    historyOf({ floor_census: daysOf(30, (day) => 400 * 2 ** ((day - 29) / doublingDays)) }),
  ).findings.find(({ code }) => code === 'fast-growth');

test('fast growth gets a warning with the census that it would reach unslowed', () => {
  // 400 * 2 ** (14 / 10) is 1,056.
  expect(warningFor(10).message).toMatch(/every 10 days.*about 1,[01]00 patients in 14 days/);
  expect(warningFor(30)).toBeUndefined();
});
