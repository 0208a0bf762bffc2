/** Bundles the engine and the command line into lib/. Packages stay outside the bundles. */
import { chmodSync, rmSync } from 'node:fs';
import { build } from 'esbuild';

const outdir = process.argv[2] ?? 'lib';
rmSync(outdir, { recursive: true, force: true });
await build({
  entryPoints: { index: 'src/index.ts', cli: 'cli/main.ts', worker: 'cli/worker.ts' },
  outdir,
  bundle: true,
  packages: 'external',
  platform: 'node',
  format: 'cjs',
  target: 'node20',
  logLevel: 'warning',
});
chmodSync(`${outdir}/cli.js`, 0o755);
