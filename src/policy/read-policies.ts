import { longDate } from '../core/day';
import { InputError } from '../core/errors';
import type { Grid } from '../core/grid';
import { plainHeader, SmallTable } from './table';
import type { TableOptions } from './table';
import type { Policy } from './types';

const SITE = ['site', 'hospital', 'state', 'county', 'region', 'location', 'area name', 'fips'];
const NAME = ['policy', 'policy name', 'measure', 'intervention', 'name'];
const START = ['start', 'start date', 'starts', 'from', 'date'];
const END = ['end', 'end date', 'ends', 'lifted', 'until', 'rollback'];
const SHARE = ['high contact share', 'high contact', 'share'];
const IGNORED = ['note', 'notes', 'source', 'population'];
/** In the wide form, what follows a policy's name in the header of the day it ended. */
const LIFTED = / (rollback|lifted|end)$/i;
const EVERY_SITE = ['', '*', 'all', 'all sites'];

/** Where a policy's parts are in a row. A part that the table lacks is at -1. */
interface Places {
  readonly site: number;
  readonly start: number;
  readonly end: number;
  readonly share: number;
}

function policyAt(table: SmallTable, row: number, name: string, at: Places): Policy {
  const start =
    table.date(row, at.start) ?? table.fail(row, at.start, `"${name}" needs the date on which it starts.`);
  const end = table.date(row, at.end);
  if (end !== undefined && end <= start) {
    table.fail(
      row,
      at.end,
      `"${name}" ends on ${longDate(end)}, which is not after its start on ${longDate(start)}.`,
    );
  }
  const share = table.number(row, at.share);
  if (share !== undefined && !(share >= 0 && share <= 1)) {
    table.fail(
      row,
      at.share,
      `the high-contact share is ${table.text(row, at.share)}, but must be from 0 to 1, or from 0% to 100%.`,
    );
  }
  const site = table.text(row, at.site);
  return {
    ...(!EVERY_SITE.includes(site.toLowerCase()) && { site }),
    name,
    start,
    ...(end !== undefined && { end }),
    ...(share !== undefined && { highContactShare: share }),
  };
}

function readLong(table: SmallTable): Policy[] {
  const [site, name, start, end, share] = [SITE, NAME, START, END, SHARE].map((names) => table.column(names));
  if (start < 0)
    table.fail(table.headerRow, name, 'a table with a "policy" column also needs a "start" column.');
  return table.rows.map((row) =>
    policyAt(table, row, table.text(row, name) || table.fail(row, name, 'the policy needs a name.'), {
      site,
      start,
      end,
      share,
    }),
  );
}

function readWide(table: SmallTable): Policy[] {
  const titles = table.headers.map((_, column) => table.text(table.headerRow, column));
  const site = table.column(SITE);
  const columns = titles.flatMap((name, start) => {
    if (!name || LIFTED.test(name) || [...SITE, ...IGNORED].includes(table.headers[start])) return [];
    const end = titles.findIndex(
      (title) => LIFTED.test(title) && title.replace(LIFTED, '').toLowerCase() === name.toLowerCase(),
    );
    return [{ name, places: { site, start, end, share: -1 } }];
  });
  // A rollback with no start lifts nothing: published tables give one for sites that never had the policy.
  return table.rows.flatMap((row) =>
    columns.flatMap(({ name, places }) =>
      table.date(row, places.start) === undefined ? [] : [policyAt(table, row, name, places)],
    ),
  );
}

/**
 * Reads a policy table in either form. The long one has a row for each policy: site, policy, start,
 * end and high-contact share, of which only policy and start are required. The wide one has a row
 * for each site, a column of start dates for each policy and any "<policy> rollback" columns.
 */
export function readPolicies(grid: Grid, options: TableOptions = {}): Policy[] {
  const rowWith = (...kinds: string[][]): number =>
    grid.rows.findIndex((row) =>
      kinds.every((names) => row.some((cell) => names.includes(plainHeader(cell)))),
    );
  const long = [rowWith(NAME, START), rowWith(['policy'])].find((row) => row >= 0);
  if (long !== undefined) return readLong(new SmallTable(grid, long, options));
  const wide = rowWith(SITE);
  if (wide >= 0) return readWide(new SmallTable(grid, wide, options));
  throw new InputError(
    `${grid.name} is not a policy table. It needs a header row with "policy" and "start", and may have "site", "end" and "high-contact share".`,
  );
}
