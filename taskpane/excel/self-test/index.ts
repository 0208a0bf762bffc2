import { messageOf } from '../../../src/core/errors';
import { distinctSheetName } from '../../../src/sheets/names';
import { explained, explaining, run, runNow } from '../run';
import type { Watch } from '../run';
import { readTabs } from '../tabs';
import type { Tab } from '../tabs';
import { CHECKS } from './checks';
import type { Check } from './checks';
import { TRIAL_NAME } from './trial';
import type { Trial } from './trial';

interface Outcome {
  readonly name: string;
  readonly passed: boolean;
  readonly detail: string;
}

export interface SelfTest {
  readonly passed: boolean;
  readonly checks: readonly Outcome[];
  /** Plain text to copy. It holds nothing from the user's own sheets. */
  readonly report: string;
}

interface SelfTestOptions extends Pick<Watch, 'onProgress'> {
  /** Any round trip through the pane's worker. */
  readonly worker: () => Promise<unknown>;
}

/** Higher than any version of ExcelApi so far. */
const API_VERSIONS = 40;

function describeExcel(): string {
  const { diagnostics, requirements, displayLanguage } = Office.context;
  const versions = Array.from({ length: API_VERSIONS }, (_, minor) => `1.${minor + 1}`);
  const newest = versions.findLast((version) => requirements.isSetSupported('ExcelApi', version));
  return `Excel ${diagnostics.version} on ${diagnostics.platform}, ${displayLanguage}, ExcelApi ${newest}`;
}

function reportOf(checks: readonly Outcome[]): string {
  const lines = checks.map(({ name, passed, detail }) => `${passed ? 'pass' : 'FAIL'}  ${name}: ${detail}`);
  return ['Wardcast self-test', describeExcel(), navigator.userAgent, '', ...lines].join('\n');
}

function cleanUp(trial: Trial, before: readonly Tab[]): Promise<string> {
  return run(async (context) => {
    const { worksheets, names } = context.workbook;
    const name = names.getItemOrNullObject(TRIAL_NAME);
    await context.sync();
    if (!name.isNullObject) name.delete();
    for (const tab of await readTabs(context)) {
      const isNew = !before.some(({ id }) => id === tab.id);
      if (isNew && [trial.page, trial.figures].includes(tab.name)) worksheets.getItem(tab.id).delete();
    }
    return 'The test sheets were deleted.';
  });
}

/**
 * Checks in the user's own Excel what the simulated one can only assume. It works on two new
 * sheets, which it then deletes. A check that fails does not stop the others.
 */
export async function runSelfTest({ worker, onProgress }: SelfTestOptions): Promise<SelfTest> {
  const before = await explaining(() => runNow(readTabs));
  const taken = before.map(({ name }) => name);
  const [page, figures] = ['self-test', 'test figures'].map((name) =>
    distinctSheetName(`Wardcast ${name}`, taken),
  );
  const steps = Object.entries<Check>({
    ...CHECKS,
    Workers: () => worker().then(() => 'A worker answered, so fitting will not freeze Excel.'),
    'Cleaning up': (trial) => cleanUp(trial, before),
  });
  const checks: Outcome[] = [];
  for (const [name, check] of steps) {
    try {
      checks.push({ name, passed: true, detail: await check({ page, figures }) });
    } catch (error) {
      checks.push({ name, passed: false, detail: messageOf(explained(error)) });
    }
    onProgress?.(checks.length / steps.length);
  }
  return { passed: checks.every(({ passed }) => passed), checks, report: reportOf(checks) };
}
