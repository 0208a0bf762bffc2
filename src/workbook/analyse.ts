import { InputError } from '../core/errors';
import type { Finding } from '../core/finding';
import type { History, Site } from '../core/site';
import { backtest, forecast } from '../forecast';
import type { Backtest, Forecast, ForecastOptions } from '../forecast';
import { prepare } from '../intake';
import { fitNorthShore } from '../northshore';
import type { NorthShoreFit } from '../northshore';
import { northShoreSettingsOf, planSite } from '../planning';
import { briefForecast } from '../sheets/record/all-sites';
import type { SiteRequest, SiteResult } from './types';

/** One site in full. */
export interface SiteDetail {
  readonly history: History;
  readonly forecast: Forecast;
  /** Absent where the NorthShore method cannot be fitted, and `unfitted` then says why. */
  readonly fit?: NorthShoreFit;
  readonly unfitted?: string;
  /** Present if the request asks for it. */
  readonly backtest?: Backtest;
}

/** The disease on the Assumptions sheet sets the stays and the infectious period, unless the user set them. */
export function forecastOptionsOf({ method, horizon, northshore, inputs }: SiteRequest): ForecastOptions {
  return { method, horizon, northshore: { ...northShoreSettingsOf(inputs), ...northshore } };
}

function tryFit(history: History, { northshore }: ForecastOptions): Pick<SiteDetail, 'fit' | 'unfitted'> {
  try {
    return { fit: fitNorthShore(history, northshore) };
  } catch (error) {
    if (error instanceof InputError) return { unfitted: error.message };
    throw error;
  }
}

/** Throws an InputError for a site that cannot be forecast. */
export function detailOf(site: Site, request: SiteRequest): SiteDetail {
  const options = forecastOptionsOf(request);
  const history = prepare(site, request.asOf);
  return {
    history,
    forecast: forecast(history, options),
    ...tryFit(history, options),
    backtest: request.backtest ? backtest(site, { ...options, asOf: history.asOf }) : undefined,
  };
}

/** One site's findings under its name. The forecast and the fit often make the same one. */
export function distinctFindings(site: string, ...lists: (readonly Finding[] | undefined)[]): Finding[] {
  const all = lists.flatMap((list) => list ?? []);
  const byContent = new Map(
    all.map((finding) => [[finding.code, finding.column, finding.date, finding.message].join('|'), finding]),
  );
  return Array.from(byContent.values(), (finding) => ({ ...finding, site }));
}

/**
 * What a workbook needs from each site. It is pure, and its arguments and result survive a
 * structured clone, so it can run in a worker. Throws an InputError for a site that cannot be forecast.
 */
export function analyseSite(site: Site, request: SiteRequest): SiteResult {
  const detail = detailOf(site, request);
  const { history, fit } = detail;
  const plan = planSite(history, detail.forecast, request.inputs, fit);
  return {
    site: site.name,
    asOf: history.asOf,
    plan,
    quantiles: briefForecast(detail.forecast),
    accuracy: detail.backtest,
    findings: distinctFindings(site.name, history.findings, detail.forecast.findings, plan.findings),
  };
}
