/**
 * Decides whose patients a column counts when its header does not say. Beside "Flu inpatients", "ICU"
 * may be the flu patients in ICU or everybody there, so each reading is tried against the figures.
 */
import { ALL_PATIENTS } from '../../core/diseases';
import type { Finding } from '../../core/finding';
import { mapping, type Remedy } from '../../core/remedy';
import { mean } from '../../numerics/statistics';
import { quote, quoteAll } from '../cells/cells';
import { ranked, type ColumnContext } from '../columns/best-claims';
import { isPartial } from '../columns/column-candidates';
import { columnName, countsPatients, isBeds, isCensus, isSeries } from '../columns/columns';
import { movementOf, onlyRises } from '../columns/form';
import { isOwnName, type ColumnSource } from '../columns/headers';
import { evidentForm } from '../rows/totals';
import { capacityFor } from '../sense/beds';
import { changesIn, compare } from '../sense/comparison';
import { quantityOf } from '../sense/proportions';
import { isDisease, OTHER, patientsOf, type Group } from './group';
import { GroupSizes } from './group-sizes';

/** What is known of a table's groups before its unnamed columns are placed. */
export interface KnownGroups {
  /** The disease that an unnamed column would belong to. Undefined where there are several. */
  readonly epidemic?: Group;
  /** The group that the user has said the unnamed columns count. */
  readonly chosen?: Group;
}

/** Where a column goes, and why if that was a choice. With no group, it is left out. */
interface Placement {
  readonly group?: Group;
  /** Words that follow "because". */
  readonly reason?: string;
  /** Whether the figures would fit the other reading too. */
  readonly isGuess?: boolean;
}

/** All patients are at least this many times a disease's, unless something else shows that they are all. */
const CLEARLY_MORE = 2;
const SLIGHTLY_MORE = 1.05;
/** A census that fills this share of the beds counts everybody in them. */
const MOSTLY_FULL = 0.5;
/** A hospital's census changes by less than this share from one day to the next, on average. */
const DAILY_CHANGE = 0.05;

/** The claims, each count of people with a group. Those that can be given none are left out. */
export function placeUnnamed(
  given: readonly ColumnSource[],
  known: KnownGroups,
  context: ColumnContext,
): ColumnSource[] {
  const claims = markWhole(markEpidemic(given, known, context), context);
  const sure = claims.filter(({ doubtful, measure }) => !doubtful && isSeries(measure));
  const open = sure.filter(({ group, measure }) => group === undefined && countsPatients(measure));
  const placements = placeCounts(open, claims, known, context);
  context.findings.push(...placementFindings(placements, claims, known, context));
  return claims.flatMap((claim) => {
    if (claim.group !== undefined || !isSeries(claim.measure)) return claim;
    const { group, reason, isGuess } = placements.get(claim) ?? placeByDefault(claim, known);
    if (group !== undefined) return { ...claim, group };
    if (isGuess) context.unused.warnOf(claim, reason ?? '', remediesFor(claim, claims, context));
    else if (reason) context.unused.leaveOut(claim, reason);
    return [];
  });
}

/** Cases and vaccinations can only be a disease's. */
function placeByDefault(claim: ColumnSource, { epidemic }: KnownGroups): Placement {
  if (epidemic !== undefined || claim.doubtful) return { group: epidemic };
  return { reason: 'it does not say which of the diseases it counts' };
}

function saysWhole({ measure, ideas }: ColumnSource): boolean {
  return isCensus(measure) && (ideas.has('occupied') || ideas.has('beds') || ideas.has('total'));
}

/** Where no header names the disease, "Inpatients" beside a much larger "Beds occupied" is the disease's. */
function markEpidemic(
  claims: readonly ColumnSource[],
  { epidemic }: KnownGroups,
  { sample }: ColumnContext,
): ColumnSource[] {
  const sure = claims.filter(({ doubtful, measure }) => !doubtful && countsPatients(measure));
  if (epidemic === ALL_PATIENTS || sure.some(({ group }) => isDisease(group))) return [...claims];
  const isWithin = (claim: ColumnSource, whole: ColumnSource): boolean => {
    if (whole === claim || whole.measure !== claim.measure || isPartial(claim)) return false;
    if (whole.group !== ALL_PATIENTS && (whole.group !== undefined || !saysWhole(whole))) return false;
    const against = compare(sample.sizes(whole), sample.sizes(claim));
    const rises =
      whole.group !== ALL_PATIENTS &&
      movementOf(sample.figures(whole)).falls === 0 &&
      !whole.ideas.has('occupied');
    return !!against && against.covers && against.ratio >= CLEARLY_MORE && !rises;
  };
  return claims.map((claim) =>
    claim.group === undefined &&
    sure.includes(claim) &&
    !isOwnName(claim) &&
    sure.some((whole) => isWithin(claim, whole))
      ? { ...claim, group: epidemic }
      : claim,
  );
}

