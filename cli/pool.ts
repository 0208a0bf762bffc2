import { availableParallelism } from 'node:os';
import { extname, join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { wrap } from 'comlink';
import type { Remote } from 'comlink';
import nodeEndpoint from 'comlink/dist/umd/node-adapter.js';
import type { SiteOutcome } from '../src/core/attempt';
import type { SiteFailure } from '../src/core/finding';
import type { Hospital } from '../src/core/hospital';
import { clamp } from '../src/numerics/statistics';
import { collectGarbageInPlace, compileLightly } from './engine-flags';
import { runBatch } from './jobs';
import type { Job, Request, ResultOf } from './jobs';
import { showProgress } from './terminal/report';

type Batch<J extends Job> = Promise<SiteOutcome<ResultOf<J>>[]>;

/** A thread takes about as long to start and warm up as this many forecasts. */
const FORECASTS_PER_THREAD = 100;
/** About two hundred site-years as CSV, which is when a second thread is first used. */
const LARGE_BYTES = 5_000_000;
const FORECASTS_PER_BATCH = 8;
const FORECASTS_PER_BACKTEST = 50;
const MOST_THREADS = 8;
/** Batches handed to a thread ahead of need, so that it never waits. */
const QUEUED = 3;
/** Batches held for each thread while an earlier one finishes, which bounds the memory. */
const MOST_HELD = 16;

export interface Work<J extends Job> {
  readonly job: J;
  readonly sites: readonly Hospital[];
  readonly request: Request;
  /** The default suits the machine and the amount of work. */
  readonly threads?: number;
}

class Thread {
  private readonly worker: Worker;
  private readonly remote: Remote<typeof runBatch>;
  private fault?: Error;
  private readonly waiting = new Set<(error: Error) => void>();

  /** An early thread does not keep the command running until it is given work. */
  constructor(isEarly = false) {
    this.worker = new Worker(join(__dirname, `worker${extname(__filename)}`), { workerData: { isEarly } });
    this.remote = wrap<typeof runBatch>(nodeEndpoint(this.worker));
    this.worker.on('error', (error) => {
      this.fault = error;
      this.waiting.forEach((reject) => reject(error));
    });
    if (isEarly) this.worker.unref();
  }

  get load(): number {
    return this.waiting.size;
  }

  run<J extends Job>({ job, sites, request }: Work<J>): Batch<J> {
    if (this.fault) return Promise.reject(this.fault);
    this.worker.ref();
    return new Promise((resolve, reject) => {
      this.waiting.add(reject);
      (this.remote(job, sites, request) as Batch<J>)
        .finally(() => this.waiting.delete(reject))
        .then(resolve, reject);
    });
  }

  stop(): Promise<unknown> {
    return this.worker.terminate();
  }
}

let early: Thread | undefined;

/** Gets ready for a large file before it is read. A second thread started now is warm by the time that it is needed. */
export function prepareFor(fileBytes: number, threads = availableParallelism()): void {
  if (fileBytes < LARGE_BYTES) return;
  compileLightly();
  if (Math.min(threads, MOST_THREADS) >= availableParallelism()) collectGarbageInPlace();
  if (threads > 1) early ??= new Thread(true);
}

/** The main thread takes a share too: it needs no copy of the sites, and no start-up. */
async function* outcomesOf<J extends Job>(work: Work<J>): AsyncGenerator<SiteOutcome<ResultOf<J>>> {
  const { job, sites, request } = work;
  const weight = job === 'backtest' || (job === 'analyse' && request.backtest) ? FORECASTS_PER_BACKTEST : 1;
  const worthwhile = Math.floor((sites.length * weight) / FORECASTS_PER_THREAD);
  const wanted = work.threads ?? Math.min(availableParallelism(), MOST_THREADS, worthwhile);
  const count = clamp(wanted, 1, sites.length);
  const threads = Array.from({ length: count - 1 }, (_, nth) => (nth === 0 && early) || new Thread());
  if (count === 1) void early?.stop();
  early = undefined;
  const size = Math.ceil(Math.min(FORECASTS_PER_BATCH / weight, sites.length / count / QUEUED));
  const queue: { batch: Batch<J>; settled: boolean }[] = [];
  let next = 0;
  const take = (): Hospital[] => sites.slice(next, (next += size));
  const hasRoom = (): boolean => next < sites.length && queue.length < MOST_HELD * count;

  function handOut(thread: Thread): void {
    const entry = { batch: thread.run({ ...work, sites: take() }), settled: false };
    const settle = (): unknown => (entry.settled = true);
    entry.batch.then(settle, settle); // An error is thrown when its turn comes.
    queue.push(entry);
  }

  try {
    while (next < sites.length || queue.length > 0) {
      for (const thread of threads) while (thread.load < QUEUED && hasRoom()) handOut(thread);
      if (hasRoom()) queue.push({ batch: Promise.resolve(runBatch(job, take(), request)), settled: true });
      else await queue[0].batch;
      await setImmediate(); // Lets in the threads' answers, and Ctrl+C.
      while (queue[0]?.settled) yield* (await queue.shift()?.batch) ?? [];
    }
  } finally {
    await Promise.all(threads.map((thread) => thread.stop()));
  }
}

/** Each site's result in the table's order, whichever thread did it. Failed sites are added to `failures`. */
export async function* eachResult<J extends Job>(
  work: Work<J>,
  failures: SiteFailure[],
): AsyncGenerator<ResultOf<J>> {
  let done = 0;
  for await (const outcome of outcomesOf(work)) {
    showProgress(++done, work.sites.length);
    if ('failure' in outcome) failures.push(outcome.failure);
    else yield outcome.result;
  }
}
