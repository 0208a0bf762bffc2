import { runSelfTest } from '../excel';
import type { Pane } from './pane';

async function pingWorker({ pool }: Pane): Promise<void> {
  await pool.run(undefined, 'ping');
  if (!pool.hasWorkers) throw new Error('No worker would start, so long fits will hold up the pane.');
}

export function selfTest(pane: Pane): Promise<void> {
  return pane.tasks.start({
    failure: 'The self-test could not run.',
    run: async ({ report }) => {
      pane.set({ selfTest: undefined });
      report('Testing');
      const result = await runSelfTest({
        worker: () => pingWorker(pane),
        onProgress: (share) => report('Testing', share),
      });
      pane.set({ selfTest: result });
      return {
        intent: result.passed ? 'success' : 'warning',
        title: `The self-test ${result.passed ? 'passed' : 'found faults'}.`,
      };
    },
  });
}
