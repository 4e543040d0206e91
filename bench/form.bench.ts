// What a key costs on the longest sheet with a change in every bar, beside a blues with the same bars.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { percentile, report } from './measure';
import { ESCAPE, PROGRAM, ready, times } from './pty';

const KEYS = [-1, 2, -3, 0];
const BARS = ['(meter 4 4) F7 Bb7 | f8 a8 c+8 eb+8 d+8 bb8 ab8 f8', '(meter 3 4) Gm7 | g8 bb8 d+8 f+8 e+4'];
const folder = mkdtempSync(join(tmpdir(), 'improvisor-form-'));

async function editorOn(bars, hasChanges, options) {
  const text = Array.from({ length: bars }, (_, bar) =>
    hasChanges
      ? `(key ${KEYS[bar % 4]}) (tempo ${100 + (bar % 50)}) ${BARS[bar % 2]}`
      : BARS[0].replace(/\(.*?\)/, ''),
  );
  const file = join(folder, `${bars}.ls`);
  writeFileSync(file, text.join('\n'));
  const editor = await ready(PROGRAM, '--silent', ...options, file);
  for (const key of ['\x1b[F', ...times(6, ',')]) await editor.press(key);
  return editor;
}

const WORK = {
  moving: times(3, ...times(8, 'f'), ...times(8, 'a')),
  'editing notes': times(16, 'e', 'd', 't', 'z'),
  'editing chords': times(8, 'E', 'z', 'D', 'z'),
  'writing by letter': ['N', ...'cdefgabagfedcdefgabagfed', ESCAPE],
  'typing text': ['\t', ...'Dm7 G7 | C6 | d8 f8 a8 c+8 b4', ESCAPE],
  'with advice open': ['l', ...times(2, ...times(8, 'f'), ...times(8, 'a')), ESCAPE],
};

async function compare(work, options = []) {
  const editors = [await editorOn(12, false, options), await editorOn(10_000, true, options)];
  for (const [name, keys] of Object.entries(work)) {
    const delays = [[], []];
    for (const key of keys) {
      for (const [which, editor] of editors.entries()) {
        await sleep(40);
        delays[which].push(await editor.press(key));
      }
    }
    const [blues, longest] = delays.map((each) => percentile(each, 50));
    report(`10,000 bars ÷ a blues, median key, ${name}`, longest / blues, '×', { most: 2 });
    report('  p95 on 10,000 bars', percentile(delays[1], 95), 'ms', { most: 16 });
  }
  for (const editor of editors) await editor.close();
}

await compare(WORK);
await compare({ 'editing notes in B♭': WORK['editing notes'] }, ['--instrument', 'tenor']);
rmSync(folder, { recursive: true });
