// The reason that each suggestion gives.
import { expect, test } from '@jest/globals';
import { rulesOfThumb } from '../../src/model/review/rules';
import { run, scratch } from '../support/cli';
import { editorOf, screenOf, type } from '../support/editor';
import { sheetOf } from '../support/sheets';
import { vocabulary } from '../vocab/built-in';
import { adviceFor, everything, names, only, open } from './asking';

test.each([
  ['G7 | Cm7 |', 0, 'g phrygian dominant', 'V of C minor: ♭9 and ♭13'],
  ['Dm7 G7 | CM7 |', 240, 'g mixolydian', 'V of C major: 9th and 13th'],
  ['Dm7 Db7 | CM7 |', 240, 'db lydian dominant', 'tritone sub for V of C major: ♯11'],
  ['CM7 | Em7 | Am7 | FM7 |', 480, 'e phrygian', 'iii of C major: ♭9 and ♭13'],
])("the first scale in %s is the analysis's", (text, slot, name, reason) => {
  expect(open(adviceFor(text, slot), 'scale tones')[0]).toMatchObject({ name, reason });
});

test('every suggestion has a short reason', () => {
  for (const text of ['Dm7b5 G7 | Cm7 |', 'F/G | C |', 'C#o7 | NC |', 'D\\C7 | F |', 'CBass |']) {
    const reasons = everything(adviceFor(text).folders).map(({ reason }) => reason);
    expect(reasons.length).toBeGreaterThan(0);
    expect(reasons.filter((reason) => !/^\S.{3,70}\S$/.test(reason))).toEqual([]);
  }
});

test('colour tones follow the key', () => {
  expect(names(open(adviceFor('G7 | Cm7 |'), 'colour tones'))).toEqual([
    'ab (b9)',
    'eb (b13)',
    'a# (#9)',
    'c# (#11)',
  ]);
  expect(names(open(adviceFor('G7 | CM7 |'), 'colour tones')).slice(0, 2)).toEqual(['a (9th)', 'e (13th)']);
});

test('an item that leans on a note against the key comes last, and says so', () => {
  const using = only(`(cell (name bright) (chords G7) (notes b8 e+8 d+8 b8))
    (cell (name dark) (chords G7b9) (notes b8 ab8 g8 f8))`);
  const cells = (text) => open(adviceFor(text, 0, using), 'cells');
  expect([names(cells('G7 | CM7 |')), names(cells('G7 | Cm7 |'))]).toEqual([
    ['bright', 'dark'],
    ['dark', 'bright'],
  ]);
  expect(cells('G7 | Cm7 |')[1].reason).toBe('V of C minor: fits the chords, but leaves the key');
});

test('the review names the scale that a note goes against', () => {
  const { remarks } = rulesOfThumb(vocabulary, sheetOf('G7 | Cm7 | e2 r2'), 0);
  expect(remarks.map(({ text }) => text)).toEqual([
    'outside note: E (13th) over G7 goes against G phrygian dominant',
  ]);
});

test("the pop-up gives a lick's reason besides its name and notes", () => {
  const screen = screenOf(type(editorOf('Dm7 | G7 | CM7 | / |'), 'l / "licks" down'));
  expect(screen).toMatch(/\n (ii-V-I|ii of C major): (lands|ends) on the .*\n [A-G][♭♯]?\d/);
});

test('advise prints reasons, also in JSON', () => {
  const folder = scratch();
  expect(run(folder, 'advise', 'G7 | Cm7').stdout).toMatch(
    /scale tones\n +g phrygian dominant +V of C minor: ♭9 and ♭13\n/,
  );
  const scale = JSON.parse(run(folder, 'advise', 'G7 | Cm7', '--json').stdout).find(
    ({ kind }) => kind === 'scale',
  );
  expect(scale.reason).toBe('V of C minor: ♭9 and ♭13');
});
