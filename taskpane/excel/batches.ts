import { isTooLarge } from './run';
import type { Watch } from './run';

/** A fifth of what Excel on the web allows, which also keeps each wait short enough to cancel. */
const BATCH_BYTES = 1_000_000;

/** Work that can be cut between any two of its units, as a sheet can between rows. */
export interface Divisible {
  readonly units: number;
  /** Roughly what a unit adds to a request or its reply. */
  readonly bytesOf: (unit: number) => number;
}

/** A job's units from `from` up to, but not including, `to`. */
export interface Piece<Job> {
  readonly job: Job;
  readonly from: number;
  readonly to: number;
}

/** The first units of `pieces` that fit the budget, and always at least one, with what is left. */
function take<Job extends Divisible>(
  pieces: readonly Piece<Job>[],
  budget: number,
): { batch: Piece<Job>[]; rest: Piece<Job>[]; bytes: number } {
  let bytes = 0;
  for (const [index, piece] of pieces.entries()) {
    for (let unit = piece.from; unit < piece.to; unit++) {
      const more = piece.job.bytesOf(unit);
      if (bytes > 0 && bytes + more > budget) {
        const head = unit > piece.from ? [{ ...piece, to: unit }] : [];
        const rest = [{ ...piece, from: unit }, ...pieces.slice(index + 1)];
        return { batch: [...pieces.slice(0, index), ...head], rest, bytes };
      }
      bytes += more;
    }
  }
  return { batch: [...pieces], rest: [], bytes };
}

/**
 * Sends jobs in as few batches as fit, in order. When Excel refuses a batch as too large, it and
 * all later ones are halved, down to a single unit.
 */
export async function inBatches<Job extends Divisible>(
  jobs: readonly Job[],
  send: (batch: readonly Piece<Job>[]) => Promise<unknown>,
  { signal, onProgress }: Watch = {},
  budget = BATCH_BYTES,
): Promise<void> {
  let left = jobs.filter((job) => job.units > 0).map((job) => ({ job, from: 0, to: job.units }));
  const total = take(left, Infinity).bytes;
  let done = 0;
  while (left.length > 0) {
    signal?.throwIfAborted();
    const { batch, rest, bytes } = take(left, budget);
    try {
      await send(batch);
    } catch (error) {
      if (!isTooLarge(error) || (batch.length === 1 && batch[0].to - batch[0].from === 1)) throw error;
      budget = bytes / 2;
      continue;
    }
    left = rest;
    done += bytes;
    onProgress?.(done / total);
  }
}
