// How cues, lyrics, marks, alternate chords and styles of chord symbols are shown.
import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { placeMarks } from '../../src/formats/print/screen/note-marks';
import { loadTunes } from '../../src/formats/tune-file';
import { pageOf, viewOf } from '../../src/tui/editor/layout';
import { withTunes } from '../../src/tui/session/opening';
import { rasterise } from '../../src/tui/session/rasterise';
import { graphicsOf } from '../../src/tui/terminal/graphics';
import { scratch } from '../support/cli';
import { click, cursorIn, editorOf, editorOn, linesOf, placeOf, screenOf, type } from '../support/editor';
import { inProcess } from '../support/in-process';
import { CELL } from '../support/picture-terminal';
import { LOOKS, printed } from '../support/printed';
import { sheetOf } from '../support/sheets';

const graphics = graphicsOf({ hasKitty: true, hasSixel: false, cell: CELL }, { width: 80, height: 24 });
const CHART = `(cue bass in) F (Am7 D7) | Gm7< C7! | (break) F7~ | F@ |
  c4> d4^ e4' f4_ g4x (remark late) a4>' r2 r1 f1@ (lyrics Oh Shen-an-do-ah I)`;
const LONG_CUE = `${'softly at first '.repeat(7)}and out`;
const rowsOf = (text, options) => printed(sheetOf(text), options).split('\n').slice(2, -2);
const inView = (text, keys, size) => type({ ...editorOf(text, size), graphics }, keys);
const notesOf = (editor) => pageOf(editor).systems[0].job.line.bars.flatMap(({ notes }) => notes[0]);

test('each kind of word and mark has its row', () => {
  expect(rowsOf(CHART, { width: 72 })).toMatchInlineSnapshot(`
   [
     "     bass in                 late          break ╌╌╌╌╌╌╌┐",
     "    (Am7)     (D7)",
     "1    F                   Gm7<    C7!       F7~            F◠",
     "┌──────────────────────┬─────────────────┬──────────────┬──────────────╖",
     "├──4───────────────────┼─────────────────┼──────────────┼──────────────╢",
     "├──────────────────────┼─────▄───▬───────┼──────────────┼──────────────╢",
     "├G─4───────────────▄───┼─●───▀───────────┼──────────────┼─▄────────────╢",
     "└────────▄─────●───▀───┴─────────────────┴──────────────┴─▀────────────╜",
     "    ─●─  ▀",
     "     ♩   ♩     ♩   ♩     ♩   ♩   ╨         ╥              o",
     "     >   ^     ·   –     x   >·                           ◠",
     "     Oh  Shen- an- do-   ah  I",
   ]
  `);
});

test('they have signs in ASCII too, and the words stay as they are', () => {
  const text = printed(sheetOf(`${CHART} (title Søren)`), {
    look: { ascii: true, isPlain: true },
    chordStyle: 'symbols',
  });
  expect(text).toMatch(/Søren[^]*break ~+\|[^]*G-7< +C7! +F7~ +F@[^]*> +\^ +\. +- +x +>\. +@/);
  expect(text.replace('ø', '')).toMatch(/^[ -~\n]*$/);
});

describe.each([
  ['compact staff', ''],
  ['large staff', 'S'],
  ['engraved staff', 'S S'],
  ['overview', 'O'],
])('the %s', (view, keys) => {
  test.each(['in colour', 'without colour'])('has cues over alternate chords over chords, %s', (look) =>
    expect(screenOf(inView(CHART, keys), LOOKS[look])).toMatch(
      /bass in +late +break ╌+┐\n +\(Am7\) +\(D7\)\n.*F .*Gm7< +C7!.*F7~.*F◠/,
    ),
  );

  test('shows what a key sets, until it is undone', () => {
    for (const [setting, shown] of [
      [':{cue} "tacet" return', 'tacet'],
      ['! r "late" return', 'late'],
      ['! c "Gb7" return', '(G♭7)'],
      ['! b', 'break ╌'],
      ['! h', 'C7!'],
    ]) {
      const set = type(inView('C7 | c4 d4', keys), setting);
      const staffOf = (editor) => linesOf(editor).slice(1, -3).join('\n');
      expect(staffOf(set)).toContain(shown);
      expect(staffOf(type(set, 'z'))).not.toContain(shown);
    }
  });

  test('moves the cursor to a chord that is clicked below rows of words', () => {
    const editor = inView(`${'(cue x) C (D) | '.repeat(4)} (cue y) C (D) | E7 |`, keys, {
      width: 80,
      height: 50,
    });
    expect(cursorIn(click(editor, 'E7'))).toBe(5 * 480);
  });

  test('spells chords in the style that was chosen', () => {
    const editor = type(inView('BbM7 (Eh7) | c1', keys), ':{chord symbols} "symbols" return');
    expect(screenOf(editor)).toMatch(/\(Eø7\)\n.*B♭Δ7[^]*beat 1 · B♭Δ7/);
    expect(editor.effects).toContainEqual({ type: 'remember', settings: { chordStyle: 'symbols' } });
  });

  if (view === 'overview') return;

  test('keeps syllables apart, each at its note', () => {
    const editor = inView('c16 d16 e16 f16 g4 (lyrics through thoughts straight-en out)', keys);
    expect(screenOf(editor)).toMatch(/through +thoughts +straight- +en +out/);
    expect(['thoughts', 'out'].map((word) => cursorIn(click(editor, word)))).toEqual([30, 120]);
  });

  test('finds the same pitch under the mouse with words as without', () => {
    const stepsOf = (text) => {
      const editor = inView(text, keys, { width: 80, height: 50 });
      const { x, y } = placeOf(editor, 'F7');
      return viewOf(editor).locate(pageOf(editor), { x, y: y + 2 }).steps;
    };
    expect(stepsOf('(cue in) F7 (B7) | c1 (lyrics la)')).toEqual(stepsOf('F7 | c1'));
    expect(stepsOf('F7 | c1').length).toBeGreaterThan(0);
  });

  test('keeps the notes and the cursor in a window too low for the words', () => {
    const editor = inView(`(stave grand) ${CHART}`, `${keys} :{note names}`, { width: 60, height: 20 });
    const [{ height }] = pageOf(editor).systems;
    expect(height).toBeLessThanOrEqual(16);
  });
});

