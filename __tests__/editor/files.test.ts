// The keys that save, export, close and quit.
import { describe, expect, test } from '@jest/globals';
import { FORMATS } from '../../src/formats/formats';
import { changeDocument } from '../../src/tui/editor/editor';
import { after, chordsOf, editorOf, screenOf, sheetIn, type } from '../support/editor';

const named = (file = {}) =>
  changeDocument(editorOf('c4'), { file: { path: '/tunes/song.ls', text: 'c4', ...file } });
const asked = (editor) => editor.effects.filter(({ type }) => !['audition', 'stop'].includes(type));

test.each([
  ['control-s', { type: 'save', path: '/tunes/song.ls' }],
  ['control-w "other" return', { type: 'save', path: 'other.ls' }],
  ['control-o', { type: 'browse' }],
  [':{reload}', { type: 'reload' }],
  [':{sound and MIDI ports}', { type: 'list-ports' }],
  ['control-p return', { type: 'export', format: 'pdf', path: '/tunes/song.pdf', options: { paper: 'a4' } }],
  [
    ':{export} "mid" return down "this" down "2" down "n" return',
    { type: 'export', path: '/tunes/song.mid', options: { parts: [0], transpose: 2, band: false } },
  ],
  ['control-p up up "Eb" return', { type: 'export', path: '/tunes/song-Eb.pdf' }],
  ['control-p "mine" up up "Eb" return', { type: 'export', path: 'mine.pdf' }],
  [': control-o', { type: 'browse' }],
  ['control-q', { type: 'quit' }],
  ['t control-q n', { type: 'quit' }],
  ['t tab control-q return', { type: 'save' }],
])('%s asks for %j', (keys, effect) => expect(asked(type(named(), keys))).toMatchObject([effect]));

test('a sheet without a file, or a bundled one, asks where to save', () => {
  expect(screenOf(after('(title ../Q&A: take 2)', 'control-s'))).toContain('Q-A-take-2.ls');
  expect(screenOf(type(named({ bundled: true }), 'control-s'))).toMatch(/keep your own[^]*File +song\.ls/);
});

test('a page can be asked for an instrument, and written out', () => {
  expect(asked(type(named(), 'control-p up "y" up "alto" return'))).toMatchObject([
    { options: { writtenOut: true, instrument: { name: 'alto', semitones: 9 } } },
  ]);
});

test('a page can have blank staves, and the style of its chords is remembered once it is changed', () => {
  const editor = type(named(), 'control-p up down right down "y" return');
  expect(asked(editor).at(-1)).toMatchObject({ options: { blank: true, chordStyle: 'symbols' } });
  expect(editor.settings.chordStyle).toBe('symbols');
  expect(type(named(), 'control-p return').settings.chordStyle).toBeUndefined();
});

test('the printer is offered only where there is one', () => {
  expect(screenOf(type(named(), 'control-p'))).not.toContain('Send to');
  expect(asked(type({ ...named(), hasPrinter: true }, 'control-p right return'))).toMatchObject([
    { type: 'print' },
  ]);
});

test('export offers every format', () => {
  expect(after('', ':{export}').dialog.choices.map(({ label }) => label)).toEqual(
    FORMATS.map(({ name }) => name),
  );
});

test('quitting asks about each unsaved sheet, and cancelling keeps them all', () => {
  const second = type(named(), 't control-n n control-q n');
  expect(screenOf(second)).toContain('Save the changes to song.ls?');
  const cancelled = type(second, 'escape');
  expect([asked(cancelled), cancelled.others.length]).toEqual([[], 1]);
  expect(asked(type(second, 'n'))).toEqual([{ type: 'quit' }]);
});

test('closing asks about changes, and goes back to the sheet before', () => {
  const closed = type(named(), 'control-n n :{close} n');
  expect([closed.document.file.path, closed.others]).toEqual(['/tunes/song.ls', []]);
});

test('closing during a recording stops it first, so that the take is not lost', () => {
  const closed = type({ ...named(), playback: { recording: true, handsOn: 0 } }, ':{close}');
  expect([closed.playback, closed.document.file.path]).toEqual([undefined, '/tunes/song.ls']);
});

describe('what is typed and not yet entered', () => {
  const TYPED = [
    ['tab "Eb7"', chordsOf, /^Eb7/],
    ['tab "Eb7" escape tab', chordsOf, /^Eb7/],
    ['tab "Eb7" return z tab "Eb7"', chordsOf, /^Eb7/],
    ['p "Stroll"', (editor) => sheetIn(editor).title, /^Stroll$/],
    [':{rename part} "Head"', (editor) => sheetIn(editor).parts[0].title, /^Head$/],
  ];

  test.each(TYPED)('after %s is entered before saving, and before quitting asks', (keys, read, wanted) => {
    const [saved, quit] = ['control-s', 'control-q'].map((key) => type(named(), `${keys} ${key}`));
    expect([read(saved), read(quit)]).toEqual([expect.stringMatching(wanted), expect.stringMatching(wanted)]);
    expect([asked(saved), asked(quit)]).toMatchObject([[{ type: 'save' }], []]);
    expect(screenOf(quit)).toContain('Save the changes to song.ls?');
  });

  test.each(['tab "Eb7" escape', 'tab "Eb7" return z tab', 'control-a j tab', 'p', 'control-p "mine"'])(
    'does not include %s',
    (keys) => {
      const saved = type(named(), `${keys} control-s`);
      expect([sheetIn(saved), asked(saved)]).toMatchObject([sheetIn(named()), [{ type: 'save' }]]);
    },
  );

  test.each([
    ['tab "Eb7 oops"', /column 5: "oops"/, /Eb7 oops/],
    ['p "Stroll" down down down "many"', /Bars takes/, /Stroll[^]*many/],
  ])('after %s cannot be entered, so saving and quitting ask', (keys, cause, typed) => {
    for (const [key, effect] of Object.entries({ 'control-s': 'save', 'control-q': 'quit' })) {
      const asking = type(named(), `${keys} ${key}`);
      expect([screenOf(asking), asked(asking)]).toEqual([expect.stringMatching(cause), []]);
      for (const back of ['return', 'escape']) expect(screenOf(type(asking, back))).toMatch(typed);
      expect(screenOf(type(asking, key))).toMatch(cause);
      expect(asked(type(asking, 'n'))).toMatchObject([{ type: effect }]);
    }
  });
});

test('a new leadsheet has an empty text field, whose history goes on', () => {
  const fresh = type(named(), 'tab "Eb7" return control-n');
  expect([fresh.field.line.text, type(fresh, 'tab up').field.line.text]).toEqual(['', 'Eb7']);
});

test('text that a copy to the field displaces is in its history', () => {
  expect(type(named(), 'tab "Eb7" escape control-a j tab up').field.line.text).toBe('Eb7');
});
