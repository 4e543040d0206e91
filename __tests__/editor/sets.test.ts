// Set lists in the editor: making, ordering, stepping, playing and saving, through a session without a terminal.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, jest, test } from '@jest/globals';
import { EMPTY_SHEET } from '../../src/model/leadsheet/leadsheet';
import { hear } from '../../src/tui/editor/hear';
import { ask } from '../../src/tui/editor/editor';
import { Session } from '../../src/tui/session/session';
import { keepUnsavedSet } from '../../src/tui/session/sets';
import { scratch } from '../support/cli';
import { editorOn, screenOf, sheetIn, type } from '../support/editor';
import { until } from '../support/until';

const inC = (title) => `(title ${title}) (tempo 100) Dm7 | G7 | C | C | d1 g1 e1 c1`;
const here = process.cwd();
afterEach(() => process.chdir(here));

async function editing(path, set = '# Friday\none.ls in F at 200\nNonesuch\ntwo.ls\n') {
  const folder = scratch({ 'one.ls': inC('One'), 'two.ls': inC('Two'), 'gig.set': set });
  process.env.IMPROVISOR_HOME = join(folder, 'home');
  process.chdir(folder);
  const terminal = { paint() {}, graphics: 'none', look: { color: true, ascii: false } };
  const session = new Session(editorOn(EMPTY_SHEET), { terminal, vocabFiles: [], recoveries: [] });
  jest.spyOn(session, 'paint').mockImplementation(() => {});
  const press = (keys) => {
    for (const key of keys.match(/"[^"]*"|\S+/g)) session.change((editor) => type(editor, key));
    return screenOf(session.editor);
  };
  session.change((editor) => ask(editor, { type: 'open', path }));
  await until(() => session.editor.document.file);
  const read = (name) => readFileSync(join(folder, name), 'utf8');
  return { session, press, read, sheet: () => sheetIn(session.editor) };
}

test('a set is made of the open tune and one from the library, ordered, given a key and saved', async () => {
  const { press, read } = await editing('one.ls');
  expect(press('# a f "minor blues" return e')).toMatch(
    /Set list •[^]*1 Minor Blues +C minor[^]*2 One +C major/,
  );
  expect(press('t "F#" down "90" return')).toMatch(/1 Minor Blues +F♯ minor +♩=90/);
  expect(press('x')).not.toMatch(/1 Minor Blues/);
  expect(press('z control-s "new" return')).toContain('saved new.set');
  expect(read('new.set')).toBe('Minor Blues in F# at 90\none.ls\n');
});

test('an opened set shows what was not found, and } and { go through its tunes, one open at a time', async () => {
  const { session, press, sheet } = await editing('gig.set');
  expect(press('down')).toMatch(/# Friday[^]*1 One +F major +♩=200[^]*\? Nonesuch[^]*2 Two/);
  expect(press('return')).toContain('no tune in the library has this title');
  expect(press('escape')).toContain('set: 1 of 2');
  expect(sheet()).toMatchObject({ title: 'One', key: -1, tempo: 200 });
  expect(press('}')).toContain('set: 2 of 2');
  expect([sheet().title, session.editor.others]).toEqual(['Two', []]);
  expect(press('}')).toContain('this is the last tune');
});

test("a tune in the set's key is saved under another name, and over its file only when that is agreed", async () => {
  const { press, read, sheet } = await editing('gig.set');
  press('escape e');
  const edited = sheet();
  press('} {');
  expect(sheet()).toBe(edited);
  expect(press('control-s')).toContain('One-in-F-at-200.ls');
  expect(press('"one.ls" return')).toContain('one.ls already exists');
  press('escape control-o "./one.ls" return');
  expect([sheet().key, read('one.ls')]).toEqual([0, inC('One')]);
});

test('each tune follows the one before, unless the user is working on that', async () => {
  const { session, press, sheet } = await editing('gig.set');
  const end = () => session.change((editor) => hear(editor, { type: 'stopped' }));
  press('i');
  end();
  expect([sheet().title, session.editor.playback?.isOfSet]).toEqual(['Two', true]);
  end();
  expect([session.editor.playback, session.editor.message.text]).toEqual([
    undefined,
    'that was the end of the set',
  ]);
  press('# i p');
  end();
  expect([sheet().title, session.editor.playback]).toEqual(['One', undefined]);
});

test('an unsaved set is asked about before it is given up, and kept if the editor is ended', async () => {
  const { session, press, read } = await editing('gig.set');
  expect(press('d d n')).toContain('Save the changes to gig?');
  expect(press('c control-q')).toContain('Save the changes to gig?');
  const [kept] = /\S+\.set$/.exec(keepUnsavedSet(session.editor)[0]);
  expect(readFileSync(kept, 'utf8')).toMatch(/two.ls\n.+one.ls in F at 200\n$/);
  press('c # n y');
  expect(read('gig.set')).toBe('# Friday\nNonesuch\ntwo.ls\none.ls in F at 200\n');
  expect(session.editor.set.list.lines).toEqual([]);
});

test('p prints a book for each instrument, and says which tune is left out', async () => {
  const { session, press } = await editing('gig.set');
  press('p "Bb, bass" return');
  await until(() => /wrote/.test(session.editor.message?.text), 60);
  expect(session.editor.message.text).toMatch(/^left out Nonesuch: .*wrote gig-Bb.pdf, gig-bass.pdf$/);
  expect(['gig-Bb.pdf', 'gig-bass.pdf'].map(existsSync)).toEqual([true, true]);
});
