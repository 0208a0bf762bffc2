// The plain words in which a formula names a resource, a group of patients and a level.
import { ALL_PATIENTS, diseaseKeyOf, diseaseName } from '../../src/core/diseases';
import { diseasesAmong, othersAmong } from '../../src/planning/demand/need';
import { FAN_LEVELS, NOUNS, RESOURCES } from '../../src/planning/types';
import type { Demand, GroupDemand, Resource, SitePlan } from '../../src/planning/types';
import { NoAnswer } from '../support/answer';
import { isBlank, isEmpty, numberWithin, plainName, refuse, shown } from '../support/scalars';

/** The words for each resource, as `plainName` writes them. */
export const RESOURCE_WORDS: Readonly<Record<Resource, string>> = {
  floor: '(floor|ward|general)s?(beds?)?',
  icu: '(icu|intensivecare|criticalcare)(beds?)?',
  vent: 'vent(ilator)?s?',
};

export function readResource(value: unknown): Resource {
  const found = RESOURCES.find((each) => new RegExp(`^${RESOURCE_WORDS[each]}$`).test(plainName(value)));
  return found ?? refuse('resource', value, '"floor beds", "ICU beds" or "ventilators"');
}

/** A disease's key, or "all", "other" or "diseases". */
export function groupIn(words: string): string {
  const key = diseaseKeyOf(words.replace(/patients?\s*$/i, ''));
  if (/^((all|the)?diseases?|epidemic)$/.test(key)) return 'diseases';
  return /^(everyone|total)$/.test(key) ? ALL_PATIENTS : key.replace(/^others$/, 'other');
}

export function demandFor({ demand }: SitePlan, resource: Resource): Demand {
  const found = demand[resource];
  if (found) return found;
  throw new NoAnswer(`data says nothing of ${NOUNS[resource][1]}. Add a column headed ${resource}_census.`);
}

/** The patients named, among those who need a resource. The default is all that the plan counts. */
export function readPatients(value: unknown, plan: SitePlan, resource: Resource): GroupDemand {
  const demand = demandFor(plan, resource);
  if (isEmpty(value)) return demand;
  const groups = new Map<string, GroupDemand | undefined>([
    ...demand.diseases.map((group) => [group.disease, group] as const),
    ['diseases', diseasesAmong(demand)],
    ['other', othersAmong(demand)],
    [ALL_PATIENTS, demand.counts === 'all' ? demand : undefined],
  ]);
  const key = groupIn(String(value));
  const found = groups.get(key);
  if (found) return found;
  const counted = [
    ...demand.diseases.map(
      ({ disease }) => plan.diseases.find((one) => one.disease === disease)?.name ?? diseaseName(disease),
    ),
    ...(demand.counts === 'all' ? ['all patients'] : []),
  ];
  const wayOut = `Add their column, or say what the table counts with the option disease.`;
  throw new NoAnswer(
    `patients is ${shown(value)}, but for ${NOUNS[resource][1]} data counts only: ${counted.join(', ')}. ${wayOut}`,
  );
}

const LEVEL_WORDS = new Map<string, number>([
  ['low', FAN_LEVELS.low],
  ['likely', FAN_LEVELS.median],
  ['median', FAN_LEVELS.median],
  ['high', FAN_LEVELS.high],
]);

/** Any chance between 0 and 1, as a number, as text such as "90%" or as a word. The default is the median. */
export function readAnyLevel(value: unknown): number {
  if (isBlank(value) || value === 0) return FAN_LEVELS.median;
  const percent = /^\s*([\d.]+)\s*%\s*$/.exec(String(value));
  const level =
    LEVEL_WORDS.get(plainName(value)) ?? (percent ? Number(percent[1]) / 100 : numberWithin(value, {}));
  if (level !== undefined && level > 0 && level < 1) return level;
  return refuse('level', value, 'a chance between 0 and 1, such as 90%, or "low", "likely" or "high"');
}
