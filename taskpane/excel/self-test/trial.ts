// What the self-test writes: a small update that uses everything the real ones do.
import { calendarDay } from '../../../src/core/day';
import type { Day } from '../../../src/core/day';
import { cell, dateCell, formula } from '../../../src/sheets/cells';
import { cellArea, relative } from '../../../src/sheets/references';
import { COLORS, STYLES } from '../../../src/sheets/theme';
import type { Chart, ChartSource, Sheet } from '../../../src/sheets/types';

/** The names of the two sheets that the self-test makes. */
export interface Trial {
  readonly figures: string;
  readonly page: string;
}

export const TRIAL_NAME = 'Ward_SelfTest';
export const TRIAL_DAY = calendarDay(2021, 2, 23) as Day;
/** Text that Excel would turn into something else if it were typed. */
export const AWKWARD_TEXT = ['=1+1', '007', '1-2', 'TRUE', "'quoted", '+A1', '50%', '#N/A'];

/** Column A has three dates, B has 4, a blank and 8, and C has 4, NA() and 8. */
function figuresSheet({ figures }: Trial): Sheet {
  return {
    name: figures,
    columnWidths: [14, 8, 8, 8, 8],
    startsHidden: true,
    freeze: { rows: 1, columns: 0 },
    rows: [
      [dateCell(TRIAL_DAY), cell(4), cell(4), cell(1), cell(2)],
      [dateCell(TRIAL_DAY + 1), null, formula('NA()', null), cell(2), cell(3)],
      [dateCell(TRIAL_DAY + 2), cell(8), cell(8), cell(3), cell(4)],
    ],
    names: { [TRIAL_NAME]: cellArea(0, 1) },
  };
}

function chartOf({ figures }: Trial, days: number): Chart {
  const column = (index: number): ChartSource => ({
    sheet: figures,
    area: { row: 0, column: index, rows: days, columns: 1 },
  });
  return {
    title: 'Self-test',
    description: 'A line with a gap over a band.',
    area: { row: 6, column: 0, rows: 12, columns: 6 },
    categories: column(0),
    dates: true,
    valueTitle: 'Patients',
    series: [
      { name: 'Below', kind: 'area', values: column(3), color: null, hideInLegend: true },
      { name: 'Band', kind: 'area', values: column(4), color: COLORS.innerBand },
      { name: 'Line', kind: 'line', values: column(1), color: COLORS.blue, dashed: true, width: 2.25 },
      { name: 'Points', kind: 'points', values: column(3), color: COLORS.ink },
    ],
  };
}

/**
 * Row 1 has the awkward text, row 2 an input that holds the edition's number, row 3 references to the other
 * sheet, and row 4 merged cells. The second edition is pasted over the first. The third is patched in: it
 * shortens the merge, fills the cell that it frees, changes the rules and the chart's cells, and clears a cell
 * with its look.
 */
export function trialSheets(trial: Trial, edition: 1 | 2 | 3): Sheet[] {
  const inputArea = cellArea(1, 0);
  const page: Sheet = {
    name: trial.page,
    columnWidths: AWKWARD_TEXT.map(() => 10),
    rowHeights: { 0: 24 },
    rows: [
      AWKWARD_TEXT.map((text) => cell(text, STYLES.header)),
      [
        cell(edition, { ...STYLES.input, ...STYLES.decimal }),
        edition < 3 ? cell('Old', STYLES.header) : null,
      ],
      [formula(relative(cellArea(0, 1), trial.figures), 4), formula(TRIAL_NAME, 4)],
      [cell(`Edition ${edition}`), null, null, null, edition < 3 ? null : cell(edition)],
    ],
    merges: [{ row: 3, column: 0, rows: 1, columns: edition < 3 ? 5 : 4 }],
    freeze: { rows: 1, columns: 1 },
    validations: [
      {
        area: inputArea,
        rule: { kind: 'decimal', min: 0, max: 9 },
        message: `Edition ${edition}: from 0 to 9.`,
      },
    ],
    highlights: [{ area: inputArea, formula: `=A2>=${edition}`, color: COLORS.alertInk, fill: COLORS.alert }],
    charts: [chartOf(trial, edition < 3 ? 2 : 3)],
    print: { onePage: true, area: { row: 0, column: 0, rows: 18, columns: 8 } },
  };
  return [page, figuresSheet(trial)];
}
