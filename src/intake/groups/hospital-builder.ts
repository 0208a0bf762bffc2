import { ALL_PATIENTS } from '../../core/diseases';
import { InputError } from '../../core/errors';
import type { Finding } from '../../core/finding';
import type { Hospital } from '../../core/hospital';
import { firstReported, lastReported } from '../../core/series';
import { isSeries } from '../columns/columns';
import { censusColumns, icuIncludesVentIn } from '../columns/nesting';
import type { ColumnFigures } from '../rows/types';
import {
  buildSite,
  readPopulations,
  withoutRollingWeeks,
  type BuiltSite,
  type RawSite,
} from '../rows/site-builder';
import { checkWithinWhole } from '../sense/parts';
import type { IntakeOptions } from '../types';
import { readCapacity } from './capacity';
import { diseaseIn, isDisease, OTHER, type Group } from './group';
import { wholeFromParts } from './whole-census';

export interface BuiltHospital extends Omit<BuiltSite, 'site'> {
  readonly hospital: Hospital;
}

/** A place's groups of patients and its beds, from its first day with a figure for patients to its last. */
export function buildHospital(raw: RawSite, options: IntakeOptions): BuiltHospital {
  const [assumptions, findings]: Finding[][] = [[], []];
  const populations = readPopulations(raw, options, findings);
  const { start, length, columns } = reportedSpan({
    ...raw,
    columns: withoutRollingWeeks(raw.columns, assumptions),
  });
  const place = { name: raw.name, start, length, ...populations };
  const columnsOf = (group: Group): ColumnFigures[] => columns.filter(({ source }) => source.group === group);
  const groups = [...new Set(columns.flatMap(({ source }) => source.group ?? []))];
  const nesting = {
    nested: options.nested,
    icuIncludesVent: icuIncludesVentIn(groups.map((group) => censusColumns(columnsOf(group)))),
  };
  const built: BuiltSite[] = [];
  function build(own: readonly ColumnFigures[]): BuiltSite['site'] | undefined {
    const one = own.length > 0 ? buildSite(place, own, nesting) : undefined;
    if (one) built.push(one);
    return one?.site;
  }

  const diseases = groups.filter(isDisease).flatMap((group) => {
    const site = build(columnsOf(group));
    return site ? [{ group, site }] : [];
  });
  const all = build([
    ...columnsOf(ALL_PATIENTS),
    ...wholeFromParts(columns, build(columnsOf(OTHER)), diseases),
  ]);
  if (diseases.length === 0 && !all) throw new InputError('No row has both a date and a figure.');
  const hospital = {
    name: raw.name,
    start,
    length,
    diseases: diseases.map(({ group, site }) => ({ disease: diseaseIn(group), site })),
    ...(all && { all }),
    capacity: readCapacity(columns, all ?? diseases[0].site, all !== undefined, assumptions),
  };
  return {
    hospital,
    nested: built.some(({ nested }) => nested),
    daily: built.flatMap(({ daily }) => daily),
    assumptions: [...assumptions, ...built.flatMap((one) => one.assumptions)],
    findings: [...built.flatMap((one) => one.findings), ...findings, ...checkWithinWhole(hospital)],
  };
}

/** Beds entered in advance, or a region's figures, do not lengthen a hospital's own. */
function reportedSpan({ start, columns }: RawSite): Omit<RawSite, 'name'> & { length: number } {
  const series = columns.filter(({ source }) => isSeries(source.measure));
  const own = series.filter(({ source }) => !/^region_(census|admissions)$/.test(source.measure));
  const spanned = (own.length > 0 ? own : series).filter(({ values }) => firstReported(values) >= 0);
  if (spanned.length === 0) throw new InputError('No row has both a date and a figure.');
  const first = Math.min(...spanned.map(({ values }) => firstReported(values)));
  const end = Math.max(...spanned.map(({ values }) => lastReported(values))) + 1;
  const cut = columns.map(({ source, values }) => ({
    source,
    values: values.length === end - first ? values : values.slice(first, end),
  }));
  return {
    start: start + first,
    length: end - first,
    columns: cut.filter(({ values }) => firstReported(values) >= 0),
  };
}
