import { Link, makeStyles, tokens, typographyStyles } from '@fluentui/react-components';
import { useMemo, useState, type FocusEvent, type ReactElement } from 'react';
import { groupDigits } from '../../../src/core/text';
import { RESOURCE_NAMES, RESOURCES } from '../../../src/planning';
import type { PlanningInputs, Resource, SitePlan, UnitOutlook } from '../../../src/planning';
import { Enlarged } from '../../chart/chart';
import { fanSpec } from '../../chart/demand-specs';
import { Sparkline } from '../../chart/sparkline';
import { usePane, type Shown } from '../../state/context';
import { Note, Surface, useFirst } from '../../ui/layout';
import { RiskBadge } from '../../ui/messages';
import type { SiteRow } from '../../work/site-rows';
import { BedsField } from '../forecast/capacity';
import { partOnly } from '../forecast/unit-card';
import { pressureText, shortageText } from './list';

/** As many as fit on a printed page. */
export const BOARD_ROWS = 10;
const SPARKLINE_HISTORY = 21;
const CAVEATS = { forecast: undefined, estimate: 'Estimated', partial: 'Some not reported' };

const useStyles = makeStyles({
  table: {
    width: '100%',
    tableLayout: 'fixed',
    borderCollapse: 'collapse',
    fontVariantNumeric: 'tabular-nums',
    '& th, & td': { padding: '6px 12px 6px 0', textAlign: 'left' },
    '& thead th': { ...typographyStyles.body1Strong, paddingTop: 0 },
    '& thead th:first-child': { width: '17%' },
    '& tbody tr': { borderTop: `1px solid ${tokens.colorNeutralStroke2}` },
    '& tbody th': { fontWeight: tokens.fontWeightRegular },
    '@media print': { [`& tbody tr:nth-child(n + ${BOARD_ROWS + 1})`]: { display: 'none' } },
  },
  unit: { display: 'grid', gridTemplateColumns: 'auto minmax(0, 1fr)', gap: '10px', alignItems: 'center' },
  trend: { display: 'flex', padding: 0, border: 'none', background: 'none', cursor: 'zoom-in' },
  line: { display: 'flex', gap: '6px', alignItems: 'center', minHeight: '24px', whiteSpace: 'nowrap' },
  today: { ...typographyStyles.subtitle2, minWidth: '3ch', textAlign: 'right' },
  beds: { width: '62px', flexShrink: 0, whiteSpace: 'normal' },
  name: { fontWeight: tokens.fontWeightSemibold },
  paperOnly: { '@media screen': { display: 'none' } },
});

interface UnitProps {
  readonly plan: SitePlan;
  readonly inputs: PlanningInputs;
  readonly outlook: UnitOutlook;
}

/** One resource at one site: its trend, today's patients, its beds and its risk. */
function Unit({ plan, inputs, outlook }: UnitProps): ReactElement | null {
  const styles = useStyles();
  const [enlarged, setEnlarged] = useState(false);
  const { resource, name, today, peak, beds, available } = outlook;
  const demand = plan.demand[resource];
  if (!demand) return null;
  const caveats = [partOnly(plan, outlook), CAVEATS[outlook.source]].filter(Boolean);
  const title = `${name} at ${plan.site}`;
  return (
    <div className={styles.unit}>
      <button
        className={styles.trend}
        aria-label={`Enlarge the chart: ${title}`}
        onClick={() => setEnlarged(true)}
      >
        <Sparkline spec={fanSpec(plan, resource, demand, available, SPARKLINE_HISTORY)} />
      </button>
      <div>
        <div className={styles.line}>
          <span className={styles.today}>{groupDigits(today)}</span> of
          <div className={styles.beds} data-screen-only>
            <BedsField plan={plan} inputs={inputs} outlook={outlook} part="staffed" label={title} compact />
          </div>
          <span className={styles.paperOnly}>{beds ? groupDigits(beds.staffed) : '–'}</span>
          {beds?.from === 'entered' && plan.tableBeds[resource]?.staffed !== undefined && (
            <Note>entered</Note>
          )}
        </div>
        {available !== undefined && available !== beds?.staffed && (
          <Note>{groupDigits(available)} available</Note>
        )}
        <div className={styles.line}>
          <RiskBadge outlook={outlook} />
          <Note>Peak {groupDigits(peak.median)}</Note>
        </div>
        {caveats.length > 0 && <Note>{caveats.join('. ')}</Note>}
      </div>
      {enlarged && (
        <Enlarged
          title={title}
          spec={fanSpec(plan, resource, demand, available)}
          onClose={() => setEnlarged(false)}
        />
      )}
    </div>
  );
}

/** The rows in the order that they had when the keyboard came into the table, so that none moves under it. */
function useSteadyOrder(
  rows: readonly SiteRow[],
): [SiteRow[], { onFocus(): void; onBlur(event: FocusEvent): void }] {
  const [held, setHeld] = useState<ReadonlyMap<string, number>>();
  const place = ({ name, rank }: SiteRow): number => held?.get(name) ?? rank;
  return [
    rows.toSorted((a, b) => place(a) - place(b)),
    {
      onFocus: () => setHeld(held ?? new Map(rows.map(({ name, rank }) => [name, rank]))),
      onBlur: ({ currentTarget, relatedTarget }) =>
        currentTarget.contains(relatedTarget) || setHeld(undefined),
    },
  ];
}

/** The sites by risk, for a morning's bed meeting. */
export function Board({
  analysis,
  inputs,
  rows,
}: Shown & { readonly rows: readonly SiteRow[] }): ReactElement {
  const styles = useStyles();
  const pane = usePane();
  const plans = useMemo(() => new Map(analysis.plans.map((plan) => [plan.site, plan])), [analysis]);
  const [ordered, watch] = useSteadyOrder(rows);
  const [shown, more] = useFirst(ordered, BOARD_ROWS, 2 * BOARD_ROWS);
  const resources = RESOURCES.filter((resource) => analysis.plans.some(({ demand }) => demand[resource]));
  const cell = ({ name, outlooks, stale }: SiteRow, resource: Resource): ReactElement => {
    const [plan, outlook] = [plans.get(name), outlooks.find((each) => each.resource === resource)];
    return (
      <td key={resource}>
        {plan && outlook && !stale ? <Unit plan={plan} inputs={inputs} outlook={outlook} /> : '–'}
      </td>
    );
  };
  const open = (site: string): void => {
    pane.showSite(site);
    pane.go('forecast');
  };
  return (
    <Surface>
      <table
        className={styles.table}
        aria-label="Sites by their chance of running out"
        data-long={rows.length > BOARD_ROWS / 2 || undefined}
        {...watch}
      >
        <thead>
          <tr>
            <th scope="col">Site</th>
            {resources.map((resource) => (
              <th key={resource} scope="col">
                {RESOURCE_NAMES[resource]}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {shown.map((row) => (
            <tr key={row.name}>
              <th scope="row">
                <Link className={styles.name} onClick={() => open(row.name)}>
                  {row.name}
                </Link>
                <Note>
                  {row.stale ??
                    (row.worst ? shortageText(row) : `No beds entered. Growth ${pressureText(row)}`)}
                </Note>
              </th>
              {resources.map((resource) => cell(row, resource))}
            </tr>
          ))}
        </tbody>
      </table>
      {more}
      {rows.length > BOARD_ROWS && (
        <div className={styles.paperOnly}>
          <Note>
            These are the first {BOARD_ROWS} of {groupDigits(rows.length)} sites.
          </Note>
        </div>
      )}
    </Surface>
  );
}
