/** Tells by their figures the beds that are staffed from those that are free, and both from patients. */
import { ALL_PATIENTS } from '../../core/diseases';
import { mapping } from '../../core/remedy';
import { mean } from '../../numerics/statistics';
import { quote } from '../cells/cells';
import { ranked, type ColumnContext } from '../columns/best-claims';
import { isBeds, isCensus, levelOf, type CareLevel } from '../columns/columns';
import type { ColumnSource } from '../columns/headers';
import { EPIDEMIC, OTHER } from '../groups/group';
import { added, changesIn, compare, isSteady } from './comparison';
import type { FigureSample } from './sample';

/** Beds are rarely less than two fifths full. */
const MOST_BEDS_PER_PATIENT = 2.5;

/** Whether two levels of care are much the same beds. The floor is most of a hospital. */
function areAlike(first: CareLevel, second: CareLevel): boolean {
  return first === second || [first, second].every((level) => level === 'total' || level === 'floor');
}

/** The sure claims of one kind at a level of care, or failing that at a like one. */
function claimsAt(level: CareLevel, claims: readonly ColumnSource[], kind: RegExp): ColumnSource[] {
  const sure = claims.filter(
    ({ measure, doubtful }) => !doubtful && kind.test(measure) && measure !== 'region_census',
  );
  const exact = sure.filter(({ measure }) => levelOf(measure) === level);
  return ranked(exact.length > 0 ? exact : sure.filter(({ measure }) => areAlike(levelOf(measure), level)));
}

/** The staffed beds at a census's level of care, if a column gives them. */
export function capacityFor(census: ColumnSource, claims: readonly ColumnSource[]): ColumnSource | undefined {
  return claimsAt(levelOf(census.measure), claims, /_capacity$/).at(0);
}

/** The largest census at a level of care that may count every patient. */
function fullestCensus(
  level: CareLevel,
  claims: readonly ColumnSource[],
  sample: FigureSample,
): Float64Array | undefined {
  const whole = claims.filter(
    ({ group, couldBeBeds }) => (group === undefined || group === ALL_PATIENTS) && !couldBeBeds,
  );
  const figures = claimsAt(level, whole, /_census$/).map(sample.figures);
  return figures.sort((a, b) => mean(b) - mean(a)).at(0);
}

/** The claims, with "ICU beds" and "Beds available" each read in the way that its figures fit. */
export function readBedColumns(claims: readonly ColumnSource[], context: ColumnContext): ColumnSource[] {
  const { sample } = context;
  const counted = claims.map((claim): ColumnSource => {
    if (!claim.couldBeBeds) return byFiguresAlone(claim, claims, context);
    const level = levelOf(claim.measure);
    const patients = fullestCensus(level, claims, sample);
    const against = patients && compare(sample.figures(claim), patients);
    const bounds = against && against.covers && !against.isSame && against.ratio <= MOST_BEDS_PER_PATIENT;
    const isStock = level === 'vent' && against?.covers && !against.isSame;
    if (!bounds && !isStock && !isSteady(sample.figures(claim))) return claim;
    return { ...claim, measure: `${level}_capacity`, doubtful: false, couldBeBeds: false };
  });
  const isUnclear = ({ ideas, measure, mapped }: ColumnSource): boolean =>
    ideas.has('available') && measure.endsWith('_capacity') && !mapped;
  const clear = counted.filter((claim) => !isUnclear(claim));
  const isNeedless = (claim: ColumnSource): boolean =>
    claim.doubtful &&
    isBeds(claim.measure) &&
    counted.some(
      ({ doubtful, measure }) => !doubtful && isBeds(measure) && levelOf(measure) === levelOf(claim.measure),
    );
  return counted
    .filter((claim) => !isNeedless(claim))
    .map((claim) =>
      isUnclear(claim) && areFree(claim, clear, context)
        ? { ...claim, measure: `${levelOf(claim.measure)}_free` }
        : claim,
    );
}

