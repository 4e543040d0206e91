import { expect, test } from '@jest/globals';
import { FORMATS } from '../../src/formats/formats';
import { changeDocument } from '../../src/tui/editor/editor';
import { after, editorOf, screenOf, type } from '../support/editor';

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
