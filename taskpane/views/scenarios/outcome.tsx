import { makeStyles, tokens } from '@fluentui/react-components';
import { useMemo, type ReactNode } from 'react';
import { availableAt, RESOURCE_NAMES, scenarioOf, type Change, type Resource } from '../../../src/planning';
import { Chart } from '../../chart/chart';
import { scenarioSpec } from '../../chart/demand-specs';
import type { Shown } from '../../state/context';
import { outcomeOf, outlookUnder } from '../../state/trial';
import { SmallTable } from '../../ui/figures';
import { Note, Surface } from '../../ui/layout';

const useStyles = makeStyles({
  // The chart stays in view while the sliders under it move, where the pane is tall enough for both.
  pinned: {
    '@media (min-height: 600px)': { position: 'sticky', top: 0, zIndex: 1 },
    margin: '-6px 0',
    padding: '6px 0',
    backgroundColor: tokens.colorNeutralBackground2,
  },
});

interface OutcomeProps extends Pick<Shown, 'plan' | 'inputs'> {
  readonly changes: readonly Change[];
  readonly resource: Resource;
  readonly days: number;
}

/** A scenario beside the forecast with no change. */
export function Outcome({ plan, inputs, changes, resource, days }: OutcomeProps): ReactNode {
  const styles = useStyles();
  const available = useMemo(() => availableAt(inputs, plan)[resource], [inputs, plan, resource]);
  const unchanged = useMemo(
    () => outcomeOf(outlookUnder(plan, inputs, scenarioOf(plan, inputs, [], days), resource)),
    [plan, inputs, days, resource],
  );
  const run = scenarioOf(plan, inputs, changes, days);
  const [demand, changed] = [plan.demand[resource], run.demand[resource]];
  if (!demand || !changed) return null;
  return (
    <div className={styles.pinned}>
      <Surface>
        <Chart
          title={`${RESOURCE_NAMES[resource]} at ${plan.site}, in a scenario`}
          spec={scenarioSpec(run, resource, demand, changed, available)}
          height={140}
        />
        <SmallTable
          label="The scenario beside no change"
          header={[`In ${days} days`, 'Peak', 'On', ...(available === undefined ? [] : ['Runs out'])]}
          rows={[
            ['Scenario', ...outcomeOf(outlookUnder(plan, inputs, run, resource))],
            ['No change', ...unchanged],
          ]}
        />
        {run.notes.length > 0 && <Note>{run.notes.join(' ')}</Note>}
      </Surface>
    </div>
  );
}
