import { join } from 'node:path';
import { ROOT, run, seconds } from './measure';
import type { Row } from './measure';
import { simulatedTable } from './tables';

const MODELS = ['ssir-hcd', 'qsir', 'polsird', 'pecaiqr'];

function timed(work: string, limit: number, args: readonly string[]): Row {
  const time = seconds(() =>
    run(process.execPath, [join(ROOT, 'lib/cli.js'), 'policy', ...args, '--out', '-']),
  );
  return { work, measured: `${time.toFixed(1)} s`, target: `${limit} s`, met: time <= limit };
}

/** The whole command, so each time includes the model's bands and counterfactuals. */
export function policyFits(folder: string): Row[] {
  const rows = MODELS.map((model) => timed(`${model}, one site-year`, 5, [model, simulatedTable(folder, 1)]));
  const joint = 'polsird, 51 states jointly';
  const data = process.env.WARDCAST_DATA;
  if (!data) return [...rows, { work: joint, measured: 'WARDCAST_DATA is not set', target: '30 s' }];
  const file = (name: string): string => join(data, 'policy-models', `polsird_${name}.csv`);
  const args = [
    'polsird',
    file('states'),
    '--policies',
    file('policies'),
    '--from',
    '2020-04-22',
    '--as-of',
    '2020-05-01',
  ];
  return [
    ...rows,
    timed(joint, 30, args),
    timed(`${joint}, with travel`, 30, [...args, '--variant', 'graph', '--travel', file('travel')]),
  ];
}
