// The questions of the first start, and the start screen behind them.
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { writtenFor } from '../../src/model/leadsheet/written';
import { instrumentNamed, isOutOfRange } from '../../src/model/theory/instruments';
import { changeSettings, loadSettings } from '../../src/storage/settings';
import { respond } from '../../src/tui/commands/respond';
import { withGraphics } from '../../src/tui/editor/graphics';
import { hear } from '../../src/tui/editor/hear';
import { startQuestions } from '../../src/tui/session/first-start';
import { openStartScreen, sampleSheet } from '../../src/tui/session/start-screen';
import { edit } from '../support/editing';
import { click, editorOf, screenOf, type } from '../support/editor';
import { hostIn, LINK } from './host';

const TO_PLAYLIST = 'return g return';

function firstStart(keys = '', files = {}) {
  const host = hostIn(files);
  host.change((editor) => startQuestions(openStartScreen(host, editor)));
  host.type(keys);
  return host;
}

test('a user is new until asked, although other settings are saved, and one who upgrades never is', () => {
  const { folder } = hostIn();
  changeSettings(() => ({ recentFiles: ['/a.ls'] }));
  expect(loadSettings().settings.isNewUser).toBe(true);
  writeFileSync(join(folder, 'home/settings.json'), '{"version": 1}');
  changeSettings(() => ({ recentFiles: ['/a.ls'] }));
  expect(loadSettings().settings.isNewUser).toBeUndefined();
});

test('the music is written for the highlighted instrument, which is kept only when it is chosen', () => {
  const host = firstStart();
  expect(screenOf(host.editor)).toMatch(/FM7[^]*What do you play[^]*trumpet[^]*tenor sax[^]*alto sax/);
  expect(host.type('"alto"')).toMatch(/DM7[^]*What do you play/);
  expect(host.editor.settings.instrument).toBe('concert');
  host.type('return');
  expect(host.asked).toContainEqual({ type: 'remember', settings: { instrument: 'alto' } });
});

test('a choice of port plays through it, and going on stops the band', () => {
  const host = firstStart('return');
  const { show } = host.asked.find(({ type }) => type === 'list-ports');
  host.change((editor) => show(editor, { outputs: ['Rack'], inputs: [] }));
  host.change((editor) => click(editor, 'Play through Rack'));
  expect(host.asked.filter(({ type }) => /choose|play/.test(type))).toEqual([
    { type: 'choose-output', choice: { kind: 'port', name: 'Rack' } },
    { type: 'play' },
  ]);
  expect(host.editor.playback.sheet.title).toBe('Early Train');
  expect(host.type('return')).toContain('Which staff');
  expect(host.editor.playback).toBeUndefined();
  expect(host.change((editor) => show(editor, { outputs: [], inputs: [] }))).toContain('Which staff');
});

test('without sound, it says why and what to do', () => {
  const silent = { type: 'output', name: 'silent', problem: 'no sound card' };
  expect(firstStart('return').change((editor) => hear(editor, silent))).toMatch(
    /There is no sound: no sound card[^]*Connect speakers[^]*All else works/,
  );
});

test('the staff follows the highlight, and the engraved one waits for the terminal to answer', () => {
  const host = firstStart('return g');
  const height = (screen) => screen.slice(screen.indexOf('┌'), screen.indexOf('\n└')).split('\n').length;
  expect([screenOf(host.editor), host.type('down')].map(height)).toEqual([4, 8]);
  expect(host.type('down return')).toMatch(/Which staff[^]*no engraved staff/);
  expect(host.editor.settings.staff).toBe('compact');
  const graphics = { protocol: 'kitty', cell: { width: 10, height: 20 } };
  const answered = withGraphics(host.editor, graphics);
  expect(type(answered, 'return').settings.staff).toBe('engraved');
});

