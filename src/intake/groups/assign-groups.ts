/** Gives each column that counts people its group. */
import { ALL_PATIENTS, diseaseName } from '../../core/diseases';
import type { Finding } from '../../core/finding';
import { quoteAll } from '../cells/cells';
import { mapping } from '../../core/remedy';
import type { ColumnContext } from '../columns/best-claims';
import { columnName, isCensus, isSeries } from '../columns/columns';
import { groupIn, isOwnName, type ColumnSource } from '../columns/headers';
import { diseasesIn, ideaOf, wordsOf, type Idea } from '../columns/vocabulary';
import { diseaseIn, EPIDEMIC, isDisease, OTHER, patientsOf, type Group } from './group';
import { GroupSizes } from './group-sizes';
import { placeUnnamed } from './unnamed-columns';

/** "Other" beside a few diseases may be other viruses, which are far fewer than a hospital's other patients. */
const LEAST_OTHERS_PER_PATIENT = 0.5;
const COUNTED: readonly (Idea | undefined)[] = ['admissions', 'patients', 'hospitalisations', 'cases'];
/** What follows a disease's name in the title of a report on it. */
const REPORT =
  /^(|\d+|report|sitrep|sit|situation|surveillance|tracker|tracking|dashboard|update|summary|log|data|figures|numbers|counts?|census|return)$/;
const CAVEAT = /^\W*(notes?|nb|source)\b|\b(exclud|separate)/i;

/**
 * The user's own choices and the guessed claims, each count of people with a group.
 *
 * A name that the user maps with no group before it is the epidemic's. If its header names one of
 * several diseases, that is the disease to forecast, and the others are left out.
 *
 * @param chosen The group that the user has said the unnamed columns count.
 */
export function assignGroups(
  given: readonly ColumnSource[],
  chosen: Group | undefined,
  context: ColumnContext,
): ColumnSource[] {
  // A choice that names its group replaces an earlier one of the same column that did not.
  const isReplaced = (claim: ColumnSource): boolean =>
    isPlainChoice(claim) &&
    given.some(({ mapped, group, header }) => mapped && group !== undefined && header === claim.header);
  const claims = given.filter((claim) => !isReplaced(claim));
  const picked = pickedDisease(claims, chosen);
  if (picked !== undefined) context.findings.push(...leftOutDiseases(claims, picked));
  const isLumped = diseasesOf(claims).every((group) => group === EPIDEMIC);
  const chosenFor = claims.map((claim) => {
    if (isPlainChoice(claim)) return { ...claim, group: picked ?? chosen };
    return claim.group === EPIDEMIC && isLumped && isDisease(chosen) ? { ...claim, group: chosen } : claim;
  });
  const kept = chosenFor.filter((claim) => {
    const reason = whyLeftOut(claim, chosenFor, picked);
    if (reason && claim.mapped) context.unused.warnOf(claim, reason);
    else if (reason) context.unused.leaveOut(claim, reason);
    return !reason;
  });
  const named = diseasesOf(kept);
  const epidemic = epidemicAmong(named, kept, chosen, context);
  const withChoices = kept.map((claim) => (isPlainChoice(claim) ? { ...claim, group: epidemic } : claim));
  const placed = withUsableOthers(placeUnnamed(withChoices, { epidemic, chosen }, context), context);
  const isOnly = (group: Group, among: readonly ColumnSource[]): boolean =>
    isDisease(group) && among.every((other) => !isDisease(other.group) || other.group === group);
  const sure = placed.filter(({ doubtful }) => !doubtful);
  return placed.map((claim) => ({
    ...claim,
    prefixed: claim.group !== undefined && !isOnly(claim.group, claim.doubtful ? placed : sure),
  }));
}

function isPlainChoice({ mapped, group, measure }: ColumnSource): boolean {
  return mapped && group === undefined && isSeries(measure);
}

function diseasesOf(claims: readonly ColumnSource[]): Group[] {
  const sure = claims.filter(({ doubtful, measure }) => !doubtful && isSeries(measure));
  return [...new Set(sure.map(({ group }) => group).filter(isDisease))];
}

/** The one disease that the user's choices confine the table to, if they do. */
function pickedDisease(claims: readonly ColumnSource[], chosen: Group | undefined): Group | undefined {
  const choices = claims.filter(isPlainChoice);
  const picked = [...new Set(choices.map(({ words }) => groupIn(words)).filter(isDisease))];
  if (picked.length > 0) return picked.length === 1 ? picked[0] : EPIDEMIC;
  return choices.length > 0 &&
    chosen === undefined &&
    diseasesOf(claims.filter(({ mapped }) => !mapped)).length > 1
    ? EPIDEMIC
    : undefined;
}

