/**
 * Settings of Node's JavaScript engine that suit a run of a few seconds. They change its speed, and never a result.
 * They belong to the command alone: the library leaves its caller's engine as it is.
 */
import { setFlagsFromString } from 'node:v8';

/** Node warns that a flag set after its start may misbehave, so they are set only on versions where they were tried. */
const TRIED_ON = [20, 22, 24];

function setFlags(...flags: string[]): void {
  if (TRIED_ON.includes(Number.parseInt(process.versions.node)))
    flags.forEach((flag) => setFlagsFromString(flag));
}

/** Compiling takes a quarter of a large run. With less inlining it takes 40% less, and the code is as quick. */
export function compileLightly(): void {
  setFlags('--max-inlined-bytecode-size-cumulative=150');
}

/** When every core has a thread of ours, the collector's own threads only make ours wait for their turn. */
export function collectGarbageInPlace(): void {
  setFlags('--no-parallel-scavenge', '--no-concurrent-array-buffer-sweeping');
}
