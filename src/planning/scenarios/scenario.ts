import { ALL_PATIENTS, diseaseName, KNOWN_DISEASES } from '../../core/diseases';
import { InputError } from '../../core/errors';
import { checkFields, keysOf, whole } from '../../core/limits';
import { sum } from '../../numerics/statistics';
import { fanBy, fanOf } from '../demand/paths';
import {
  ALL_PATIENTS_LABEL,
  CARE_KINDS,
  CHANGE_FIELDS,
  groupOf,
  OTHER_PATIENTS_LABEL,
  sumsOf,
  TRANSMISSION_KINDS,
} from '../inputs/changes';
import type { Change } from '../inputs/changes';
import { FAN_LEVELS, LONGEST_SCENARIO, mapResources, resourcesIn } from '../types';
import type {
  ByResource,
  Demand,
  Fan,
  GroupDemand,
  OthersRatios,
  Resource,
  ScenarioGroup,
  ScenarioRun,
  SitePlan,
} from '../types';
import { diseaseCourse, othersCourse } from './course';
import type { DiseaseCourse } from './course';
import { carryOn, placeInRange } from './projection';
import { baselinePaths, changeDays, moveWith } from './scenario-paths';

export const DAYS_AHEAD = whole('The number of days', 1, LONGEST_SCENARIO);

const ADDED = { floor: 'floorBeds', icu: 'icuBeds', vent: 'ventilators' } as const;

/** A fan's median, and where it lies once it has gone so far toward the high end, or the low if negative. */
function movedWithin(
  { low, median, high }: Fan,
  toward: Float64Array,
): Pick<ScenarioGroup, 'baseline' | 'moved'> {
  const moved = median.map((middle, day) =>
    Math.max(middle + toward[day] * (toward[day] > 0 ? high[day] - middle : middle - low[day]), 0),
  );
  return { baseline: median, moved };
}

/** One disease's forecast, projected along the model's baseline and multiplied by its ratio. */
function changeDisease(
  { fan }: GroupDemand,
  course: DiseaseCourse,
  resource: Resource,
  toward: Float64Array,
): ScenarioGroup {
  const [before, after, seed] = [course.before(resource), course.after(resource), course.seed(resource)];
  const { hasSeason } = course;
  const horizon = fan.median.length - 1;
  const byDay = (value: (day: number) => number): Float64Array => toward.map((_, day) => value(day));
  const baseline = byDay((day) => {
    if (day <= horizon) return fan.median[day];
    const multiple = before[day] / before[horizon];
    return multiple * fan.median[horizon] + Math.max(multiple - 1, 0) * seed;
  });
  const projected = fanBy((name) =>
    name === 'median'
      ? baseline
      : byDay((day) =>
          day <= horizon
            ? fan[name][day]
            : carryOn(
                { baseline, hasSeason },
                horizon,
                day,
              )(fan[name][horizon], placeInRange(FAN_LEVELS[name])),
        ),
  );
  const lines = movedWithin(projected, toward);
  const ratio = byDay((day) => (before[day] > 0 ? after[day] / before[day] : 1));
  return {
    ...fanBy((name) =>
      byDay((day) => ratio[day] * moveWith(projected[name][day], lines.baseline[day], lines.moved[day])),
    ),
    ...lines,
    ratio,
    hasSeason,
  };
}

/** A total of several groups. Its lines are those of the changed paths, and so are the forecast's where nothing changes. */
function changeTotal(
  demand: Demand,
  diseases: readonly ScenarioGroup[],
  others: OthersRatios,
  toward: Float64Array,
): ScenarioGroup {
  const paths = baselinePaths(demand, diseases, toward.length - 1);
  const before = fanOf(paths.map(({ total }) => total));
  const projected = fanBy((name) => before[name].map((patients, day) => demand.fan[name][day] ?? patients));
  const lines = movedWithin(projected, toward);
  const after = fanOf(changeDays(demand, paths, { ...lines, diseases, others }).map(({ total }) => total));
  const fan = fanBy((name) =>
    after[name].map((patients, day) => (patients === before[name][day] ? projected[name][day] : patients)),
  );
  return {
    ...fan,
    ...lines,
    ratio: lines.moved.map((middle, day) => (middle > 0 ? fan.median[day] / middle : 1)),
  };
}

/** Nobody is on a ventilator without an ICU bed, however far the two are projected. */
function keepVentilatedInIcu({ icu, vent }: ScenarioRun['demand'], from: number): void {
  if (!icu || !vent) return;
  for (const line of keysOf(FAN_LEVELS)) {
    for (let day = 1; day < icu[line].length; day++) {
      if (day > from || vent.ratio[day] !== 1) icu[line][day] = Math.max(icu[line][day], vent[line][day]);
    }
  }
}

