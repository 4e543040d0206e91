// Time and peak memory of the built program, run on one file.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

const folder = mkdtempSync(join(tmpdir(), 'improvisor-bench-'));
process.on('exit', () => rmSync(folder, { recursive: true }));
const peak = join(folder, 'peak.cjs');
writeFileSync(
  peak,
  "process.on('exit', () => require('fs').writeSync(3, String(process.resourceUsage().maxRSS)));",
);

/** The best of three. */
export function measure(text, args, expected, file = 'song.ls') {
  writeFileSync(join(folder, file), text);
  const runs = [1, 2, 3].map(() => {
    const started = performance.now();
    const { status, output } = spawnSync(
      process.execPath,
      ['--require', peak, resolve('bin/improvisor.js'), ...args, file],
      {
        cwd: folder,
        env: { ...process.env, IMPROVISOR_HOME: folder, NODE_EXTRA_CA_CERTS: '' },
        stdio: ['ignore', 'ignore', 'ignore', 'pipe'],
      },
    );
    if (status !== expected) throw new Error(`${args[0]} ended with ${status}`);
    return { seconds: (performance.now() - started) / 1000, megabytes: Number(output[3]) / 1024 };
  });
  return runs.sort((a, b) => a.seconds - b.seconds)[0];
}
