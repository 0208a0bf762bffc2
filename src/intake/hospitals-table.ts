import { isoDate, type Day } from '../core/day';
import { ALL_PATIENTS } from '../core/diseases';
import type { CellValue } from '../core/grid';
import { CAPACITIES, epidemicSite, type Hospital } from '../core/hospital';
import { TOTALS, UNITS, type Site } from '../core/site';
import { remembering } from './cells/cells';
import { columnName, isCensus, isSeries, isTotal, type Measure, type NamedColumn } from './columns/columns';
import { reportedRises } from './columns/form';
import { inUsualOrder } from './groups/group';

type Figures = Float64Array | number | undefined;

/** The order of a group's columns. New ones go at the end, since programs read them by position. */
const ORDER: readonly NamedColumn[] = [
  ...(
    [
      'population',
      ...TOTALS.filter((total) => /^(cases|vaccinated|admissions|icu_|vent_)/.test(total)),
      ...UNITS,
      'deaths',
      'recovered',
      'region_population',
      'region_cases',
      'region_vaccinated',
    ] satisfies Measure[]
  ).map((measure) => ({ measure })),
  ...TOTALS.map((measure) => ({ measure, form: 'daily' as const })),
  { measure: 'region_admissions' },
  { measure: 'region_census' },
];

export interface HospitalsTableOptions {
  /** Whether to leave out the days after a site's `completeTo`. */
  readonly completeOnly?: boolean;
  readonly dateCell?: (day: Day) => CellValue;
  /** Whether the columns with no group before them also give the epidemic where each disease has its own. */
  readonly withEpidemic?: boolean;
}

/**
 * The hospitals as they were understood, header first: running totals, an exclusive census and one
 * row a day. Only columns with figures appear: the epidemic's, each disease's where there is more
 * than one group, all patients', and the beds. A total that was added up from daily counts with
 * blanks has those counts beside it, so that the table reads back as the same hospitals.
 */
export function hospitalsTable(
  hospitals: readonly Hospital[],
  { dateCell = isoDate, withEpidemic = false, completeOnly = false }: HospitalsTableOptions = {},
): CellValue[][] {
  const diseases = new Set(
    inUsualOrder(hospitals.flatMap((hospital) => hospital.diseases)).map(({ disease }) => disease),
  );
  const hasGroups = diseases.size + Number(hospitals.some(({ all }) => all)) > 1;
  const prefixes = [
    ...(hasGroups ? [...diseases].filter((disease) => disease !== undefined) : []),
    ALL_PATIENTS,
  ];
  const figures = hospitals.map((hospital) => columnsOf(hospital, hasGroups, withEpidemic));
  const names = [
    ...[undefined, ...prefixes].flatMap((group) =>
      ORDER.map(({ measure, form }) => columnName(measure, form, group)),
    ),
    ...CAPACITIES,
  ].filter((name) => figures.some((columns) => columns.get(name) !== undefined));
  const dateOf = remembering((day) => dateCell(Number(day)));
  const rows: CellValue[][] = [['site', 'date', ...names]];
  hospitals.forEach(({ name, start, length, diseases: groups, all }, at) => {
    const last = (completeOnly ? (all ?? groups[0].site).completeTo : undefined) ?? Infinity;
    const columns = names.map((column) => figures[at].get(column));
    for (let day = 0; day < length && start + day <= last; day++) {
      const row = new Array<CellValue>(2 + columns.length);
      row[0] = name;
      row[1] = dateOf(start + day);
      for (let column = 0; column < columns.length; column++) row[2 + column] = cellOn(columns[column], day);
      rows.push(row);
    }
  });
  return rows;
}

function cellOn(figures: Figures, day: number): number | null {
  const value = typeof figures === 'object' ? figures[day] : (figures ?? NaN);
  // A whole number that is handed over as one is stored in the row itself, and takes no memory of its own.
  return value === (value | 0) ? value | 0 : Number.isNaN(value) ? null : value;
}

function columnsOf(hospital: Hospital, hasGroups: boolean, withEpidemic: boolean): Map<string, Figures> {
  const { diseases, all, capacity } = hospital;
  const columns = new Map<string, Figures>(Object.entries(capacity));
  function add(site: Site, group?: string): void {
    for (const column of ORDER) {
      const name = columnName(column.measure, column.form, isSeries(column.measure) ? group : undefined);
      columns.set(name, figuresOf(site, column));
    }
  }
  if (all) add(all, ALL_PATIENTS);
  for (const { disease, site } of diseases) add(site, hasGroups ? disease : undefined);
  if (withEpidemic && hasGroups && diseases.length > 0) add(epidemicSite(hospital));
  return columns;
}

function figuresOf(site: Site, { measure, form }: NamedColumn): Figures {
  if (isTotal(measure)) {
    const total = site.totals[measure];
    return form === 'daily'
      ? total && site.summed?.includes(measure)
        ? reportedRises(total)
        : undefined
      : total;
  }
  if (isCensus(measure)) return measure === 'total_census' ? undefined : site.census[measure];
  if (measure === 'region_census') return site.regionCensus;
  return measure === 'population' ? site.population : site.regionPopulation;
}
