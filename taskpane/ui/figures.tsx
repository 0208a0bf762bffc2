import { makeStyles, tokens, typographyStyles } from '@fluentui/react-components';
import type { ReactElement, ReactNode } from 'react';

const useStyles = makeStyles({
  figures: { display: 'flex', justifyContent: 'space-between', gap: '8px', margin: 0 },
  small: { ...typographyStyles.caption1, margin: 0, color: tokens.colorNeutralForeground3 },
  value: { ...typographyStyles.subtitle1, margin: 0, fontVariantNumeric: 'tabular-nums' },
  table: {
    ...typographyStyles.caption1,
    width: '100%',
    borderCollapse: 'collapse',
    fontVariantNumeric: 'tabular-nums',
    '& th, & td': { padding: '5px 0 5px 8px', textAlign: 'right', overflowWrap: 'normal' },
    '& th:first-child': { paddingLeft: 0, textAlign: 'left', overflowWrap: 'anywhere' },
    '& th': { fontWeight: tokens.fontWeightRegular },
    '& thead th': { color: tokens.colorNeutralForeground3, verticalAlign: 'bottom' },
    '& tbody tr': { borderTop: `1px solid ${tokens.colorNeutralStroke2}` },
  },
});

export interface Figure {
  readonly label: string;
  readonly value: string;
  readonly detail?: string;
}

/** A few large numbers side by side. */
export function Figures({ figures }: { readonly figures: readonly Figure[] }): ReactElement {
  const styles = useStyles();
  return (
    <dl className={styles.figures}>
      {figures.map(({ label, value, detail }) => (
        <div key={label}>
          <dt className={styles.small}>{label}</dt>
          <dd className={styles.value}>{value}</dd>
          {detail && <dd className={styles.small}>{detail}</dd>}
        </div>
      ))}
    </dl>
  );
}

interface TableProps {
  readonly label: string;
  readonly header: readonly string[];
  /** The first cell of a row names it. */
  readonly rows: readonly (readonly ReactNode[])[];
}

export function SmallTable({ label, header, rows }: TableProps): ReactElement {
  return (
    <table className={useStyles().table} aria-label={label}>
      <thead>
        <tr>
          {header.map((text) => (
            <th key={text} scope="col">
              {text}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map(([name, ...cells], row) => (
          <tr key={row}>
            <th scope="row">{name}</th>
            {cells.map((cell, column) => (
              <td key={column}>{cell}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
