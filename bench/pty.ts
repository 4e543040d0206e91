// Drives the built editor in a real pty.
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { spawn } from '@lydell/node-pty';

/** Another copy may be measured instead, such as an installed one. */
export const PROGRAM = resolve(process.env.IMPROVISOR_PROGRAM ?? 'bin/improvisor.js');
const FRAME_END = '\x1b[?2026l';
export const home = mkdtempSync(join(tmpdir(), 'improvisor-bench-'));
process.on('exit', () => rmSync(home, { recursive: true }));
// Reading extra certificates would slow the baseline down and flatter the ratio.
const env = { ...process.env, IMPROVISOR_HOME: home, NODE_EXTRA_CA_CERTS: '' };
export const inPty = (args) =>
  spawn(process.execPath, args, { cols: 160, rows: 50, name: 'xterm-256color', env });

export function open(program, ...args) {
  const started = performance.now();
  const pty = inPty([program, ...args]);
  let waiter;
  let output = '';
  pty.onData((data) => {
    output += data;
    if (output.endsWith(FRAME_END) && waiter?.wanted.test(output)) waiter.done(performance.now());
  });
  const frame = (wanted = /./) =>
    new Promise((done, fail) => {
      const timer = setTimeout(() => fail(new Error(`no frame with ${wanted}`)), 20_000);
      output = '';
      waiter = { wanted, done: (time) => done(time, clearTimeout(timer)) };
    });
  const frameWith = (wanted) =>
    new Promise((done) => {
      let all = '';
      const listener = pty.onData((data) => {
        all += data;
        if (all.includes(FRAME_END) && wanted.test(all))
          done(performance.now() - started, listener.dispose());
      });
    });
  return {
    pty,
    pid: pty.pid,
    firstFrame: frameWith(/./),
    wholeFrame: frameWith(/help/),
    frame,
    async press(key, wanted) {
      const painted = frame(wanted);
      const pressed = performance.now();
      pty.write(key);
      return (
        (await painted.catch(() => Promise.reject(new Error(`no frame after ${JSON.stringify(key)}`)))) -
        pressed
      );
    },
    async close() {
      pty.kill('SIGKILL');
      await new Promise((done) => pty.onExit(done));
      rmSync(join(home, 'recovery'), { recursive: true, force: true });
    },
  };
}

export async function ready(...args) {
  const editor = open(...args);
  await editor.frame(/♪ \w{3}/);
  return editor;
}

export const times = (count, ...keys) => Array(count).fill(keys).flat();
export const [UP, DOWN, PAGE_UP, PAGE_DOWN, HOME, ESCAPE] = ['A', 'B', '5~', '6~', 'H', '27u'].map(
  (code) => `\x1b[${code}`,
);

function family(pid) {
  const children = readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8').split(' ').filter(Boolean);
  return [pid, ...children.flatMap(family)];
}
export const total = (pid, measure) => family(pid).reduce((sum, each) => sum + measure(each), 0);
export const peakMegabytes = (pid) =>
  Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1]) / 1024;
export const cpuMilliseconds = (pid) =>
  10 *
  readFileSync(`/proc/${pid}/stat`, 'utf8')
    .split(' ')
    .slice(13, 15)
    .reduce((a, b) => a + Number(b), 0);
