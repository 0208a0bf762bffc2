import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { medianSeconds, peer, ROOT, run, working } from './measure';
import type { Row } from './measure';
import { simulatedTable } from './tables';

const R_SITES = 30;

/** The whole command, from starting Node to the finished CSV file. */
function forecast(
  folder: string,
  file: string,
  threads: number,
  runs = 3,
): { time: number; megabytes: number; digest: string } {
  const out = join(folder, 'out.csv');
  const command = [join(ROOT, 'lib/cli.js'), 'forecast', file, '--out', out, '--threads', String(threads)];
  let stderr = '';
  const time = medianSeconds(runs, () => {
    ({ stderr } = run(process.execPath, ['--require', join(ROOT, 'bench/peak-memory.js'), ...command]));
  });
  const megabytes = Number(/peak-kilobytes (\d+)/.exec(stderr)?.[1]) / 1000;
  return { time, megabytes, digest: createHash('sha256').update(readFileSync(out)).digest('hex') };
}

function besideR(folder: string, msPerSite: number): Row {
  const row = { work: 'The same, beside R’s ETS on three census series', target: '10 times; aim for 30' };
  const script = peer('r_peer.R');
  if (!script || !working(['Rscript'], ['-e', 'library(forecast)'])) return { ...row, measured: 'no R peer' };
  const args = [
    'forecast',
    simulatedTable(folder, R_SITES),
    '--horizon',
    '28',
    '--out',
    join(folder, 'r.csv'),
  ];
  const theirs = (1000 * Number(run('Rscript', [script, ...args]).stdout)) / R_SITES;
  const times = theirs / msPerSite;
  return { ...row, measured: `R takes ${theirs.toFixed(0)} ms: ${times.toFixed(1)} times`, met: times >= 10 };
}

export function wholeCommand(folder: string): Row[] {
  const one = forecast(folder, simulatedTable(folder, 1000), 1);
  const two = forecast(folder, simulatedTable(folder, 1000), 2);
  const same = one.digest === two.digest;
  return [
    {
      work: 'Default forecast, per site-year, 1,000 sites, one thread',
      measured: `${one.time.toFixed(1)} ms`,
      target: '10 ms',
      met: one.time <= 10,
    },
    besideR(folder, one.time),
    {
      work: 'Two threads against one',
      measured: `${(one.time / two.time).toFixed(2)} times; ${same ? 'identical' : 'DIFFERENT'} output`,
      target: '1.6 times, identical',
      met: same && one.time / two.time >= 1.6,
    },
  ];
}

export function scaling(folder: string): Row[] {
  const base = forecast(folder, simulatedTable(folder, 500), 1).time;
  const tenfold = (work: string, file: string): Row => {
    const times = forecast(folder, file, 1, 1).time / base;
    return { work, measured: `${times.toFixed(1)} times the time`, target: '11 times', met: times <= 11 };
  };
  const { megabytes } = forecast(folder, simulatedTable(folder, 5000), 2, 1);
  return [
    tenfold('5,000 sites against 500', simulatedTable(folder, 5000)),
    tenfold('Ten years against one, 500 sites', simulatedTable(folder, 500, 3650)),
    {
      work: 'Peak memory, 5,000 site-years, two threads',
      measured: `${megabytes.toFixed(0)} MB`,
      target: '1 GB',
      met: megabytes <= 1000,
    },
  ];
}
