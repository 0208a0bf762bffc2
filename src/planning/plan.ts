import type { Day } from '../core/day';
import { diseaseKeyOf, diseaseName } from '../core/diseases';
import type { DiseaseKey } from '../core/diseases';
import { unlessRefused } from '../core/errors';
import type { Hospital } from '../core/hospital';
import { lastReported, toDaily } from '../core/series';
import type { History, Unit } from '../core/site';
import { christmasesAround } from '../forecast/all-patients/holiday-effects';
import type { Forecast } from '../forecast/types';
import { fitNorthShore } from '../northshore/fit';
import type { NorthShoreFit } from '../northshore/types';
import { mean, sum } from '../numerics/statistics';
import { demandOf } from './demand/demand';
import { readCensus, readDisease } from './demand/reading';
import { assumptionsOf, choicesFor } from './inputs/assumptions';
import type { DiseaseChoices } from './inputs/assumptions';
import { DEFAULT_INPUTS, northShoreSettingsOf } from './inputs/inputs';
import { epidemicOf } from './scenarios/epidemic';
import { usualPeakOf } from './scenarios/season';
import { mapResources, RESOURCE_NAMES } from './types';
import type { OtherPatients, Resource, SitePlan, TableBeds } from './types';

interface ForecastGroup {
  readonly history: History;
  readonly forecast: Forecast;
}

/** What a plan is made from. Path p is the same future in every forecast. */
export interface PlanSource {
  readonly diseases: readonly (ForecastGroup & {
    readonly disease?: DiseaseKey;
    readonly fit?: NorthShoreFit;
  })[];
  readonly all?: ForecastGroup;
  /** By day, from the histories' first to the as-of day. */
  readonly capacity?: Hospital['capacity'];
  readonly passThrough?: Readonly<Partial<Record<Unit, number>>>;
  readonly country?: string;
}

/** As a legend writes a disease that the table does not name. */
export const UNNAMED_DISEASE = 'The disease';

/** These set only how soon a change in the other patients shows, and not how large it is. */
const OTHER_STAYS = { floor: 5, icu: 4, vent: 4 };
const STAY_WINDOW = 28;

/** By Little's law, the stay is the mean census over the mean admissions, where a table has both for all patients. */
export function othersOf(all: History | undefined, electiveShare: number): OtherPatients {
  const recent = (series: Float64Array): number => mean(series, series.length - STAY_WINDOW);
  const patients = sum(Object.values(all?.census ?? {}).map(recent));
  const stay = all?.totals.admissions ? patients / recent(toDaily(all.totals.admissions)) : NaN;
  return { electiveShare, stays: { ...OTHER_STAYS, ...(stay >= 1 && stay <= 60 && { floor: stay }) } };
}

function christmasIn({ asOf, horizon, findings }: Forecast): Day | undefined {
  if (!findings.some(({ code }) => code === 'year-end-dip')) return undefined;
  return christmasesAround(asOf, asOf + horizon).find((day) => day >= asOf);
}

function latestCapacity(series: Float64Array | undefined, start: Day): Pick<TableBeds, 'staffed' | 'date'> {
  const day = series ? lastReported(series) : -1;
  return series && day >= 0 ? { staffed: Math.round(series[day]), date: start + day } : {};
}

/** Reduces a hospital's forecasts to what planning needs. Beds by hand, scenarios and costs are applied to the result. */
export function planFrom(source: PlanSource, inputs: DiseaseChoices): SitePlan {
  const { all, capacity = {}, passThrough, country } = source;
  const keys = source.diseases.map(({ disease }) => disease);
  const groups = source.diseases.map(({ disease: named, history, forecast, fit }) => {
    const choices = choicesFor(inputs, named, keys);
    const label = {
      disease: named ?? diseaseKeyOf(choices.disease),
      name: named ? diseaseName(named) : UNNAMED_DISEASE,
    };
    const season = { disease: named ?? forecast.disease, country: country ?? forecast.country };
    return {
      planned: {
        ...label,
        epidemic: {
          ...epidemicOf(fit, assumptionsOf(choices)),
          ...season,
          usualPeak: usualPeakOf(history, season),
        },
      },
      reading: { ...label, ...readDisease(history, forecast, choices) },
    };
  });
  const { demand, caveats } = demandOf(
    groups.map(({ reading }) => reading),
    all && readCensus(all.history, all.forecast),
  );
  const { history, forecast } = all ?? source.diseases[0];
  const assumed = assumptionsOf(inputs);
  const countsAll = (resource: Resource): boolean => demand[resource]?.counts === 'all';
  return {
    site: history.name,
    asOf: forecast.asOf,
    horizon: forecast.horizon,
    demand: mapResources(demand, (each, resource) =>
      countsAll(resource) ? { ...each, passThrough: passThrough?.[`${resource}_census`] } : each,
    ),
    diseases: groups.map(({ planned }) => planned),
    epidemic: groups.at(0)?.planned.epidemic ?? epidemicOf(undefined, assumed),
    others: othersOf(all?.history, assumed.electiveShare),
    christmas: all && christmasIn(all.forecast),
    tableBeds: mapResources(RESOURCE_NAMES, (_, resource) => ({
      ...latestCapacity(capacity[`${resource}_capacity`], history.start),
      countsAll: countsAll(resource),
    })),
    findings: caveats.map((caveat) => ({ ...caveat, site: history.name })),
  };
}

/** A history too thin to fit, such as a single day's census, can still be planned on the assumptions. */
function fitIfPossible(
  history: History,
  { northshore }: Forecast,
  choices: DiseaseChoices,
): NorthShoreFit | undefined {
  return unlessRefused(() => fitNorthShore(history, { ...northShoreSettingsOf(choices), ...northshore }));
}

/**
 * Reduces one disease's history and forecast to what planning needs. Only the disease and its
 * assumptions matter here: capacity, scenarios and costs are applied to the result.
 *
 * @param fit The NorthShore fit, if the caller has it already. The default has the forecast's settings.
 */
export function planSite(
  history: History,
  forecast: Forecast,
  inputs: DiseaseChoices = DEFAULT_INPUTS,
  fit: NorthShoreFit | undefined = fitIfPossible(history, forecast, inputs),
): SitePlan {
  return planFrom({ diseases: [{ history, forecast, fit }] }, inputs);
}
