import { findDateColumn, readChoices } from './columns/keys';
import { applyKnownLayout } from './known/apply';
import { recognise } from './known/recognise';
import { withOccupiedBeds } from './columns/occupancy';
import { withDefaults, withNotes } from './layout/amend';
import { preferSiteNames } from './layout/site-codes';
import type { Table } from './layout/table';
import { findCoverage } from './rows/coverage';
import { findStayColumns } from './stays/columns';
import type { IntakeOptions } from './types';
import { calendarColumns } from './weeks/numbered-weeks';
import { readPeriods } from './weeks/periods';
import { readRolling } from './weeks/rolling';
import { dateByWeekEnds, preferWeekEnds, startsDaily } from './weeks/week-ends';

/**
 * A table with all that its headers and dates imply, before any column of figures is chosen: its known layout,
 * whether it is weekly, and which columns give its coverage. The options are the user's over the table's own.
 */
export function interpret(found: Table, given: IntakeOptions): { table: Table; options: IntakeOptions } {
  const layout = recognise(found);
  const known = layout ? applyKnownLayout(found, layout, given) : found;
  const headed = preferWeekEnds(known, withDefaults(known, given));
  const named = preferSiteNames(headed, withDefaults(headed, given));
  const options = withDefaults(named, given);
  const choices = readChoices(named, options);
  if (findStayColumns(named, choices)) return { table: named, options };
  const date = findDateColumn(named, choices, []);
  const counted = withOccupiedBeds(named, choices);
  const isSettled = counted.weekly || startsDaily(counted, date);
  const table = findCoverage(isSettled ? counted : dateByWeekEnds(counted, date, options));
  if (!table.weekly) return { table: readRolling(table), options };
  const labels = calendarColumns(table).filter((column) => column !== date);
  const unusedBecause = new Map(labels.map((column) => [column, 'it only says which week a row is']));
  return { table: readPeriods(withNotes(table, { unusedBecause })), options };
}
