// The numbered steps of the README and the tutorial are played in a real terminal, as they are written.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, test } from '@jest/globals';
import { barOf } from '../../src/model/leadsheet/form';
import { startingIn } from '../../src/model/leadsheet/timeline';
import { writeMelody } from '../../src/model/notation/melody-stream';
import { foldedBars } from '../../src/model/score/repeats';
import { pitchName } from '../../src/model/theory/pitch';
import { edit } from '../support/editing';
import { sheetOf } from '../support/sheets';

const KEYS = { Return: 'return', Esc: 'escape', Tab: 'tab', Home: 'home', '↑': 'up', '↓': 'down' };
const keyOf = (word) =>
  KEYS[word] ?? (/^(ctrl-)?.$/.test(word) ? word.replace('ctrl', 'control') : undefined);

/** Code is keys if each of its words is one, and otherwise text to type. */
function keysOf(code) {
  const keys = code.split(' ').map(keyOf);
  return keys.includes(undefined) ? [code] : keys;
}

const [FIRST_TUNE] = /\S+\.ls/.exec(JSON.parse(readFileSync('package.json', 'utf8')).scripts.start);

/** Starts as `npm start` does, or on another tune. In each step, presses what is in code and waits for what is in bold. */
async function follow(text, files = {}, tune = FIRST_TUNE) {
  const editor = await edit(files, [resolve(tune)]);
  const cursor = () => /^ bar (\d+) · beat \S+/m.exec(editor.screen()) ?? [];
  async function take(step) {
    for (const [, code, shown] of step.matchAll(/`([^`]+)`|\*\*(.+?)\*\*/g)) {
      if (code) editor.press(...keysOf(code));
      else await editor.waitFor(shown);
    }
  }
  for (const step of text.replace(/\n {3}/g, ' ').match(/^\d\. .*/gm)) {
    const lastBar = Number(/until you are past bar (\d+)/.exec(step)?.[1]);
    if (!lastBar) await take(step);
    while (Number(cursor()[1]) <= lastBar) {
      const [before] = cursor();
      await take(step);
      await editor.waitFor(() => ![before, undefined].includes(cursor()[0]));
    }
  }
  return editor;
}

const inReadme = (heading) => readFileSync('README.md', 'utf8').split(`### ${heading}\n`)[1].split('\n#')[0];
const notesIn = (sheet, bar) => startingIn(sheet.parts[0].notes, barOf(sheet, bar - 1));

test('a tenor player loops the bridge of a tune from a playlist, slowly and in B flat', async () => {
  const chart = '[*AT44C^7 |A7 |D-7 |G7 ][*BE7 |A7 |D7 |G7 ][*AC^7 |A7 |D-7 G7 |C6 Z';
  const songs = [`Other=Nobody=Ballad=F=n=[T44F^7 Z`, `Autumn Lane=Nobody=Medium Swing=C=n=${chart}`];
  const playlist = `<a href="irealbook://${encodeURIComponent(songs.join('='))}">Ours</a>`;
  const editor = await follow(inReadme('Practise a bridge on tenor'), { 'playlist.html': playlist });
  const screen = await editor.waitFor(/playing bar [5-8] [○●]{4} · ♩=\d+ · loop/);
  expect(screen).toMatch(/Autumn Lane +Tenor in B♭ +D major[^]*B +F♯7/);
});

test('a student writes four bars of a standard with the adviser, and hears them', async () => {
  const editor = await follow(inReadme('Write four bars on a standard'));
  await editor.do(['control-s', 'return'], 'saved');
  const sheet = sheetOf(editor.read('RhythmChanges.ls'));
  expect([1, 2, 3, 4].filter((bar) => notesIn(sheet, bar).length === 0)).toEqual([]);
});

test('a teacher prints a tune with a pickup and two endings, at concert pitch and in E flat', async () => {
  const editor = await follow(inReadme('Type a tune, and print it for alto'));
  const pages = ['Short-Stroll.pdf', 'Short-Stroll-Eb.pdf'].map(editor.read);
  expect(pages.map((page) => page.slice(0, 4))).toEqual(['%PDF', '%PDF']);
  await editor.do(['control-s', 'return'], 'saved');
  const sheet = sheetOf(editor.read('Short-Stroll.ls'));
  expect(foldedBars(sheet, 0).map(({ ending }) => ending?.number ?? 0)).toEqual([0, 0, 0, 0, 0, 1, 1, 2, 2]);
});

test("the tutorial's keys do what it says", async () => {
  const editor = await follow(readFileSync('docs/tutorial.md', 'utf8'), {}, 'leadsheets/BluesForAlice.ls');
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
