import type { DiseaseKey } from '../../core/diseases';
import { InputError } from '../../core/errors';
import { seededRandom } from '../../numerics/random';
import { ascending } from '../../numerics/sort';
import { mean, sum } from '../../numerics/statistics';
import { weakestSource } from '../demand/demand';
import { assumptionsOf } from '../inputs/assumptions';
import type { DiseaseChoices } from '../inputs/assumptions';
import type { PlanningInputs } from '../inputs/inputs';
import { systemSitesOf } from './system-sites';
import { fanOf, packPaths, PATHS } from '../demand/paths';
import { ALL_SITES, HISTORY_DAYS, mapResources, RESOURCE_NAMES } from '../types';
import type { Demand, Epidemic, GroupDemand, PlannedDisease, Resource, SitePlan } from '../types';

const SEED = 28;

/** A site, with the rank among its own paths that it takes in each of the system's. */
interface Member {
  readonly plan: SitePlan;
  readonly ranks: Uint16Array;
  readonly daysBehind: number;
}

/**
 * Iman and Conover's reordering with one common factor. Each site draws a score for every system
 * path, part shared and part its own, and gives its paths out in the order of those scores.
 */
function couple(plans: readonly SitePlan[], asOf: number, correlation: number): Member[] {
  const random = seededRandom(SEED);
  const draws = Float64Array.from({ length: PATHS / 2 }, () => random.normal());
  const size = Math.sqrt(sum(draws.map((draw) => draw * draw)) / draws.length);
  const shared = Float64Array.from([...draws, ...draws.map((draw) => -draw)], (draw) => draw / size).sort();
  return plans.map((plan) => {
    const scores = shared.map(
      (score) => Math.sqrt(correlation) * score + Math.sqrt(1 - correlation) * random.normal(),
    );
    const ranks = new Uint16Array(PATHS);
    ascending(scores).forEach((path, rank) => (ranks[path] = rank));
    return { plan, ranks, daysBehind: asOf - plan.asOf };
  });
}

/** A site that is behind gives its median for the days it has missed, and holds its last day at the end. */
function addTo(
  history: Float64Array,
  days: Float64Array[],
  demand: GroupDemand,
  { plan, ranks, daysBehind }: Member,
): void {
  const known = [...demand.history, ...demand.fan.median.subarray(1, daysBehind + 1)].slice(-HISTORY_DAYS);
  for (let day = 0; day < HISTORY_DAYS; day++) history[day] += known[day];
  for (let ahead = 1; ahead < days.length; ahead++) {
    const total = days[ahead];
    const start = PATHS * Math.min(ahead + daysBehind, plan.horizon);
    for (let path = 0; path < PATHS; path++) total[path] += demand.paths[start + ranks[path]];
  }
}

/** One group's patients at every site that has it. */
function totalGroup(
  members: readonly Member[],
  groupAt: (plan: SitePlan) => GroupDemand | undefined,
  horizon: number,
): GroupDemand {
  const history = new Float64Array(HISTORY_DAYS);
  const days = Array.from({ length: horizon + 1 }, () => new Float64Array(PATHS));
  for (const member of members) {
    const group = groupAt(member.plan);
    if (group) addTo(history, days, group, member);
  }
  days[0].fill(history[HISTORY_DAYS - 1]);
  return { history, fan: fanOf(days), paths: packPaths(days, [...days[0].keys()]) };
}

function totalDemand(members: readonly Member[], resource: Resource, horizon: number): Demand | undefined {
  const own = members.map(({ plan }) => plan.demand[resource]);
  const given = own.filter((demand) => demand !== undefined);
  if (given.length === 0) return undefined;
  const total = totalGroup(members, (plan) => plan.demand[resource], horizon);
  const counts = given.some((demand) => demand.counts === 'all') ? 'all' : 'diseases';
  const keys = [...new Set(given.flatMap(({ diseases }) => diseases.map(({ disease }) => disease)))];
  const diseases = keys.map((disease) => {
    const groupAt = (plan: SitePlan): GroupDemand | undefined =>
      plan.demand[resource]?.diseases.find((each) => each.disease === disease);
    return {
      disease,
      ...(counts === 'diseases' && keys.length === 1 ? total : totalGroup(members, groupAt, horizon)),
    };
  });
  const passThrough = mean(given.map((demand) => demand.passThrough ?? NaN));
  const source = weakestSource(own.map((demand) => demand?.source));
  return { source, counts, ...total, diseases, ...(passThrough >= 0 && { passThrough }) };
}

