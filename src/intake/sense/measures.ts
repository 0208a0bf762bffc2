/** Decides by their figures, and by the columns beside them, what the columns with open headers count. */
import { ALL_PATIENTS } from '../../core/diseases';
import type { Finding } from '../../core/finding';
import { mapping } from '../../core/remedy';
import { mean } from '../../numerics/statistics';
import { quoteAll } from '../cells/cells';
import type { ColumnContext } from '../columns/best-claims';
import {
  columnName,
  isBeds,
  isCensus,
  labelOf,
  levelOf,
  type Measure,
  type NamedColumn,
} from '../columns/columns';
import { isPlainlyCumulative, movementOf, onlyRises } from '../columns/form';
import { captionMeaning, type ColumnSource } from '../columns/headers';
import { SHARE } from '../columns/unused-columns';
import { ideaOf } from '../columns/vocabulary';
import { isDisease, OTHER } from '../groups/group';
import { capacityFor } from './beds';
import { compare, movesLikeCensus } from './comparison';
import { quantityOf } from './proportions';

/** A census can rise without a fall for a few weeks of a surge, but not for this many reports. */
const LONGEST_RISE = 42;
/** A hospital has at least this many patients for each that it has with one disease. */
const LEAST_PATIENTS_PER_CASE = 4;
/** A disease's admissions, times this many days, cannot be more than all patients. */
const SHORT_STAY = 4;
const PERCENT = { least: 40, most: 120 };
const ENTRIES = {
  total: 'admissions',
  floor: 'admissions',
  icu: 'icu_admissions',
  vent: 'vent_starts',
} as const;

/** The claims, with each whose header leaves its measure open given the one that fits. */
export function readOpenColumns(claims: readonly ColumnSource[], context: ColumnContext): ColumnSource[] {
  const hasDiseases = claims.some(({ group, doubtful }) => isDisease(group) && !doubtful);
  const opened = claims.map((claim) =>
    hasDiseases && claim.words.every((word) => ideaOf(word) === 'total')
      ? { ...claim, bare: true, doubtful: false }
      : claim,
  );
  // A header that names no measure is worth a second look only for a disease that has no other.
  const isSpare = ({ bare, doubtful, group }: ColumnSource): boolean =>
    !!bare &&
    doubtful &&
    isDisease(group) &&
    claims.some((other) => other.group === group && !other.doubtful);
  const counts = trustCensusLike(
    opened.filter((claim) => !isSpare(claim) && !isShare(claim, opened, context)),
    context,
  );
  return readBareColumns(counts, context).map((claim, _, all) => swapCensusAndEntries(claim, all, context));
}

/** "Occupancy" may be 0.93, or 93 in a hospital of 400 beds. */
function isShare(
  claim: ColumnSource,
  claims: readonly ColumnSource[],
  { sample, unused }: ColumnContext,
): boolean {
  if (claim.mapped || !claim.words.includes('occupancy') || !isCensus(claim.measure)) return false;
  const figures = [...sample.figures(claim)].filter((figure) => figure > 0);
  const beds = isDisease(claim.group) ? undefined : capacityFor(claim, claims);
  const isFraction =
    figures.every((figure) => figure < 1.5) && figures.some((figure) => !Number.isInteger(figure));
  const isPercent =
    !!beds &&
    figures.every((figure) => figure >= PERCENT.least && figure <= PERCENT.most) &&
    mean(sample.figures(beds)) > 2 * PERCENT.most;
  if (figures.length === 0 || !(isFraction || isPercent)) return false;
  unused.leaveOut(claim, SHARE);
  return true;
}

/**
 * A header with a word that Wardcast does not know is used after all if it names a disease and its figures
 * move as a census does, where either another disease has the same header or the table has no other census.
 */
