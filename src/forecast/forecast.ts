import { InputError } from '../core/errors';
import type { History } from '../core/site';
import { fitNorthShore } from '../northshore';
import { predictEnsemble } from './ensemble';
import { findingsOf } from './findings';
import { predictFlat, predictNorthShore } from './methods';
import type { Fitter, Prediction, Predictor } from './methods';
import { samplePaths } from './paths/sample';
import { quantilesOf } from './quantiles';
import { seasonOf } from './season/calendar';
import { mapStreams, streamsOf } from './streams';
import { targetTables } from './targets';
import type { ByTarget } from './targets';
import { LONGEST_HORIZON, METHODS, PATH_COUNT, TARGETS } from './types';
import type { Forecast, ForecastOptions, Method, TargetForecast } from './types';

const PREDICTORS: Record<Method, Predictor> = {
  ensemble: predictEnsemble,
  northshore: predictNorthShore,
  flat: predictFlat,
};

/** The horizon and the method, with their defaults. */
export function resolveOptions(options: ForecastOptions): { horizon: number; method: Method } {
  const { horizon = LONGEST_HORIZON, method = 'ensemble' } = options;
  if (!Number.isInteger(horizon) || horizon < 1 || horizon > LONGEST_HORIZON) {
    throw new InputError(
      `The horizon must be a whole number of days from 1 to ${LONGEST_HORIZON}, not ${horizon}.`,
    );
  }
  if (!METHODS.includes(method)) {
    throw new InputError(`There is no method called "${method}". Choose one of ${METHODS.join(', ')}.`);
  }
  return { horizon, method };
}

/** Draws a prediction's paths and sums them into targets. */
export function targetsOf(
  history: History,
  prediction: Prediction,
  horizon: number,
): ByTarget<TargetForecast> {
  const { streams, outlooks } = prediction;
  const tables = mapStreams(streams, (stream) => {
    const outlook = outlooks[stream.name];
    return outlook && samplePaths(stream, outlook, stream.lag + horizon);
  });
  const sampled = targetTables(history, streams, { tables, width: PATH_COUNT }, horizon);
  const memberTables = prediction.members.map(({ name, tracks }) => ({
    name,
    byTarget: targetTables(history, streams, { tables: tracks, width: 1 }, horizon),
  }));

  const targets: ByTarget<TargetForecast> = {};
  for (const target of TARGETS) {
    const table = sampled[target];
    if (!table) continue;
    const members = memberTables.flatMap(({ name, byTarget }) => {
      const values = byTarget[target];
      return values ? [{ name, values }] : [];
    });
    const paths = Array.from({ length: horizon + 1 }, (_, ahead) =>
      table.subarray(ahead * PATH_COUNT, (ahead + 1) * PATH_COUNT),
    );
    const track = prediction.followsTrack ? members[0].values : undefined;
    targets[target] = {
      quantiles: paths.map((day, ahead) => quantilesOf(day, track?.[ahead])),
      paths,
      members,
    };
  }
  return targets;
}

/**
 * Forecasts every target that a site's columns support, as quantiles and as sample paths. The result
 * depends on the figures alone, and a shorter horizon gives the first days of a longer one.
 */
export function forecast(history: History, options: ForecastOptions = {}): Forecast {
  return forecastUsing(fitNorthShore, history, options);
}

/** `forecast`, with the NorthShore method fitted by `fitter`. */
export function forecastUsing(fitter: Fitter, history: History, options: ForecastOptions = {}): Forecast {
  const { horizon, method } = resolveOptions(options);
  const streams = streamsOf(history);
  if (Object.keys(streams).length === 0) {
    throw new InputError(
      'There is nothing to forecast. Give a census, or at least two days of admissions, cases or deaths.',
    );
  }
  const prediction = PREDICTORS[method](history, streams, options, fitter);
  return {
    site: history.name,
    asOf: history.asOf,
    horizon,
    method,
    northshore: options.northshore,
    disease: options.disease,
    country: options.country,
    targets: targetsOf(history, prediction, horizon),
    findings: [
      ...findingsOf(history, streams, method, seasonOf(options) !== undefined),
      ...prediction.findings,
    ],
  };
}
