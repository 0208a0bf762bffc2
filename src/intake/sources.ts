import { InputError } from '../core/errors';
import type { Finding } from '../core/finding';
import { isBlankCell, quote, quoteAll } from './cells';
import { isCensus, isSeries, isTotal, labelOf, MEASURES, type Measure } from './columns';
import { meaningOf, type Form, type Meaning } from './headers';
import type { Choices } from './keys';

import { checkLimit } from './limits';
import { VALUE_HEADER } from './reshape';
import { stayColumnOf } from './stay-headers';
import { holdsDates, holdsText, listHeaders, NoTableError, type Table } from './table';
import { ideaOf, wordsOf } from './vocabulary';

/** A column of the table that Wardcast reads figures from. */
export interface Source extends Meaning {
  readonly column: number;
  readonly header: string;
  /** Whether the user chose it, so that its form is not in question. */
  readonly mapped: boolean;
  /** Whether it is a daily count with a column for its running total beside it, even an empty one. */
  readonly hasTotal?: boolean;
}

const MOST_CLAIMS = 1_000;

/** Wardcast's name for a measure in a form: `new_cases`. */
export function columnName(measure: Measure, form?: Form): string {
  return form === 'daily' ? `new_${measure}` : measure;
}

/**
 * The column for each measure. A total may have two, its running total and its daily count.
 *
 * @throws InputError if two headers have an equal claim to a measure, or none has any.
 */
export function chooseSources(table: Table, choices: Choices, findings: Finding[]): Source[] {
  const guesses = doubtAllCause(guessSources(table, choices.free));
  const sources = MEASURES.flatMap((measure) => {
    const forms = isTotal(measure) ? (['cumulative', 'daily'] as const) : [undefined];
    if (forms.some((form) => choices.mapped.has(columnName(measure, form)))) {
      return forms.flatMap((form) => mappedSource(table, choices, measure, form) ?? []);
    }
    const claims = guesses.filter((guess) => guess.measure === measure);
    const sure = claims.filter(({ doubtful }) => !doubtful);
    if (sure.length === 0 && claims.length > 0) findings.push(unusedFinding(claims[0]));
    const [daily, others] = [true, false].map((isDaily) =>
      sure.filter(({ form }) => (form === 'daily') === isDaily),
    );
    return [others, daily].flatMap((rivals) => bestOf(table, rivals, findings) ?? []);
  });
  if (sources.some(({ measure }) => isSeries(measure))) return sources;
  const unnamed = choices.free.find((column) => table.headers[column] === VALUE_HEADER);
  if (table.caption !== undefined && unnamed !== undefined)
    return [...sources, captionSource(table.caption, unnamed, findings)];
  if (
    table.headers.some((header, column) => stayColumnOf(header) === 'time_in' && holdsDates(table, column))
  ) {
    throw new NoTableError(
      `A list of stays needs the time that each patient left (--map time_out=HEADER). ${listHeaders(table)}`,
    );
  }
  throw new NoTableError(
    'No column has figures for cases, admissions, patients or deaths under a header that Wardcast knows. ' +
      `Rename a header, or choose the column (--map floor_census=HEADER). ${listHeaders(table)}`,
  );
}

function guessSources(table: Table, columns: readonly number[]): Source[] {
  const headed = columns.flatMap((column) => {
    const header = table.headers[column];
    const meaning = meaningOf(header.replace(/ \[[A-Z]+\]$/, ''));
    if (!meaning) return [];
    // Text under "Ward" is a name. Under "Cases" it is a fault, to be reported cell by cell.
    const couldBeLabel = /^(hospitals?|wards?|floors?|units?|beds?)$/i.test(header) || meaning.doubtful;
    return couldBeLabel && holdsText(table, column) ? [] : [{ ...meaning, column, header, mapped: false }];
  });
  checkLimit(headed.length, MOST_CLAIMS, 'columns with the headers of counts');
  return headed
    .filter(({ column }) => table.rows.some((row) => row[column] !== null && !isBlankCell(row[column])))
    .map((source) => {
      const siblings = headed.filter((other) => other !== source && other.measure === source.measure);
      // Beside "hospitalizedCurrently", even an empty one, "hospitalized" is something else.
      const isOutdone =
        isCensus(source.measure) &&
        siblings.some(({ words }) => words.join(' ') === `${source.words.join(' ')} currently`);
      const hasTotal = source.form === 'daily' && siblings.some(({ form }) => form !== 'daily');
      return { ...source, doubtful: source.doubtful || isOutdone, hasTotal };
    });
}

