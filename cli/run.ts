import { basename } from 'node:path';
import type { Day } from '../src/core/day';
import { InputError } from '../src/core/errors';
import type { Finding, SiteFailure } from '../src/core/finding';
import { isXlsx } from '../src/files/is-xlsx';
import { readGrids } from '../src/files/read';
import { csvLines } from '../src/files/write-csv';
import type { Method } from '../src/forecast';
import { listsPatients } from '../src/intake';
import type { NorthShoreSettings } from '../src/northshore';
import { isPlan, openWorkbook } from '../src/workbook';
import type { OpenWorkbook } from '../src/workbook';
import type { Plan } from './files/earlier-plan';
import { loadBytes, loadGrids } from './files/input';
import type { Job, Request, ResultOf } from './jobs';
import { intakeOptions, parseNumber } from './options';
import type { CommonOptions } from './options';
import { writeOutput } from './files/output';
import { eachResult, prepareFor } from './pool';
import { report } from './terminal/report';

export interface RunOptions extends CommonOptions, Pick<Request, 'origins' | 'every'> {
  readonly horizon?: number;
  readonly method?: Method;
  readonly infectiousDays?: number;
  readonly initialSusceptible?: number;
  readonly initialInfected?: number;
  readonly set?: readonly (readonly [string, string])[];
  readonly threads?: number;
  readonly country?: string;
  readonly holiday?: readonly Day[];
  readonly poolSites?: boolean;
  readonly floorBeds?: number;
  readonly icuBeds?: number;
  readonly ventilators?: number;
  /** New exports to take in. */
  readonly data?: readonly string[];
  readonly confirm?: boolean;
}

export function settingsOf({
  infectiousDays,
  initialSusceptible,
  initialInfected,
  set = [],
}: RunOptions): Partial<NorthShoreSettings> {
  const named = set.map(([name, text]) => [name, Number.isNaN(parseNumber(text)) ? text : parseNumber(text)]);
  return { infectiousDays, initialSusceptible, initialInfected, ...Object.fromEntries(named) };
}

/** One command's pass over a file's sites, which gathers what must be reported at the end. */
export class Run {
  readonly findings: Finding[];
  /** Sites that were read, but on which the job failed. */
  readonly failures: SiteFailure[] = [];
  private sitesDone = 0;

  private constructor(
    readonly book: OpenWorkbook,
    /** The workbook that the result goes into: the input, or the plan that it replaces. */
    readonly workbook: Uint8Array | undefined,
    private readonly options: RunOptions,
    /** Whether it takes over an earlier plan's inputs. */
    readonly carriesPlan: boolean,
  ) {
    this.findings = [...book.findings, ...book.intake.findings];
  }

  /**
   * @param inPlace Whether the result goes back into the file, which must then keep all that it has.
   * @param plan The plan that the result replaces. It is carried over, unless the file is itself a plan.
   */
  static async open(file: string, options: RunOptions, inPlace = false, plan?: Plan): Promise<Run> {
    const bytes = await loadBytes(file);
    prepareFor(bytes.length, options.threads);
    const grids = readGrids(bytes, basename(file));
    const { asOf, horizon, method, country, holiday, poolSites } = options;
    const carried = plan && !isPlan(grids) ? plan : undefined;
    const choices = {
      confirm: options.confirm,
      plan: carried?.grids,
      data: options.data && (await Promise.all(options.data.map(loadGrids))),
      asOf,
      horizon,
      method,
      country,
      holidays: holiday,
      poolSites,
      beds: { floor: options.floorBeds, icu: options.icuBeds, vent: options.ventilators },
      northshore: settingsOf(options),
      intake: intakeOptions(options),
    };
    if (isXlsx(bytes)) {
      const book = openWorkbook(grids, choices);
      if (inPlace || !listsPatients(book.intake)) return new Run(book, bytes, options, carried !== undefined);
    }
    return new Run(
      openWorkbook(grids, { ...choices, detached: true }),
      carried?.bytes,
      options,
      carried !== undefined,
    );
  }

  /** If no site can be done this throws, so that nothing is written. */
  private async *results<J extends Job>(job: J): AsyncGenerator<ResultOf<J>> {
    const { threads, origins, every } = this.options;
    const request = { ...this.book.request, origins, every };
    for await (const result of eachResult(
      { job, sites: this.book.hospitals, request, threads },
      this.failures,
    )) {
      this.sitesDone++;
      for (const finding of result.findings) this.findings.push(finding);
      yield result;
    }
    if (this.sitesDone > 0) return;
    this.report();
    throw new InputError('No site could be done, so nothing was written.');
  }

  async collect<J extends Job>(job: J): Promise<ResultOf<J>[]> {
    const all: ResultOf<J>[] = [];
    for await (const result of this.results(job)) all.push(result);
    return all;
  }

  /** Writes each site's rows as they come, so that the whole table is never held. */
  writeCsv(out: string, header: readonly string[], job: 'fitCsv' | 'forecastCsv' | 'riskCsv'): Promise<void> {
    const parts = this.results(job);
    async function* lines(): AsyncGenerator<string | Uint8Array> {
      let first = true;
      for await (const { csv } of parts) {
        if (first) yield csvLines([header]);
        first = false;
        yield csv;
      }
    }
    return writeOutput(out, lines());
  }

  report(): void {
    report(
      this.findings,
      [...this.book.intake.failures, ...this.failures],
      this.sitesDone,
      this.options.verbose,
    );
  }
}
