// Entering, resizing and transposing notes.
import { describe, expect, test } from '@jest/globals';
import {
  after,
  chordsOf,
  cursorIn,
  editorOf,
  melodyOf,
  press,
  screenOf,
  sheetIn,
  type,
} from '../support/editor';

describe('entering', () => {
  test.each([
    ['in silence, a note lasts to the end of the following bar', '', 'f n', 'r8 b1+2+4+8'],
    ['in silence, a note lasts until the next', 'r2 c4', 'down n', 'b-2 c4'],
    ['inside another note, it takes the rest of that one', 'c2 e2', 'f f up n', 'c4 d4 e2'],
    ['on another note, it replaces that one', 'c2 e2', 'down n', 'b-2 e2'],
    ['a note takes the key signature', '(key -1) r4 c4', 'down n', 'bb-4 c4'],
    ['a bass stave starts on its own middle line', '(part (type melody) (stave bass)) r1', 'n', 'd-1'],
    ['a rest takes the rest of a note', 'c2 e2', 'f f r', 'c4 r4 e2'],
    ['a rest replaces a note', 'c4 ^d4 e2', 'r', 'c4 r4 e2'],
    ['a rest silences a selection', 'c4 [d4 e4] f4', 'delete', 'c4 r2 f4'],
  ])('%s', (_, before, keys, melody) => expect(press(before, keys)).toBe(melody));

  test('the cursor stays, and the note sounds', () => {
    const editor = after('', 'f n');
    expect(cursorIn(editor)).toBe(60);
    expect(editor.effects).toMatchObject([{ type: 'audition', request: { from: 60 } }]);
  });

  test('sound on entry can be turned off, lastingly', () => {
    expect(after('', ':{play notes on entry} n').effects).toEqual([
      { type: 'remember', settings: { soundOnEntry: false } },
    ]);
  });

  test('the status line names the note, its degree and its role', () => {
    expect(screenOf(after('F6 | A7 | r1 r2 e+8/3 f+8/3 e+8/3', '. f f f f'))).toContain(
      'bar 2 · beat 3 · A7 · E5 triplet eighth · 5th, chord tone',
    );
  });
});

describe('the grid', () => {
  test.each([1, 2, 3, 4, 5, 6, 8])('%i divides the beat', (division) => {
    expect(cursorIn(after('', `${division} f`))).toBe(120 / division);
  });

  test('a triplet is entered on a grid of three', () => {
    expect(press('r4 c4', '3 n f up n f up n')).toBe('c8/3 d8/3 e8/3 c4');
  });

  test('it stays fine enough for the notes there, and says so', () => {
    const editor = after('c8 d8', '3');
    expect(editor.message.text).toContain('divided in 6');
    expect(cursorIn(type(editor, 'f'))).toBe(20);
  });

  test('a selection is divided beat by beat', () => {
    expect(cursorIn(after('', 'F F F 3 home f f f f'))).toBe(160);
  });
});

