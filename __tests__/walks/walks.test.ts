// The numbered steps of the README and the manual are played in a real terminal, as they are written.
import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, jest, test } from '@jest/globals';
import { barOf } from '../../src/model/leadsheet/form';
import { startingIn } from '../../src/model/leadsheet/timeline';
import { writeMelody } from '../../src/model/notation/melody-stream';
import { drillKeys } from '../../src/model/practice/drill-keys';
import { foldedBars } from '../../src/model/score/repeats';
import { pitchName } from '../../src/model/theory/pitch';
import { scratch } from '../support/cli';
import { edit } from '../support/editing';
import { evenNotes, horn } from '../support/horn';
import { sheetOf } from '../support/sheets';
import { soundServer } from '../support/sound-server';

/** A chorus lasts 19 seconds, and on a busy machine three books can take longer. */
const PATIENCE_MS = 100_000;
jest.setTimeout(1.5 * PATIENCE_MS);

const KEYS = { Return: 'return', Esc: 'escape', Tab: 'tab', Home: 'home', '↑': 'up', '↓': 'down' };
const keyOf = (word) =>
  KEYS[word] ?? (/^(ctrl-)?.$/.test(word) ? word.replace('ctrl', 'control') : undefined);

/** Code is keys if each of its words is one, and otherwise text to type. */
function keysOf(code) {
  const keys = code.split(' ').map(keyOf);
  return keys.includes(undefined) ? [code] : keys;
}

const [FIRST_TUNE] = /\S+\.ls/.exec(JSON.parse(readFileSync('package.json', 'utf8')).scripts.start);

/** The numbered steps under a heading, up to the next heading of its level or a higher one. */
function stepsOf(page, heading) {
  const [, level, rest] = new RegExp(`^(#+) ${heading}\n([^]*)`, 'm').exec(readFileSync(page, 'utf8'));
  const [section] = rest.split(new RegExp(`^#{1,${level.length}} `, 'm'));
  return section.replace(/\n {3}/g, ' ').match(/^\d\. .*/gm);
}