function trustCensusLike(
  claims: readonly ColumnSource[],
  { sample, findings }: ColumnContext,
): ColumnSource[] {
  const census = claims.filter(({ measure }) => isCensus(measure));
  const rest = ({ words }: ColumnSource): string =>
    words.filter((word) => ideaOf(word) !== 'disease').join(' ');
  const trusted = census.filter((claim) => {
    if (!claim.doubtful || !isDisease(claim.group) || claim.ideas.has('suspected')) return false;
    const rivals = census.filter((other) => other !== claim && other.group === claim.group);
    if (rivals.some((other) => quantityOf(other.measure) === quantityOf(claim.measure))) return false;
    const alike = census.filter((other) => isDisease(other.group) && rest(other) === rest(claim));
    const isAlone = census.every(({ doubtful }) => doubtful);
    return (alike.length > 1 || isAlone) && alike.some((other) => movesLikeCensus(sample.figures(other)));
  });
  if (trusted.length > 0) {
    const [verb, them] = trusted.length > 1 ? ['were', 'them'] : ['was', 'it'];
    findings.push({
      severity: 'warning',
      code: 'assumed-measure',
      message: `${quoteAll(trusted.map(({ header }) => header))} ${verb} read as the patients present each day, going by the figures, although Wardcast does not know every word.`,
      remedies: trusted.map(({ header }) => ({
        action: `leave ${them} out`,
        option: 'ignore',
        value: header,
      })),
    });
  }
  return claims.map((claim) =>
    trusted.includes(claim) ? { ...claim, doubtful: false, bare: false } : claim,
  );
}

/** "Flu" counts what the title or the columns beside it do, and inpatients if they do not say. */
function readBareColumns(claims: readonly ColumnSource[], context: ColumnContext): ColumnSource[] {
  const worded = claims.filter(({ bare, doubtful }) => !bare && !doubtful);
  const bare = claims.filter(
    (claim) =>
      claim.bare && !claim.doubtful && (claim.measure !== 'cases' || areInpatients(claim, claims, context)),
  );
  if (bare.length === 0) return [...claims];
  const { measure, form, isShown } = measureOfBare(bare, worded, context);
  const read = new Map<ColumnSource, ColumnSource[]>();
  for (const claim of bare) {
    const hasOwn = worded.some(
      (other) => other.group === claim.group && isDisease(other.group) && other.measure === measure,
    );
    const isTotal =
      isCensus(measure) &&
      onlyRises(movementOf(context.sample.figures(claim))) &&
      !movesLikeCensus(context.sample.figures(claim));
    if (hasOwn || isTotal)
      context.unused.warnOf(claim, 'its header does not say what it counts', [
        mapping('say what it holds', undefined, claim.header),
      ]);
    read.set(claim, hasOwn || isTotal ? [] : [{ ...claim, measure, form }]);
  }
  const diseases = [...read.values()].flat().filter(({ group }) => isDisease(group));
  if (diseases.length > 0) {
    const isSure =
      isShown &&
      (!isCensus(measure) || diseases.some((claim) => movesLikeCensus(context.sample.figures(claim))));
    context.findings.push(bareFinding(diseases, isSure));
  }
  return claims.flatMap((claim) => read.get(claim) ?? claim);
}

/** "Flu positive" counts new cases, unless it is a column of a bed report. */
function areInpatients(
  claim: ColumnSource,
  claims: readonly ColumnSource[],
  { sample }: ColumnContext,
): boolean {
  if (claims.some((other) => other.group === claim.group && !other.bare && other.measure === 'total_census'))
    return false;
  const isOneOfSeveral = claims.some(
    (other) => other.bare && isDisease(other.group) && other.group !== claim.group,
  );
  return claims.some((census) => {
    if (
      census.bare ||
      census.doubtful ||
      isDisease(census.group) ||
      !/^(total|floor)_census$/.test(census.measure)
    )
      return false;
    const ratio = compare(sample.figures(census), sample.figures(claim))?.ratio ?? 0;
    return ratio >= LEAST_PATIENTS_PER_CASE && (isOneOfSeveral || movesLikeCensus(sample.figures(claim)));
  });
}

function measureOfBare(
  bare: readonly ColumnSource[],
  worded: readonly ColumnSource[],
  { table }: ColumnContext,
): NamedColumn & { isShown: boolean } {
  if (bare.every(({ group }) => group === ALL_PATIENTS || group === OTHER))
    return { measure: 'total_census', isShown: true };
  const whole = worded.filter(({ group }) => !isDisease(group));
  if (whole.some(({ measure }) => isCensus(measure) || isBeds(measure)))
    return { measure: 'total_census', isShown: true };
  const beside = whole.find(({ measure }) => measure === 'admissions' || measure === 'cases');
  const titled = beside ?? captionMeaning(table.caption ?? table.title ?? '');
  return titled
    ? { measure: titled.measure, form: titled.form, isShown: true }
    : { measure: 'total_census', isShown: false };
}

