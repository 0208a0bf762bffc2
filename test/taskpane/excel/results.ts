import { COLORS, STYLES } from '../../../src/sheets/theme';

const area = (row, column, rows = 1, columns = 1) => ({ row, column, rows, columns });

/** Two sheets that use everything a description can hold. Each `edition` has other figures and another layout. */
export function results(edition, days = 3) {
  const source = (column) => ({ sheet: "St Mary's", area: area(1, column, days) });
  const inputRow = edition;
  const summary = {
    name: 'Summary',
    columnWidths: [20, 10 + edition],
    rowHeights: { 0: 30 },
    rows: [
      [{ value: `Edition ${edition}`, style: STYLES.title }],
      ...Array.from({ length: edition - 1 }, () => []),
      [{ value: 'Beds' }, { value: 30, style: { ...STYLES.input, ...STYLES.people } }],
      [{ value: 'Free' }, { value: 0, formula: "=Ward_Beds-'St Mary''s'!B2" }],
    ],
    merges: [area(0, 0, 1, 1 + edition)],
    names: { Ward_Beds: area(inputRow, 1) },
    validations: [
      { area: area(inputRow, 1), rule: { kind: 'whole', min: 0, max: 999 }, message: 'Whole beds.' },
    ],
    highlights: [
      { area: area(inputRow + 1, 1), formula: '=Ward_Beds<1', color: COLORS.alertInk, fill: COLORS.alert },
    ],
    charts: [
      {
        title: 'Census',
        description: 'The census with its range.',
        area: area(5, 0, 10, 4),
        categories: source(0),
        dates: true,
        valueTitle: 'Patients',
        valueFormat: '#,##0',
        valueMin: 5,
        series: [
          { name: 'Census', kind: 'line', values: source(1), color: COLORS.blue, dashed: true, width: 2 },
          { name: 'Foot', kind: 'area', values: source(2), color: null, hideInLegend: true },
          { name: 'Range', kind: 'area', values: source(3), color: COLORS.innerBand },
          { name: 'Seen', kind: 'points', values: source(1), color: COLORS.ink },
          { name: 'Over', kind: 'column', values: source(3), color: COLORS.orange },
        ],
      },
    ],
    print: { landscape: true, onePage: true, area: area(0, 0, 15, 4) },
    tabColor: COLORS.brand,
  };
  const figures = {
    name: "St Mary's",
    columnWidths: [12, 8, 8, 8],
    freeze: { rows: 1, columns: 1 },
    rows: [
      ['Date', 'Census', 'Foot', 'Range'].map((value) => ({ value, style: STYLES.header })),
      ...Array.from({ length: days }, (_, day) => [
        { value: 44_250 + day, style: STYLES.date },
        { value: 10 * edition + day, style: day % 2 ? STYLES.warning : STYLES.people },
        { value: day },
        { value: 2 },
      ]),
    ],
  };
  return { sheets: [summary, figures], owned: edition > 1 ? [summary.name, figures.name] : [] };
}

/** The second edition, with a sheet and a name that the first lacks. */
export function nextResults(days = 3) {
  const { sheets, owned } = results(2, days);
  const names = { Ward_Cost: { row: 0, column: 0, rows: 1, columns: 1 } };
  return { sheets: [...sheets, { name: 'Cost', rows: [[{ value: 5 }]], columnWidths: [9], names }], owned };
}
