// Time and peak memory of the built program, run on one file.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { report } from './measure';

const folder = mkdtempSync(join(tmpdir(), 'improvisor-bench-'));
process.on('exit', () => rmSync(folder, { recursive: true }));
const peak = join(folder, 'peak.cjs');
// The peak that Node reports is no lower than the size of the process that started it.
writeFileSync(
  peak,
  "const fs = require('fs'); process.on('exit', () => fs.writeSync(3, fs.readFileSync('/proc/self/status')));",
);
const RUNS = 3;

function runOnce(contents, args, expected, file) {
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
      timeout: 60_000,
    },
  );
  const seconds = (performance.now() - started) / 1000;
  // A crash has the status of a refusal.
  if (status !== expected || output[2].includes('unexpected failure'))
    throw new Error(`${args[0]} ${file} ended with ${status}: ${output[2].subarray(0, 200)}`);
  return { seconds, megabytes: Number(/VmHWM:\s*(\d+)/.exec(output[3])[1]) / 1024 };
}

/** The best of three. */
export function measure(contents, args, file = 'song.ls') {
  const runs = Array.from({ length: RUNS }, () => runOnce(contents, args, 0, file));
  return runs.sort((a, b) => a.seconds - b.seconds)[0];
}

/**
 * Reports the slowest and the largest refusal of some files, given as `[name, contents]`. Each counts with the best
 * of three runs, so one that is already faster than the slowest is not run again.
 */
export function reportRefusals(what, files) {
  const all = files.map(([file, contents]) => ({ file, contents, runs: 0, seconds: Infinity, megabytes: 0 }));
  const worst = (figure) => all.reduce((a, b) => (b[figure] > a[figure] ? b : a));
  for (let each; (each = worst('seconds')).runs < RUNS; each.runs++) {
    const { seconds, megabytes } = runOnce(each.contents, ['check'], 1, each.file);
    each.seconds = Math.min(each.seconds, seconds);
    each.megabytes = Math.max(each.megabytes, megabytes);
  }
  const [slowest, largest] = [worst('seconds'), worst('megabytes')];
  report(`slowest refusal of ${all.length} ${what}: ${slowest.file}`, slowest.seconds, 's', { most: 1 });
  report(`  most memory: ${largest.file}`, largest.megabytes, 'MB', { most: 256 });
}
