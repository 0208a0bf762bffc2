import { InputError, messageOf } from '../src/core/errors';
import type { Finding, SiteFailure } from '../src/core/finding';
import type { CellValue } from '../src/core/grid';
import type { Site } from '../src/core/site';
import { csvLines } from '../src/files/write-csv';
import { backtest, forecast } from '../src/forecast';
import type { BacktestOptions } from '../src/forecast';
import { prepare } from '../src/intake';
import { fitNorthShore } from '../src/northshore';
import type { NorthShoreFit } from '../src/northshore';
import { fitRows } from '../src/tables/fit';
import { forecastRows } from '../src/tables/forecast';
import { analyseSite, forecastOptionsOf } from '../src/workbook';
import type { SiteRequest } from '../src/workbook';

export type Request = SiteRequest & Pick<BacktestOptions, 'origins' | 'every'>;

/** A site's rows of a CSV file, as bytes. */
interface CsvPart {
  readonly csv: Uint8Array;
  readonly findings: readonly Finding[];
}

const csvPart = (rows: CellValue[][], findings: readonly Finding[]): CsvPart => ({
  csv: new TextEncoder().encode(csvLines(rows)),
  findings,
});

function fitSite(site: Site, request: Request): { fit: NorthShoreFit; findings: Finding[] } {
  const history = prepare(site, request.asOf);
  const fit = fitNorthShore(history, forecastOptionsOf(request).northshore);
  return { fit, findings: [...history.findings, ...fit.findings] };
}

/** What the commands do to one site. Each is pure, so any thread gives the same result. */
const JOBS = {
  analyse: analyseSite,
  fit: fitSite,
  fitCsv(site: Site, request: Request): CsvPart {
    const { fit, findings } = fitSite(site, request);
    return csvPart(fitRows(fit), findings);
  },
  forecastCsv(site: Site, request: Request): CsvPart {
    const history = prepare(site, request.asOf);
    const { asOf, targets, findings } = forecast(history, forecastOptionsOf(request));
    return csvPart(forecastRows(site.name, asOf, targets), [...history.findings, ...findings]);
  },
  backtest: (site: Site, request: Request) =>
    backtest(site, {
      ...forecastOptionsOf(request),
      asOf: request.asOf,
      origins: request.origins,
      every: request.every,
    }),
};

export type Job = keyof typeof JOBS;
export type ResultOf<J extends Job> = ReturnType<(typeof JOBS)[J]>;
export type Outcome<Result> = { readonly result: Result } | { readonly failure: SiteFailure };

/** Runs a job on each site. A site that fails is reported, and the others finish. */
export function runBatch<J extends Job>(
  job: J,
  sites: readonly Site[],
  request: Request,
): Outcome<ResultOf<J>>[] {
  return sites.map((site) => {
    try {
      return { result: JOBS[job](site, request) as ResultOf<J> };
    } catch (error) {
      const message =
        error instanceof InputError ? error.message : `A fault in Wardcast: ${messageOf(error)}`;
      return { failure: { site: site.name, message } };
    }
  });
}
