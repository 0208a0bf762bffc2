import { ASSUMPTIONS, DISEASE_ASSUMPTIONS, DISEASES, STANDARDS } from '../../../planning/inputs/assumptions';
import type { AssumptionName } from '../../../planning/inputs/assumptions';
import { DEFAULT_INPUTS, scenarioNames } from '../../../planning/inputs/inputs';
import { ALL_SITES } from '../../../planning/types';
import { cellArea, COLORS, formula, Layout, relative, STYLES } from '../../kit';
import type { Content, Sheet, Style } from '../../kit';
import { addBedsTable } from './beds-table';
import type { BedsTable } from './beds-table';
import { fitsFormula, guard, offer, presetCells, protect } from './input-list';
import { ASSUMPTION_HEADERS, CHOICE_LABELS } from './labels';
import { addOptions } from './options';
import type { SheetSettings } from './options';
import { CONVENTION, fieldStyle, LOOK, nameOf, TABS } from '../look';
import type { View } from '../view';

const SECTIONS: readonly { title: string; live: boolean; names: readonly AssumptionName[] }[] = [
  { title: 'The plan', live: false, names: ['planningDays', 'siteCorrelation'] },
  {
    title: 'The disease. Shares and stays are used only where your data does not show them.',
    live: false,
    names: DISEASE_ASSUMPTIONS,
  },
  {
    title: 'Staff',
    live: true,
    names: [
      'floorPerNurse',
      'icuPerNurse',
      'floorPerPhysician',
      'icuPerPhysician',
      'icuPerTherapist',
      'nurseShifts',
    ],
  },
  {
    title: 'Ventilators',
    live: true,
    names: ['serviceLevel', 'spares', 'turnaroundHours', 'leadDays', 'ventilatorPrice'],
  },
  {
    title: 'Cost, in the currency at the foot of this sheet',
    live: true,
    names: ['floorDayCost', 'icuDayCost', 'ventDayCost', 'electiveShare', 'electiveMargin'],
  },
];

const MONEY: readonly AssumptionName[] = [
  'ventilatorPrice',
  'floorDayCost',
  'icuDayCost',
  'ventDayCost',
  'electiveMargin',
];
const [TYPED, IN_USE, DEFAULT, UNIT, EFFECT, SOURCE] = [1, 2, 3, 4, 6, 7];
const RULED: Style = { rule: COLORS.rule, verticalAlign: 'center' };
const AT_ONCE = 'At once';
const ON_REFRESH = 'On Refresh';
const REFRESH_NOW = 'Refresh now';

/** The words of a row, in cells that span the narrow columns of the table below. */
function describe(
  sheet: Layout,
  row: number,
  [unit, effect, source]: readonly Content[],
  style: Style,
): void {
  sheet.put(row, UNIT, unit, { ...style, align: 'center' }, EFFECT - UNIT);
  sheet.put(row, EFFECT, effect, style);
  sheet.put(row, SOURCE, source, style, sheet.span - SOURCE);
}

/** Says when an input acts, and once one that needs a Refresh has been changed, asks for it. */
function effectOf(live: boolean, unchanged: string): Content {
  return live ? AT_ONCE : formula(`IF(${unchanged},"${ON_REFRESH}","${REFRESH_NOW}")`, ON_REFRESH);
}

function addNumber(sheet: Layout, { inputs, assumed }: View, name: AssumptionName, live: boolean): void {
  const field = ASSUMPTIONS[name];
  const { row } = sheet;
  const [typed, inUse, usual] = [TYPED, IN_USE, DEFAULT].map((column) => relative({ row, column }));
  const style = { ...RULED, ...fieldStyle(field), ...(MONEY.includes(name) && { numberFormat: '#,##0.00' }) };
  const preset = presetCells(name, inputs, { disease: nameOf('disease'), standard: nameOf('standard') });
  sheet.add([field.label], RULED);
  sheet.put(row, TYPED, inputs.assumptions[name], { ...style, ...STYLES.input });
  sheet.put(row, IN_USE, formula(`IF(${fitsFormula(typed, field)},${typed},${usual})`, assumed[name]), {
    ...style,
    bold: true,
  });
  sheet.put(row, DEFAULT, preset.value, { ...style, ...LOOK.muted });
  describe(sheet, row, [field.unit, effectOf(live, `${inUse}=${assumed[name]}`), preset.source], {
    ...RULED,
    ...STYLES.note,
  });
  guard(sheet, row, TYPED, field);
  [IN_USE, DEFAULT].forEach((column) => protect(sheet, row, column));
  sheet.names[nameOf(name)] = cellArea(row, IN_USE);
}