/** Whether a change's patients are a group that Wardcast knows, or a disease that this plan's table names. */
export function isKnownGroup({ diseases }: SitePlan, change: Change): boolean {
  const keys = [...KNOWN_DISEASES.map(({ key }) => key), ...diseases.map(({ disease }) => disease)];
  return ['other', ALL_PATIENTS, ...keys].includes(groupOf(change) ?? ALL_PATIENTS);
}

function check(plan: SitePlan, changes: readonly Change[], days: number): void {
  checkFields({ days }, { days: DAYS_AHEAD });
  for (const change of changes) {
    checkFields(change, CHANGE_FIELDS);
    if (change.start !== undefined && !Number.isInteger(change.start)) {
      throw new InputError('The start of a change must be a date.');
    }
    if (!isKnownGroup(plan, change)) {
      throw new InputError(
        `A change is for "${change.patients}", but there are no such patients. Choose from ${patientGroups(plan).join(', ')}.`,
      );
    }
  }
}

/** What a change's `patients` may be in this plan. */
export function patientGroups({ diseases }: SitePlan): string[] {
  return [...diseases.map(({ disease }) => diseaseName(disease)), OTHER_PATIENTS_LABEL, ALL_PATIENTS_LABEL];
}

function actsOn(change: Change, group: string, { diseases }: SitePlan): boolean {
  const named = groupOf(change);
  if (named !== undefined) return named === ALL_PATIENTS || named === group;
  return group !== 'other' || diseases.length === 0;
}

/** Says which changes have nobody to act on, since a scenario that quietly does nothing would reassure. */
function notesOn(plan: SitePlan, changes: readonly Change[], entered: ByResource<number>): string[] {
  const hasOthers = resourcesIn(plan.demand).some(
    ([resource, { counts }]) => counts === 'all' || entered[resource],
  );
  const notes = changes.flatMap((change) => {
    const [transmission, care] = [TRANSMISSION_KINDS, CARE_KINDS].map((kinds) =>
      kinds.some((kind) => change[kind]),
    );
    const hasDisease = plan.diseases.some(({ disease }) => actsOn(change, disease, plan));
    const forOthers = actsOn(change, 'other', plan);
    const named = groupOf(change);
    const whose = named === undefined || forOthers ? 'a disease' : diseaseName(named);
    return [
      !hasDisease &&
        (transmission || (care && !forOthers)) &&
        `This change needs patients with ${whose}, and it reaches none at ${plan.site}, so it has no effect.`,
      !hasOthers &&
        (change.electives || (care && forOthers)) &&
        'No other patients are reported or entered, so a change to them has no effect.',
    ];
  });
  return [...new Set(notes.filter((note) => typeof note === 'string'))];
}

/**
 * A plan under some changes. For each disease, and for the other patients, a mechanistic model runs with
 * the changes and without, and the group's forecast is multiplied by the ratio of the two. So with no change
 * the result is the forecast exactly. Past the forecast's last day, a disease's baseline is the model's own,
 * scaled to meet the forecast there, and all patients return to their usual level.
 *
 * @param otherPatients Those entered by hand, where the table does not count them. A change to them frees beds.
 * @example runScenario(plan, [{ transmission: 0.2, rampDays: 14, patients: 'flu' }]).demand.icu?.median[28]
 */
export function runScenario(
  plan: SitePlan,
  changes: readonly Change[],
  days = LONGEST_SCENARIO,
  otherPatients: ByResource<number> = {},
): ScenarioRun {
  check(plan, changes, days);
  const { asOf, horizon } = plan;
  const changesFor = (group: string): Change[] => changes.filter((change) => actsOn(change, group, plan));
  const courses = new Map(
    plan.diseases.map((each) => [each.disease, diseaseCourse(plan, each, changesFor(each.disease), days)]),
  );
  const toward = sumsOf(changes, 'towardHighEnd', asOf, days);
  const demand = mapResources(othersCourse(plan, changesFor('other'), changes, days), (others, resource) => {
    const own = plan.demand[resource];
    if (!own) return undefined;
    const diseases = own.diseases.flatMap((group) => {
      const course = courses.get(group.disease);
      return course ? [changeDisease(group, course, resource, toward)] : [];
    });
    const isOneGroup = own.counts === 'diseases' && diseases.length === 1;
    const addedBeds = sumsOf(changes, ADDED[resource], asOf, days).map(
      (beds, day) => Math.round(beds + (otherPatients[resource] ?? 0) * (1 - others.all[day])) || 0,
    );
    return {
      ...(isOneGroup ? diseases[0] : changeTotal(own, diseases, others, toward)),
      addedBeds,
      diseases,
      others,
    };
  });
  keepVentilatedInIcu(demand, horizon);
  const infections = toward.map((_, day) =>
    sum([...courses.values()].map((course) => course.infections[day])),
  );
  const notes = notesOn(plan, changes, otherPatients);
  return { asOf, days, forecastDays: Math.min(horizon, days), infections, demand, notes };
}
