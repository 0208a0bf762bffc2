import { POLICIES_SHEET } from '../../policy/find-tables';
import type { Policy } from '../../policy/types';
import { addTable, COLORS, dateCell, Layout, STYLES } from '../kit';
import type { Sheet, Style } from '../kit';

const SPARE_ROWS = 15;
/** Formatted as text, so that a name such as 007 or 1-2 stays as it is typed. */
const TEXT: Style = { ...STYLES.input, numberFormat: '@', align: 'left' };
const DATE: Style = { ...STYLES.input, ...STYLES.date };
export const SHARE_FORMAT = '0.0#%';

const NOTES = [
  'List each closure, mandate or reopening, past or planned, then run a policy model again. Refresh does not run them.',
  'Leave Site blank for a policy that applies everywhere, and End blank while it is in force. End is the first day without it.',
  'The high-contact share is for SSIR-HCD: the share of people who work and mix outside the home. The latest policy in force that gives one sets it, and with none in force it is 100%.',
];

/** The table of policies that the user edits, with rows to spare. */
export function policiesSheet(policies: readonly Policy[]): Sheet {
  const sheet = new Layout(POLICIES_SHEET, { widths: [26, 36, 14, 14, 14], tabColor: COLORS.orange });
  sheet.title(POLICIES_SHEET, ...NOTES);
  const rows: Partial<Policy>[] = [...policies, ...Array.from({ length: SPARE_ROWS }, () => ({}))];
  const table = addTable(sheet, {
    columns: [
      { header: 'Site', style: TEXT },
      { header: 'Policy', style: TEXT },
      { header: 'Start', style: DATE },
      { header: 'End', style: DATE },
      { header: 'High-contact share', style: { ...STYLES.input, numberFormat: SHARE_FORMAT } },
    ],
    rows: rows.map(({ site, name, start, end, highContactShare }) => [
      site,
      name,
      dateCell(start),
      dateCell(end),
      highContactShare,
    ]),
    freeze: 0,
  });
  sheet.validations.push(
    { area: { ...table.source(2).area, columns: 2 }, rule: { kind: 'date' }, message: 'Enter a date.' },
    {
      area: table.source(4).area,
      rule: { kind: 'decimal', min: 0, max: 1 },
      message: 'Enter a share from 0% to 100%.',
    },
  );
  return sheet.build();
}
