import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import webpack, { type Compiler, type Configuration } from 'webpack';
import { InputError } from '../../src/core/errors';
import { manifestFaults } from './check-manifest';

interface BuildOptions {
  readonly out?: string;
  readonly address?: string;
}

const configure: (options: BuildOptions) => Configuration =
  createRequire(__filename)('../../webpack.config.js');

export const createCompiler = (options: BuildOptions = {}): Compiler => webpack(configure(options));

/** A build empties its folder, so it takes only one that is new, empty or an earlier build. */
function checkFolder(folder: string): void {
  const names = existsSync(folder) ? readdirSync(folder) : [];
  if (names.length > 0 && !(names.includes('functions.json') && names.includes('taskpane.html'))) {
    throw new InputError(`${folder} holds other files, which a build would delete. Choose an empty folder.`);
  }
}

function compile(compiler: Compiler): Promise<void> {
  return new Promise((done, fail) =>
    compiler.run((error, stats) =>
      compiler.close(() => {
        if (error || stats?.hasErrors()) fail(error ?? new Error(stats?.toString('errors-only')));
        else done();
      }),
    ),
  );
}

/** Builds the static site for `address` into the folder `out`, and checks its manifest against it. */
export async function buildSite(address: string, out: string): Promise<void> {
  const folder = resolve(out);
  checkFolder(folder);
  await compile(createCompiler({ out: folder, address }));
  const read = (path: string): Buffer | undefined =>
    existsSync(join(folder, path)) ? readFileSync(join(folder, path)) : undefined;
  const faults = manifestFaults(readFileSync(join(folder, 'manifest.xml'), 'utf8'), address, read);
  if (faults.length > 0) throw new InputError(['The manifest has faults:', ...faults].join('\n  '));
}
