import { writeXlsx } from '../../src/files/write-xlsx';
import { pageBreaks } from '../../src/files/xlsx/page-breaks';
import { cellArea, Layout } from '../../src/sheets/kit';
import { partText } from '../support/edit-xlsx';

/** Blocks of a heading, a note and a chart, on a sheet narrow enough to print at full size: 45 rows a page. */
function report(chartRows, print?) {
  const layout = new Layout('Report', { widths: [40, 40], print });
  const source = { sheet: 'Report', area: cellArea(1, 0) };
  const chart = {
    title: 'Beds',
    description: 'Beds',
    categories: source,
    series: [{ name: 'Beds', kind: 'line' as const, values: source, color: '000000' }],
  };
  for (const rows of chartRows) {
    layout.add(['Heading'], { bold: true });
    layout.add(['A note']);
    layout.chartRow([chart], rows);
  }
  return layout.build();
}

test('a page ends before the heading of a chart that would be cut', async () => {
  const sheet = report([18, 18, 18, 18, 18]);
  expect(pageBreaks(sheet)).toEqual([41, 81]);
  expect(partText(await writeXlsx({ sheets: [sheet], owned: [] }), 'xl/worksheets/sheet1.xml')).toMatch(
    /<rowBreaks count="2"[^>]*><brk id="41"/,
  );
});

test('a sheet that fits, or is shrunk to one page, has no break', () => {
  expect(pageBreaks(report([18, 18]))).toEqual([]);
  expect(pageBreaks(report([18, 18, 18], { onePage: true }))).toEqual([]);
});

test('a chart taller than a page is cut where the page ends', () => {
  expect(pageBreaks(report([18, 60]))).toEqual([21, 66]);
});
