/** How the record sheets name the figures of a hospital's groups of patients. */
import { ALL_PATIENTS } from '../../core/diseases';
import { TARGET_NAMES, TARGETS } from '../../forecast';
import type { Backtest, HospitalBacktest, Target } from '../../forecast';
import { groupName, ICU_BEDS } from '../../forecast/hospital';

export type Figure = Target | typeof ICU_BEDS;

/** A group whose figures have a prefix in the output, or with no key, those that have none. */
interface Group {
  readonly key?: string;
}

/** The figures that are shown for all patients and for each of several diseases. */
export const GROUP_FIGURES: readonly Figure[] = [
  'floor_census',
  'icu_census',
  'vent_census',
  ICU_BEDS,
  'new_admissions',
];

/** "Floor census", or "Influenza: floor census". */
export function figureName({ key }: Group, figure: Figure): string {
  const name = figure === ICU_BEDS ? 'ICU beds' : TARGET_NAMES[figure];
  return key === undefined
    ? name
    : `${groupName(key)}: ${name.replace(/^[A-Z](?=[a-z])/, (first) => first.toLowerCase())}`;
}

/** All patients come first, since they are what fills the beds. */
export function allFirst<Each extends Group>(groups: readonly Each[]): Each[] {
  return groups.toSorted((a, b) => Number(b.key === ALL_PATIENTS) - Number(a.key === ALL_PATIENTS));
}

export interface NamedFigure extends Group {
  readonly figure: Figure;
  /** Its name in the output, such as `flu_floor_census`. */
  readonly output: string;
}

/**
 * The figures to show, among those that a forecast has by their names in the output. Those with no prefix
 * come first, so that they keep their rows when a table gains a group.
 */
export function figuresAmong(outputs: readonly string[]): NamedFigure[] {
  const plain = TARGETS.map((figure) => ({ figure, output: figure }));
  const prefixed = outputs.flatMap((output) => {
    const figure = GROUP_FIGURES.find((each) => output.endsWith(`_${each}`));
    return figure ? [{ key: output.slice(0, -figure.length - 1), figure, output }] : [];
  });
  return [...plain.filter(({ output }) => outputs.includes(output)), ...allFirst(prefixed)];
}

export interface GroupRecord extends Group {
  readonly backtest: Backtest;
}

/** A site's backtests, in the same order. */
export function backtestsOf(record: Backtest | HospitalBacktest): GroupRecord[] {
  if (!('groups' in record)) return [{ backtest: record }];
  if (!record.hasUnprefixed) return allFirst(record.groups);
  // A lone disease's own backtest would repeat the one with no prefix.
  const all = record.groups.filter(({ key }) => key === ALL_PATIENTS);
  return [{ backtest: record }, ...(record.groups.length - all.length > 1 ? allFirst(record.groups) : all)];
}
