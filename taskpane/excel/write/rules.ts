import type { Highlight, Sheet, Validation } from '../../../src/sheets/types';
import { rangeOf } from '../tabs';

const LONGEST_LIST = 255;
const LONGEST_MESSAGE = 255;
/** A date that both date systems have. */
const EARLIEST_DATE = '1904-01-02';

/** Undefined for choices that Excel cannot hold in a rule. Such a cell is still checked when it is read. */
function ruleOf({ rule }: Validation): Excel.DataValidationRule | undefined {
  if (rule.kind === 'date') return { date: { operator: 'GreaterThanOrEqualTo', formula1: EARLIEST_DATE } };
  if (rule.kind === 'list') {
    const source = rule.choices.join(',');
    const fits = source.length <= LONGEST_LIST && !rule.choices.some((choice) => /^[=+-]|[,"]/.test(choice));
    return source && fits ? { list: { inCellDropDown: true, source } } : undefined;
  }
  const between = { operator: 'Between', formula1: rule.min, formula2: rule.max } as const;
  return rule.kind === 'whole' ? { wholeNumber: between } : { decimal: between };
}

function addValidation(worksheet: Excel.Worksheet, validation: Validation): void {
  const rule = ruleOf(validation);
  if (!rule) return;
  const { dataValidation } = rangeOf(worksheet, validation.area);
  const message = validation.message.slice(0, LONGEST_MESSAGE);
  dataValidation.rule = rule;
  dataValidation.errorAlert = { showAlert: true, style: 'Stop', title: 'Wardcast', message };
}

function addHighlight(
  worksheet: Excel.Worksheet,
  { area, formula, color, fill, numberFormat }: Highlight,
): void {
  const { custom } = rangeOf(worksheet, area).conditionalFormats.add('Custom');
  custom.rule.formula = formula.startsWith('=') ? formula : `=${formula}`;
  custom.format.font.color = color;
  custom.format.fill.color = fill;
  if (numberFormat) custom.format.numberFormat = numberFormat;
}

/** A kind of rule that lies over a sheet's cells, and is cleared with them. */
export interface Layer {
  readonly what: string;
  readonly key: 'validations' | 'highlights';
  readonly add: (worksheet: Excel.Worksheet, sheet: Sheet) => void;
  readonly clear: (everything: Excel.Range) => void;
}

export const LAYERS: readonly Layer[] = [
  {
    what: 'add the checks on input cells',
    key: 'validations',
    add: (worksheet, { validations }) => validations?.forEach((rule) => addValidation(worksheet, rule)),
    clear: (everything) => everything.dataValidation.clear(),
  },
  {
    what: 'add the colours that mark a warning',
    key: 'highlights',
    add: (worksheet, { highlights }) => highlights?.forEach((rule) => addHighlight(worksheet, rule)),
    clear: (everything) => everything.conditionalFormats.clearAll(),
  },
];
