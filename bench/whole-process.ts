// Runs the built program on one file, for its time and peak memory.
import { spawnSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { scratchFolder } from './measure';

const folder = scratchFolder();
const peak = join(folder, 'peak.cjs');
// The peak that Node reports is no lower than the size of the process that started it.
writeFileSync(
  peak,
  "const fs = require('fs'); process.on('exit', () => fs.writeSync(3, fs.readFileSync('/proc/self/status') + JSON.stringify(process.cpuUsage())));",
);

/** Another exit status than the expected one fails the run. */
export function measure(args, file, contents, expected = 0, mostSeconds = 60) {
  writeFileSync(join(folder, file), contents);
  const started = performance.now();
  const { status, output } = spawnSync(
    process.execPath,
    ['--require', peak, resolve('bin/improvisor.js'), ...args, file],
    {
      cwd: folder,
      env: { ...process.env, IMPROVISOR_HOME: folder, NODE_EXTRA_CA_CERTS: '' },
      stdio: ['ignore', 'ignore', 'pipe', 'pipe'],
      maxBuffer: 1 << 28,
      timeout: 1000 * mostSeconds,
    },
  );
  const seconds = (performance.now() - started) / 1000;
  rmSync(join(folder, file));
  // A crash has the status of a refusal.
  if (status !== expected || output[2].includes('unexpected failure')) {
    console.error(`${args[0]} ${file} ended with ${status}: ${output[2].subarray(0, 200)}`);
    process.exitCode = 1;
  }
  const [, user, system] = /"user":(\d+),"system":(\d+)/.exec(output[3]) ?? [];
  const cpuSeconds = (Number(user) + Number(system)) / 1e6;
  return { file, seconds, cpuSeconds, megabytes: Number(/VmHWM:\s*(\d+)/.exec(output[3])?.[1]) / 1024 };
}
