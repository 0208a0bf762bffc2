/** What each sheet is for, and which of them a workbook shows. */
import { DEFAULT_INPUTS, scenarioNames } from '../planning/inputs/inputs';

/**
 * `shown` is always on view. `kept` is always written, since it holds inputs or other sheets draw on it,
 * and may be hidden. `optional` need not be written at all.
 */
type Standing = 'shown' | 'kept' | 'optional';

/** In order of their claim to a tab. */
const SHEETS: readonly (readonly [name: string, standing: Standing, purpose: string])[] = [
  ['Summary', 'shown', 'One page: the worst constraint, where each unit is heading, and what has changed.'],
  ['Assumptions', 'shown', 'Your inputs, with their units, defaults and sources. Refresh keeps them.'],
  ['Data', 'shown', 'The figures, before any repair.'],
  ['About', 'shown', 'This sheet.'],
  ['System', 'kept', 'Every site, ranked by its chance of running out.'],
  ['Ventilators', 'kept', "Every site's order, and what sharing would save."],
  ['Scenarios', 'kept', 'Your table of changes to try. Refresh keeps it.'],
  ['Comparison', 'optional', 'The scenarios side by side.'],
  ['Supplies', 'kept', 'Ventilators to order, and how long stocks last. Refresh keeps your rows.'],
  ['Cost', 'optional', 'Bed-days and their cost by week.'],
  ['Forecast', 'optional', 'The forecast and its ranges by day, and earlier seasons behind this one.'],
  ['Capacity', 'kept', 'Beds, overflow and staff by day.'],
  ['Data checks', 'kept', 'What was assumed, repaired or left out.'],
  ['Log', 'kept', "What has changed since the last plan, each day's plan, and how they fared."],
  ['What if', 'kept', 'A change in transmission, with its effect at once.'],
  ['Accuracy', 'optional', 'How past forecasts and chances fared against what happened.'],
  ['All forecasts', 'optional', "Every site's forecast in one table."],
  ['All accuracy', 'optional', "Every site's track record in one table."],
  ['Fit', 'optional', 'Transmission, rates and stays, day by day.'],
  ['All fits', 'optional', "Every site's fit in one table."],
  ['Workings', 'optional', 'The NorthShore calculation in ordinary formulas.'],
];

const OTHER_PURPOSES = new Map([
  ['Notes', 'Your notes whose rows have gone from the other sheets.'],
  ['Refresh record', 'What Refresh remembers from one day to the next.'],
]);

const MOST_TABS = 10;
const SCENARIO = 'Scenario ';
const USUAL_SCENARIOS = scenarioNames(DEFAULT_INPUTS).map((name) => SCENARIO + name);

/** The sheets that a user may choose. One that is not chosen is left out if it is `optional`, and otherwise hidden. */
export const SHEET_CHOICES: readonly {
  readonly name: string;
  readonly purpose: string;
  readonly optional: boolean;
}[] = SHEETS.flatMap(([name, standing, purpose]) =>
  standing === 'shown' || name === 'All fits' ? [] : [{ name, purpose, optional: standing === 'optional' }],
);

export function purposeOf(name: string): string {
  const otherwise = name.startsWith(SCENARIO)
    ? 'One scenario, day by day.'
    : 'Figures that the other sheets draw on.';
  return SHEETS.find(([each]) => each === name)?.[2] ?? OTHER_PURPOSES.get(name) ?? otherwise;
}

/** Whether a sheet is written. With no choice made, all are. */
export function isWritten(name: string, chosen: readonly string[] | undefined): boolean {
  return (
    !chosen ||
    chosen.includes(name) ||
    !SHEET_CHOICES.some((choice) => choice.name === name && choice.optional)
  );
}

/**
 * A function that says whether a sheet has a tab, or else starts hidden. With no choice made, the first ten of
 * the workbook's sheets have one. So does each scenario that the user has added.
 *
 * @param names Every sheet of the workbook.
 */
export function tabsAmong(
  names: readonly string[],
  chosen: readonly string[] | undefined,
): (name: string) => boolean {
  const present = SHEETS.filter(([name]) => names.includes(name));
  const tabs = chosen
    ? present.filter(([name, standing]) => standing === 'shown' || chosen.includes(name))
    : present.slice(0, MOST_TABS);
  return (name) =>
    name.startsWith(SCENARIO) ? !USUAL_SCENARIOS.includes(name) : tabs.some(([tab]) => tab === name);
}
