import type { Day } from '../../src/core/day';
import { keysOf } from '../../src/core/limits';
import type { Limits } from '../../src/core/limits';
import { SWITCH_NAMES, SWITCHES, switchesFrom } from '../../src/core/switches';
import { snakeCase } from '../../src/core/text';
import { resolveCountry } from '../../src/forecast/calendar/countries';
import { METHODS } from '../../src/forecast/types';
import type { Method } from '../../src/forecast/types';
import { MAPPABLE_COLUMNS } from '../../src/intake/columns/columns';
import { typedAnswer } from '../../src/intake/questions/typed-answer';
import type { Answer, IntakeOptions } from '../../src/intake/types';
import { BETA_TRENDS, ENTRY_RULES, SETTING_LIMITS } from '../../src/northshore/settings';
import type { NorthShoreSettings } from '../../src/northshore/settings';
import { ASSUMPTIONS, DISEASE_ASSUMPTIONS, presetNamed } from '../../src/planning/inputs/assumptions';
import type { DiseaseChoices } from '../../src/planning/inputs/assumptions';
import { DEFAULT_INPUTS } from '../../src/planning/inputs/inputs';
import { readDay } from '../support/dates';
import { readPairs } from '../support/pairs';
import {
  isEmpty,
  numberWithin,
  POSITIVE,
  readChoice,
  readFlag,
  readNumber,
  refuse,
} from '../support/scalars';
import type { Cells } from '../support/series';

/** What the `options` of a function that reads a table come to. */
export interface TableOptions {
  readonly intake: IntakeOptions;
  readonly method: Method;
  readonly northshore: Partial<NorthShoreSettings>;
  readonly choices: DiseaseChoices;
  readonly country?: string;
  readonly holidays?: readonly Day[];
  readonly poolSites: boolean;
}

type Pairs = ReadonlyMap<string, unknown>;

/** The planning assumptions that a worksheet function uses. */
export const ASSUMED = [...DISEASE_ASSUMPTIONS, 'spares', 'turnaroundHours', 'leadDays'] as const;

const COLUMNS = MAPPABLE_COLUMNS.map(({ column }) => column);
const NAMES = [
  ...new Set([
    ...[
      'asOf',
      'disease',
      'country',
      'holiday',
      'poolSites',
      'keepDoubtful',
      'answer',
      'method',
      'population',
      'nested',
      ...SWITCH_NAMES,
      'betaTrend',
      'entryRule',
    ],
    ...ASSUMED,
    ...keysOf(SETTING_LIMITS),
    ...COLUMNS,
  ]),
];

/** The numbers among `pairs` that `fields` describes, each within its limits. */
export function readFields<Name extends string>(
  pairs: Pairs,
  fields: Readonly<Record<Name, Limits>>,
): Partial<Record<Name, number>> {
  const given = keysOf(fields).filter((name) => pairs.has(name));
  const entries = given.map((name) => [name, readNumber(snakeCase(name), pairs.get(name), fields[name])]);
  return Object.fromEntries(entries);
}

const listOf = (pairs: Pairs, name: string): unknown[] | undefined =>
  pairs.get(name) as unknown[] | undefined;

function textOf(pairs: Pairs, name: string, need: string): string | undefined {
  const value = pairs.get(name);
  if (isEmpty(value)) return undefined;
  return typeof value === 'string' ? value.trim() : refuse(name, value, need);
}

function readAnswer(value: unknown): [id: string, answer: Answer] {
  return (
    typedAnswer(String(value).trim()) ?? refuse('answer', value, 'as a warning of WARD.FINDINGS gives it')
  );
}

/** `population` is a number of people, or like any column's name the header that holds it. */
function intakeOf(pairs: Pairs, date1904: boolean): IntakeOptions {
  const given = <Value>(name: string, read: (name: string, value: unknown) => Value): Value | undefined =>
    pairs.has(name) ? read(snakeCase(name), pairs.get(name)) : undefined;
  const isCount = numberWithin(pairs.get('population'), {}) !== undefined;
  const mapped = COLUMNS.filter((column) => pairs.has(column) && !(column === 'population' && isCount));
  const answers = listOf(pairs, 'answer');
  return {
    disease: textOf(pairs, 'disease', 'the name of a disease, or "all"'),
    answers: answers && Object.fromEntries(answers.map(readAnswer)),
    asOf: given('asOf', (name, value) => readDay(name, value, date1904)),
    population: isCount ? readNumber('population', pairs.get('population'), POSITIVE) : undefined,
    nested: given('nested', readFlag),
    keepDoubtful: given('keepDoubtful', readFlag),
    ...switchesFrom((option) => given(option, (name, value) => readChoice(name, value, SWITCHES[option]))),
    map: Object.fromEntries(mapped.map((column) => [column, String(pairs.get(column))])),
  };
}

function northShoreOf(pairs: Pairs): Partial<NorthShoreSettings> {
  return {
    ...readFields(pairs, SETTING_LIMITS),
    betaTrend: readChoice('beta_trend', pairs.get('betaTrend'), BETA_TRENDS, 'average'),
    entryRule: readChoice('entry_rule', pairs.get('entryRule'), ENTRY_RULES, 'window'),
  };
}

export function readOptions(options: Cells | null | undefined, date1904: boolean): TableOptions {
  const pairs = readPairs('options', options, NAMES, ['holiday', 'answer']);
  const intake = intakeOf(pairs, date1904);
  const choices = {
    disease: presetNamed(intake.disease) ?? DEFAULT_INPUTS.disease,
    standard: DEFAULT_INPUTS.standard,
    assumptions: readFields(pairs, ASSUMPTIONS),
  };
  return {
    intake,
    method: readChoice('method', pairs.get('method'), METHODS, 'ensemble'),
    northshore: northShoreOf(pairs),
    choices,
    country: resolveCountry(textOf(pairs, 'country', 'a code such as GB, US or AU')),
    holidays: listOf(pairs, 'holiday')?.map((value) => readDay('holiday', value, date1904)),
    poolSites: readFlag('pool_sites', pairs.get('poolSites')),
  };
}
