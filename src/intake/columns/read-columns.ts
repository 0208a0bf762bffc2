/** Reads a daily or weekly table's columns: which holds the date, which the site, and what each of the rest counts. */
import { ALL_PATIENTS } from '../../core/diseases';
import type { DiseaseKey } from '../../core/diseases';
import type { Finding } from '../../core/finding';
import { mapping } from '../../core/remedy';
import { quote } from '../cells/cells';
import { assignGroups } from '../groups/assign-groups';
import { diseaseIn, groupNamed, isDisease, type Group } from '../groups/group';
import { VALUE_HEADER } from '../layout/reshape';
import { holdsDates, listHeaders, NoTableError, type Table } from '../layout/table';
import type { RowKeys } from '../rows/types';
import { readBedColumns, withoutIdleFreeBeds } from '../sense/beds';
import { readOpenColumns } from '../sense/measures';
import { sampleFigures } from '../sense/sample';
import { stayColumnOf } from '../stays/headers';
import type { IntakeOptions } from '../types';
import { ANY_SUM, settleClaims, type ColumnContext } from './best-claims';
import { addParts, findCandidates } from './column-candidates';
import { isBeds, isSeries, MEASURES, parseColumnName } from './columns';
import { captionMeaning, type ColumnSource } from './headers';
import { findDateColumn, findSiteColumn, readerOfDates, type ColumnChoices } from './keys';
import { UnusedColumns } from './unused-columns';
import { ideasOf, spaced, wordsOf } from './vocabulary';

const PLAIN_COUNT =
  /^((distinct )?count( of .*)?|(sum of )?(values?|counts?|n|number|freq(uency)?|anzahl|nombre))$/;

export interface TableColumns {
  readonly keys: RowKeys;
  readonly sources: readonly ColumnSource[];
  /** For each other column of figures, words that follow "not used because". */
  readonly unused: ReadonlyMap<number, string>;
}

/**
 * A header gives a column a claim to a measure. Where it leaves open what is counted, or whose patients,
 * the figures decide. The best claim to each measure of each group is then used.
 *
 * @throws InputError if two headers have an equal claim to a disease's measure, or none has any.
 */
export function readColumns(
  table: Table,
  choices: ColumnChoices,
  options: IntakeOptions,
  findings: Finding[],
): TableColumns {
  const date = findDateColumn(table, choices, findings);
  const site = findSiteColumn(table, choices);
  const free = choices.free.filter((column) => column !== date && column !== site);
  const chosen = options.disease === undefined ? table.group : groupNamed(options.disease);
  const named = furtherDiseases(table, choices, chosen);
  const mapped = mappedSources(table, choices, named);
  const headed = findCandidates(table, free, named);
  const candidates = [...mapped, ...headed].some(({ measure }) => isSeries(measure) || isBeds(measure))
    ? headed
    : [...headed, ...captionSource(table, date, free, findings)];
  if (mapped.length + candidates.length === 0) throw noFigures(table, findings);

  let dayOf: RowKeys['dayOf'] | undefined;
  const keysFor = (sources: readonly ColumnSource[]): RowKeys => ({
    site,
    date,
    figures: sources.filter(({ measure }) => isSeries(measure)).flatMap(({ columns }) => columns),
    used: sources.flatMap(({ columns }) => columns),
    dayOf: (dayOf ??= readerOfDates(table, [date], options, findings)),
  });
  const sample = sampleFigures(table, () => keysFor([...mapped, ...candidates]), options);
  const context = { table, sample, unused: new UnusedColumns(table, findings), findings };
  const claims = addParts(readOpenColumns(readBedColumns([...mapped, ...candidates], context), context));
  const sources = withoutIdleFreeBeds(
    settleAll(assignGroups(claims, chosen, context), choices, context),
    context,
  );
  if (!sources.some(({ measure }) => isSeries(measure))) throw noFigures(table, findings);
  const keys = keysFor(sources);
  return { keys, sources, unused: context.unused.account(choices, new Set([date, site, ...keys.used])) };
}

/** The diseases that only the user's words name: in the options, in a disease column, or before Wardcast's own names. */
function furtherDiseases(table: Table, { mapped }: ColumnChoices, chosen: Group | undefined): DiseaseKey[] {
  const own = table.headers.filter((header) => /_(floor|icu)_census$/.test(header));
  const isOwnLayout = own.some((header) => /^(covid|flu|rsv|all)_/.test(header));
  const prefixes = [...mapped.keys(), ...(isOwnLayout ? own : [])].map(
    (name) => parseColumnName(name)?.group,
  );
  const groups = [chosen, ...prefixes, ...(table.groupLabels?.values() ?? [])].filter(isDisease);
  return [...new Set(groups.flatMap((group) => diseaseIn(group) ?? []))];
}