/** One disease for the system: each site's epidemic, weighted by its patients. */
function pooledDisease(members: readonly SitePlan[], planned: PlannedDisease): PlannedDisease {
  const isSame = ({ disease }: { disease: DiseaseKey }): boolean => disease === planned.disease;
  const sites = members.flatMap(({ diseases, demand }) => {
    const today = (resource: Resource): number => demand[resource]?.diseases.find(isSame)?.fan.median[0] ?? 0;
    return diseases
      .filter(isSame)
      .map(({ epidemic }) => ({ epidemic, weight: today('floor') + today('icu') + 1 }));
  });
  return { ...planned, epidemic: pooledEpidemic(sites) };
}

function pooledEpidemic(sites: readonly { epidemic: Epidemic; weight: number }[]): Epidemic {
  const pooled = (figure: (epidemic: Epidemic) => number): number =>
    sum(sites.map(({ epidemic, weight }) => weight * figure(epidemic))) /
    sum(sites.map(({ weight }) => weight));
  return {
    ...sites[0].epidemic,
    population: sum(sites.map(({ epidemic }) => epidemic.population)),
    susceptible: pooled((each) => each.susceptible),
    infected: pooled((each) => each.infected),
    vaccinated: pooled((each) => each.vaccinated),
    vaccinationPace: pooled((each) => each.vaccinationPace),
    icuShare: pooled((each) => each.icuShare),
    ventShare: pooled((each) => each.ventShare),
    stays: {
      floor: pooled((each) => each.stays.floor),
      icu: pooled((each) => each.stays.icu),
      vent: pooled((each) => each.stays.vent),
    },
  };
}

/**
 * The total of several sites, as a plan of its own. Their paths are added with the correlation on
 * Assumptions: at 100% the ranges simply add, and at 0% the sites' errors cancel as far as they can.
 */
export function planSystem(plans: readonly SitePlan[], inputs: DiseaseChoices): SitePlan {
  if (plans.length === 0) throw new InputError('There is no site to plan for.');
  const { members, findings } = systemSitesOf(plans);
  const asOf = members.reduce((latest, plan) => Math.max(latest, plan.asOf), -Infinity);
  const horizon = members.reduce((shortest, plan) => Math.min(shortest, plan.horizon), Infinity);
  const coupled = couple(members, asOf, assumptionsOf(inputs).siteCorrelation);
  const demand = mapResources(RESOURCE_NAMES, (_, resource) => totalDemand(coupled, resource, horizon));
  const counted = mapResources(demand, (_, resource) =>
    members.filter((plan) => plan.demand[resource]).map((plan) => plan.site),
  );
  const named = new Map(members.flatMap((plan) => plan.diseases).map((each) => [each.disease, each]));
  const diseases = Array.from(named.values(), (each) => pooledDisease(members, each));
  return {
    site: ALL_SITES,
    asOf,
    horizon,
    demand,
    diseases,
    epidemic: (diseases.at(0) ?? members[0]).epidemic,
    others: members[0].others,
    christmas: members.find(({ christmas }) => christmas !== undefined)?.christmas,
    tableBeds: mapResources(demand, (_, resource) => ({
      countsAll: members.every((plan) => plan.demand[resource]?.counts !== 'diseases'),
    })),
    memberBeds: new Map(members.map(({ site, tableBeds }) => [site, tableBeds])),
    members: counted,
    findings,
  };
}

/** The plan that the detail sheets show: the site named, or else the only one, or else the system. */
export function chosenPlan(plans: readonly SitePlan[], inputs: PlanningInputs, system?: SitePlan): SitePlan {
  if (plans.length === 1) return plans[0];
  if (inputs.site === undefined || inputs.site === ALL_SITES) return system ?? planSystem(plans, inputs);
  const plan = plans.find((each) => each.site === inputs.site);
  if (plan) return plan;
  throw new InputError(
    `"Site to show" on Assumptions is "${inputs.site}", which has no forecast. Choose another site, or "${ALL_SITES}".`,
  );
}
