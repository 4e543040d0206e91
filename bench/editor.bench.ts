// The built editor in a real pty: key to paint, first frame, memory and idle CPU.
import { mkdtempSync, readFileSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { spawn } from '@lydell/node-pty';
import { leadsheetFiles, percentile, report } from './measure';

const FRAME_END = '\x1b[?2026l';
const KEY_REPEAT = 30;
const FAST_TYPING = 100;
const home = mkdtempSync(join(tmpdir(), 'improvisor-bench-'));
// Reading extra certificates would slow the baseline down and flatter the ratio.
const env = { ...process.env, IMPROVISOR_HOME: home, NODE_EXTRA_CA_CERTS: '' };
const inPty = (args) => spawn(process.execPath, args, { cols: 160, rows: 50, name: 'xterm-256color', env });

function open(...args) {
  const started = performance.now();
  const pty = inPty([resolve('bin/improvisor.js'), ...args]);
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
  return {
    pid: pty.pid,
    firstFrame: frame().then((time) => time - started),
    frame,
    async press(key, wanted) {
      const painted = frame(wanted);
      const pressed = performance.now();
      pty.write(key);
      return (await painted) - pressed;
    },
    async close() {
      pty.kill('SIGKILL');
      await new Promise((done) => pty.onExit(done));
      rmSync(join(home, 'recovery'), { recursive: true, force: true });
    },
  };
}

async function ready(...args) {
  const editor = open(...args);
  await editor.firstFrame;
  await editor.frame(/♪/);
  return editor;
}

const times = (count, ...keys) => Array(count).fill(keys).flat();
const [UP, DOWN, PAGE_UP, PAGE_DOWN, HOME, ESCAPE] = ['A', 'B', '5~', '6~', 'H', '27u'].map(
  (code) => `\x1b[${code}`,
);

/** Every key here changes the screen. */
const WORK = {
  'moving and scrolling': [...times(60, 'f'), ...times(10, PAGE_DOWN, PAGE_DOWN, PAGE_UP, PAGE_UP), HOME],
  editing: times(16, 'f', UP, 'n', 'e', DOWN, 'z', 'z'),
  advice: [HOME, 'l', ...times(40, 'f'), ...times(4, '.', '/', 'l', 'i', DOWN, UP, ESCAPE), ESCAPE],
  dialogs: times(
    2,
    'p',
    ...times(20, DOWN),
    ESCAPE,
    ':',
    ...'tra',
    ...times(6, DOWN),
    ESCAPE,
    'h',
    ...times(12, DOWN),
    ESCAPE,
  ),
};

async function keyToPaint(editor, keys, wanted) {
  const delays = [];
  for (const [index, key] of keys.entries()) {
    await sleep(key === keys[index - 1] ? KEY_REPEAT : FAST_TYPING);
    delays.push(await editor.press(key, wanted));
  }
  return percentile(delays, 95);
}

function family(pid) {
  const children = readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8').split(' ').filter(Boolean);
  return [pid, ...children.flatMap(family)];
}
const total = (pid, measure) => family(pid).reduce((sum, each) => sum + measure(each), 0);
const peakMegabytes = (pid) =>
  Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1]) / 1024;
const cpuMilliseconds = (pid) =>
  10 *
  readFileSync(`/proc/${pid}/stat`, 'utf8')
    .split(' ')
    .slice(13, 15)
    .reduce((a, b) => a + Number(b), 0);

const files = leadsheetFiles().sort((a, b) => statSync(b).size - statSync(a).size);
const densest = files.find((file) => file.includes('transcriptions')) ?? files[1];
for (const file of [files[0], files[1], densest]) {
  console.log(`  ${basename(file)}`);
  const editor = await ready(file);
  for (const [name, keys] of Object.entries(WORK)) {
    report(`  key to paint p95, ${name}`, await keyToPaint(editor, keys), 'ms', { most: 16 });
  }
  if (process.platform === 'linux') {
    report('  peak memory, editing', total(editor.pid, peakMegabytes), 'MB', { most: 130 });
    await sleep(12_000);
    const before = total(editor.pid, cpuMilliseconds);
    await sleep(5000);
    report('  CPU in five idle seconds', total(editor.pid, cpuMilliseconds) - before, 'ms', { most: 10 });
  }
  await editor.press('o');
  await editor.press('i', /playing bar/);
  // Only a frame that redraws the status line counts, as most of those for the playhead do not.
  report(
    '  key to paint p95, while playing',
    await keyToPaint(editor, times(60, UP, DOWN), / · beat /),
    'ms',
    {
      most: 16,
    },
  );
  await editor.close();
}

const starts = { bare: [], usual: [], longest: [] };
for (let run = 0; run < 15; run++) {
  const started = performance.now();
  const bare = inPty(['-e', '0']);
  await new Promise((done) => bare.onExit(done));
  starts.bare.push(performance.now() - started);
  for (const [name, file] of [
    ['usual', files[files.length >> 1]],
    ['longest', files[0]],
  ]) {
    const editor = open(file);
    starts[name].push(await editor.firstFrame);
    await editor.close();
  }
}
const bare = percentile(starts.bare, 50);
report('node -e 0, median', bare, 'ms');
report('first frame ÷ node -e 0, a sheet of median size', percentile(starts.usual, 50) / bare, '×', {
  most: 3.5,
});
report('first frame ÷ node -e 0, the longest sheet', percentile(starts.longest, 50) / bare, '×', {
  most: 3.5,
});
rmSync(home, { recursive: true });
