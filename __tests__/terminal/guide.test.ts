// The steps of the README, the tutorial and the guide, played in the built editor.
import { readFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import { advise } from '../../src/model/advice/advise';
import { writeMelody } from '../../src/model/notation/melody-stream';
import { loadVocabulary } from '../../src/storage/vocabulary';
import { edit } from '../support/editing';
import { sheetOf } from '../support/sheets';

const ALICE = { 'song.ls': readFileSync('leadsheets/BluesForAlice.ls') };
const WIDE = { columns: 160, rows: 50 };

/** The notes of the highlighted item, which the pop-up spells out at its foot. */
const advisedNotes = (screen) => screen.match(/^ ((?:[A-G][♭♯]?\d ?)+) *$/m)[1].trim();

test('the main job: enter and transpose notes, take a lick, play, save', async () => {
  const editor = await edit({ 'song.ls': '(tempo 300) C | Dm7 G7 | CM7 |' }, ['song.ls'], WIDE);
  await editor.do(['n', 'e', 'f', 'f', 'up', 'n', 'g', 'f', 'f', 'r', '.'], 'bar 2 · beat 1');
  const { folders } = advise(loadVocabulary([]).vocabulary, sheetOf('C | Dm7 G7 | CM7 | c+4 d4'), 0, 480);
  const [best] = folders.find(({ name }) => name === 'licks').entries;
  const lick = writeMelody(best.passage.melody.notes);
  await editor.do(['l', '/', 'licks'], best.name.slice(0, 20));
  await editor.do(['return', 'escape', 'i'], 'playing bar 2');
  await editor.waitFor((screen) => !screen.includes('playing'));
  await editor.do(['control-s'], 'saved song.ls');
  expect(sheetOf(editor.read()).parts[0].notes).toEqual(sheetOf(`c+4 d4 r2 ${lick}`).parts[0].notes);
  editor.press('control-q');
  expect(await editor.exited).toBe(0);
});

test('"Composing a Solo" and "Defining Your Own Cells and Licks", step by step', async () => {
  const editor = await edit(ALICE, ['song.ls'], WIDE);
  const take = async (words, wanted) => {
    await editor.do(['/', words], `/${words}`);
    return editor.do(['return'], wanted);
  };
  await editor.do(['l'], 'Advice for F6');
  await editor.do(['right'], 'general');
  await editor.do(['down', 'right'], 'all tones, descending');
  await take('general descending', '4 notes');
  await editor.do(['f'], 'bar 1 · beat 3 ');
  await take('scale f major 7th', 'starting on E');
  await editor.do(['/', 'cells'], '/cells');
  for (let screen = editor.screen(); !/^E\S+ F\S+ A\S+ C\S+$/.test(advisedNotes(screen));) {
    const before = screen;
    screen = await editor.do(['down'], (now) => now !== before);
  }
  await editor.do(['return'], 'bar 1 beat 3 to bar 1 beat 4&');
  await editor.do(['escape', 'escape', 'l'], 'starting on C');
  await take('approaches next b', 'to bar 2 beat 1');
  await editor.do(['f', 'a'], /Advice for Em7[^]*starting on B/);
  await take('licks', /bar 2 beat 1 to/);

  await editor.do(['e', 'd', 'w', 'U'], 'Save as lick');
  await editor.do(['my own way in', 'return'], 'saved the lick "my own way in"');
  await editor.do(['U', 'again', 'return'], /already/);
  await editor.do(['a', '.', '.', '.', '.', '.', '.'], 'Advice for A♭m7');
  await editor.do(['/', 'my own'], /my own way in .*♩/);
  await editor.do(['M'], '*my own way in');
  await editor.do(['escape', 'escape', 'home', 'F', 'F', 'u'], 'Save as cell');
  await editor.do(['three down', 'return'], 'saved the cell');
  await editor.do(['control-s'], 'saved song.ls');

  const names = editor
    .savedMelody()
    .split(' ')
    .map((word) => word.match(/^[a-g]/)?.[0]);
  expect(names.slice(4, 8)).toEqual(['e', 'f', 'a', expect.stringMatching(/[cb]/)]);
  expect(editor.read('home/My.voc')).toMatch(/\(marked\s+\(lick[^]*my own way in[^]*three down/);
});

test('own items are renamed and deleted from the advice', async () => {
  const editor = await edit({ 'song.ls': 'C7 | C7 | c8 bb8 f#8 e+8' });
  await editor.do(['F', 'F', 'F', 'u', 'zigzag', 'return'], 'saved the cell');
  await editor.do(['.', 'l', '/', 'zigzag'], /zigzag .*♩/);
  await editor.do([':', 'rename cell', 'return', 'zigzag two', 'return'], 'renamed the cell');
  expect(editor.read('home/My.voc')).toContain('zigzag two');
  await editor.do([':', 'delete cell', 'return', 'y'], 'deleted the cell');
  expect(editor.read('home/My.voc')).not.toContain('zigzag');
});

test('notes, rests and selections are made with a real mouse', async () => {
  const editor = await edit({ 'song.ls': 'C7 | F7 |' });
  const { x } = editor.find('C7');
  const { y } = editor.find('├G');
  const second = editor.find('F7').x;
  editor.click({ x, y });
  editor.click({ x: second, y }, 16);
  await editor.waitFor('bar 2 · beat 1 · F7 · rest');
  editor.click({ x, y }, 2);
  await editor.do(['e', 'control-s'], 'saved');
  expect(editor.savedMelody()).toBe('ab1');
});

test('a newcomer is in a tune after Escape and one key, and saves a copy of it', async () => {
  const editor = await edit({}, []);
  await editor.waitFor('Welcome');
  await editor.do(['escape', 'return'], /Blues for Alice[^]*F6[^]*beat 1/);
  await editor.do(['n', 'control-s'], 'keep your own');
  await editor.do(['return'], 'saved BluesForAlice.ls');
  expect(editor.savedMelody('BluesForAlice.ls')).toBe('bb1+1');
});

test('the browser filters as you type, starts from recent files and reaches the bundled ones', async () => {
  const editor = await edit({ 'song.ls': 'C |', 'other.ls': '(title The Other) D |' });
  await editor.do(['control-o'], /song\.ls +recent[^]*other\.ls/);
  await editor.do(['oth', 'return'], '2 of 2  The Other');
  await editor.do(['control-o', 'rhythmch', 'return'], '3 of 3  Rhythm');
  await editor.do(['control-o', './nothing.ls', 'return'], 'nothing.ls: no such file');
});

test('print saves a PDF while the editor goes on', async () => {
  const editor = await edit(ALICE);
  await editor.do(['control-p', 'return', '.'], 'bar 2 · beat 1');
  await editor.waitFor('wrote song.pdf');
  expect(editor.read('song.pdf')).toMatch(/^%PDF/);
  await editor.do(['control-p', 'return'], 'song.pdf already exists');
});
