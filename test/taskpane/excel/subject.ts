import { describeInBrowser, openExcel } from '../../host';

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

export const refusal = (words) => ({ failed: 'InputError', message: expect.stringMatching(words) });
