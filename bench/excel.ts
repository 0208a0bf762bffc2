import { readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { groupDigits } from '../src/core/text';
import { median } from '../src/numerics/statistics';
import { ROOT, run } from './measure';
import type { Row } from './measure';

interface Traffic {
  readonly notes: readonly string[];
  readonly requests: number;
  readonly actions: number;
  readonly mostActions: number;
  readonly sent: number;
  readonly received: number;
}

/** The targets, in actions: for any one request, and for the whole of a Refresh with a new day. */
const MOST_ACTIONS = 1440;
/** Each run ends on its table's last day. */
const MORNINGS = 10;
const SAMPLES = ['simulated-winter.csv', 'simulated-hospitals.csv', 'northshore.csv'];
const TRUSTS = 'england_flu_winter.csv';

/** The median of each count but the largest request's, which is the largest of all. */
function describe(writes: readonly Traffic[]): string {
  const usual = (count: Exclude<keyof Traffic, 'notes'>): number =>
    median(writes.map((write) => write[count]));
  const most = Math.max(...writes.map(({ mostActions }) => mostActions));
  const [up, down] = [usual('sent'), usual('received')].map((bytes) => (bytes / 1e6).toFixed(1));
  return `${groupDigits(Math.round(usual('actions')))} actions, at most ${groupDigits(most)} at once, in ${Math.round(usual('requests'))} round trips; ${up} MB sent, ${down} MB received`;
}

function rowsOf(path: string): Row[] {
  const program = ['scripts/run-bundled.mjs', 'test/taskpane/excel/traffic.ts'];
  const writes: Traffic[] = JSON.parse(run(process.execPath, [...program, path, String(MORNINGS)]).stdout);
  const notes = writes.flatMap((write) => write.notes);
  if (notes.length > 0) throw new Error(notes.join(' '));
  const [first, ...mornings] = writes;
  const worst = Math.max(...mornings.map(({ actions }) => actions));
  return [
    {
      work: `First write to Excel, ${basename(path)}`,
      measured: describe([first]),
      target: `${groupDigits(MOST_ACTIONS)} at once`,
      met: first.mostActions <= MOST_ACTIONS,
    },
    {
      work: `Refresh in Excel on ${MORNINGS} mornings running, ${basename(path)}`,
      measured: `Worst ${groupDigits(worst)} actions. Median ${describe(mornings)}`,
      target: `${groupDigits(MOST_ACTIONS)} in all, every morning`,
      met: worst <= MOST_ACTIONS,
    },
  ];
}

/** The first trust of the public table of all patients and flu in England. */
function realTrust(folder: string): Row[] {
  const data = process.env.WARDCAST_DATA;
  if (!data) {
    const work = `Refresh in Excel, ${TRUSTS}`;
    return [{ work, measured: 'WARDCAST_DATA is not set', target: `${groupDigits(MOST_ACTIONS)} in all` }];
  }
  const [header, ...lines] = readFileSync(join(data, 'whole-hospital', TRUSTS), 'utf8').split(/\r?\n/);
  const trust = `${lines[0].split(',')[0]},`;
  const path = join(folder, TRUSTS);
  writeFileSync(path, [header, ...lines.filter((line) => line.startsWith(trust))].join('\n'));
  return rowsOf(path);
}

/** What a first write, and then a Refresh with each new day, ask of the simulated Excel, reading included. */
export function excelTraffic(folder: string): Row[] {
  return [...SAMPLES.flatMap((sample) => rowsOf(join(ROOT, 'samples', sample))), ...realTrust(folder)];
}
