// The built editor in a real pty: key to paint, first frame, memory and idle CPU.
import { statSync } from 'node:fs';
import { basename } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { leadsheetFiles, percentile, report } from './measure';
import {
  cpuMilliseconds,
  DOWN,
  ESCAPE,
  HOME,
  inPty,
  open,
  PAGE_DOWN,
  PAGE_UP,
  peakMegabytes,
  PROGRAM,
  ready,
  times,
  total,
  UP,
} from './pty';

const KEY_REPEAT = 30;
const FAST_TYPING = 100;
/** The program of an earlier release, to be given the same keys in turn. */
const BASELINE = process.env.IMPROVISOR_BASELINE;

/** Every key here changes the screen. */
const WORK = {
  'moving and scrolling': [...times(60, 'f'), HOME, ...times(10, PAGE_DOWN, PAGE_UP, '\x1b[F', HOME)],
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

/** The p95 of each editor. */
async function keyToPaint(editors, keys, wanted) {
  const delays = editors.map(() => []);
  for (const [index, key] of keys.entries()) {
    for (const [which, editor] of editors.entries()) {
      await sleep(key === keys[index - 1] ? KEY_REPEAT : FAST_TYPING);
      delays[which].push(await editor.press(key, wanted));
    }
  }
  return delays.map((each) => percentile(each, 95));
}

const files = leadsheetFiles().sort((a, b) => statSync(b).size - statSync(a).size);
const densest = files.find((file) => file.includes('transcriptions')) ?? files[1];
for (const file of [files[0], files[1], densest]) {
  console.log(`  ${basename(file)}`);
  const editor = await ready(PROGRAM, file);
  const baseline = BASELINE ? [await ready(BASELINE, file)] : [];
  for (const [name, keys] of Object.entries(WORK)) {
    const [ours, earlier] = await keyToPaint([editor, ...baseline], keys);
    report(`  key to paint p95, ${name}`, ours, 'ms', { most: 16 });
    if (earlier) report('    ÷ the baseline', ours / earlier, '×', name === 'dialogs' ? {} : { most: 1 });
  }
  await baseline[0]?.close();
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
    (await keyToPaint([editor], times(60, UP, DOWN), / · beat /))[0],
    'ms',
    {
      most: 16,
    },
  );
  await editor.close();
}

const starts = new Map();
const note = (name, time) => starts.set(name, [...(starts.get(name) ?? []), time]);
for (let run = 0; run < 15; run++) {
  const started = performance.now();
  const bare = inPty(['-e', '0']);
  await new Promise((done) => bare.onExit(done));
  note('bare', performance.now() - started);
  for (const [name, file] of [
    ['a sheet of median size', files[files.length >> 1]],
    ['the longest sheet', files[0]],
  ]) {
    const editor = open(PROGRAM, file);
    note(`first frame ÷ node -e 0, ${name}`, await editor.firstFrame);
    note(`  with title and hints, ${name}`, await editor.wholeFrame);
    await editor.close();
  }
}
const bare = percentile(starts.get('bare'), 50);
starts.delete('bare');
report('node -e 0, median', bare, 'ms');
for (const [name, all] of starts) report(name, percentile(all, 50) / bare, '×', { most: 3.5 });