function bareFinding(claims: readonly ColumnSource[], isSure: boolean): Finding {
  const [{ measure }] = claims;
  const [other, words]: [NamedColumn, string] = isCensus(measure)
    ? [{ measure: 'admissions', form: 'daily' }, 'new admissions']
    : [{ measure: 'total_census' }, 'the patients in hospital'];
  const meant = measure === 'total_census' ? 'the patients in hospital' : lowerLabel(measure);
  const [verb, them] = claims.length > 1 ? ['were', 'them'] : ['was', 'it'];
  const sums = new Map<string | undefined, string[]>();
  for (const { group, header } of claims) sums.set(group, [...(sums.get(group) ?? []), header]);
  return {
    severity: isSure ? 'note' : 'warning',
    code: 'assumed-measure',
    column: measure,
    message: `${quoteAll(claims.map(({ header }) => header))} ${verb} read as ${meant}.`,
    remedies: [...sums].map(([group, headers]) =>
      mapping(`read ${them} as ${words}`, columnName(other.measure, other.form, group), headers.join(' + ')),
    ),
  };
}

function lowerLabel(measure: Measure): string {
  return labelOf(measure).replace(/^(?!ICU)./, (letter) => letter.toLowerCase());
}

/** "Hospitalised" is a census in one table and a running total in another, and so is "Hospitalisations". */
function swapCensusAndEntries(
  claim: ColumnSource,
  claims: readonly ColumnSource[],
  { sample, findings }: ColumnContext,
): ColumnSource {
  const { measure, ideas, group, header } = claim;
  if (claim.mapped || claim.canonical || claim.doubtful || claim.form) return claim;
  const lacks = (...wanted: Measure[]): boolean =>
    !claims.some((other) => other.group === group && !other.doubtful && wanted.includes(other.measure));
  const swapped = (to: Measure, reading: string, action: string): ColumnSource => {
    const remedies = [
      mapping(action, columnName(measure, measure === 'admissions' ? 'daily' : undefined, group), header),
    ];
    const message = `${quoteAll([header])} was read as ${reading}.`;
    findings.push({ severity: 'warning', code: 'assumed-measure', column: to, message, remedies });
    return { ...claim, measure: to, form: isCensus(to) ? undefined : 'cumulative' };
  };
  const entries = ENTRIES[levelOf(measure)];
  if (isCensus(measure) && !ideas.has('current') && !ideas.has('occupied') && lacks(entries)) {
    const movement = movementOf(sample.figures(claim));
    if (movement.rises >= LONGEST_RISE && isPlainlyCumulative(movement))
      return swapped(
        entries,
        'a running total, because it never falls',
        'read it as the patients present each day',
      );
  }
  if (measure === 'admissions' && ideas.has('hospitalisations') && lacks('total_census', 'floor_census')) {
    const figures = sample.figures(claim);
    const { rises, falls } = movementOf(figures);
    if (falls >= Math.max(3, rises / 5) && movesLikeCensus(figures))
      return swapped(
        'total_census',
        'the patients in hospital, because it changes so little from day to day',
        'read it as new admissions',
      );
  }
  if (measure !== 'admissions' || !isAdmittedWith(claim) || !lacks('total_census', 'floor_census'))
    return claim;
  // The columns that are worded alike count alike.
  const alike = claims
    .filter((other) => other.measure === measure && isAdmittedWith(other))
    .map(sample.figures);
  const isTooMany = claims.some(
    (whole) =>
      quantityOf(whole.measure) === 'inpatients' &&
      !whole.doubtful &&
      !isDisease(whole.group) &&
      alike.some((figures) => (compare(sample.figures(whole), figures)?.ratio ?? Infinity) < SHORT_STAY),
  );
  if (alike.every((figures) => onlyRises(movementOf(figures)) && !movesLikeCensus(figures))) return claim;
  const falls = alike.some((figures) => movementOf(figures).falls > 0);
  if (falls && (isTooMany || alike.some(movesLikeCensus)))
    return swapped(
      'total_census',
      'the patients in hospital, going by its figures',
      'read it as new admissions',
    );
  findings.push({
    severity: 'warning',
    code: 'assumed-measure',
    column: measure,
    message: `${quoteAll([header])} was read as admissions, but its figures do not rule out the patients in hospital.`,
    remedies: [
      mapping('read it as the patients in hospital', columnName('total_census', undefined, group), header),
    ],
  });
  return claim;
}

/** "Admitted with flu" may be those who came in that day, or all who are in. */
function isAdmittedWith({ words, group, form }: ColumnSource): boolean {
  return isDisease(group) && !form && words.includes('admitted') && !words.some((word) => /day$/.test(word));
}
