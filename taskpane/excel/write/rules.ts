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

function addHighlight(worksheet: Excel.Worksheet, { area, formula, color, fill }: Highlight): void {
  const { custom } = rangeOf(worksheet, area).conditionalFormats.add('Custom');
  custom.rule.formula = formula.startsWith('=') ? formula : `=${formula}`;
  custom.format.font.color = color;
  custom.format.fill.color = fill;
}

/** Lays a sheet's merges, validations and conditional formats over its cells. */
export function addRules(worksheet: Excel.Worksheet, { merges, validations, highlights }: Sheet): void {
  merges?.forEach((area) => rangeOf(worksheet, area).merge());
  validations?.forEach((validation) => addValidation(worksheet, validation));
  highlights?.forEach((highlight) => addHighlight(worksheet, highlight));
}