/** "Beds" with a word that Wardcast does not know are the staffed beds, if they are steady and just hold all the patients. */
function byFiguresAlone(
  claim: ColumnSource,
  claims: readonly ColumnSource[],
  context: ColumnContext,
): ColumnSource {
  const { doubtful, measure, group, ideas, header } = claim;
  const level = levelOf(measure);
  if (!doubtful || group !== undefined || !ideas.has('beds') || ideas.has('occupied') || ideas.has('free'))
    return claim;
  const hasRival = claims.some(
    (other) =>
      other !== claim &&
      (isBeds(other.measure) || other.couldBeBeds) &&
      areAlike(levelOf(other.measure), level),
  );
  const patients = hasRival ? undefined : fullestCensus(level, claims, context.sample);
  const against = patients && compare(context.sample.figures(claim), patients);
  if (!against?.covers || against.ratio > MOST_BEDS_PER_PATIENT || !isSteady(context.sample.figures(claim)))
    return claim;
  const column = `${level}_capacity` as const;
  context.findings.push({
    severity: 'warning',
    code: 'assumed-measure',
    column,
    message: `${quote(header)} was read as the staffed beds, going by its figures, although Wardcast does not know every word.`,
    remedies: [{ action: 'leave it out', option: 'ignore', value: header }],
  });
  return { ...claim, measure: column, doubtful: false };
}

/** Free beds fall as patients rise, so the two added up are steadier than the free beds alone. */
function areFree(
  claim: ColumnSource,
  others: readonly ColumnSource[],
  { sample, findings }: ColumnContext,
): boolean {
  const level = levelOf(claim.measure);
  const figures = sample.figures(claim);
  const [staffed] = claimsAt(level, others, /_capacity$/).filter(({ words }) => !words.includes('licensed'));
  const share = staffed && levelOf(staffed.measure) === level && compare(figures, sample.figures(staffed));
  if (share) return share.ratio < 0.8;
  const patients = fullestCensus(level, others, sample);
  const against = patients && compare(figures, patients);
  if (against) {
    const both = added([figures, patients]) ?? figures;
    return !against.covers || mean(changesIn(both)) < mean(changesIn(figures));
  }
  if (!isSteady(figures)) return true;
  if (claim.doubtful) return false;
  findings.push({
    severity: 'warning',
    code: 'assumed-measure',
    column: claim.measure,
    message: `${quote(claim.header)} was read as all that are staffed, in use or not, because it hardly changes.`,
    remedies: [{ action: 'leave it out', option: 'ignore', value: claim.header }],
  });
  return false;
}

/**
 * The sources without the free beds that add nothing. With all patients they give the staffed beds, and
 * with the staffed beds they give all patients.
 */
export function withoutIdleFreeBeds(
  sources: readonly ColumnSource[],
  { sample, unused }: ColumnContext,
): ColumnSource[] {
  const hasWhole = sources.some(
    ({ group, measure }) => (group === ALL_PATIENTS || group === OTHER) && isCensus(measure),
  );
  return sources.filter((free) => {
    if (!isBeds(free.measure) || !free.measure.endsWith('_free')) return true;
    const level = levelOf(free.measure);
    const censusOf = (...groups: string[]): ColumnSource | undefined =>
      claimsAt(
        level,
        sources.filter(({ group = '' }) => groups.includes(group)),
        /_census$/,
      ).at(0);
    const staffed = sources.find(({ measure }) => measure === `${level}_capacity`);
    const lone = hasWhole ? undefined : censusOf(EPIDEMIC);
    const hasPatients =
      censusOf(ALL_PATIENTS, OTHER) !== undefined || (lone && fillsBeds(lone, free, staffed, sample));
    if (staffed && hasPatients) unused.leaveOut(free, 'the beds and the patients in them are both given');
    else if (!staffed && !hasPatients) {
      const remedies = free.ideas.has('available')
        ? [mapping('read it as all that are staffed', `${level}_capacity`, free.header)]
        : [];
      unused.warnOf(free, 'free beds give the capacity only beside a count of all patients', remedies);
    } else return true;
    return false;
  });
}

/** Whether a census that names no group is all the patients, so that the free beds are the rest. */
function fillsBeds(
  census: ColumnSource,
  free: ColumnSource,
  staffed: ColumnSource | undefined,
  sample: FigureSample,
): boolean {
  if (census.ideas.has('occupied') || census.ideas.has('beds')) return true;
  const [patients, spare] = [census, free].map(sample.figures);
  const both = added([patients, spare]) ?? patients;
  if (staffed) return compare(both, sample.figures(staffed))?.covers ?? false;
  return mean(changesIn(both)) < mean(changesIn(patients)) / 2;
}