/** Beside a disease's census, the one other count of inpatients is all patients if it is of that size, whatever its words. */
function markWhole(claims: readonly ColumnSource[], { sample, findings }: ColumnContext): ColumnSource[] {
  const inpatients = claims.filter(
    ({ measure, couldBeBeds }) => quantityOf(measure) === 'inpatients' && !couldBeBeds,
  );
  const [claim, rival] = inpatients.filter(({ group }) => !isDisease(group));
  if (!claim?.doubtful || claim.group !== undefined || rival) return [...claims];
  const diseases = new GroupSizes(
    inpatients.filter(({ group, doubtful }) => isDisease(group) && !doubtful),
    sample,
  );
  const figures = sample.figures(claim);
  const isSteadyCensus =
    mean(changesIn(figures)) < DAILY_CHANGE * mean(figures) && movementOf(figures).falls > 0;
  if ((diseases.compared(claim)?.ratio ?? 0) < 2 * CLEARLY_MORE || !isSteadyCensus) return [...claims];
  findings.push({
    severity: 'warning',
    code: 'assumed-group',
    message: `${quote(claim.header)} was read as all patients, going by its figures, although Wardcast does not know every word.`,
    remedies: [{ action: 'leave it out', option: 'ignore', value: claim.header }],
  });
  return claims.map((other) =>
    other === claim ? { ...claim, group: ALL_PATIENTS, doubtful: false } : other,
  );
}

function placeCounts(
  open: readonly ColumnSource[],
  claims: readonly ColumnSource[],
  { epidemic, chosen }: KnownGroups,
  context: ColumnContext,
): Map<ColumnSource, Placement> {
  const sure = claims.filter(({ doubtful, measure }) => !doubtful && isSeries(measure));
  const sizesOf = (kept: readonly ColumnSource[]): GroupSizes => new GroupSizes(kept, context.sample);
  const named = sure.filter(({ group }) => isDisease(group));
  const diseases = sizesOf(named.filter(({ measure }) => countsPatients(measure)));
  const stated = sure.filter(({ group }) => group === ALL_PATIENTS);
  const each = (place: (claim: ColumnSource) => Placement): Map<ColumnSource, Placement> =>
    new Map(open.map((claim) => [claim, place(claim)]));

  if (chosen !== undefined && !named.some(({ group }) => group === chosen))
    return each(() => ({ group: chosen }));
  if (diseases.isEmpty && epidemic !== undefined) {
    const hasEpidemic = sure.some(({ group, measure }) => group === OTHER || !countsPatients(measure));
    const whole = sizesOf(hasEpidemic ? [] : stated);
    return each((claim) =>
      whole.isEmpty || isOwnName(claim) || whole.isTooFew(claim)
        ? { group: epidemic }
        : { group: ALL_PATIENTS, reason: 'the table names no other group', isGuess: true },
    );
  }

  const plainly = new Map(open.map((claim) => [claim, placeByOwnFigures(claim, diseases, claims, context)]));
  const found = open.filter((claim) => plainly.get(claim)?.group === ALL_PATIENTS);
  const whole = sizesOf([...stated, ...found.map((claim) => ({ ...claim, group: ALL_PATIENTS }))]);
  // A table that leaves all patients unnamed in one column does so in the rest.
  const unnamedAreAll =
    found.length > 0 || stated.some(({ ideas, canonical }) => !ideas.has('allcause') && !canonical);
  return each(
    (claim) => plainly.get(claim) ?? placeByOthers(claim, { diseases, whole, unnamedAreAll, epidemic }),
  );
}

/** The placement that a column's own figures and header leave no doubt about, if there is one. */
function placeByOwnFigures(
  claim: ColumnSource,
  diseases: GroupSizes,
  claims: readonly ColumnSource[],
  { sample }: ColumnContext,
): Placement | undefined {
  const same = diseases.compared(claim);
  if (same?.isSame && diseases.has(claim.measure))
    return { reason: "it is the sum of the diseases' columns" };
  if (same && !(same.covers && same.ratio > SLIGHTLY_MORE)) return undefined;
  const beds = isCensus(claim.measure) ? capacityFor(claim, claims) : undefined;
  const occupancy = beds && compare(sample.figures(claim), sample.figures(beds));
  const fillsBeds = (occupancy?.ratio ?? 0) >= MOSTLY_FULL;
  if (
    claim.ideas.has('occupied') &&
    isCensus(claim.measure) &&
    (same || beds || diseases.fit(claim) !== 'fits')
  )
    return { group: ALL_PATIENTS, reason: 'the header names beds in use, and no disease' };
  if (isCensus(claim.measure) && !fillsBeds && onlyRises(movementOf(sample.figures(claim)))) return undefined;
  const fit = diseases.fit(claim);
  if (fit === 'too-many' || (same && same.ratio >= CLEARLY_MORE))
    return { group: ALL_PATIENTS, reason: "the figures are too large to be a disease's" };
  if (fillsBeds && (same || fit !== 'fits'))
    return { group: ALL_PATIENTS, reason: 'the figures fill most of the beds' };
  return undefined;
}

