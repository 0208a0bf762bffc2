import {
  calendarDay,
  fromSerial,
  isoDate,
  longDate,
  parseIsoDate,
  toSerial,
  weekday,
} from '../../src/core/day';
import { cellAddress } from '../../src/core/grid';
import { counted } from '../../src/core/text';

test('24 February 2021 was a Wednesday, and is serial 44251', () => {
  const day = parseIsoDate('2021-02-24');
  expect([weekday(day), toSerial(day), longDate(day)]).toEqual([2, 44_251, '24 Feb 2021']);
  expect(isoDate(fromSerial(44_251.99))).toBe('2021-02-24');
});

test('days that the calendar lacks are refused', () => {
  expect([calendarDay(2021, 2, 29), calendarDay(2021, 13, 1), parseIsoDate('24/02/2021')]).toEqual([
    undefined,
    undefined,
    undefined,
  ]);
});

test("cell addresses reach Excel's last column", () => {
  expect([cellAddress(0, 0), cellAddress(9, 26), cellAddress(0, 16_383)]).toEqual(['A1', 'AA10', 'XFD1']);
});

test('counts read as English', () => {
  expect([counted(1, 'site'), counted(1_234_567, 'site')]).toEqual(['1 site', '1,234,567 sites']);
});
