import { createHash } from 'node:crypto';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { hasRPeer } from '../scripts/evaluate/score/r-peer';
import { ROOT, run, seconds, working } from './measure';
import type { Row } from './measure';
import { allPatientsTable, simulatedTable } from './tables';

const R_SITES = 30;
const ROUNDS = 5;
const LONG_ROUNDS = 3;

interface Timed {
  readonly time: number;
}

interface Timing extends Timed {
  readonly megabytes: number;
  readonly digest: string;
}

/** Node uses a spare core to compile and to collect garbage, so one core means pinning it, where that can be done. */
const ONE_CORE = working(['taskset'], ['-c', '0', 'true']) ? ['taskset', '-c', '0'] : [];

/** The whole command, from starting Node to the finished file. */
function forecast(folder: string, file: string, threads: number, kind = 'csv'): Timing {
  const out = join(folder, `out.${kind}`);
  const command = [join(ROOT, 'lib/cli.js'), 'forecast', file, '--out', out, '--threads', String(threads)];
  let stderr = '';
  const node = [process.execPath, '--require', join(ROOT, 'bench/peak-memory.js')];
  const [program, ...args] = [...(threads === 1 ? ONE_CORE : []), ...node, ...command];
  rmSync(out, { force: true });
  const time = seconds(() => ({ stderr } = run(program, args)));
  const megabytes = Number(/peak-kilobytes (\d+)/.exec(stderr)?.[1]) / 1000;
  return { time, megabytes, digest: createHash('sha256').update(readFileSync(out)).digest('hex') };
}

/** The most that a second core could give: two commands that share nothing, on a core and half the sites each. */
function halves(folder: string, sites: number): Timed {
  const command = [process.execPath, join(ROOT, 'lib/cli.js'), 'forecast', simulatedTable(folder, sites / 2)];
  const onCore = (core: number): string => `taskset -c ${core} "$@" --threads 1 --out "$0/half-${core}.csv"`;
  return {
    time: seconds(() => run('sh', ['-c', `${onCore(0)} & ${onCore(1)} && wait $!`, folder, ...command])),
  };
}

/** Each command's middle run. They take turns, since a virtual machine's speed drifts from minute to minute. */
function inTurn<Results extends Timed[]>(
  rounds: number,
  ...commands: { [Nth in keyof Results]: () => Results[Nth] }
): Results {
  const timings = Array.from({ length: rounds }, () => commands.map((command) => command()));
  return commands.map(
    (_, nth) => timings.map((round) => round[nth]).sort((a, b) => a.time - b.time)[rounds >> 1],
  ) as Results;
}

function besideR(folder: string, msPerSite: number): Row {
  const row = { work: 'The same, beside R’s ETS on three census series', target: '10 times; aim for 30' };
  if (!hasRPeer()) return { ...row, measured: 'R’s forecast package is not installed' };
  const args = ['bench/peers/census.R', 'ets', simulatedTable(folder, R_SITES), '28', join(folder, 'r.csv')];
  const theirs = (1000 * Number(run('Rscript', args).stdout)) / R_SITES;
  const times = theirs / msPerSite;
  return { ...row, measured: `R takes ${theirs.toFixed(0)} ms: ${times.toFixed(1)} times`, met: times >= 10 };
}

function twoAgainstOne(sites: string, one: Timing, two: Timing, apart?: Timed): Row {
  const [times, same] = [one.time / two.time, one.digest === two.digest];
  const peer = apart?.time ? `. Two separate commands give ${(one.time / apart.time).toFixed(2)}` : '';
  return {
    work: `Two cores against one, ${sites} sites`,
    measured: `${one.time.toFixed(1)} s to ${two.time.toFixed(1)} s: ${times.toFixed(2)} times; ${same ? 'identical' : 'DIFFERENT'} output${peer}`,
    target: '1.6 times, identical',
    met: same && times >= 1.6,
  };
}

export function wholeCommand(folder: string): Row[] {
  const file = simulatedTable(folder, 1000);
  const [one, two, apart] = inTurn(
    ROUNDS,
    () => forecast(folder, file, 1),
    () => forecast(folder, file, 2),
    () => (ONE_CORE.length > 0 ? halves(folder, 1000) : { time: NaN }),
  );
  return [
    {
      work: 'Default forecast, per site-year, 1,000 sites, one core',
      measured: `${one.time.toFixed(1)} ms`,
      target: '10 ms',
      met: one.time <= 10,
    },
    besideR(folder, one.time),
    twoAgainstOne('1,000', one, two, apart),
  ];
}

export function allPatients(folder: string): Row[] {
  const file = allPatientsTable(folder, 1000);
  const [{ time }] = inTurn(ROUNDS, () => forecast(folder, file, 1));
  const work = 'All patients at three levels of care, per site-year, 1,000 sites, one core';
  return [{ work, measured: `${time.toFixed(1)} ms`, target: '10 ms', met: time <= 10 }];
}

export function largeWorkbook(folder: string): Row[] {
  const file = simulatedTable(folder, 1000);
  const [table, one, two] = inTurn(
    ROUNDS,
    () => forecast(folder, file, 1),
    () => forecast(folder, file, 1, 'xlsx'),
    () => forecast(folder, file, 2, 'xlsx'),
  );
  const more = one.time - table.time;
  return [
    {
      work: 'A workbook for 1,000 site-years, beyond their forecast, one core',
      measured: `${more.toFixed(1)} s (${one.time.toFixed(1)} s in all, and ${two.time.toFixed(1)} s on two cores)`,
      target: '6 s',
      met: more <= 6,
    },
  ];
}

export function scaling(folder: string): Row[] {
  const [{ time: base }, long, one, two] = inTurn(
    LONG_ROUNDS,
    () => forecast(folder, simulatedTable(folder, 500), 1),
    () => forecast(folder, simulatedTable(folder, 500, 3650), 1),
    () => forecast(folder, simulatedTable(folder, 5000), 1),
    () => forecast(folder, simulatedTable(folder, 5000), 2),
  );
  const tenfold = (work: string, { time }: Timing): Row => ({
    work,
    measured: `${(time / base).toFixed(1)} times the time`,
    target: '11 times',
    met: time / base <= 11,
  });
  return [
    twoAgainstOne('5,000', one, two),
    tenfold('5,000 sites against 500', one),
    tenfold('Ten years against one, 500 sites', long),
    {
      work: 'Peak memory, 5,000 site-years, two cores',
      measured: `${two.megabytes.toFixed(0)} MB`,
      target: '1 GB',
      met: two.megabytes <= 1000,
    },
  ];
}
