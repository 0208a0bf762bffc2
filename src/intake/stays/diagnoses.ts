/** Finds which disease each row of a list of stays has: from a column of results, or from a yes or no for each disease. */
import { ALL_PATIENTS } from '../../core/diseases';
import type { DiseaseKey } from '../../core/diseases';
import type { Finding } from '../../core/finding';
import { mapping } from '../../core/remedy';
import { counted } from '../../core/text';
import { cellText, quoteAll, remembering, type Cell, type Row } from '../cells/cells';
import { diseasesIn, ideaOf, SEVERAL_DISEASES, spaced, wordsOf } from '../columns/vocabulary';
import { diseaseIn, EPIDEMIC, type Group } from '../groups/group';
import { distinctCells, holdsText, sampleOf, type Table } from '../layout/table';
import { AS_ALL, type StayColumns } from './columns';
import { NO, YES } from './spells';

/** How a list's rows are divided among groups. */
export interface Diagnoses {
  /** The columns that say. */
  readonly columns: readonly number[];
  readonly diseases: readonly Group[];
  /** Undefined for a row that has none of them. */
  readonly diseaseOf: (row: Row) => Group | undefined;
  /** Whether the list has every patient, with or without a disease. */
  readonly hasAll: boolean;
  /** Whether one column of yes and no is all that there is to go by. */
  readonly isLoneFlag?: boolean;
}

const TEST_HEADER = /\b(results?|tests?|pcr|swab|panel|lab|virus|viruses|pathogen|organism)\b/;
const DIAGNOSIS_HEADER =
  /\b(diseases?|diagnos\w+|dx|icd|infection|condition|isolation|cohort|reason|erreger)\b/;
const POSITIVE = /^(pos|detected|confirmed|\+)/i;
const NEGATIVE =
  /\b(neg\w*|not|non|no|undetected|pending|await\w*|suspect\w*|possible|query|rule out|r o|contact|exposure|vaccin\w*|history|post)\b/;
const ICD_10: readonly (readonly [RegExp, DiseaseKey])[] = [
  [/\b(U07\.?[12]|J12\.?82)/i, 'covid'],
  [/\bJ(09|10|11)/i, 'flu'],
  [/\b(J12\.?1|J20\.?5|J21\.?0|B97\.?4)/i, 'rsv'],
];
/** A hospital has at least this many other stays for each that it has with a disease. */
const LEAST_OTHERS = 2;

/** The first disease that a cell says the patient has. "Flu negative, RSV positive" is RSV. */
function diseaseInCell(cell: Cell, named: readonly DiseaseKey[]): DiseaseKey | undefined {
  const text = cellText(cell);
  const claims = text.split(/[,;\n]/).filter((part) => !NEGATIVE.test(spaced(part)) && !part.includes('?'));
  const worded = claims
    .flatMap((part) => diseasesIn(wordsOf(part, named)))
    .find((key) => key !== SEVERAL_DISEASES);
  return worded ?? ICD_10.find(([code]) => code.test(text))?.[1];
}

const isYes = (cell: Cell): boolean => YES.test(cellText(cell)) || POSITIVE.test(cellText(cell));

/** The disease that a column of yes and no is for. "Flu vaccine" and "COVID ward" are for none. */
function flaggedDisease(table: Table, column: number, named: readonly DiseaseKey[]): DiseaseKey | undefined {
  const words = wordsOf(table.headers[column], named);
  const [disease, other] = diseasesIn(words);
  const isPlain = words.every(
    (word) =>
      ['disease', 'subtype', 'filler', 'cases'].includes(ideaOf(word) ?? '') ||
      /^(is|has|status|flag|result|test|pcr|swab|detected|y|yn)$/.test(word),
  );
  const isFlag = sampleOf(table, column).every(
    (cell) => isYes(cell) || NO.test(cellText(cell)) || NEGATIVE.test(spaced(cellText(cell))),
  );
  return isPlain && isFlag && other === undefined && disease !== SEVERAL_DISEASES ? disease : undefined;
}