describe('transposing', () => {
  test.each([
    ['up, spelled for the key', '(key -1) a4', 'e', 'bb4'],
    ['up, spelled for the chord', 'F#7 | a4', 'e', 'a#4'],
    ['down, spelled for the chord', '(key 2) Gm7 | b4', 'd', 'bb4'],
    ['across the octave', 'b4', 'e', 'c+4'],
    ['only the selection', 'c4 [d4 e4] f4', 't', 'c4 d+4 e+4 f4'],
    ['down an octave, keeping the spelling', 'a#4', 'g', 'a#-4'],
    ["up the chord's scale", 'C7 | [g4 a4]', 'w', 'a4 bb4'],
    ["down the chord's scale", 'C7 | c4', 's', 'bb-4'],
    ['along the scale that leads to the next chord', 'E7 | Am | e4', 'w', 'f4'],
    ['along the key where there is no chord', '(key 1) e4', 'w', 'f#4'],
    ['enharmonically', '[c4 db4 e4 f#4 b4 d4]', 'space', 'b#4 c#4 fb4 gb4 cb4 d4'],
    ['enharmonically and back', '[c4 db4 e4 f#4 b4]', 'space space', 'c4 db4 e4 f#4 b4'],
  ])('%s', (_, before, keys, melody) => expect(press(before, keys)).toBe(melody));

  test.each([
    ['E', 'Ebm7 Ab7/C |', 'd2 b2'],
    ['D', 'C#m7 F#7/A# |', 'd2 b2'],
    ['control-e', 'Ebm7 Ab7/C |', 'eb2 c+2'],
    ['control-d', 'C#m7 F#7/A# |', 'c#2 a#2'],
  ])('%s moves chords', (key, chords, melody) => {
    const editor = after('Dm7 G7/B | [d2 b2]', key);
    expect([chordsOf(editor), melodyOf(editor)]).toEqual([chords, melody]);
  });

  test('the whole tune moves with its key', () => {
    const editor = after('C7 | e4', ':{transpose the tune} "-2" return');
    expect([sheetIn(editor).key, chordsOf(editor), melodyOf(editor)]).toEqual([-2, 'Bb7 |', 'd4']);
  });

  test.each([
    ['Bb', 1, 'G7 |', 'b4', -2],
    ['Eb', 2, 'D7 |', 'f#+4', -9],
  ])(
    'a sheet for a %s instrument sounds as before, and returns to concert pitch',
    (name, key, chords, melody, playback) => {
      const concert = editorOf('(key -1) F7 | a4');
      const editor = type(concert, `:{write for ${name} instrument}`);
      expect([sheetIn(editor).key, chordsOf(editor), melodyOf(editor)]).toEqual([key, chords, melody]);
      expect(sheetIn(editor).playbackTransposition).toEqual({
        bass: playback,
        chords: playback,
        melody: playback,
      });
      expect(sheetIn(type(editor, ':{write at concert pitch}'))).toEqual(sheetIn(concert));
    },
  );
});

describe('undo', () => {
  test.each(['z', 'control-z'])('%s takes back one action with its selection', (key) => {
    const before = editorOf('c4 [d4 e4] f4');
    expect(type(before, `x home ${key}`).document.draft).toEqual(before.document.draft);
  });

  test.each(['y', 'control-y'])('%s does it again', (key) =>
    expect(press('c4', `t t z z ${key}`)).toBe('c+4'),
  );

  test('a new edit ends what could be redone', () => expect(press('c4', 't z g y')).toBe('c-4'));

  test('undoing back to what was saved leaves nothing to save', () => {
    expect(after('c4', 't z control-q').effects.at(-1)).toEqual({ type: 'quit' });
  });
});

test.each([
  ['g+++++4', 'e', "beyond MIDI's range"],
  ['[c4 c+++++4]', 't', "beyond MIDI's range"],
  ['c-----4', 'down', "beyond MIDI's range"],
  ['', 'v', 'the clipboard has no notes'],
  ['c4', 'c V', 'the clipboard has no chords'],
  ['C |', 'e', 'no notes start'],
  ['c4', 'X', 'no chords start'],
  ['d4', 'space', 'no other spelling'],
  ['', 'r', 'a rest here already'],
  ['', 'b', 'the text field has no notes'],
  ['', 'z', 'nothing to undo'],
  ['', 'y', 'nothing to redo'],
  ['', '*', 'at least one part'],
  ['(meter 6 8)', '8', 'cannot be divided'],
  ['', 'control-a :{delete bars}', 'at least one bar'],
  ['', ':{write at concert pitch}', 'already'],
  ['', 'G', 'no chord'],
  ['C | '.repeat(501), 'G', '500 bars at most'],
  ['', 'M', 'move onto a cell or lick'],
  ['', 'R', 'needs a microphone or a MIDI keyboard'],
])('what cannot apply changes nothing and says why (%#)', (text, keys, reason) => {
  const before = editorOf(text);
  const editor = type(before, keys);
  expect(sheetIn(editor)).toBe(sheetIn(before));
  expect(screenOf(editor)).toContain(reason);
});

test('notes that are transposed with their chords keep their intervals from the root', () => {
  expect(press('Ab7 | c8 e8 gb8', 'control-a control-e')).toBe('c#8 e#8 g8');
});
