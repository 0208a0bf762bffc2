// Loaded before the command, to report its peak resident memory, threads included.
if (require('node:worker_threads').isMainThread) {
  process.on('exit', () => process.stderr.write(`\npeak-kilobytes ${process.resourceUsage().maxRSS}\n`));
}
