// Recording in the editor: what R asks the band to play, and what becomes of the take.
import { describe, expect, test } from '@jest/globals';
import { keepTake } from '../../src/tui/commands/keep-take';
import { hear } from '../../src/tui/editor/hear';
import { concertOf } from '../../src/tui/editor/instrument';
import { playRequest } from '../../src/tui/editor/playback';
import { perform } from '../../src/tui/editor/settle';
import { replayPlayhead } from '../../src/tui/editor/takes';
import { editorOf, linesOf, melodyOf, sheetIn, type } from '../support/editor';

const TUNE = '(tempo 120.0) C | F | G | c1 d1 e1';
const withSettings = (editor, settings) =>
  perform(editor, (now) => ({ ...now, settings: { ...now.settings, ...settings } }));
const atMicrophone = (text = TUNE, settings = {}) =>
  withSettings(editorOf(text), { microphone: '', ...settings });
const atKeyboard = () => perform(editorOf(TUNE), (now) => hear(now, { type: 'input', name: 'Keys' }));

/** Quarter notes at a tempo of 120, over passes of these slots. A 0 is a rest. */
function takeOf(source, midis, ...spans) {
  let seconds = 0;
  const passes = spans.map(([from, to]) => {
    const times = [
      { slot: from, seconds },
      { slot: to, seconds: (seconds += (to - from) / 240) },
    ];
    return { part: 0, from, to, shift: 0, times };
  });
  const notes = midis
    .map((midi, beat) => ({ midi, start: beat / 2, end: beat / 2 + 0.48 }))
    .filter(({ midi }) => midi);
  return { source, notes, passes, isDelayKnown: true };
}
const keeping = (editor, take, problem?) => perform(type(editor, 'k'), (now) => keepTake(now, take, problem));

test('without a microphone or a keyboard, R says how to choose one', () =>
  expect(type(editorOf(TUNE), 'R').message.text).toMatch(/needs a microphone or a MIDI keyboard.*press :/));

describe('a microphone', () => {
  test.each([
    ['the whole chorus, wherever the cursor is', '. R', [{ from: 0, to: 1440 }], true],
    ['the selected bars', '. F R', [{ from: 480, to: 960 }], false],
    ['the loop that is playing', 'o . I home R', [{ from: 480, to: 1440 }], false],
  ])('records over %s, after a count-in', (_, keys, stretches, isWhole) =>
    expect(playRequest(type(atMicrophone(), keys))).toMatchObject({
      recording: 'microphone',
      stretches,
      isWhole,
      practice: { countIn: 1 },
    }),
  );

  test('follows the loop, the practice tempo and the key step', () => {
    const practice = { loop: true, tempo: 80, keyStep: 5 };
    const editor = atMicrophone();
    expect(
      playRequest(type({ ...editor, practice: { ...editor.practice, ...practice } }, 'R')).practice,
    ).toMatchObject(practice);
  });

  test('makes a new chorus of each time through, overwrites nothing, and opens the review', () => {
    const recording = type(atMicrophone(), 'F o R');
    const editor = keeping(
      recording,
      takeOf('microphone', [67, 69, 71, 72, 72, 71, 69, 67], [0, 480], [0, 480]),
    );
    expect(sheetIn(editor).parts.map(({ notes }) => notes.map(({ pitch }) => pitch.midi))).toEqual([
      [60, 62, 64],
      [67, 69, 71, 72],
      [72, 71, 69, 67],
    ]);
    expect([editor.dialog.kind, editor.document.draft.part]).toEqual(['review', 1]);
    expect(sheetIn(type(editor, 'escape z'))).toBe(sheetIn(recording));
    expect(replayPlayhead(editor, 2.5)).toMatchObject({ part: 2, slot: 120 });
  });

  test('writes a tenor’s take in the octave that was fingered, and keeps the head at concert pitch', () => {
    const editor = keeping(
      type(atMicrophone(TUNE, { instrument: 'tenor' }), 'R'),
      takeOf('microphone', [46, 48, 50, 51], [0, 480]),
    );
    expect(melodyOf(editor)).toBe('c4 d4 e4 f4');
    expect(concertOf(editor.document.draft).parts[0].notes.map(({ pitch }) => pitch.midi)).toEqual([
      60, 62, 64,
    ]);
  });

  test('says so when no notes were heard, and changes nothing', () => {
    const editor = keeping(type(atMicrophone(), 'R'), takeOf('microphone', [], [0, 480]));
    expect([editor.message.text, editor.document.undo]).toEqual([
      expect.stringContaining('no notes were heard'),
      undefined,
    ]);
  });

  test('tells a problem together with what was kept', () =>
    expect(
      keeping(type(atMicrophone(), 'R'), takeOf('microphone', [67, 69], [0, 480]), 'it was unplugged')
        .message,
    ).toMatchObject({
      text: expect.stringMatching(/^it was unplugged; recorded 2 notes/),
      isProblem: true,
    }));

  test.each(['R', 'control-q', ':{close}', 'H'])('%s waits until the take has been written down', (keys) =>
    expect(type(type(atMicrophone(), 'R k'), keys).message.text).toMatch(/still being written down/),
  );

  test('there is nothing to hear again before the first take', () =>
    expect(type(atMicrophone(), 'H').message.text).toMatch(/no take has been recorded/));
});

describe('the line of an open microphone', () => {
  const lineOf = (reading, settings = {}) =>
    linesOf({ ...atMicrophone(TUNE, settings), microphone: { name: 'USB', reading } }).at(-1);

  test('has the level, and the note as the player reads it with its cents', () => {
    expect(lineOf({ level: -30, isClipping: false, pitch: 45.82 }, { instrument: 'tenor' })).toMatch(
      /● mic on ━━━━━───── C4 +···●·│····· -18 cents .*USB/,
    );
  });

  test('warns of clipping', () => expect(lineOf({ level: 0, isClipping: true })).toContain('too loud'));
});

describe('a MIDI keyboard', () => {
  test('writes over the notes from the start of the bar, once through, as one undo step', () => {
    const recording = type(atKeyboard(), 'o . f R');
    expect(playRequest(recording)).toMatchObject({
      recording: 'keyboard',
      practice: { countIn: 1, loop: false },
      stretches: [{ from: 480, to: 1440 }],
    });
    const editor = keeping(recording, takeOf('keyboard', [67, 69], [480, 960]));
    expect([melodyOf(editor), editor.message.text]).toEqual([
      'c1 g4 a4 r2 e1',
      expect.stringContaining('ctrl-r'),
    ]);
    expect(sheetIn(type(editor, 'z'))).toBe(sheetIn(recording));
  });

  test('records a take as a microphone does, with its velocities', () => {
    const take = takeOf('keyboard', [67, 69], [0, 480]);
    const notes = take.notes.map((note, index) => ({ ...note, velocity: [50, 100][index] }));
    const { parts } = sheetIn(keeping(type(atKeyboard(), 'control-r'), { ...take, notes }));
    expect(parts.map((part) => part.notes.map(({ volume }) => volume))).toEqual([
      [undefined, undefined, undefined],
      [50, 100],
    ]);
  });
});
