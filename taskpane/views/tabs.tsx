import { makeStyles, Tab, TabList } from '@fluentui/react-components';
import type { KeyboardEvent, ReactElement } from 'react';
import { usePane } from '../state/context';
import type { Tab as TabName } from '../state/pane';

export const TABS: Record<TabName, string> = {
  data: 'Data',
  forecast: 'Forecast',
  scenarios: 'Scenarios',
  sites: 'Sites',
  more: 'More',
};

const NAMES = Object.keys(TABS) as TabName[];

const useStyles = makeStyles({
  tab: { paddingLeft: '6px', paddingRight: '6px', '::before, ::after': { left: '8px', right: '8px' } },
});

/** Fluent's own arrow keys add unseen focus stops to the page, which axe rates serious, so they are replaced. */
export function Tabs({ selected }: { readonly selected: TabName }): ReactElement {
  const styles = useStyles();
  const pane = usePane();
  const move = (event: KeyboardEvent<HTMLElement>): void => {
    const at = NAMES.indexOf(selected);
    const to = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 }[event.key];
    if (to === undefined) return;
    event.preventDefault();
    const index = (to + NAMES.length) % NAMES.length;
    event.currentTarget.querySelectorAll('button')[index].focus();
    pane.go(NAMES[index]);
  };
  return (
    <TabList
      aria-label="Steps"
      data-tabster={undefined}
      selectedValue={selected}
      onKeyDown={move}
      onTabSelect={(_, { value }) => pane.go(value as TabName)}
    >
      {NAMES.map((name) => (
        <Tab key={name} className={styles.tab} value={name} tabIndex={name === selected ? 0 : -1}>
          {TABS[name]}
        </Tab>
      ))}
    </TabList>
  );
}
