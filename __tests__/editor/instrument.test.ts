// Editing at an instrument's written pitch.
import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { writeLeadsheet } from '../../src/model/notation/write-leadsheet';
import { isModified } from '../../src/tui/editor/document';
import { hear } from '../../src/tui/editor/hear';
import { concertOf } from '../../src/tui/editor/instrument';
import { playRequest } from '../../src/tui/editor/playback';
import { anySheetWithForm } from '../support/any-sheet';
import { after, chordsOf, editorOf, editorOn, linesOf, melodyOf, screenOf, type } from '../support/editor';
import { sheetOf } from '../support/sheets';

const reading = (editor, name) => type(editor, `:{instrument} "${name}" return`);
const saved = (editor) => writeLeadsheet(concertOf(editor.document.draft));
const TUNE = '(key -1) F6 | G#o7 E7/G# | f4 e#4 cb4 bb4';

test.each([
  ['tenor', 'G major', 'G6', 'G4'],
  ['alto', 'D major', 'D6', 'D5'],
  ['horn', 'C major', 'C6', 'C5'],
  ['trombone', 'F major', 'F6', 'F3'],
])('%s reads in %s', (name, key, chord, note) => {
  const editor = reading(editorOf(TUNE), name);
  expect(linesOf(editor)[0]).toMatch(new RegExp(`${name}.*  ${key}`, 'i'));
  expect(screenOf(type(editor, 'l'))).toContain(`Advice for ${chord}`);
  expect(screenOf(editor)).toContain(`${chord} · ${note} quarter`);
  expect(editor.effects).toContainEqual({ type: 'remember', settings: { instrument: name } });
});

test('changing instrument never changes the file, nor marks it as changed', () => {
  const names = fc.array(fc.constantFrom('Bb', 'Eb', 'horn', 'bass', 'concert'), {
    minLength: 1,
    maxLength: 3,
  });
  fc.assert(
    fc.property(anySheetWithForm, names, (sheet, chosen) => {
      const { document } = chosen.reduce(reading, editorOn(sheet));
      expect(concertOf(document.draft)).toBe(sheet);
      expect(isModified(document)).toBe(false);
    }),
    { numRuns: 30 },
  );
});

test('what is typed is at written pitch, and the rest keeps its spelling', () => {
  const editor = type(reading(editorOf(TUNE), 'alto'), 'tab "A7 | a4" return');
  expect(saved(editor)).toBe(writeLeadsheet(sheetOf('(key -1) C7 | G#o7 E7/G# | c4 e#4 cb4 bb4')));
});

test('notes that bars are inserted before keep their spelling', () =>
  expect(saved(type(reading(editorOf(TUNE), 'Eb'), ':{insert bars}'))).toBe(
    saved(after(TUNE, ':{insert bars}')),
  ));

test('the sound is at concert pitch, and a keyboard is written as the player reads it', () => {
  const tenor = reading(editorOf('r1'), 'tenor');
  const entered = type(tenor, 'N d');
  const sounds = [entered.effects.at(-1).request, playRequest(type(entered, 'i'))];
  expect(sounds.map(({ sheet }) => sheet.parts[0].notes[0].pitch.midi)).toEqual([60, 60]);
  expect(melodyOf(hear(tenor, { type: 'key', midi: 70 }))).toBe('c+1');
});

test('undo and the clipboard go on across a change of instrument', () => {
  const cut = reading(after('^c4 d4', 'x'), 'Bb');
  expect([melodyOf(type(cut, 'z')), melodyOf(type(cut, 'v'))]).toEqual(['d4 e4', 'd4 e4']);
  expect(isModified(type(cut, 'z').document)).toBe(false);
});

test.each(['i < <', ':{practice tempo} "150" return', ':{practice tempo} "155" return <'])(
  '%s sets a practice tempo and leaves the sheet alone',
  (keys) => {
    const editor = after('(tempo 160) C |', keys);
    expect([playRequest(editor).practice.tempo, isModified(editor.document)]).toEqual([150, false]);
  },
);

test('a file that is written for a Bb instrument is not transposed again', () => {
  const forTrumpet = after('C7 | c1', ':{write for Bb}');
  expect(['trumpet', 'alto'].map((name) => chordsOf(reading(forTrumpet, name)))).toEqual(['D7 |', 'A7 |']);
});
