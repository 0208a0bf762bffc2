import type { ReactElement } from 'react';
import { groupDigits, listed } from '../../../src/core/text';
import type { GroupOutlook, Range, SitePlan, UnitOutlook } from '../../../src/planning';
import { riskSentence } from '../../../src/planning/sentences';
import { Chart } from '../../chart/chart';
import { fanSpec } from '../../chart/demand-specs';
import { Figures, SmallTable, type Figure } from '../../ui/figures';
import { shortDate } from '../../ui/format';
import { Card, Note } from '../../ui/layout';
import { RiskBadge } from '../../ui/messages';

const SOURCE_NOTES = {
  forecast: undefined,
  estimate: 'Estimated from assumed shares and stays, since the figures do not report it.',
  partial: 'Some patients are left out, since the figures do not report them.',
};

function figuresOf({ today, week, fortnight, peak }: UnitOutlook, asOf: number): Figure[] {
  const ahead = [
    ['7 days', week],
    ['14 days', fortnight],
    ['Peak', peak],
  ] as const;
  return [
    { label: 'Latest', value: groupDigits(today), detail: shortDate(asOf) },
    ...ahead.flatMap(([label, range]) =>
      range
        ? {
            label,
            value: groupDigits(range.median),
            detail: `${groupDigits(range.low)}–${groupDigits(range.high)}`,
          }
        : [],
    ),
  ];
}

const rangeText = ({ low, median, high }: Range): string =>
  `${groupDigits(median)} (${groupDigits(low)}–${groupDigits(high)})`;

/** The diseases' patients among those counted. */
function Diseases({ name, diseases, week, fortnight }: UnitOutlook): ReactElement {
  const row = (group: GroupOutlook): string[] => [
    group.name,
    groupDigits(group.today),
    ...[group.week, group.fortnight].flatMap((range) => (range ? rangeText(range) : [])),
  ];
  return (
    <SmallTable
      label={`${name} by disease`}
      header={['Of which', 'Latest', ...(week ? ['7 days'] : []), ...(fortnight ? ['14 days'] : [])]}
      rows={diseases.map(row)}
    />
  );
}

/** Whose patients a resource counts, where that is fewer than the site's other resources do. */
export function partOnly({ demand, diseases }: SitePlan, { counts }: UnitOutlook): string | undefined {
  if (counts === 'all' || !Object.values(demand).some((other) => other.counts === 'all')) return undefined;
  return `${listed(diseases.map(({ name }) => name))} patients only`;
}

/** One resource against its capacity. */
export function UnitCard({
  plan,
  outlook,
}: {
  readonly plan: SitePlan;
  readonly outlook: UnitOutlook;
}): ReactElement {
  const { resource, name, source, available, diseases } = outlook;
  const demand = plan.demand[resource];
  const part = partOnly(plan, outlook);
  const note = [riskSentence(outlook, plan.horizon), SOURCE_NOTES[source]].filter(Boolean).join(' ');
  return (
    <Card title={name} aside={<RiskBadge outlook={outlook} after="chance of running out" />}>
      {part && (
        <Note>
          <b>{part}</b>
        </Note>
      )}
      <Figures figures={figuresOf(outlook, plan.asOf)} />
      {demand && (
        <Chart
          title={`${name} at ${plan.site}`}
          spec={fanSpec(plan, resource, demand, available)}
          height={170}
        />
      )}
      {note && <Note>{note}</Note>}
      {diseases.length > 0 && <Diseases {...outlook} />}
    </Card>
  );
}
