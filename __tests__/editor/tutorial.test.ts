import { readFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import { barOf } from '../../src/model/leadsheet/form';
import { startingIn } from '../../src/model/leadsheet/timeline';
import { pitchName } from '../../src/model/theory/pitch';
import { editorOn, melodyOf, screenOf, sheetIn, type } from '../support/editor';
import { sheetOf } from '../support/sheets';

test("the tutorial's keys do what it says", () => {
  let editor = editorOn(sheetOf(readFileSync('leadsheets/BluesForAlice.ls', 'utf8')));
  const step = (keys) => screenOf((editor = type(editor, keys)));
  const notesIn = (bar) => startingIn(sheetIn(editor).parts[0].notes, barOf(sheetIn(editor), bar - 1));

  expect(step('down n')).toContain('3rd, chord tone');
  expect(step('f up up n f up n e')).toContain('outside');
  expect(step('f n')).toContain('colour tone');
  step('f f r');
  expect(melodyOf(editor)).toBe('a8 c+8 eb+8 e+4');

  expect(step('. l')).toContain('Advice for Em7');
  const licks = editor.advice.rows.findIndex(({ entry }) => entry.name === 'licks');
  step(`${'down '.repeat(licks)} right down return escape`);
  expect(notesIn(2).length).toBeGreaterThan(2);

  step('home . . . . tab "r8 f8 ab8/3 c+8/3 d+8/3 f+8 d+8 c+8 ab8" return');
  expect(notesIn(5)).toHaveLength(8);
  step('f N b a down f d down 2 c escape');
  expect(notesIn(6).map(({ pitch }) => pitchName(pitch))).toEqual(['bb', 'ab', 'f', 'db', 'c']);

  const taken = melodyOf(type(editor, 'G'));
  // Without the Escape, r would silence the whole take.
  step('G escape F r');
  expect(melodyOf(editor).slice(-20)).toBe(taken.slice(-20));
  expect(readFileSync('docs/tutorial.md', 'utf8')).toMatch(/Press `G`[^#]*Escape[^#]*`r` silences/);
});
