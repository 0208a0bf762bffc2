import { readFileSync } from 'node:fs';
import { refreshWorkbook } from '../../../src/workbook';

/** Reads the workbook and writes its sheets, as Refresh does. Returns the notes, and all that passed to and from Excel. */
async function refresh(excel) {
  const ask = async (call) => JSON.parse(await excel.page.evaluate(`subject.${call}.then(JSON.stringify)`));
  Object.assign(excel, {
    actions: [],
    traffic: { requests: 0, actions: 0, mostActions: 0, sent: 0, received: 0 },
  });
  const basedOn = await ask('readWorkbook()');
  const { update } = refreshWorkbook(basedOn);
  const given = JSON.stringify(JSON.stringify([update, { basedOn }]));
  return { update, ...(await ask(`writeWorkbook(...JSON.parse(${given}))`)), ...excel.traffic };
}

/**
 * Writes a table's workbook without its last `count` days. Then it adds those days one at a time, and
 * refreshes after each. It yields the outcome of every write, the first one too.
 */
export async function* mornings(excel, path, count) {
  const [header, ...rows] = readFileSync(path, 'utf8')
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));
  const dates = header.findIndex((title) => /date/i.test(title));
  const days = [...new Set(rows.map((row) => row[dates]))].sort().slice(-count);
  excel.startAgain({ sheets: { Mine: [header, ...rows.filter((row) => row[dates] < days[0])] } });
  yield await refresh(excel);
  for (const day of days) {
    excel.workbook.sheet('Mine').fill(
      `A${2 + rows.filter((row) => row[dates] < day).length}`,
      rows.filter((row) => row[dates] === day),
    );
    yield await refresh(excel);
  }
}
