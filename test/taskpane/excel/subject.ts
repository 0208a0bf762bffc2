import { describeInBrowser, openExcel } from '../../host';
import { results } from './results';

let shared;

export const describeSubject = (title, tests) => describeInBrowser(title, tests, { sharePages: true });

/**
 * A new workbook beside taskpane/excel, without the pane. A file's tests share one page.
 * `ask('readWorkbook', ...)` calls an export in the page, and
 * gives `{ failed, message }` if it throws.
 */
export async function openSubject(options = {}) {
  const excel = (shared ??= await openExcel({ subject: 'taskpane/excel/index.ts', ...options }));
  excel.startAgain(options);
  const ask = async (name, ...args) =>
    JSON.parse(
      await excel.page.evaluate(
        async ([name, args]) => {
          try {
            return JSON.stringify((await window['subject'][name](...JSON.parse(args))) ?? null);
          } catch (error) {
            return JSON.stringify({ failed: error.name, message: error.message });
          }
        },
        [name, JSON.stringify(args)],
      ),
    );
  return Object.assign(excel, { ask });
}

/** The first edition beside a sheet of the user's. Its sheets have no records, as after the command, unless `recorded`. */
export async function openWritten({ recorded = false } = {}) {
  const excel = await openSubject();
  const { workbook } = excel;
  await excel.ask('writeWorkbook', results(1));
  if (!recorded) workbook.sheets.forEach(({ properties }) => properties.clear());
  workbook.sheet('Sheet1').fill('A1', [["='St Mary''s'!B2+Ward_Beds", 'mine']]);
  Object.assign(excel, { syncs: 0, actions: [], members: new Set() });
  return { excel, workbook, before: workbook.snapshot() };
}

export const refusal = (words) => ({ failed: 'InputError', message: expect.stringMatching(words) });

/** Sizes by row or column, without those that Excel would have anyway. */
const given = (sizes, usual) => Object.entries(sizes).filter(([, size]) => size !== null && size !== usual);
const USUAL_POINTS = 48;

function seen(key, value) {
  if (key === 'id' || key === 'properties') return undefined;
  if (key === 'columnWidths' || key === 'rowHeights')
    return given(value, key === 'columnWidths' && USUAL_POINTS);
  return key === 'charts' ? value.toSorted((a, b) => String(a.position).localeCompare(b.position)) : value;
}

/** Everything that a user could see, which leaves out ids, charts' names and order, and the sheets' records. */
export const visibleIn = (workbook) =>
  JSON.parse(JSON.stringify(workbook.snapshot(), seen).replace(/Wardcast chart \d+/g, 'ours'));

/** The kinds of change that Excel has been asked for. */
export const changesIn = (excel) => [
  ...new Set<string>(excel.actions.map(({ api }) => api).filter((api) => !/\.get/.test(api))),
];

/** A workbook must end as it would if the update were written to a new one. The first sheet is the user's. */
export async function expectAsIfNew(excel, update) {
  const { workbook } = excel;
  await (await openSubject()).ask('writeWorkbook', { ...update, owned: [] });
  const [found, expected] = [workbook, excel.workbook].map(visibleIn);
  excel.workbook = workbook;
  expect([found.sheets.slice(1), found.names]).toEqual([expected.sheets.slice(1), expected.names]);
}
