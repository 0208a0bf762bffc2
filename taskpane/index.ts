/**
 * The pane's entry point. It is kept tiny, since Excel also opens this page unseen to run the
 * worksheet functions: React and the engine are fetched only once the pane is on show.
 */

const OFFICE_WAIT_MS = 3000;

/** Whether the page is inside Excel. Office.js may be missing, or may never report in a plain browser. */
async function isInExcel(): Promise<boolean> {
  if (typeof Office === 'undefined') return false;
  const ready = Office.onReady().then(({ host }) => host === Office.HostType.Excel);
  // Excel adds this to the address or offers it on `external`. With neither, nothing is gained by waiting.
  const hosted = location.search.includes('_host_Info') || 'GetHostInfo' in (window.external ?? {});
  if (hosted) return ready;
  return Promise.race([ready, new Promise<boolean>((done) => setTimeout(done, OFFICE_WAIT_MS, false))]);
}

/** Office cannot be asked whether the pane is open, so any sign that it is will do. */
function whenShown(): Promise<unknown> {
  return new Promise((shown) => {
    for (const sign of ['resize', 'pointermove', 'focus']) addEventListener(sign, shown, { once: true });
    requestAnimationFrame(() => innerWidth > 0 && innerHeight > 0 && shown(undefined));
  });
}

async function start(pane: HTMLElement): Promise<void> {
  try {
    const inExcel = await isInExcel();
    if (inExcel) await whenShown();
    const { mount } = await import(/* webpackChunkName: "pane" */ './mount');
    mount(pane, inExcel);
  } catch (error) {
    const message = pane.querySelector('p');
    if (message) message.textContent = 'Wardcast could not load. Check your connection, then open it again.';
    console.error(error);
  }
}

void start(document.getElementById('pane') as HTMLElement);