function findResultColumn(
  table: Table,
  free: readonly number[],
  diseaseIn: (cell: Cell) => DiseaseKey | undefined,
): number | undefined {
  const share = (column: number): number =>
    sampleOf(table, column).filter(diseaseIn).length / sampleOf(table, column).length;
  const texts = free.filter((column) => holdsText(table, column));
  const isHeaded = (column: number): boolean =>
    [TEST_HEADER, DIAGNOSIS_HEADER].some((words) => words.test(spaced(table.headers[column])));
  return (
    texts.find((column) => isHeaded(column) && [...distinctCells(table, [column])].some(diseaseIn)) ??
    texts.find((column) => share(column) > 0.5)
  );
}

/**
 * How to divide a list's rows. With nothing to divide them by, every row is the epidemic's.
 *
 * @param free The columns that have no other use.
 * @param chosen The group that the user has said the list counts.
 */
export function findDiagnoses(
  table: Table,
  { diagnosis }: StayColumns,
  free: readonly number[],
  chosen: Group | undefined,
  findings: Finding[],
): Diagnoses {
  const named = [diseaseIn(chosen ?? ALL_PATIENTS) ?? []].flat();
  const inCell = remembering((cell) => diseaseInCell(cell, named) ?? null);
  const flags =
    diagnosis === undefined
      ? free
          .map((column) => ({ column, disease: flaggedDisease(table, column, named) }))
          .filter(({ disease }) => disease)
      : [];
  const result =
    diagnosis ??
    (flags.length > 0 ? undefined : findResultColumn(table, free, (cell) => inCell(cell) ?? undefined));
  const columns = result === undefined ? flags.map(({ column }) => column) : [result];
  const diseaseOf = (row: Row): Group | undefined =>
    result === undefined
      ? flags.find(({ column }) => isYes(row[column]))?.disease
      : (inCell(row[result]) ?? undefined);
  const labels = table.rows.map(diseaseOf);
  const diseases = [...new Set(labels)].filter((disease) => disease !== undefined);
  const asOne = (group: Group): Diagnoses => ({
    columns: [],
    diseases: [group],
    diseaseOf: () => group,
    hasAll: false,
  });
  if (chosen === ALL_PATIENTS) return { columns, diseases, diseaseOf, hasAll: true };
  if (diseases.length === 0) return asOne(chosen ?? EPIDEMIC);

  const divided = { columns, diseases, diseaseOf, hasAll: false, isLoneFlag: flags.length === 1 };
  const without = rowsWithout(table, labels);
  if (without === 0) return divided;
  const headers = quoteAll(columns.map((column) => table.headers[column]));
  const say = (message: string, remedies: Finding['remedies']): void => {
    findings.push({ severity: 'warning', code: 'assumed-group', message, remedies });
  };
  // A list of those who were tested is mostly negative too, but has a result in every row.
  const areTested = columns.every(
    (column) =>
      TEST_HEADER.test(spaced(table.headers[column])) &&
      table.rows.every((row) => cellText(row[column]) !== ''),
  );
  if (diagnosis === undefined && !areTested && without >= LEAST_OTHERS * labels.filter(Boolean).length) {
    say(
      `Most rows have no disease under ${headers}, so the list was read as all patients, with each disease's among them.`,
      result === undefined
        ? []
        : [mapping('count only the rows that have a disease', 'diagnosis', table.headers[result])],
    );
    return { ...divided, hasAll: true };
  }
  if (
    diagnosis === undefined &&
    result !== undefined &&
    diseases.length === 1 &&
    !TEST_HEADER.test(spaced(table.headers[result]))
  ) {
    say(`Every row was counted as the epidemic's, although ${headers} names its disease in only some.`, [
      mapping('count only those', 'diagnosis', table.headers[result]),
    ]);
    return asOne(chosen ?? diseases[0]);
  }
  findings.push({
    severity: 'note',
    code: 'no-disease',
    message: `Left out ${counted(without, 'row')} with no disease under ${headers}.`,
    remedies: [AS_ALL],
  });
  return divided;
}

function rowsWithout({ rows }: Table, labels: readonly (Group | undefined)[]): number {
  return rows.filter(
    (row, at) => labels[at] === undefined && row.filter((cell) => cellText(cell) !== '').length > 1,
  ).length;
}