interface Surroundings {
  readonly diseases: GroupSizes;
  /** The columns that are known to count all patients. */
  readonly whole: GroupSizes;
  readonly unnamedAreAll: boolean;
  readonly epidemic?: Group;
}

function placeByOthers(
  claim: ColumnSource,
  { diseases, whole, unnamedAreAll, epidemic }: Surroundings,
): Placement {
  const same = diseases.compared(claim);
  const isLarger = !!same && same.covers && same.ratio > SLIGHTLY_MORE;
  const couldBeAll =
    !whole.has(claim.measure) &&
    !whole.isTooFew(claim) &&
    (same ? isLarger : !isOwnName(claim) || unnamedAreAll);
  const fit = diseases.fit(claim);
  const isTaken = diseases.has(claim.measure);
  if (
    couldBeAll &&
    (unnamedAreAll || (!whole.isEmpty && (isTaken || fit === 'many' || epidemic === undefined)))
  ) {
    const isGuess = !isTaken && epidemic !== undefined && fit !== 'many';
    return { group: ALL_PATIENTS, reason: 'other columns that name no disease count all patients', isGuess };
  }
  if (isTaken && !isLarger)
    return epidemic === undefined
      ? { reason: 'the diseases have columns of their own for it' }
      : { group: epidemic };
  if (
    isTaken ||
    epidemic === undefined ||
    (couldBeAll && saysWhole(claim) && !same?.isSame && fit === 'many')
  )
    return { reason: 'its figures do not show whose patients it counts', isGuess: true };
  const isGuess = couldBeAll && (fit === 'many' || !whole.isEmpty || (saysWhole(claim) && !same?.isSame));
  return { group: epidemic, reason: 'the figures are in proportion to theirs', isGuess };
}

function remedyFor(claim: ColumnSource, group: Group, them: string, { sample }: ColumnContext): Remedy {
  const form = evidentForm(claim, sample.figures(claim)) ?? 'daily';
  const name = columnName(claim.measure, isCensus(claim.measure) ? undefined : form, group);
  return mapping(`read ${them} as ${patientsOf(group)}`, name, claim.header);
}

/** The groups that lack a claim's measure, and so could take it. */
function remediesFor(claim: ColumnSource, claims: readonly ColumnSource[], context: ColumnContext): Remedy[] {
  const groups = new Set([ALL_PATIENTS, ...claims.map(({ group }) => group).filter(isDisease)]);
  return [...groups]
    .filter((group) => lacks(group, claim, claims))
    .map((group) => remedyFor(claim, group, 'it', context));
}

function lacks(group: Group, { measure }: ColumnSource, claims: readonly ColumnSource[]): boolean {
  return !claims.some(
    (other) => other.group === group && other.measure === measure && !other.doubtful && !isBeds(measure),
  );
}

/** One finding for the columns that were placed in one way for one reason. */
function placementFindings(
  placements: ReadonlyMap<ColumnSource, Placement>,
  claims: readonly ColumnSource[],
  { epidemic }: KnownGroups,
  context: ColumnContext,
): Finding[] {
  const alike = new Map<string, ColumnSource[]>();
  for (const [claim, placement] of placements) {
    const key = JSON.stringify(placement);
    const [best] = ranked([...placements.keys()].filter(({ measure }) => measure === claim.measure));
    const isRival = best !== claim && JSON.stringify(placements.get(best)) === key;
    if (placement.group !== undefined && placement.reason && !isRival)
      alike.set(key, [...(alike.get(key) ?? []), claim]);
  }
  return [...alike.values()].map((placed): Finding => {
    const { group = ALL_PATIENTS, reason, isGuess } = placements.get(placed[0]) ?? {};
    const [verb, them] = placed.length > 1 ? ['were', 'them'] : ['was', 'it'];
    const other = group === ALL_PATIENTS ? epidemic : ALL_PATIENTS;
    const movable =
      other === undefined
        ? []
        : placed
            .filter((claim) => lacks(other, claim, claims))
            .map((claim) => remedyFor(claim, other, them, context));
    const headers =
      placed.length > 1 ? quoteAll(placed.map(({ header }) => header)) : quote(placed[0].header);
    return {
      severity: isGuess ? 'warning' : 'note',
      code: 'assumed-group',
      message: `${headers} ${verb} read as ${patientsOf(group)}, because ${reason}.`,
      ...(movable.length === placed.length && { remedies: movable }),
    };
  });
}