/** Starts as `npm start` does, in a fresh home. In each step, presses what is in code and waits for what is in bold. */
async function follow(steps, files = {}, env = {}) {
  const editor = await edit(files, [resolve(FIRST_TUNE)], { env, patience: PATIENCE_MS });
  const chosenRemark = () => /► .{30}/.exec(editor.screen())?.[0];
  for (const step of steps) {
    const [, key, hint] = /`(.)`.* until the bottom line offers \*\*(.+?)\*\*/.exec(step) ?? [];
    while (hint && !editor.lines().at(-1).includes(hint)) {
      const before = chosenRemark();
      await editor.do(keysOf(key), () => chosenRemark() !== before);
    }
    for (const [, code, shown] of hint ? [] : step.matchAll(/`([^`]+)`|\*\*(.+?)\*\*/g)) {
      if (code) editor.press(...keysOf(code));
      else await editor.waitFor(shown);
    }
  }
  return editor;
}

/** Saves the leadsheet on the screen under a name, and reads it. */
async function saved(editor, name) {
  await editor.do(['control-w', 'control-u', name, 'return'], `saved ${name}`);
  return sheetOf(editor.read(name));
}

const notesIn = (sheet, bar) => startingIn(sheet.parts[0].notes, barOf(sheet, bar - 1));
const pdfsOf = (editor) => readdirSync(editor.folder).filter((name) => name.endsWith('.pdf'));
const pagesIn = (pdf) => pdf.match(/\/Type \/Page\b/g).length;

test('a tenor player takes a lick from the advice through twelve keys, and prints it', async () => {
  const editor = await follow(stepsOf('README.md', 'Take a lick through twelve keys on tenor'));
  expect(editor.screen()).toMatch(/Tenor in B♭[^]*C major +Dm7 +G7 +CM7[^]*F major +Gm7 +C7 +FM7/);
  expect(pdfsOf(editor).map((name) => pagesIn(editor.read(name)))).toEqual([2]);
  const drill = await saved(editor, 'drill.ls');
  const lines = drillKeys(drill).map((key) =>
    startingIn(drill.parts[0].notes, key).map(({ pitch }) => pitch.midi),
  );
  expect(new Set(lines.map(([first]) => first % 12)).size).toBe(12);
  expect(new Set(lines.map((line) => String(line.map((midi) => midi - line[0])))).size).toBe(1);
  expect(lines[0].length).toBeGreaterThan(7);
});

test('a student records a chorus from a microphone, reads the review, and drills what it suggests', async () => {
  // A scale that goes round and round gets the same review wherever a busy machine comes in on it.
  const scale = [60, 62, 63, 65, 67, 69, 70, 72, 74, 72, 70, 69, 67, 65, 63, 62];
  const eighth = 30 / 168;
  const sound = horn(evenNotes(scale, 0, eighth), scale.length * eighth);
  const server = await soundServer(join(scratch(), 'server'), sound);
  try {
    const steps = stepsOf('README.md', 'Record a chorus, and work on it');
    const editor = await follow(steps, {}, server.env);
    expect(editor.screen()).toContain('Up the chord');
    expect(drillKeys(await saved(editor, 'drill.ls'))).toHaveLength(12);
    await editor.do(['{'], "Billie's Bounce");
    const { notes, playing } = (await saved(editor, 'take.ls')).parts[0];
    expect(playing.source).toBe('microphone');
    const isPlayed = ({ pitch }) => scale.includes(pitch.midi);
    expect(notes.filter(isPlayed).length).toBeGreaterThan(Math.max(72, 0.95 * notes.length));
  } finally {
    server.close();
  }
});

test('a leader makes a set of five tunes, and prints books for concert, B flat and E flat players', async () => {
  const editor = await follow(stepsOf('README.md', 'Print books for a gig'));
  expect(editor.read('friday.set')).toMatch(/Autumn[^]*Bossa[^]*Misty[^]*Solar[^]*Ipanema/);
  expect(pdfsOf(editor).sort()).toEqual(['friday-Bb.pdf', 'friday-Eb.pdf', 'friday-concert.pdf']);
  const books = pdfsOf(editor).map(editor.read);
  expect(books.map(pagesIn)).toEqual([5, 5, 5]);
  expect(new Set(books).size).toBe(3);
});

test('a player loops the bridge of a tune from a playlist', async () => {
  const chart = '[*AT44C^7 |A7 |D-7 |G7 ][*BE7 |A7 |D7 |G7 ][*AC^7 |A7 |D-7 G7 |C6 Z';
  const songs = [`Other=Nobody=Ballad=F=n=[T44F^7 Z`, `Autumn Lane=Nobody=Medium Swing=C=n=${chart}`];
  const playlist = `<a href="irealbook://${encodeURIComponent(songs.join('='))}">Ours</a>`;
  const steps = [...stepsOf('docs/tunes.md', 'From iReal Pro'), ...stepsOf('docs/band.md', 'Loop a passage')];
  const editor = await follow(steps, { 'playlist.html': playlist });
  const screen = await editor.waitFor(/playing bar [5-8] [○●]{4}.* · loop/);
  expect(screen).toMatch(/Autumn Lane +C major[^]*B +E7/);
});

test('a teacher types a tune with a pickup and two endings', async () => {
  const editor = await follow(stepsOf('docs/writing.md', 'Type a whole tune'));
  const sheet = sheetOf(editor.read('Short-Stroll.ls'));
  expect(foldedBars(sheet, 0).map(({ ending }) => ending?.number ?? 0)).toEqual([0, 0, 0, 0, 0, 1, 1, 2, 2]);
});

test("the first lesson's keys do what it says", async () => {
  const editor = await follow(stepsOf('docs/getting-started.md', 'A first solo'));
  const sheet = sheetOf(editor.read('BluesForAlice.ls'));
  expect(writeMelody(notesIn(sheet, 1))).toBe('a8 c+8 eb+8 e+4');
  expect(notesIn(sheet, 2).length).toBeGreaterThan(2);
  expect(notesIn(sheet, 5)).toHaveLength(8);
  expect(notesIn(sheet, 6).map(({ pitch }) => pitchName(pitch))).toEqual(['bb', 'ab', 'f', 'db', 'c']);
  expect(
    startingIn(sheet.parts[0].notes, { from: barOf(sheet, 6).from, to: Infinity }).length,
  ).toBeGreaterThan(6);
  expect(editor.read('home/My.voc')).toContain('(name my first)');
});