function addChoices(sheet: Layout, view: View): void {
  const { inputs, plans, system } = view;
  const sites = system ? [ALL_SITES, ...plans.map((plan) => plan.site)] : [plans[0].site];
  const whose =
    view.plan.diseases.length > 1
      ? 'Whose figures are below; the others keep their defaults'
      : 'Sets the defaults for the disease below';
  const rows = [
    ['disease', DISEASES, DEFAULT_INPUTS.disease, whose],
    ['site', sites, sites[0], 'For every planning sheet but System'],
    ['scenario', scenarioNames(inputs), 'No change', 'For Capacity and Supplies'],
    ['standard', STANDARDS, DEFAULT_INPUTS.standard, 'Sets the defaults for staff, and the use of supplies'],
  ] as const;
  for (const [key, choices, usual, purpose] of rows) {
    const row = sheet.add([CHOICE_LABELS[key]], RULED);
    const value = key === 'site' && !system ? undefined : inputs[key];
    sheet.put(row, TYPED, value, { ...RULED, ...LOOK.typedText }, DEFAULT - TYPED);
    sheet.put(row, DEFAULT, key === 'site' && !system ? 'The only one' : usual, {
      ...RULED,
      ...LOOK.muted,
      align: 'right',
    });
    describe(sheet, row, [undefined, key === 'standard' ? AT_ONCE : ON_REFRESH, purpose], {
      ...RULED,
      ...STYLES.note,
    });
    offer(
      sheet,
      cellArea(row, TYPED),
      choices,
      'Choose from the list. A new site or scenario joins it at the next Refresh.',
    );
    sheet.names[nameOf(key)] = cellArea(row, TYPED);
  }
}

/** Every input, named and validated. The tables of beds grow with the sites, so no named cell lies under them. */
export function assumptionsSheet(view: View, settings: SheetSettings): { sheet: Sheet; beds: BedsTable } {
  const sheet = new Layout('Assumptions', {
    widths: [35, 12, 12, 12, 11, 11, 12, 13, 15, 32],
    tabColor: TABS.inputs,
    print: { landscape: false },
  });
  sheet.title('Assumptions', `Type in the yellow cells. Leave one blank to use its default. ${CONVENTION}`);
  const pointer = sheet.row - 1;

  const header = sheet.add([ASSUMPTION_HEADERS.label], STYLES.header);
  [ASSUMPTION_HEADERS.value, 'In use', 'Default'].forEach((text, index) =>
    sheet.put(header, TYPED + index, text, { ...STYLES.header, align: 'right' }),
  );
  describe(sheet, header, ['Unit', 'Takes effect', 'Source of the default'], STYLES.header);
  addChoices(sheet, view);
  for (const { title, live, names } of SECTIONS) {
    sheet.paragraph(title, { ...LOOK.section, verticalAlign: 'center' });
    for (const name of names) addNumber(sheet, view, name, live);
  }
  const effects = { row: header + 1, column: EFFECT, rows: sheet.row - header - 1, columns: 1 };
  const asked = `=${relative({ row: effects.row, column: EFFECT })}="${REFRESH_NOW}"`;
  sheet.highlights.push({ area: effects, formula: asked, color: COLORS.alertInk, fill: COLORS.alert });

  sheet.gap();
  const beds = addBedsTable(sheet, view);
  addOptions(sheet, settings, view.inputs.currency);
  sheet.put(
    pointer,
    0,
    `Start with your beds and ventilators (row ${beds.firstRow + 1}). The country, holidays and currency are under them.`,
    { bold: true, color: COLORS.brand },
  );
  return { sheet: sheet.build(), beds };
}
