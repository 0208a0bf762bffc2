import { InputError } from '../core/errors';
import type { Finding, SiteFailure } from '../core/finding';
import { fold, quote, quoteAll } from './cells';
import { findTable, NoTableError } from './layout';
import { checkLimit, LIMITS } from './limits';
import { readTable } from './read-table';
import { withoutTotalSite } from './rows';
import { chooseGrids } from './sheets';
import type { Intake, IntakeOptions, SourceGrid } from './types';

/**
 * The sites in a workbook, a text file or a range, as they were reported.
 *
 * Every sheet that holds a table is read, and a table with no site column is one site, named
 * after its sheet. A site whose own rows cannot be read becomes a failure, and the rest go on.
 *
 * @throws InputError if no site can be read.
 */
export function readSites(grids: readonly SourceGrid[], options: IntakeOptions = {}): Intake {
  const { population } = options;
  if (population !== undefined && !(population > 0 && Number.isFinite(population))) {
    throw new InputError(`The population must be a number above 0, not ${population}.`);
  }
  const chosen = chooseGrids(grids, options.sheet);
  const read: Intake[] = [];
  const refused: { name: string; error: InputError }[] = [];
  for (const grid of chosen) {
    try {
      const intake = readTable(findTable(grid, options), options);
      read.push({ ...intake, findings: [...(grid.findings ?? []), ...intake.findings] });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      refused.push({ name: grid.name, error });
    }
  }
  const intake = combine(read, refused);
  if (intake.sites.length > 0) return intake;
  const hints = chosen.flatMap(({ findings = [] }) =>
    findings.filter(({ severity }) => severity === 'warning'),
  );
  throw new InputError(
    [whyNothing(intake.failures, refused, chosen), ...hints.map(({ message }) => message)].join(' '),
  );
}

function combine(read: readonly Intake[], refused: readonly { name: string; error: InputError }[]): Intake {
  checkDistinct(read);
  const findings = read.flatMap((intake) => {
    // With several sheets, a finding about a table has to say which.
    const site = read.length > 1 && intake.sites.length === 1 ? intake.sites[0].name : undefined;
    return intake.findings.map((finding): Finding =>
      site && !finding.site ? { ...finding, site } : finding,
    );
  });
  const sheets = read.flatMap((intake) => intake.sheets);
  const sites = withoutTotalSite(
    read.flatMap((intake) => intake.sites),
    findings,
  );
  checkLimit(sites.length, LIMITS.sites, 'sites');
  const passedOver = refused.filter(({ error }) => error instanceof NoTableError).map(({ name }) => name);
  if (sheets.length + passedOver.length > 1) findings.unshift(sheetsFinding(sheets, passedOver));
  const failedSheets = refused.filter(({ error }) => !(error instanceof NoTableError));
  return {
    sites,
    failures: [
      ...read.flatMap(({ failures }) => failures),
      ...failedSheets.map(({ name, error }) => ({ site: name, message: error.message })),
    ],
    findings: [...findings, ...similarNames(sites)],
    sheets,
    columns: [
      ...new Map(
        read.flatMap(({ columns }) => columns.map((column) => [column.header, column] as const)),
      ).values(),
    ],
    nested: read.some(({ nested }) => nested),
  };
}

function checkDistinct(read: readonly Intake[]): void {
  const sheetOf = new Map<string, string>();
  for (const { sites, sheets } of read) {
    for (const { name } of sites) {
      const other = sheetOf.get(name);
      if (other !== undefined) {
        throw new InputError(
          `The site ${quote(name)} is on both ${quote(other)} and ${quote(sheets[0])}. Choose the sheet to read (--sheet NAME).`,
        );
      }
      sheetOf.set(name, sheets[0]);
    }
  }
}

function sheetsFinding(sheets: readonly string[], passedOver: readonly string[]): Finding {
  const rest = passedOver.length > 0 ? ` No dated figures were recognised on ${quoteAll(passedOver)}.` : '';
  const message = `Read ${quoteAll(sheets)}.${rest} To read one sheet alone, choose it (--sheet NAME).`;
  return { severity: 'note', code: 'sheets', message };
}

/** "North" and "north" may be one site typed two ways. */
function similarNames(sites: Intake['sites']): Finding[] {
  const first = new Map<string, string>();
  return sites.flatMap(({ name }): Finding[] => {
    const key = fold(name).replace(/\s+/g, '');
    const other = first.get(key);
    if (other === undefined) first.set(key, name);
    const message = `${quote(other)} and ${quote(name)} were read as two sites. If they are one, spell them alike.`;
    return other === undefined ? [] : [{ severity: 'warning', code: 'similar-sites', site: name, message }];
  });
}

function whyNothing(
  failures: readonly SiteFailure[],
  refused: readonly { name: string; error: InputError }[],
  chosen: readonly SourceGrid[],
): string {
  if (failures.length > 0) {
    const [{ site, message }] = failures;
    const others = failures.length > 1 ? ' No other site could be read either.' : '';
    return (chosen.length === 1 && site === chosen[0].name ? message : `${site}: ${message}`) + others;
  }
  if (refused.length === 0) return 'No row has both a date and a figure.';
  if (chosen.length === 1) return refused[0].error.message;
  const rowsOf = (name: string): number => chosen.find((grid) => grid.name === name)?.rows.length ?? 0;
  const { name, error } = refused.reduce((longest, other) =>
    rowsOf(other.name) > rowsOf(longest.name) ? other : longest,
  );
  return `No sheet has a table that Wardcast can read. On ${quote(name)}, the longest: ${error.message}`;
}
