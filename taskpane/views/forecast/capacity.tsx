import type { ReactElement } from 'react';
import { groupDigits } from '../../../src/core/text';
import { bedsSource, CAPACITY_FIELDS } from '../../../src/planning';
import type { PlanningInputs, SitePlan, UnitOutlook } from '../../../src/planning';
import { FIELDS_OF, type BedsPart } from '../../../src/planning/resources/capacity';
import { usePane, type Shown } from '../../state/context';
import { withCapacity } from '../../state/edits';
import { NumberField } from '../../ui/fields';
import { Columns, Fold, Group, Note, Stack } from '../../ui/layout';

interface BedsFieldProps {
  readonly plan: SitePlan;
  readonly inputs: PlanningInputs;
  readonly outlook: UnitOutlook;
  readonly part: BedsPart;
  readonly label: string;
  readonly compact?: boolean;
}

/** One of a site's numbers of beds. Left blank, the staffed number shows the one that is in use instead. */
export function BedsField({
  plan: { site },
  inputs,
  outlook,
  part,
  ...props
}: BedsFieldProps): ReactElement | null {
  const pane = usePane();
  const field = FIELDS_OF[outlook.resource][part];
  if (!field) return null;
  return (
    <NumberField
      key={site}
      {...props}
      value={inputs.capacity.find((row) => row.site === site)?.[field]}
      placeholder={part === 'staffed' ? outlook.beds?.staffed.toString() : undefined}
      limits={CAPACITY_FIELDS[field]}
      onChange={(value) => pane.edit(withCapacity(pane.state.edits, { site, field, value }))}
    />
  );
}

/** The beds and ventilators of the site on show. */
export function Capacity({
  plan,
  inputs,
  outlooks,
}: Shown & { readonly outlooks: readonly UnitOutlook[] }): ReactElement {
  const known = outlooks.some(({ available }) => available !== undefined);
  const fromTable = outlooks.some(
    ({ resource, beds }) => plan.tableBeds[resource]?.staffed !== undefined || beds?.from === 'table',
  );
  const group = (outlook: UnitOutlook): ReactElement => {
    const { resource, name, available, beds, counts } = outlook;
    const field = (part: BedsPart, label: string): ReactElement => (
      <BedsField plan={plan} inputs={inputs} outlook={outlook} part={part} label={label} />
    );
    return (
      <Stack key={resource} tight>
        <Group
          title={name}
          aside={available === undefined ? undefined : `${groupDigits(available)} available`}
        >
          {field('staffed', resource === 'vent' ? 'In stock' : 'Staffed')}
          {field('surge', 'Surge')}
          {counts !== 'all' && field('other', 'Other patients')}
        </Group>
        {beds && fromTable && <Note>In use: {bedsSource(plan, resource, beds)}</Note>}
      </Stack>
    );
  };
  return (
    <Fold title={known ? 'Your beds and ventilators' : 'Enter your beds to see if they run out'}>
      <Columns>{outlooks.map(group)}</Columns>
      <Note>
        {fromTable && 'A number that you type is used in place of the table’s, until you clear it. '}
        {outlooks.some(({ counts }) => counts !== 'all') &&
          'Other patients are those whom the table does not count. '}
        {plan.members &&
          'Left blank, the total is the sum of the sites’ own, once every site has given them.'}
      </Note>
    </Fold>
  );
}
