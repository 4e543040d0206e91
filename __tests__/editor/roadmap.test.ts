// The roadmap in the editor.
import { expect, test } from '@jest/globals';
import { cursorIn, editorOf, editorOn, screenOf, type } from '../support/editor';
import { sheetOf } from '../support/sheets';

const TUNE = `Cm7 | / | Fm7 | / | Dm7b5 | G7 | Cm7 | / | Ebm7 | Ab7 | DbM7 | / | Dm7b5 | G7 | Cm7 | Dm7b5 G7 |`;
const roadmap = (text = TUNE, keys = '') => type(editorOf(text), `K ${keys}`);

test('K shows keys, numerals and progressions, and then the staff again', () => {
  expect(screenOf(roadmap())).toMatch(
    /D♭ major\n +9 │ E♭m7 +│ A♭7 +│ D♭M7 .*\n +ii7 +V7 +Imaj7\n +╰ ii-V-I ─+╯/,
  );
  expect(screenOf(roadmap(TUNE, 'K'))).toContain('┌');
  expect(screenOf(roadmap(TUNE, 'O'))).not.toContain('Imaj7');
});

test('the cursor moves by rows, and the status line says what its chord does', () => {
  const moved = roadmap(TUNE, 'down .');
  expect(cursorIn(moved)).toBe(5 * 480);
  expect(screenOf(moved)).toContain('G7 · V of C minor · G phrygian dominant');
});

test('a long tune scrolls with the cursor, and its top row names the key', () => {
  const screen = screenOf(roadmap(`${'Dm7 G7 | CM7 | '.repeat(40)} Ab13 | CM7 |`, 'end'));
  expect(screen).toContain('A♭13');
  expect(screen.split('\n')[1].trim()).toBe('C major');
});

test('advice opens under the row that it is for', () => {
  const screen = screenOf(roadmap(TUNE, 'down down down . l'));
  expect(screen).toMatch(/13 │ Dm7♭5[^]*Advice for G7/);
});

test('Y loops the progression at the cursor, or a chorus of blues between its progressions', () => {
  const { playback, practice } = roadmap(TUNE, 'down down . Y');
  expect([playback.stretches[0], practice.loop]).toEqual([{ part: 0, from: 8 * 480, to: 12 * 480 }, true]);
  const blues = roadmap('F7 | / | / | / | Bb7 | / | F7 | / | C7 | Bb7 | F7 | / |', 'down Y');
  expect(blues.playback.stretches[0]).toMatchObject({ from: 0, to: 12 * 480 });
  expect(screenOf(roadmap(TUNE, 'Y'))).toContain('no progression is named here');
});

test("T offers the intro, sections and coda, starting at the cursor's, and loops the one chosen", () => {
  const tune = editorOn(sheetOf('C | (chorus) [A] F | F | [B] G7 | G7 | (coda) C |'));
  expect(screenOf(type(tune, 'T'))).toMatch(
    /intro +bar 1 [^]*A +bars 2 to 3[^]*B +bars 4 to 5[^]*coda +bar 6/,
  );
  const { playback, practice } = type(tune, '. . . . T return');
  expect([playback.stretches[0], practice.loop]).toEqual([{ part: 0, from: 3 * 480, to: 5 * 480 }, true]);
  expect(screenOf(type(editorOf('C | F |'), 'T'))).toContain('this tune has no sections');
});

test('it follows an edit, and so do the colours of notes bars away', () => {
  const before = editorOf('G7 | / | / | / | / | / | / | / | Cm7 | e1');
  const after = type(before, '. '.repeat(8) + 'tab "CM7" return escape home');
  expect(screenOf(before)).toContain('13th, outside');
  expect(screenOf(after)).toContain('13th, colour tone');
  expect(screenOf(type(after, 'K'))).toContain('V of C major');
});

test('an empty sheet has a roadmap too', () => {
  expect(screenOf(roadmap('(key -1)'))).toMatch(/F major\n +1 │ \//);
});
