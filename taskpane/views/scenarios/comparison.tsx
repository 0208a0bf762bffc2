import { useMemo, type ReactElement, type ReactNode } from 'react';
import { RESOURCE_NAMES, scenarioNames, scenarioOf, type Resource } from '../../../src/planning';
import { Chart } from '../../chart/chart';
import { comparisonSpec } from '../../chart/demand-specs';
import type { Shown } from '../../state/context';
import { outcomeOf, outlookUnder } from '../../state/trial';
import { SmallTable } from '../../ui/figures';
import { Card, Note } from '../../ui/layout';

interface ComparisonProps extends Pick<Shown, 'plan' | 'inputs'> {
  readonly resource: Resource;
  readonly days: number;
  /** Controls to show above the chart. */
  readonly children?: ReactElement;
}

/** The saved scenarios on one chart, with each one's peak and risk. */
export function Comparison({ plan, inputs, resource, days, children }: ComparisonProps): ReactNode {
  const runs = useMemo(
    () => scenarioNames(inputs).map((name) => [name, scenarioOf(plan, inputs, name, days)] as const),
    [plan, inputs, days],
  );
  const demand = plan.demand[resource];
  const outlooks = useMemo(
    () => (demand ? runs.map(([, run]) => outlookUnder(plan, inputs, run, resource)) : []),
    [runs, plan, inputs, resource, demand],
  );
  if (!demand || runs.length === 0) return null;
  const { available } = outlooks[0];
  const subject = `${RESOURCE_NAMES[resource]} at ${plan.site}`;
  return (
    <Card title="Saved scenarios" aside={<Note>{subject}</Note>}>
      {children}
      <Chart
        title={`${subject}, by scenario`}
        spec={comparisonSpec(runs, resource, demand, available)}
        height={180}
      />
      <SmallTable
        label="Each saved scenario"
        header={[`In ${days} days`, 'Peak', 'On', ...(available === undefined ? [] : ['Runs out'])]}
        rows={runs.map(([name], at) => [name, ...outcomeOf(outlooks[at])])}
      />
    </Card>
  );
}
