import { Input, makeStyles, mergeClasses, tokens, typographyStyles } from '@fluentui/react-components';
import { Search16Regular } from '@fluentui/react-icons/svg/search';
import { useVirtualizer } from '@tanstack/react-virtual';
import { useMemo, useRef, type ReactElement, type ReactNode } from 'react';
import { counted, groupDigits } from '../../../src/core/text';
import { riskInWords } from '../../../src/planning';
import { useKept, usePane } from '../../state/context';
import { shortDate, signed } from '../../ui/format';
import { Note } from '../../ui/layout';
import { RiskBadge } from '../../ui/messages';
import { arrangeRows, type Order, type SiteRow, type SortKey } from '../../work/site-rows';

const ROW_HEIGHT = 48;
const BY_RISK: Order = { key: 'rank', reversed: false };

/** With the direction of each column's first order. */
const COLUMNS: readonly [SortKey, string, 'ascending' | 'descending'][] = [
  ['name', 'Site', 'ascending'],
  ['today', 'Latest', 'descending'],
  ['growth', 'Trend', 'descending'],
  ['rank', 'Runs out', 'descending'],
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
    gridTemplateColumns: 'minmax(0, 1fr) 46px 48px 68px',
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
    // The figures sit beside the name, so that the line under it can run the width of the row.
    alignItems: 'start',
    paddingTop: '5px',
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

/** What is likeliest to run out and how soon, which breaks a tie in the ranking. */
export function shortageText({ worst }: SiteRow): string | undefined {
  if (worst?.shortToday) return `${worst.name}: ${riskInWords(worst)}`;
  const { day, earliest } = worst?.risk ?? {};
  if (day !== undefined) return `${worst?.name} by ${shortDate(day)}`;
  return earliest === undefined ? undefined : `${worst?.name} from ${shortDate(earliest)}`;
}

/** The figure that ranks a site with no beds. */
export const pressureText = ({ pressure }: SiteRow): string => `×${pressure.toFixed(2)}`;

function Ranked({ row }: { readonly row: SiteRow }): ReactNode {
  if (row.stale) return '–';
  if (!row.worst) return pressureText(row);
  return <RiskBadge outlook={row.worst} brief />;
}

function Line({ row, index }: { readonly row: SiteRow; readonly index: number }): ReactElement {
  const styles = useStyles();
  const pane = usePane();
  const { name, today, growth } = row;
  const shortage = row.stale ?? shortageText(row);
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
        {shortage && <Note>{shortage}</Note>}
      </div>
      <div role="cell">{row.stale ? '–' : groupDigits(today)}</div>
      <div role="cell">{row.stale ? '–' : `${signed(Math.round(100 * growth))}%`}</div>
      <div role="cell">
        <Ranked row={row} />
      </div>
    </div>
  );
}

/** Only the rows in view are in the page. */
export function SiteList({ rows }: { readonly rows: readonly SiteRow[] }): ReactElement {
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