function leftOutDiseases(claims: readonly ColumnSource[], picked: Group): Finding[] {
  const others = diseasesOf(claims.filter(({ mapped }) => !mapped)).filter(
    (group) => group !== picked && group !== EPIDEMIC,
  );
  if (others.length === 0) return [];
  const choices = claims.filter(isPlainChoice);
  const message = `You chose ${quoteAll(choices.map(({ header }) => header))} as the epidemic, so the columns for ${others.map(diseaseName).join(' and ')} were not used.`;
  const remedies = choices.map(({ measure, form, header }) =>
    mapping('read every disease', columnName(measure, form, picked), header),
  );
  return [{ severity: 'warning', code: 'assumed-group', message, ...(picked !== EPIDEMIC && { remedies }) }];
}

/** A hospital has either named diseases or one epidemic with no name, so that no patient is counted twice. */
function whyLeftOut(
  { group, mapped }: ColumnSource,
  claims: readonly ColumnSource[],
  picked: Group | undefined,
): string | undefined {
  if (!isDisease(group)) return undefined;
  if (picked !== undefined && group !== picked && !mapped) return "you chose another disease's column";
  const rivals = diseasesOf(picked === undefined ? claims : claims.filter((claim) => claim.mapped));
  return group === EPIDEMIC && rivals.some((other) => other !== EPIDEMIC)
    ? 'it does not count one disease alone'
    : undefined;
}

/** The disease that unnamed columns would count. "Non-COVID ICU" names it too. */
function epidemicAmong(
  named: readonly Group[],
  claims: readonly ColumnSource[],
  chosen: Group | undefined,
  context: ColumnContext,
): Group | undefined {
  if (isDisease(chosen)) return chosen;
  if (named.length > 0) return named.length === 1 ? named[0] : undefined;
  const excluded = new Set(
    claims.filter(({ group }) => group === OTHER).flatMap(({ words }) => diseasesIn(words)),
  );
  return chosen ?? (excluded.size === 1 ? [...excluded][0] : (diseaseInTitle(claims, context) ?? EPIDEMIC));
}

/** The first line of the title that names a disease decides, and failing that the name of the sheet or file. */
function diseaseInTitle(
  claims: readonly ColumnSource[],
  { table, findings }: ColumnContext,
): Group | undefined {
  const series = claims.filter(({ measure }) => isSeries(measure));
  const lines = (table.title ?? '').split('\n').filter((line) => !CAVEAT.test(line));
  const words = [...lines, ...(series.every(isOwnName) ? [] : [table.name])]
    .map((line) => wordsOf(line))
    .find((line) => diseasesIn(line).length > 0);
  const disease = groupIn(words?.filter((word) => word === 'besides' || ideaOf(word) === 'disease') ?? []);
  if (!words || !disease || !words.includes(disease)) return undefined;
  const counts = (word = ''): boolean => word.startsWith('inpatient') || COUNTED.includes(ideaOf(word));
  const at = words.indexOf(disease);
  const next = words.slice(at + 1).find((word) => !/^(daily|weekly|hospital|type[ab])$/.test(word));
  // "Flu season bed report" is of every bed, and so may the occupied beds in a "Flu report" be.
  const isReport = REPORT.test(next ?? '') && !series.some(({ ideas }) => ideas.has('occupied'));
  if (!(isReport || counts(next) || (words[at - 1] === 'with' && counts(words[at - 2])))) return undefined;
  findings.push({
    severity: 'note',
    code: 'assumed-group',
    message: `The figures were read as those of ${patientsOf(disease)}, going by the title or the name of the table.`,
    remedies: [{ action: 'name another group', option: 'disease' }],
  });
  return disease;
}

/** The diseases whose patients a count of other patients leaves out: those it names, or else all of the table's. */
export function leavesOut(others: ColumnSource, disease: Group): boolean {
  const excluded = diseasesIn(others.words);
  return excluded.length === 0 || diseaseIn(disease) === undefined || excluded.includes(disease);
}

/** Other patients serve to work out all patients, so they need the diseases' census and no count of all. */
function withUsableOthers(
  claims: readonly ColumnSource[],
  { sample, unused }: ColumnContext,
): ColumnSource[] {
  const sure = claims.filter(({ doubtful, measure }) => !doubtful && isCensus(measure));
  return claims.filter((claim) => {
    if (claim.group !== OTHER || claim.doubtful) return true;
    const diseases = new GroupSizes(
      sure.filter(({ group }) => isDisease(group) && leavesOut(claim, group)),
      sample,
    );
    const isBare = !claim.mapped && !claim.words.includes('besides') && !claim.canonical;
    const hasAll = sure.some(({ group, measure }) => group === ALL_PATIENTS && measure === claim.measure);
    if (hasAll || !isCensus(claim.measure))
      unused.leaveOut(
        claim,
        hasAll ? 'all patients are given' : 'only the census of other patients is needed',
      );
    else if (diseases.isEmpty)
      unused.warnOf(claim, "other patients give all patients only beside a disease's census");
    else if (isBare && (diseases.compared(claim)?.ratio ?? 1) < LEAST_OTHERS_PER_PATIENT) {
      const remedy = mapping(
        `read it as ${patientsOf(OTHER)}`,
        columnName(claim.measure, undefined, OTHER),
        claim.header,
      );
      unused.warnOf(claim, "its figures are too small to be all of the hospital's other patients", [remedy]);
    } else return true;
    return false;
  });
}
