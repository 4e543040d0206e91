// What the editor asks of the sound process, and what it does with the answers.
import { describe, expect, test } from '@jest/globals';
import { hear } from '../../src/tui/editor/hear';
import { playRequest } from '../../src/tui/editor/playback';
import { perform } from '../../src/tui/editor/settle';
import { after, cursorIn, editorOf, melodyOf, screenOf, sheetIn, type } from '../support/editor';

const TUNE = 'C | F | c4 [d4 e4] f4 (part (type melody)) g1';
const hearing = (editor, ...events) =>
  events.reduce((now, event) => perform(now, (each) => hear(each, event)), editor);
const playhead = (slot, part = 0) => ({ type: 'playhead', part, slot, tempo: 160, semitones: 0 });

test.each([
  [
    'i',
    [
      { part: 0, from: 0, to: 960 },
      { part: 1, from: 0, to: 960 },
    ],
  ],
  ['return', [{ part: 0, from: 120, to: 360 }]],
  ['home return', [{ part: 0, from: 0, to: 120 }]],
  ['I', [{ part: 0, from: 120, to: 960 }]],
  ['] shift-return', [{ part: 1, from: 120, to: 960 }]],
])('%s plays the right stretch', (keys, stretches) => {
  const editor = after(TUNE, keys);
  expect(editor.effects).toEqual([{ type: 'play' }]);
  expect(playRequest(editor).stretches).toEqual(stretches);
});

test('k stops', () => {
  expect(after(TUNE, 'i k')).toMatchObject({
    playback: undefined,
    effects: [{ type: 'play' }, { type: 'stop' }],
  });
});

test.each([
  ['o', { loop: true }],
  ['o o', { loop: false }],
  [':{count-in}', { countIn: 1 }],
  [':{two-bar count-in}', { countIn: 2 }],
  [':{trade fours}', { tradeFours: true }],
  [
    ':{mute bass} :{mute drums} :{mute piano} :{mute melody} :{mute bass}',
    { muted: ['drums', 'piano', 'melody'] },
  ],
  ['P down down "4" down "up a fo" return', { loop: true, speedUp: 4, keyStep: 5 }],
])('%s sets the practice', (keys, practice) =>
  expect(playRequest(after(TUNE, keys)).practice).toMatchObject(practice),
);

test('the tempo changes while playing', () =>
  expect(playRequest(after(TUNE, 'i > > <')).practice.tempo).toBe(165));

test("with the band stopped, it is the tune's tempo that changes", () =>
  expect(sheetIn(after(TUNE, '> > <')).tempo).toBe(165));

test('what is playing stays inside a sheet that shrinks', () => {
  expect(playRequest(after(TUNE, '] . I * :{delete bars}')).stretches).toEqual([
    { part: 0, from: 0, to: 480 },
  ]);
});

describe('the view', () => {
  const playing = after('(part (type melody)) r1 (part (type melody)) r' + Array(12).fill(1).join('+'), 'i');

  test('follows the playhead into the next part, and returns to the cursor', () => {
    const later = hearing(playing, playhead(4000, 1));
    expect(screenOf(later)).toMatch(/\[Chorus 2\][^]*^9$[^]*►[^]*playing bar 9/m);
    expect(screenOf(hearing(later, { type: 'stopped' }))).toMatch(/\[Chorus 1\][^]*^1$/m);
  });

  test('stays with a user who is editing, for a while', () => {
    const editing = hearing(type(playing, 'f'), playhead(4000));
    expect(screenOf(editing)).toMatch(/^1$/m);
    expect(screenOf(hearing(editing, ...Array(40).fill(playhead(4000))))).toMatch(/^9$/m);
  });

  test('has the playhead in the overview too', () => {
    expect(screenOf(hearing(after('', 'O i'), playhead(2000)))).toMatch(/ 5 │.*\n +►/);
  });
});

describe('the style picker', () => {
  const styleOf = (editor) => playRequest(editor).sheet.style.name;

  test('plays the style that is moved to, and leaves the sheet alone if cancelled', () => {
    const trying = after(TUNE, ':{style} "boss"');
    expect([trying.effects, styleOf(trying)]).toEqual([[{ type: 'play' }], 'bossa']);
    const cancelled = type(trying, 'escape');
    expect([cancelled.playback, cancelled.document.undo, styleOf(cancelled)]).toEqual([
      undefined,
      undefined,
      'swing',
    ]);
  });

  test('changes what is playing, which plays on in the style chosen', () => {
    const chosen = after(TUNE, 'i :{style} "funk" return');
    expect([chosen.effects, chosen.document.draft.sheet.style.name]).toEqual([[{ type: 'play' }], 'funk']);
  });

  test('takes over from the command line’s style, which never changes the sheet', () => {
    const editor = editorOf(TUNE);
    const given = { ...editor, givenStyle: editor.styles.find(({ name }) => name === 'samba') };
    expect([styleOf(given), sheetIn(given).style.name]).toEqual(['samba', 'swing']);
    expect(styleOf(type(given, ':{style} "funk" return'))).toBe('funk');
  });
});

test('playing says what stands in for an unknown style', () =>
  expect(after('(style bossa-9) C |', 'i').message.text).toBe(
    'there is no style "bossa-9"; the nearest is bossa',
  ));

test('a port that disappears stops playback with a message', () => {
  const editor = hearing(after(TUNE, 'i'), { type: 'stopped', problem: 'Synth has gone' });
  expect([editor.playback, editor.message.text]).toEqual([undefined, 'Synth has gone; press i to try again']);
});

describe('a MIDI keyboard', () => {
  test('enters notes step by step, spelled for the chord', () => {
    const editor = hearing(
      editorOf('Gm7 D7 | r2 r4 r8 c8'),
      ...[70, 67, 62, 63, 66].map((midi) => ({ type: 'key', midi, velocity: 80 })),
    );
    expect([melodyOf(editor), cursorIn(editor)]).toEqual(['bb8 g8 d8 eb8 f#4+8 c8', 300]);
  });
});
