// For the benchmark: prints, as JSON, what a first write and a run of mornings ask of the simulated Excel on the web.
import { closeBrowser, openExcel } from '../../host/session';
import { mornings } from './daily';

async function main([path, count]: string[]) {
  const excel = await openExcel({ subject: 'taskpane/excel/index.ts', profile: 'web' });
  const writes = [];
  for await (const write of mornings(excel, path, Number(count)))
    writes.push({ ...write, update: undefined });
  console.log(JSON.stringify(writes));
}

void main(process.argv.slice(2)).finally(closeBrowser);
