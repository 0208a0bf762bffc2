import { createRoot } from 'react-dom/client';
import { BrowserHost } from './hosts/browser';
import { excelHost } from './hosts/excel';
import { PaneContext } from './state/context';
import { Pane } from './state/pane';
import { Boundary } from './views/boundary';
import { Shell } from './views/shell';
import { Pool } from './work/pool';

export function mount(element: HTMLElement, inExcel: boolean): void {
  const pool = new Pool();
  const pane = new Pane(inExcel ? excelHost : new BrowserHost(pool), pool);
  void pane.open();
  createRoot(element).render(
    <PaneContext value={pane}>
      <Boundary>
        <Shell />
      </Boundary>
    </PaneContext>,
  );
}
