import { cellAddress } from '../../core/grid';
import { relative } from '../../sheets/references';
import type { Sheet, Validation } from '../../sheets/types';
import { ByteWriter } from './byte-writer';
import { writeRows } from './cells';
import type { Target } from './cells';
import { pageBreaks } from './page-breaks';
import { argb } from './styles';
import { escape, PROLOGUE, RELATIONSHIPS, SPREADSHEET, tag } from './xml';
import { PartBuilder } from './zip';
import type { Compressor, Part } from './zip';

/** The ids of a sheet's links to its charts and pictures, and to the boxes of its notes. */
export interface Overlays {
  readonly drawingId?: string;
  readonly notesId?: string;
}

/** Excel's limit on a list typed into a validation, and on its message. */
const LONGEST_LIST = 255;
const LAST_COLUMN = 16_383;
/** The file counts a column's margins in its width. */
const COLUMN_MARGINS = 0.7109375;

function view({ freeze }: Sheet, selected: boolean): string {
  const { rows = 0, columns = 0 } = freeze ?? {};
  const activePane = columns === 0 ? 'bottomLeft' : rows === 0 ? 'topRight' : 'bottomRight';
  const split = {
    xSplit: columns || undefined,
    ySplit: rows || undefined,
    topLeftCell: cellAddress(rows, columns),
  };
  const pane =
    rows + columns > 0 &&
    tag('pane', { ...split, activePane, state: 'frozen' }) + tag('selection', { pane: activePane });
  const look = { showGridLines: 0, tabSelected: selected ? 1 : undefined, workbookViewId: 0 };
  return tag('sheetViews', {}, tag('sheetView', look, pane));
}

/** A list that Excel could not hold has no validation: whoever reads the cell checks it anyway. */
function validation({ area, rule, message }: Validation): string[] {
  const common = {
    allowBlank: 1,
    showErrorMessage: 1,
    error: message.slice(0, LONGEST_LIST),
    sqref: relative(area),
  };
  const build = (type: string, limits: (string | number)[], operator?: string): string[] => [
    tag(
      'dataValidation',
      { type, operator, ...common },
      ...limits.map((limit, at) => tag(`formula${at + 1}`, {}, escape(String(limit)))),
    ),
  ];
  if (rule.kind === 'date') return build('date', [1], 'greaterThan');
  if (rule.kind !== 'list') return build(rule.kind, [rule.min, rule.max]);
  const list = rule.choices.join(',');
  const fits = list.length <= LONGEST_LIST && rule.choices.every((choice) => !/[,"]/.test(choice));
  return fits && list ? build('list', [`"${list}"`]) : [];
}

const counted = (name: string, entries: readonly string[]): string =>
  entries.length > 0 ? tag(name, { count: entries.length }, entries.join('')) : '';

function rowBreaks(sheet: Sheet): string {
  const breaks = pageBreaks(sheet).map((id) => tag('brk', { id, max: LAST_COLUMN, man: 1 }));
  const count = breaks.length;
  return count > 0 ? tag('rowBreaks', { count, manualBreakCount: count }, ...breaks) : '';
}

function beforeRows(sheet: Sheet, selected: boolean): string[] {
  const columns = sheet.columnWidths.map((width, index) =>
    tag('col', { min: index + 1, max: index + 1, width: width + COLUMN_MARGINS, customWidth: 1 }),
  );
  return [
    tag(
      'sheetPr',
      {},
      sheet.tabColor && tag('tabColor', { rgb: argb(sheet.tabColor) }),
      '<pageSetUpPr fitToPage="1"/>',
    ),
    view(sheet, selected),
    '<sheetFormatPr defaultRowHeight="15"/>',
    columns.length > 0 ? tag('cols', {}, ...columns) : '',
  ];
}

function afterRows(sheet: Sheet, { styles }: Target, { drawingId, notesId }: Overlays): string[] {
  const { merges = [], highlights = [], validations = [], print } = sheet;
  const rules = highlights.map((rule, index) => {
    const attributes = { type: 'expression', dxfId: styles.ofHighlight(rule), priority: index + 1 };
    const test = tag('formula', {}, escape(rule.formula.replace(/^=/, '')));
    return tag('conditionalFormatting', { sqref: relative(rule.area) }, tag('cfRule', attributes, test));
  });
  return [
    counted(
      'mergeCells',
      merges.map((area) => tag('mergeCell', { ref: relative(area) })),
    ),
    ...rules,
    counted('dataValidations', validations.flatMap(validation)),
    '<pageMargins left="0.5" right="0.5" top="0.5" bottom="0.65" header="0.3" footer="0.3"/>',
    tag('pageSetup', {
      fitToHeight: print?.onePage ? 1 : 0,
      orientation: print?.landscape ? 'landscape' : 'portrait',
    }),
    tag('headerFooter', {}, tag('oddFooter', {}, escape('&L&8Wardcast: &A&R&8Page &P of &N'))),
    rowBreaks(sheet),
    '<ignoredErrors><ignoredError sqref="A1:XFD1048576" numberStoredAsText="1" formula="1" formulaRange="1"/></ignoredErrors>',
    drawingId ? tag('drawing', { 'r:id': drawingId }) : '',
    notesId ? tag('legacyDrawing', { 'r:id': notesId }) : '',
  ];
}

/** A worksheet part. Its elements are in the order that the schema sets, which Excel insists on. */
export function worksheetPart(
  sheet: Sheet,
  target: Target,
  selected: boolean,
  overlays: Overlays,
  compressor?: Compressor,
): Part {
  const opening = `${PROLOGUE}<worksheet xmlns="${SPREADSHEET}" xmlns:r="${RELATIONSHIPS}">`;
  const part = new PartBuilder(compressor);
  const out = new ByteWriter((piece) => part.add(piece));
  out.write(`${opening}${beforeRows(sheet, selected).join('')}<sheetData>`);
  writeRows(out, sheet, target);
  out.write(`</sheetData>${afterRows(sheet, target, overlays).join('')}</worksheet>`);
  out.flush();
  return part.finish();
}
