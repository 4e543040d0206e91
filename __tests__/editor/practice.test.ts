// The screen in the band's key, pausing, the metronome and the dialog for a backing track.
import { describe, expect, test } from '@jest/globals';
import { pitchName } from '../../src/model/theory/pitch';
import { isModified } from '../../src/tui/editor/document';
import { hear } from '../../src/tui/editor/hear';
import { shownDraft } from '../../src/tui/editor/layout';
import { playRequest } from '../../src/tui/editor/playback';
import { perform } from '../../src/tui/editor/settle';
import { after, click, editorOf, linesOf, melodyOf, placeOf, screenOf, type } from '../support/editor';

const TUNE = 'Dm7 | G7 | C | / | d1 b1 c1';
const progress = { index: 0, repeats: 1, barsPlayed: 4, shift: 5, speedUp: 0 };
const IN_F = { type: 'playhead', part: 0, slot: 600, tempo: 160, semitones: 5, nextSemitones: -2, progress };
const hearing = (editor, event) => perform(editor, (now) => hear(now, event));
const inF = (keys = '') => hearing(after(TUNE, `${keys} i`), IN_F);
const statusOf = (editor) => linesOf(editor).at(-2);

describe('when the band has changed key', () => {
  test.each(['', ':{overview}', ':{roadmap}', ':{next kind of staff}'])('the view %s follows', (keys) => {
    const editor = inF(keys);
    expect(screenOf(editor)).toMatch(/F major[^]*Gm7[^]*C7/);
    expect(screenOf(editor)).not.toMatch(/Dm7|G7/);
    expect(isModified(editor.document)).toBe(false);
    expect(screenOf(type(editor, 'k'))).toMatch(/Dm7[^]*G7/);
  });

  test('the next key is named from the start of the chorus before', () => {
    expect(statusOf(inF())).toMatch(/in F major · next B♭ major +► playing bar 2 ○●○○/);
    const first = hearing(after(TUNE, 'i'), { ...IN_F, slot: 0, semitones: 0, nextSemitones: 5 });
    expect(statusOf(first)).toMatch(/Dm7.* next F major/);
  });

  test('a horn reads it in its own key, and in an octave that fits', () => {
    const high = editorOf('Dm7 | G7 | C | / | a+1 b+1 c++1');
    const editor = hearing(
      type({ ...high, settings: { ...high.settings, instrument: 'trumpet' } }, 'i'),
      IN_F,
    );
    expect(statusOf(editor)).toContain('in G major · next C major');
    expect(shownDraft(editor).sheet.parts[0].notes.map(({ pitch }) => pitch.midi)).toEqual([76, 78, 79]);
  });

  test('a flat ninth is still spelled as one for a horn', () => {
    const tune = editorOf('(key -1) C7 | F | db+1');
    const tenor = type({ ...tune, settings: { ...tune.settings, instrument: 'tenor' } }, 'i');
    const { chords, parts } = shownDraft(hearing(tenor, { ...IN_F, semitones: -2 })).sheet;
    expect([chords[0].symbol, pitchName(parts[0].notes[0].pitch)]).toEqual([
      'C7',
      expect.stringMatching(/^db/),
    ]);
  });

  const onStaff = (editor) => ({ x: 60, y: placeOf(editor, '─────').y + 1 });
  test.each([
    ['n', (editor) => type(editor, 'n'), '. . .'],
    ['a click', (editor) => click(editor, onStaff(editor)), ''],
  ])('%s first brings the written key back, and then enters a note', (_, enter, keys) => {
    const back = enter(inF(keys));
    expect(isModified(back.document)).toBe(false);
    expect(screenOf(back)).toMatch(/Dm7[^]*nothing was entered/);
    expect(statusOf(type(back, 'left'))).toContain('band in F major');
    expect(melodyOf(enter(back))).toBe(melodyOf(enter(after(TUNE, keys))));
    expect(isModified(enter(back).document)).toBe(true);
    expect(screenOf(Array(32).fill(IN_F).reduce(hearing, back))).toContain('Gm7');
  });

  test.each(['tab', 'N', 'l', 'up'])('%s shows the written key', (key) =>
    expect(shownDraft(type(inF(), key)).sheet.key).toBe(0),
  );

  test('an edit that names no pitch is made in the written key, and shown in that of the band', () => {
    const editor = type(inF(), 'e');
    expect([melodyOf(editor), shownDraft(editor).sheet.key]).toEqual([melodyOf(after(TUNE, 'e')), -1]);
  });
});

test('a click lands in the part that is being shown', () => {
  const playing = after(`${TUNE} (part (type melody)) e1`, 'i');
  const second = hearing(playing, { ...IN_F, part: 1, semitones: 0 });
  const { sheet } = click(second, { x: 60, y: placeOf(second, '─────').y + 1 }).document.draft;
  expect(sheet.parts.map(({ notes }) => notes.length)).toEqual([3, 2]);
});

test('0 stops the sound, keeps the place and the key on the screen, and goes on from there', () => {
  const paused = type({ ...inF(), effects: [] }, '0');
  expect(screenOf(paused)).toMatch(/Gm7[^]*paused bar 2[^]*0 go on/);
  const again = type(paused, '0');
  expect(again.effects).toEqual([{ type: 'stop' }, { type: 'play' }]);
  expect(playRequest(again).pausedAt).toMatchObject({ slot: 600, progress });
  expect(playRequest(type(paused, 'i')).pausedAt).toBeUndefined();
  expect(after(TUNE, '0').message.text).toMatch(/nothing is playing/);
});

test('the metronome runs alone without changing who is muted', () => {
  const alone = after(TUNE, ':{metronome on two and four} :{metronome alone}');
  expect(playRequest(alone).practice).toMatchObject({
    metronome: 'two and four',
    loop: true,
    muted: { length: 4 },
  });
  expect(playRequest(type(alone, 'i')).practice).toMatchObject({
    metronome: 'two and four',
    loop: false,
    muted: [],
  });
});

test('the export dialog makes a backing track', () => {
  const keys =
    ':{export} "wav" return down down down down "6" down "y" down "4" down "fourth" down down "y" return';
  expect(after(TUNE, keys).effects).toMatchObject([
    {
      options: {
        practice: { choruses: 6, countIn: 1, speedUp: 4, keyStep: 5, muted: ['melody'], loop: false },
      },
    },
  ]);
});
