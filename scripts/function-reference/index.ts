// Rewrites the generated part of docs/functions.md. With --check it only says whether that is current.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { readFunctions } from './read';
import { MARKER, referenceFor } from './write';

const PAGE = join(__dirname, '../../docs/functions.md');

async function main(): Promise<void> {
  const page = readFileSync(PAGE, 'utf8').replaceAll('\r\n', '\n');
  const text = `${page.split(MARKER)[0]}${MARKER}\n\n${referenceFor(readFunctions())}`;
  const current = await format(text, { ...(await resolveConfig(PAGE)), filepath: PAGE });
  if (!process.argv.includes('--check')) writeFileSync(PAGE, current);
  else if (current !== page) {
    console.error('docs/functions.md is out of date. Run npm run docs:functions.');
    process.exitCode = 1;
  }
}

void main();