test('a long cue is shortened on the staff, and given whole at the cursor', () => {
  const lines = linesOf(editorOf(`(cue ${LONG_CUE}) C | (cue sax) F |`));
  expect(lines[1]).toMatch(/^ +softly at first.*… sax$/);
  expect(lines.slice(-4, -2).join('').replace(/\s+/g, ' ')).toContain(`"${LONG_CUE}"`);
});

test('a cue at the end of a line moves back far enough to be read', () =>
  expect(rowsOf('C | C | C | C / / / / / / (cue to the bridge) / |')[0]).toMatch(/to the brid…$/));

test('a long cue leaves the end of a break in sight', () =>
  expect(rowsOf(`(break 2) C | (cue ${LONG_CUE}) F | C | C |`)[0]).toMatch(/^ +break ╌+ softly.*…┐$/));

test('the status line names the marks and the cue at the cursor', () => {
  expect(linesOf(editorOf("(break) (cue in) C! | c4>'")).at(-2)).toContain(
    'C · accent, staccato, band hit, band break · "in"',
  );
});

test('of tied heads, the first has the accent and the syllable, and the last the fermata', () => {
  const [rhythm, marks, lyrics] = rowsOf('c1+4>@ (lyrics ah)').slice(-3);
  expect([marks.indexOf('>'), marks.indexOf('◠')]).toEqual([rhythm.indexOf('o'), rhythm.indexOf('♩')]);
  expect(lyrics.trim()).toBe('ah');
});

test('an overview of many pages shows the bar of the cursor, with its words', () => {
  const bars = Array.from({ length: 200 }, (_, bar) => `(cue at${bar + 1}) C (D7) |`).join(' ');
  expect(screenOf(type(editorOf(bars), 'O end'))).toMatch(/at200\n.*\(D7\)\n 197 │ C/);
});

test('engraved dots lie in a space beside the head, accents off the stave, and fermatas above', () => {
  const steps = notesOf(inView("g4' c+4' a4'> g4@", 'S S')).map((note) =>
    placeMarks(note).map(({ step }) => step),
  );
  expect(steps).toEqual([[-1], [7], [1, -2], [11.5]]);
});

test('every mark changes the engraved picture in a way of its own', async () => {
  const pictures = new Set();
  for (const mark of ['', '>', '^', "'", '_', 'x', '@']) {
    const { job } = pageOf(type({ ...editorOn(sheetOf(`g4${mark}`)), graphics }, 'S S')).systems[0];
    pictures.add(Buffer.from((await rasterise(job)).pixels).toString('base64'));
  }
  expect(pictures.size).toBe(7);
});

test('comments are shown on opening a tune, and by show, which takes a style of chords', async () => {
  const folder = scratch({ 'tune.ls': '(title Tune) (comments Head twice,\n then out.) CM7 | c1' });
  const opened = withTunes(editorOf(''), await loadTunes(join(folder, 'tune.ls')));
  expect(screenOf(opened)).toContain('› Head twice, then out.');
  const { stdout } = await inProcess(folder, ['show', 'tune.ls', '--chord-style', 'plain']);
  expect(stdout).toMatch(/\nHead twice, then out\.\n[^]*Cmaj7/);
});

test('controls in a cue, a syllable or the comments never reach the terminal', () => {
  const [sheet, text] = [sheetOf('C | c1'), 'a\u001b[2J\u009b'];
  const parts = [{ ...sheet.parts[0], notes: [{ ...sheet.parts[0].notes[0], lyric: text }] }];
  const shown = printed({ ...sheet, parts, comments: text, cues: [{ slot: 0, text }] });
  expect(shown.match(/a\ufffd\[2J\ufffd/g)).toHaveLength(3);
});
