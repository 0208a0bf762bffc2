/** The public data that training and evaluation read. docs/public-data.md describes each file. */
import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../src/core/errors';

const PAGE = 'docs/public-data.md';
/** npm runs every script from the project's root. */
const CHECKSUMS = 'scripts/public-data.sha256';

/** The SHA-256 checksums, by file. They are set out as `sha256sum` prints them. */
function recordedChecksums(): Map<string, string> {
  const lines = readFileSync(CHECKSUMS, 'utf8').matchAll(/^([0-9a-f]{64}) {2}(\S+)/gm);
  return new Map([...lines].map(([, checksum, name]) => [name, checksum]));
}

export function dataFolder(): string {
  const folder = process.env.WARDCAST_DATA;
  if (!folder)
    throw new InputError(`Set WARDCAST_DATA to the folder of public data, which ${PAGE} describes.`);
  return folder;
}

const checked = new Set<string>();

/**
 * The path of a public file, such as "daily/belgium.csv". Publishers revise their figures, so a file that is
 * not the recorded one is still used, with a warning.
 */
export function dataFile(name: string, folder = dataFolder()): string {
  const path = join(folder, name);
  if (checked.has(path)) return path;
  if (!existsSync(path)) throw new InputError(`${path} is missing. ${PAGE} says what it holds.`);
  if (createHash('sha256').update(readFileSync(path)).digest('hex') !== recordedChecksums().get(name)) {
    console.warn(
      `warning: ${path} does not have the checksum in ${CHECKSUMS}, so results may differ from the docs'.`,
    );
  }
  checked.add(path);
  return path;
}
