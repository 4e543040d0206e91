// The engraved staff at 160×50, in a pty that answers as a kitty or a sixel terminal.
import { statSync } from 'node:fs';
import { basename } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { answerAs } from '../__tests__/support/picture-terminal';
import { leadsheetFiles, percentile, report } from './measure';
import { DOWN, HOME, open, PAGE_DOWN, PAGE_UP, peakMegabytes, PROGRAM, times, UP } from './pty';

/** One every two seconds. */
const EDITS_IN_AN_HOUR = 1800;
const BETWEEN_KEYS = 30;
/** The start of a line's picture, which is wider than the pitch cursor's. */
const LINE = /o=z,s=1600,|q"1;1;1000;/;

const files = leadsheetFiles().sort((a, b) => statSync(b).size - statSync(a).size);
const file = files.find((each) => each.includes('DeweySquareParker')) ?? files[0];

async function delays(editor, keys, wanted) {
  const all = [];
  for (const key of keys) {
    await sleep(BETWEEN_KEYS);
    all.push(await editor.press(key, wanted));
  }
  return all;
}

for (const kind of ['kitty', 'sixel']) {
  console.log(`  ${kind}, ${basename(file)}`);
  const editor = open(PROGRAM, '--silent', '--staff', 'engraved', file);
  answerAs(kind, editor.pty);
  await editor.firstFrame;
  const started = performance.now();
  report('  first picture, after the first frame', (await editor.frame(LINE)) - started, 'ms');
  await sleep(8000);

  let output = '';
  const listening = editor.pty.onData((data) => (output += data));
  const moving = await delays(editor, [...times(40, 'f', 'f', UP), HOME]);
  await sleep(500);
  listening.dispose();
  report('  key to paint p95, moving', percentile(moving, 95), 'ms', { most: 16 });
  report('  lines engraved or sent by moving', output.split(LINE).length - 1, '', { most: 0 });
  const scrolling = await delays(editor, times(10, '\x1b[F', PAGE_UP, PAGE_DOWN, HOME), / · beat /);
  report('  key to paint p95, scrolling', percentile(scrolling, 95), 'ms', { most: 16 });

  // Each edit makes a bar that has not been engraved before, and they wander over the first lines.
  const [paints, pictures] = [[], []];
  for (let edit = 0; edit < EDITS_IN_AN_HOUR; edit++) {
    const pitch = times(1 + (edit % 3), Math.floor(edit / 7) % 2 ? UP : DOWN).join('');
    await editor.press((edit % 200 === 0 ? HOME : 'f') + pitch, /n enters/);
    const pressed = performance.now();
    const painted = new Promise((done) => {
      const first = editor.pty.onData(() => done(performance.now(), first.dispose()));
    });
    pictures.push(await editor.press('n', LINE));
    paints.push((await painted) - pressed);
  }
  report('  key to paint p95, editing', percentile(paints, 95), 'ms', { most: 16 });
  report("  an edit's picture p95, the first hundred", percentile(pictures.slice(0, 100), 95), 'ms', {
    most: 150,
  });
  report("  an edit's picture p95", percentile(pictures, 95), 'ms', { most: 150 });
  if (process.platform === 'linux')
    report(`  peak memory after ${EDITS_IN_AN_HOUR} edits`, peakMegabytes(editor.pid), 'MB', { most: 350 });
  await editor.close();
}
