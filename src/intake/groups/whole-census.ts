/** Works out the census of all patients where a table gives it only in parts. */
import { ALL_PATIENTS } from '../../core/diseases';
import { UNITS, type Site, type Unit } from '../../core/site';
import { isCensus, levelOf, type CareLevel } from '../columns/columns';
import type { Idea } from '../columns/vocabulary';
import type { ColumnFigures } from '../rows/types';
import { added } from '../sense/comparison';
import { leavesOut } from './assign-groups';
import { OTHER, type Group } from './group';

/** The patients in each level's beds. An ICU bed may hold a ventilated patient. */
const UNITS_AT: Record<CareLevel, readonly Unit[]> = {
  total: UNITS,
  floor: ['floor_census'],
  icu: ['icu_census', 'vent_census'],
  vent: ['vent_census'],
};

/** A site's patients in the beds of one level of care. Undefined if it reports none. */
export function patientsAt(level: CareLevel, { census }: Pick<Site, 'census'>): Float64Array | undefined {
  return added(UNITS_AT[level].flatMap((unit) => census[unit] ?? []));
}

/**
 * Columns for all patients at the levels that have none: the other patients and the diseases' added up,
 * or else the staffed beds less the free ones.
 */
export function wholeFromParts(
  columns: readonly ColumnFigures[],
  others: Site | undefined,
  diseases: readonly { group: Group; site: Site }[],
): ColumnFigures[] {
  const fromOthers = columns.flatMap(({ source }) => {
    if (source.group !== OTHER || !others) return [];
    const level = levelOf(source.measure);
    const sites = [
      others,
      ...diseases.filter(({ group }) => leavesOut(source, group)).map(({ site }) => site),
    ];
    const values = added(sites.flatMap((site) => patientsAt(level, site) ?? []));
    return values ? [asWhole({ source, values })] : [];
  });
  const fromBeds = columns.flatMap(({ source, values: free }) => {
    const staffed =
      source.measure.endsWith('_free') &&
      columns.find((one) => one.source.measure === `${levelOf(source.measure)}_capacity`);
    return staffed ? [asWhole({ source, values: staffed.values.map((beds, day) => beds - free[day]) })] : [];
  });
  const given = columns.filter(({ source }) => source.group === ALL_PATIENTS && isCensus(source.measure));
  return [...fromOthers, ...fromBeds].filter(
    (column, at, all) =>
      ![...given, ...all.slice(0, at)].some(({ source }) => source.measure === column.source.measure),
  );
}

function asWhole({ source, values }: ColumnFigures): ColumnFigures {
  const level = levelOf(source.measure);
  const ideas = new Set<Idea>(['current', level === 'floor' ? 'nonicu' : 'inclusive']);
  return {
    source: {
      ...source,
      measure: `${level}_census`,
      group: ALL_PATIENTS,
      ideas,
      canonical: false,
      derived: true,
    },
    values,
  };
}
