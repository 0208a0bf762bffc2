import { Button, makeStyles, mergeClasses, tokens, typographyStyles } from '@fluentui/react-components';
import { ChevronRight16Regular } from '@fluentui/react-icons/svg/chevron-right';
import { useState, useSyncExternalStore, type ReactElement, type ReactNode } from 'react';
import { groupDigits } from '../../src/core/text';

const useStyles = makeStyles({
  stack: { display: 'grid', gridTemplateColumns: 'minmax(0, 1fr)', gap: '12px', alignContent: 'start' },
  tight: { gap: '4px' },
  row: { display: 'flex', flexWrap: 'wrap', gap: '8px', alignItems: 'center' },
  columns: {
    display: 'grid',
    gridTemplateColumns: 'repeat(auto-fit, minmax(min(100%, 290px), 1fr))',
    gap: '12px',
    // Cards in a row share a height. A field would be stretched to that of its neighbour's hint.
    '& > .fui-Field': { alignSelf: 'start' },
  },
  fields: {
    display: 'grid',
    gridTemplateColumns: 'repeat(auto-fit, minmax(124px, 1fr))',
    gap: '8px 12px',
    alignItems: 'start',
  },
  three: {
    display: 'grid',
    gridTemplateColumns: '3fr 3fr 4fr',
    gap: '8px',
    alignItems: 'start',
    '& label': typographyStyles.caption1,
  },
  card: {
    padding: '12px',
    border: `1px solid ${tokens.colorNeutralStroke2}`,
    borderRadius: tokens.borderRadiusXLarge,
    backgroundColor: tokens.colorNeutralBackground1,
  },
  top: {
    display: 'flex',
    flexWrap: 'wrap',
    gap: '4px 8px',
    justifyContent: 'space-between',
    alignItems: 'center',
  },
  heading: { ...typographyStyles.subtitle2, margin: 0 },
  list: { display: 'grid', gap: '10px', margin: 0, padding: 0, listStyleType: 'none' },
  paragraph: { margin: 0 },
  note: { ...typographyStyles.caption1, margin: 0, color: tokens.colorNeutralForeground3 },
  summary: {
    ...typographyStyles.body1Strong,
    display: 'flex',
    gap: '6px',
    alignItems: 'center',
    margin: '-12px',
    padding: '12px',
    cursor: 'pointer',
    listStyleType: 'none',
    '::-webkit-details-marker': { display: 'none' },
    '& svg': { flexShrink: 0 },
  },
  open: { marginBottom: 0, '& svg': { transform: 'rotate(90deg)' } },
});

interface Children {
  readonly children?: ReactNode;
}

export function Stack({ tight, children }: Children & { readonly tight?: boolean }): ReactElement {
  const styles = useStyles();
  return <div className={mergeClasses(styles.stack, tight && styles.tight)}>{children}</div>;
}

export function Row({ children }: Children): ReactElement {
  return <div className={useStyles().row}>{children}</div>;
}

/** One column in a pane, and more in a browser window. */
export function Columns({ children }: Children): ReactElement {
  return <div className={useStyles().columns}>{children}</div>;
}

export function Fields({ children }: Children): ReactElement {
  return <div className={useStyles().fields}>{children}</div>;
}

export function Paragraph({ children }: Children): ReactElement {
  return <p className={useStyles().paragraph}>{children}</p>;
}

export function Note({ children }: Children): ReactElement {
  return <p className={useStyles().note}>{children}</p>;
}

interface CardProps extends Children {
  readonly title: string;
  /** Shown beside the title. */
  readonly aside?: ReactNode;
}

export function Card({ title, aside, children }: CardProps): ReactElement {
  const styles = useStyles();
  return (
    <section className={mergeClasses(styles.stack, styles.card)} aria-label={title}>
      <div className={styles.top}>
        <h2 className={styles.heading}>{title}</h2>
        {aside}
      </div>
      {children}
    </section>
  );
}

/** A card with no heading. */
export function Surface({ children }: Children): ReactElement {
  const styles = useStyles();
  return <div className={mergeClasses(styles.stack, styles.tight, styles.card)}>{children}</div>;
}

/** Up to three short fields in a line, which a screen reader names by the group's title. */
export function Group({ title, aside, children }: CardProps): ReactElement {
  const styles = useStyles();
  return (
    <div role="group" aria-label={title}>
      <div className={styles.top}>
        <b>{title}</b>
        <Note>{aside}</Note>
      </div>
      <div className={styles.three}>{children}</div>
    </div>
  );
}

interface FoldProps extends Children {
  readonly title: string;
  readonly startsOpen?: boolean;
}

/** A card that opens on a click. Its content is not rendered until then. */
export function Fold({ title, startsOpen = false, children }: FoldProps): ReactElement {
  const styles = useStyles();
  const [open, setOpen] = useState(startsOpen);
  return (
    <details className={styles.card} open={open} onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary className={mergeClasses(styles.summary, open && styles.open)}>
        <ChevronRight16Regular />
        {title}
      </summary>
      {open && <Stack>{children}</Stack>}
    </details>
  );
}

/** The first few of a long run of items, and a button for more if any are left. */
export function useFirst<Item>(items: readonly Item[], atFirst: number, step = 50): [Item[], ReactNode] {
  const [count, setCount] = useState(atFirst);
  const more = count < items.length && (
    <div data-screen-only>
      <Button size="small" onClick={() => setCount(count + step)}>
        Show more ({groupDigits(items.length - count)} left)
      </Button>
    </div>
  );
  return [items.slice(0, count), more];
}

interface ListProps<Item> {
  readonly items: readonly Item[];
  readonly children: (item: Item) => ReactNode;
}

/** A long list is shown a part at a time. */
export function List<Item>({ items, children }: ListProps<Item>): ReactElement {
  const styles = useStyles();
  const [shown, more] = useFirst(items, 5);
  return (
    <>
      <ul className={styles.list}>
        {shown.map((item, index) => (
          <li key={index} className={mergeClasses(styles.stack, styles.tight)}>
            {children(item)}
          </li>
        ))}
      </ul>
      {more}
    </>
  );
}

const wide = (): MediaQueryList => matchMedia('print, (min-width: 1000px)');

function onWidthChange(changed: () => void): () => void {
  const query = wide();
  query.addEventListener('change', changed);
  return () => query.removeEventListener('change', changed);
}

/** Whether there is room for the board: in a desktop's window, or on paper. */
export const useIsWide = (): boolean => useSyncExternalStore(onWidthChange, () => wide().matches);