/** "Beds occupied" counts every patient when it says "total", or when other headers name the disease. */
function doubtAllCause(guesses: readonly Source[]): Source[] {
  const namesDisease = guesses.some(
    ({ measure, ideas }) => (isCensus(measure) || measure === 'admissions') && ideas.has('disease'),
  );
  return guesses.map((guess) => {
    const { header, measure, ideas } = guess;
    if (!isCensus(measure) || header === measure || ideas.has('disease')) return guess;
    const occupancy = ideas.has('occupied') || ideas.has('beds');
    const allCause = namesDisease ? occupancy || ideas.has('total') : occupancy && ideas.has('total');
    return allCause ? { ...guess, doubtful: true } : guess;
  });
}

function mappedSource(table: Table, { mapped }: Choices, measure: Measure, form?: Form): Source | undefined {
  const column = mapped.get(columnName(measure, form));
  if (column === undefined) return undefined;
  const header = table.headers[column];
  const words = wordsOf(header);
  const ideas = new Set(words.flatMap((word) => ideaOf(word) ?? []));
  return { measure, form, canonical: false, words, ideas, doubtful: false, column, header, mapped: true };
}

/** The more a header says of the right things, the better its claim. */
function claimOf({ header, measure, form, canonical, ideas }: Source): number {
  const marks: [boolean, number][] = [
    [header === measure && !isTotal(measure), 64],
    [ideas.has('disease'), 32],
    [canonical, isTotal(measure) ? 2 : 16],
    [measure === 'vaccinated' && ideas.has('patients'), 8],
    [isTotal(measure) ? form === 'cumulative' : ideas.has('current'), 8],
    [isTotal(measure) && ideas.has('total'), 4],
    [isTotal(measure) && !ideas.has('floor'), 1],
    [ideas.has('part'), -12],
    [ideas.has('suspected'), -12],
  ];
  return marks.reduce((claim, [applies, points]) => claim + (applies ? points : 0), 0);
}

/** Between equal claims, a header that adds words to another counts only a part of it. */
function bestOf(table: Table, rivals: readonly Source[], findings: Finding[]): Source | undefined {
  const [best, ...rest] = [...rivals].sort(
    (a, b) => claimOf(b) - claimOf(a) || a.words.length - b.words.length,
  );
  if (!best) return undefined;
  const isPartOfBest = ({ words }: Source): boolean =>
    words.length > best.words.length && best.words.every((word) => words.includes(word));
  const different = rest.filter(({ column }) => table.rows.some((row) => row[column] !== row[best.column]));
  const equal = different.find((rival) => claimOf(rival) === claimOf(best) && !isPartOfBest(rival));
  const name = columnName(best.measure, best.form);
  if (equal) {
    throw new InputError(
      `Both ${quote(best.header)} (${table.address(0, best.column)}) and ${quote(equal.header)} ` +
        `(${table.address(0, equal.column)}) could be ${name}. Choose one (--map ${name}=HEADER).`,
    );
  }
  const isPartial = best.ideas.has('part');
  const isOccupancy = best.ideas.has('occupied') && !best.ideas.has('disease');
  if (different.length > 0 || isPartial || isOccupancy) {
    const passedOver =
      different.length > 0
        ? `, not ${quoteAll(
            different.map(({ header }) => header),
            3,
          )}`
        : '';
    const caution =
      isPartial || isOccupancy ? " Check that it counts all of the epidemic's patients, and no others." : '';
    const message = `${labelOf(best.measure)}: ${quote(best.header)} was used${passedOver}.${caution}`;
    findings.push({
      severity: caution ? 'warning' : 'note',
      code: 'column-choice',
      column: best.measure,
      message,
    });
  }
  return best;
}

function unusedFinding({ header, measure, form }: Source): Finding {
  const name = columnName(measure, form);
  const message = `${quote(header)} was not used, because it may count something other than ${name}. If it is that, choose it (--map ${name}=HEADER).`;
  return { severity: 'warning', code: 'unused-column', column: measure, message };
}

/** Figures under a row of dates have no header, so the title or the file's name has to say what they are. */
function captionSource(caption: string, column: number, findings: Finding[]): Source {
  const telling = wordsOf(caption).filter(
    (word) => !['region', 'population', 'hospital', 'floor', undefined].includes(ideaOf(word)),
  );
  const named = meaningOf(telling.join(' '));
  const meaning = named ?? {
    measure: 'cases',
    words: [],
    ideas: new Set(),
    canonical: false,
    doubtful: false,
  };
  const message =
    `No header says what the figures under the dates count. They were read as ${meaning.measure}` +
    `${named ? ', going by the title or the name of the table' : ''}. To change that, map the column "${VALUE_HEADER}" (--map deaths=${VALUE_HEADER}).`;
  findings.push({ severity: 'warning', code: 'assumed-measure', column: meaning.measure, message });
  return { ...meaning, column, header: VALUE_HEADER, mapped: false };
}
