/** Writes the Data sheet, and what the next refresh must know of it. */
import type { Day } from '../../core/day';
import type { Finding } from '../../core/finding';
import { counted } from '../../core/text';
import type { IntakeOptions } from '../../intake';
import type { Sheet } from '../../sheets/kit';
import { DATA, dataSheet } from '../../sheets/record/data';
import type { DataTable } from '../../sheets/record/data';
import { leftOut } from '../../sheets/record/limits';
import type { DataSource, OpenWorkbook } from '../types';
import { canonicalOptions, canonicalTable, readsBack } from './contents';
import { dataChecksum } from './data-table';
import { lastDayOf } from './span';

export interface DescribedData {
  /** Absent where the sheet is left as it is. */
  readonly sheet?: Sheet;
  readonly source: DataSource;
  /** How Refresh is to read its source. */
  readonly options: IntakeOptions;
  readonly findings: readonly Finding[];
}

function checksumOf({ headers, rows, dateColumn }: DataTable): string {
  return dataChecksum({ name: DATA, rows: [headers, ...rows] }, headers[dateColumn]);
}

export function describeData(
  { source, settings, intake, data }: Pick<OpenWorkbook, 'source' | 'settings' | 'intake' | 'data'>,
  asOf: Day | undefined,
): DescribedData {
  if (!data) return { source, options: settings.intake, findings: [] };
  const { hospitals, own } = data;
  const through = lastDayOf(hospitals);
  if (own && readsBack(own, intake, asOf)) {
    const sheet = dataSheet(own, { kind: 'own', site: own.site });
    const dateHeader = own.headers[own.dateColumn];
    const { where, sheet: table } = source.exported ?? {};
    const written = checksumOf(own);
    return {
      sheet,
      source: {
        sheets: [],
        headers: [dateHeader],
        own: true,
        site: own.site,
        exported: { where, sheet: table },
        written,
        through,
      },
      options: own.options,
      findings: [],
    };
  }

  const { table, held } = canonicalTable(hospitals);
  const isCopy = source.sheets.length > 0;
  const unread = intake.failures.length;
  const cut = leftOut(held, hospitals.length, 'inspect');
  if (cut.length > 0 && !isCopy)
    cut.push('A refresh of this workbook covers only the sites on its Data sheet.');
  const missing =
    unread > 0 ? [`The rows of ${counted(unread, 'site')} could not be read, and are not here.`] : [];
  const sheet = dataSheet(table, isCopy ? { kind: 'copy', of: source.sheets } : { kind: 'home' }, [
    ...cut,
    ...missing,
  ]);
  const checksum = checksumOf(table);
  const naming = canonicalOptions(hospitals, table.headers);
  const all = hospitals.length + unread;
  return {
    sheet,
    source: {
      ...source,
      ...(isCopy ? { copy: checksum, copyOptions: naming } : { written: checksum }),
      sites: held < all ? all : undefined,
      through,
    },
    options: isCopy ? settings.intake : { ...settings.intake, ...naming },
    findings: [
      ...data.findings,
      ...cut.map((message): Finding => ({
        severity: 'warning',
        code: 'data-cut',
        message: `Data: ${message}`,
      })),
    ],
  };
}
