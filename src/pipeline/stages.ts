import { InputError } from '../core/errors';
import type { Finding } from '../core/finding';
import type { Hospital } from '../core/hospital';
import { epidemicSite } from '../core/hospital';
import type { Advice } from '../core/remedy';
import type { History } from '../core/site';
import { backtestHospital } from '../forecast';
import type { Forecast, HospitalBacktest } from '../forecast';
import type { HospitalBacktestOptions } from '../forecast/backtest/backtest-hospital';
import { forecastUsing } from '../forecast/forecast';
import { prepareHospital } from '../forecast/hospital';
import type { HospitalForecast, HospitalHistory } from '../forecast/hospital';
import { forecastPrepared } from '../forecast/hospital/forecast-hospital';
import type { Fitter } from '../forecast/methods';
import { prepare } from '../intake';
import { fitNorthShore } from '../northshore';
import type { NorthShoreFit, NorthShoreSettings } from '../northshore';
import { DEFAULT_INPUTS } from '../planning/inputs/inputs';
import { planFrom } from '../planning/plan';
import type { SitePlan } from '../planning/types';
import { forecastOptionsOf } from './request';
import type { SiteRequest } from './request';

/** Gives a stage's result, and works it out only if it is not already known. */
export type Remember = <Value>(stage: string, compute: () => Value) => Value;

type Fitted = { readonly fit?: NorthShoreFit; readonly unfitted?: Advice };

/**
 * One hospital's way from its figures to its plan. Each stage throws an InputError if the figures do not
 * allow it. The main group is the one disease, or the sum of several, or with no disease all patients.
 */
export interface Stages {
  /** Every group, cut at the as-of day and repaired. */
  prepared(): HospitalHistory;
  /** Every group's forecast. */
  hospital(): HospitalForecast;
  plan(): SitePlan;
  /** What the repairs, the forecasts and the plan assumed. */
  findings(): Finding[];
  backtest(
    options?: Pick<HospitalBacktestOptions, 'horizon' | 'origins' | 'every' | 'icuBeds'>,
  ): HospitalBacktest;
  /** The main group's history, forecast, NorthShore settings and fit. */
  history(): History;
  forecast(): Forecast;
  settings(): Partial<NorthShoreSettings>;
  fit(): NorthShoreFit;
  /** The fit, or why there is none. */
  fitIfPossible(): Fitted;
}

/** A history too thin to fit, such as one day's census, can still be forecast and planned. */
function ifPossible(fit: () => NorthShoreFit): Fitted {
  try {
    return { fit: fit() };
  } catch (error) {
    if (error instanceof InputError) return { unfitted: error.advice };
    throw error;
  }
}

/** A disease's forecast and its plan fit its history with the same settings, so they share one fit. */
function fittingOnce(): Fitter {
  const fits = new WeakMap<History, NorthShoreFit>();
  return (history, settings) => {
    const fit = fits.get(history) ?? fitNorthShore(history, settings);
    fits.set(history, fit);
    return fit;
  };
}

function rememberInMemory(): Remember {
  const known = new Map<string, unknown>();
  return <Value>(stage: string, compute: () => Value): Value => {
    if (!known.has(stage)) known.set(stage, compute());
    return known.get(stage) as Value;
  };
}

/**
 * The pipeline behind the functions, the pane, the command and the library. A stage is worked out
 * when it is first asked for, so a caller pays only for what it shows.
 *
 * @param remember Where the stages are kept. The default keeps them for as long as the result is held.
 */
export function stagesOf(hospital: Hospital, request: SiteRequest, remember = rememberInMemory()): Stages {
  const { inputs = DEFAULT_INPUTS, country } = request;
  const options = forecastOptionsOf(hospital, request);
  const fitter = fittingOnce();
  const forecasters = { disease: forecastUsing.bind(undefined, fitter) };

  function plan(): SitePlan {
    const { history, diseases, all, passThrough } = stages.hospital();
    const fitted = diseases.map((group) => ({
      ...group,
      fit: ifPossible(() => fitter(group.history, options.northshoreOf?.(group.disease))).fit,
    }));
    const everyone = all && history.all && { history: history.all, forecast: all };
    return planFrom(
      { diseases: fitted, all: everyone, capacity: history.capacity, passThrough, country },
      inputs,
    );
  }

  function history(): History {
    const { diseases, all, asOf } = stages.prepared();
    if (diseases.length > 1) return prepare(epidemicSite(hospital), asOf);
    return diseases.at(0)?.history ?? (all as History);
  }

  const stages: Stages = {
    prepared: () => remember('prepared', () => prepareHospital(hospital, options)),
    hospital: () => remember('hospital', () => forecastPrepared(stages.prepared(), options, forecasters)),
    plan: () => remember('plan', plan),
    findings: () => [
      ...stages.hospital().history.findings,
      ...stages.hospital().findings,
      ...stages.plan().findings,
    ],
    history: () => remember('history', history),
    forecast: () => stages.hospital().epidemic ?? (stages.hospital().all as Forecast),
    settings: () => options.northshore ?? {},
    fit: () => remember('fit', () => fitNorthShore(stages.history(), stages.settings())),
    fitIfPossible: () => ifPossible(stages.fit),
    backtest: (own = {}) =>
      remember(`backtest ${JSON.stringify(own)}`, () => backtestHospital(hospital, { ...options, ...own })),
  };
  return stages;
}