function mappedSources(
  table: Table,
  { mapped }: ColumnChoices,
  named: readonly DiseaseKey[],
): ColumnSource[] {
  return [...mapped].flatMap(([name, columns]) => {
    const column = parseColumnName(name);
    if (!column || columns.length === 0) return [];
    const header = columns.map((at) => table.headers[at]).join(' + ');
    const words = wordsOf(header, named);
    return [
      {
        ...column,
        canonical: false,
        words,
        ideas: ideasOf(words),
        doubtful: false,
        columns,
        header,
        mapped: true,
      },
    ];
  });
}

/** The sources of each measure of each group. A measure that the user has mapped, even to nothing, takes no guess. */
function settleAll(
  claims: readonly ColumnSource[],
  { mapped }: ColumnChoices,
  context: ColumnContext,
): ColumnSource[] {
  const declined = [...mapped].flatMap(
    ([name, columns]) => (columns.length === 0 && parseColumnName(name)) || [],
  );
  const groups = [...new Set(claims.map(({ group }) => group))];
  const isLone = groups.filter(isDisease).length === 0;
  return groups.flatMap((group) =>
    MEASURES.flatMap((measure) => {
      const rivals = claims.filter((claim) => claim.group === group && claim.measure === measure);
      const own = rivals.filter((claim) => claim.mapped);
      const isDeclined = declined.some(
        (none) =>
          none.measure === measure && (none.group ? none.group === group : group !== ALL_PATIENTS || isLone),
      );
      if (own.length === 0 && !isDeclined) return settleClaims(rivals, context);
      for (const rival of rivals) context.unused.leaveOut(rival, 'you chose otherwise');
      return own.sort((a, b) => Number(a.form === 'daily') - Number(b.form === 'daily'));
    }),
  );
}

function noFigures(table: Table, findings: readonly Finding[]): NoTableError {
  const dated = table.headers.filter((_, column) => holdsDates(table, column));
  if (dated.some((header) => stayColumnOf(header) === 'time_in')) {
    return new NoTableError({
      message: `A list of stays needs the time that each patient left. ${listHeaders(table)}`,
      remedies: [mapping('choose its column', 'time_out')],
    });
  }
  const nearMiss = findings.find(({ code, column = '' }) => code === 'unused-column' && isSeries(column));
  const times = dated.length > 1 ? ['time_in', 'time_out'] : [];
  return new NoTableError({
    message:
      'No column has figures for cases, admissions, patients or deaths under a header that Wardcast knows. ' +
      `${nearMiss ? `${nearMiss.message} ` : ''}Rename a header. ${listHeaders(table)}`,
    remedies: [
      ...(nearMiss?.remedies ?? []),
      mapping('choose a column', 'floor_census'),
      mapping('add columns up', 'new_admissions', ANY_SUM),
      ...times.map((time) => mapping('read it as a list of stays', time)),
    ],
  });
}

/**
 * Figures under a row of dates have no header, and a pivot table's "Count of MRN" says no more. So the
 * title, the header of the dates or the file's name has to say what they are.
 */
function captionSource(
  { caption, headers, title = '', name }: Table,
  date: number,
  free: readonly number[],
  findings: Finding[],
): ColumnSource[] {
  const [column, rival] = free.filter((at) =>
    caption === undefined ? PLAIN_COUNT.test(spaced(headers[at])) : headers[at] === VALUE_HEADER,
  );
  const around = [title, spaced(headers[date]).replace(/\bdate\b/, ''), name].join('\n');
  const named = captionMeaning(caption ?? around);
  if (column === undefined || rival !== undefined || (caption === undefined && !named)) return [];
  const header = headers[column];
  const meaning = named ?? { measure: 'cases', words: [], ideas: new Set(), canonical: false };
  const message =
    `No header says what the figures under ${caption === undefined ? quote(header) : 'the dates'} count. They were read as ${meaning.measure}` +
    `${named ? ', going by the title or the name of the table' : ''}.`;
  const other = meaning.measure === 'deaths' ? 'cases' : 'deaths';
  const remedies = [mapping(`read them as something else, such as ${other}`, other, header)];
  findings.push({ severity: 'warning', code: 'assumed-measure', column: meaning.measure, message, remedies });
  return [
    {
      ...meaning,
      doubtful: false,
      couldBeBeds: false,
      bare: false,
      columns: [column],
      header,
      mapped: false,
    },
  ];
}