test('a wrong path keeps the user at the playlist, and a pasted link goes into the library', async () => {
  const host = firstStart(`${TO_PLAYLIST} "none.html" return`);
  expect(await host.waitFor('no such file')).toContain('Bring in your iReal Pro playlist?');
  host.type('backspace '.repeat('none.html'.length));
  host.change((editor) => respond(editor, { type: 'paste', text: LINK }));
  host.type('return');
  expect(await host.waitFor('imported 2 tunes')).toContain('Welcome to improvisor');
  expect(readdirSync(join(host.folder, 'home/library'))).toEqual(['Quiet-Quay.ls', 'Tent-Peg.ls']);
});

test.each(['', 'return i', 'return g down', TO_PLAYLIST])('Escape after "%s" skips the rest', (keys) => {
  const host = firstStart(keys);
  expect(host.type('escape')).toMatch(/Welcome to improvisor[^]*Standards/);
  expect(host.editor).toMatchObject({ settings: { instrument: 'concert', staff: 'compact' } });
  expect(host.editor.playback).toBeUndefined();
});

test('asked again in a tune, they leave it and a narrowed range as they were', () => {
  const before = type(editorOf('C | c4 d4'), ':{instrument} "tenor C4-C6" return');
  const after = type(startQuestions(before), `${TO_PLAYLIST} return`);
  expect(after.dialog).toBeUndefined();
  expect(after.document.draft).toBe(before.document.draft);
  expect(after.settings).toEqual(before.settings);
});

test('the start screen shows a recent tune by its title, and stays until one opens', () => {
  const host = hostIn({ 'a.ls': '(title Quiet Quay) Em7 A7 |', 'b.ls': '(title' });
  const recentFiles = ['a.ls', 'b.ls'].map((name) => join(host.folder, name));
  expect(
    host.change((editor) =>
      openStartScreen(host, { ...editor, settings: { ...editor.settings, recentFiles } }),
    ),
  ).toMatch(/Em7 +A7[^]*1 +Quiet Quay[^]*2 +b\.ls +cannot be read/);
  expect(host.type('2')).toMatch(/Welcome back[^]*! .*b\.ls/);
  host.type('s');
  expect(host.type('escape')).toContain('Welcome back');
  host.type('s');
  host.type('"ipanema" return');
  expect(host.editor.dialog).toBeUndefined();
  expect(host.type('control-s')).toMatch(/keep your own[^]*File +TheGirlFromIpanema\.ls/);
});

test('in a terminal, a named file opens with a hint, and the first start without one asks once', async () => {
  const named = await edit({ 'song.ls': '(title Own Tune) C |', 'book.html': `<a href="${LINK}">Ours</a>` });
  expect(named.screen()).toMatch(/Own Tune[^]*first start/);
  named.press('control-q');
  await named.exited;

  const first = await edit(named.folder, []);
  await first.do(['tenor', 'return'], 'Play silently');
  await first.do(['return', 'return', 'down', 'return', 'book.html', 'return'], 'imported 2 tunes');
  await first.do(['o', 'tent', 'return'], /Tent Peg +Tenor in B♭/);
  first.press('control-q');
  await first.exited;
  expect(JSON.parse(first.read('home/settings.json'))).toMatchObject({ instrument: 'tenor', staff: 'large' });

  const later = await edit(named.folder, []);
  expect(later.screen()).toMatch(/Welcome back[^]*1 +Tent Peg[^]*2 +Own Tune/);
  await later.do(['1', ':', 'first start', 'return'], 'What do you play?');
});

test.each(['trumpet', 'tenor', 'alto', 'trombone', 'guitar', 'flute', 'clarinet'])(
  'the first tune that is shown lies on the %s',
  (name) => {
    const instrument = instrumentNamed(name);
    const { notes } = writtenFor(sampleSheet(), instrument).sheet.parts[0];
    expect(notes.filter(({ pitch }) => isOutOfRange(pitch, instrument))).toEqual([]);
  },
);
