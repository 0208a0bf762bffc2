import { Input, makeStyles, mergeClasses, tokens, typographyStyles } from '@fluentui/react-components';
import { Search16Regular } from '@fluentui/react-icons/svg/search';
import { useVirtualizer } from '@tanstack/react-virtual';
import { useMemo, useRef, type ReactElement } from 'react';
import { counted, groupDigits } from '../../src/core/text';
import { failuresOf } from '../state/analysis';
import { useJob, useKept, usePane, type Shown } from '../state/context';
import { shortDate, signed } from '../ui/format';
import { Note } from '../ui/layout';
import { RiskBadge } from '../ui/messages';
import type { Engine } from '../work/engine';
import { arrangeRows, type Order, type SiteRow, type SortKey } from '../work/site-rows';
import { Awaiting, Failures, NeedsForecast } from './shared';

const ROW_HEIGHT = 48;
const BY_RISK: Order = { key: 'rank', reversed: false };

/** With the direction of each column's first order. */
const COLUMNS: readonly [SortKey, string, 'ascending' | 'descending'][] = [
  ['name', 'Site', 'ascending'],
  ['today', 'Now', 'descending'],
  ['growth', 'Trend', 'descending'],
  ['rank', 'Risk', 'descending'],
];

const useStyles = makeStyles({
  table: {
    maxHeight: 'max(200px, calc(100vh - 250px))',
    overflowY: 'auto',
    scrollPaddingTop: '36px',
    border: `1px solid ${tokens.colorNeutralStroke2}`,
    borderRadius: tokens.borderRadiusXLarge,
    backgroundColor: tokens.colorNeutralBackground1,
    fontVariantNumeric: 'tabular-nums',
  },
  row: {
    display: 'grid',
    gridTemplateColumns: 'minmax(0, 1fr) 44px 50px 48px',
    alignItems: 'center',
    padding: '0 10px',
    boxSizing: 'border-box',
    whiteSpace: 'nowrap',
    '& > :not(:first-child)': { justifySelf: 'end' },
  },
  head: {
    position: 'sticky',
    top: 0,
    zIndex: 1,
    height: '36px',
    backgroundColor: tokens.colorNeutralBackground1,
  },
  line: {
    position: 'absolute',
    width: '100%',
    height: `${ROW_HEIGHT}px`,
    borderTop: `1px solid ${tokens.colorNeutralStroke2}`,
    ':hover': { backgroundColor: tokens.colorNeutralBackground1Hover },
    '& p': { overflow: 'hidden', textOverflow: 'ellipsis' },
  },
  button: { padding: 0, border: 'none', background: 'none', font: 'inherit', cursor: 'pointer' },
  sort: { ...typographyStyles.caption1Strong, height: '32px', color: tokens.colorNeutralForeground2 },
  name: {
    display: 'block',
    maxWidth: '100%',
    overflow: 'hidden',
    textOverflow: 'ellipsis',
    color: tokens.colorBrandForegroundLink,
    // The whole row takes the click.
    '::after': { content: '""', position: 'absolute', inset: 0 },
  },
});

function Header({
  order,
  onChange,
}: {
  readonly order: Order;
  readonly onChange: (order: Order) => void;
}): ReactElement {
  const styles = useStyles();
  return (
    <div role="row" aria-rowindex={1} className={mergeClasses(styles.row, styles.head)}>
      {COLUMNS.map(([key, label, first]) => {
        const sorted = key === order.key;
        const rising = (first === 'ascending') !== order.reversed;
        return (
          <div
            key={key}
            role="columnheader"
            aria-sort={sorted ? (rising ? 'ascending' : 'descending') : undefined}
          >
            <button
              className={mergeClasses(styles.button, styles.sort)}
              onClick={() => onChange({ key, reversed: sorted && !order.reversed })}
            >
              {label}
              {sorted && <span aria-hidden>{rising ? ' ↑' : ' ↓'}</span>}
            </button>
          </div>
        );
      })}
    </div>
  );
}

function Line({ row, index }: { readonly row: SiteRow; readonly index: number }): ReactElement {
  const styles = useStyles();
  const pane = usePane();
  const { name, today, growth, chance, shortage } = row;
  const open = (): void => {
    pane.showSite(name);
    pane.go('forecast');
  };
  return (
    <div
      role="row"
      aria-rowindex={index + 2}
      className={mergeClasses(styles.row, styles.line)}
      style={{ top: index * ROW_HEIGHT }}
    >
      <div role="rowheader">
        <button className={mergeClasses(styles.button, styles.name)} title={name} onClick={open}>
          {name}
        </button>
        {shortage && <Note>{`${shortage.name} from ${shortDate(shortage.day)}`}</Note>}
      </div>
      <div role="cell">{groupDigits(today)}</div>
      <div role="cell">{signed(Math.round(100 * growth))}%</div>
      <div role="cell">{chance === undefined ? '–' : <RiskBadge chance={chance} />}</div>
    </div>
  );
}

/** Only the rows in view are in the page. */
function SiteList({ rows }: { readonly rows: readonly SiteRow[] }): ReactElement {
  const styles = useStyles();
  const [order, setOrder] = useKept('site order', BY_RISK);
  const [search, setSearch] = useKept('site search', '');
  const arranged = useMemo(() => arrangeRows(rows, order, search), [rows, order, search]);
  const table = useRef<HTMLDivElement>(null);
  const list = useVirtualizer({
    count: arranged.length,
    getScrollElement: () => table.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 8,
  });
  return (
    <>
      <Input
        type="search"
        aria-label="Find a site"
        placeholder={`Find among ${counted(rows.length, 'site')}`}
        contentBefore={<Search16Regular />}
        value={search}
        onChange={(_, { value }) => setSearch(value)}
      />
      <div
        ref={table}
        role="table"
        aria-label="Sites"
        aria-rowcount={arranged.length + 1}
        className={styles.table}
      >
        <Header order={order} onChange={setOrder} />
        <div role="rowgroup" style={{ position: 'relative', height: list.getTotalSize() }}>
          {list.getVirtualItems().map(({ index }) => (
            <Line key={arranged[index].name} row={arranged[index]} index={index} />
          ))}
        </div>
      </div>
      {arranged.length === 0 && <Note>No site has that in its name.</Note>}
    </>
  );
}

function Sites({ analysis, inputs: { capacity }, plan: { horizon } }: Shown): ReactElement {
  const { plans } = analysis;
  const outcome = useJob(
    'rank',
    useMemo<Parameters<Engine['rank']>>(() => [plans, capacity], [plans, capacity]),
  );
  return (
    <>
      <Awaiting outcome={outcome} label="Ranking the sites">
        {(rows) => <SiteList rows={rows} />}
      </Awaiting>
      <Note>
        Trend is the change in patients expected in {counted(Math.min(14, horizon), 'day')}. Risk is the
        chance of running out within {counted(horizon, 'day')}. A site with no beds entered is ranked by its
        growth.
      </Note>
      <Failures failures={failuresOf(analysis)} />
    </>
  );
}

export function SitesView(): ReactElement {
  return <NeedsForecast view={Sites} />;
}
