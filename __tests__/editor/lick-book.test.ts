// The lick book shows, finds, plays, tags, edits, deletes, drills and prints licks.
import { readFileSync, writeFileSync } from 'node:fs';
import { beforeEach, expect, test } from '@jest/globals';
import { loadVocabulary, personalFile } from '../../src/storage/vocabulary';
import { isModified } from '../../src/tui/editor/document';
import { hear } from '../../src/tui/editor/hear';
import { highlightedLick } from '../../src/tui/editor/lick-book';
import { playRequest } from '../../src/tui/editor/playback';
import { perform } from '../../src/tui/editor/settle';
import { changeVocabulary } from '../../src/tui/session/vocabulary';
import { scratch } from '../support/cli';
import { chordsOf, click, editorOf, melodyOf, screenOf, sheetIn, type } from '../support/editor';

const MINE =
  '(lick (name wide) (sequence Dm7 G7 |) (notes d4 c+4 b4 f4))\n(lick (name low) (sequence Cm7 |) (notes c2 eb2))\n';
const TUNE = '(title Tune) Gm7 C7 | F | Ebm7 Ab7 | Db |';

beforeEach(() => {
  process.env.IMPROVISOR_HOME = scratch({ 'My.voc': MINE });
});

const stored = () => readFileSync(personalFile(), 'utf8');
const book = (size) => type({ ...editorOf(TUNE, size), vocabulary: loadVocabulary([]).vocabulary }, 'Z');

/** Presses keys, and stores what they change in the vocabulary. */
function use(editor, keys) {
  const pressed = type({ ...editor, effects: [] }, keys);
  const effect = pressed.effects.find((each) => each.type.endsWith('-item'));
  return effect ? perform(pressed, (now) => changeVocabulary(now, effect, [])) : pressed;
}

test.each([
  [60, 20],
  [80, 24],
  [160, 50],
])(
  "at %i by %i it shows the user's first lick on a staff, the list, and where the lick fits",
  (width, height) =>
    expect(screenOf(book({ width, height }))).toMatch(
      /^ Lick book +wide +your lick.*\n1 +Dm7 +G7\n[^]*♩ +♩ +♩ +♩[^]* wide +Dm7 G7 +yours\n +low +Cm7 +yours\n.* lick\n[^]*It fits "Tune" in bars 1, 3\./,
    ),
);

test('letters search after /, and the book opens again where it was left', () => {
  const found = type(book(), '/ "minor ii-V" down return Z Z');
  expect(screenOf(found)).toMatch(/\/ minor ii-V +2 of \d+\n.*m7♭5/);
  expect(screenOf(type(book(), '/ "zzz"'))).toContain('No lick has that');
  expect(type(book(), '/ "zzz" return t').message.text).toMatch(/no lick has been found/);
  expect(highlightedLick(type(book(), '/ "zzz" escape')).name).toBe('wide');
});

test('a click highlights a lick and sounds it, and no key edits the tune', () => {
  const clicked = click(book(), ' low ');
  expect(clicked.effects.at(-1).request.sheet.title).toBe('low');
  expect(type(clicked, 'n r G d').document.undo).toBeUndefined();
});

test('the band plays the lick, goes on with the next, and stops with the book', () => {
  const playing = type(book(), 'i');
  expect(playRequest(playing)).toMatchObject({ sheet: { title: 'wide' }, practice: { loop: true } });
  const heard = perform(playing, (now) =>
    hear(now, { type: 'playhead', part: 0, slot: 120, tempo: 160, semitones: 0 }),
  );
  expect(screenOf(heard)).toMatch(/^ +►$/m);
  expect(playRequest(type(playing, 'down')).sheet.title).toBe('low');
  expect(type(playing, 'escape').playback).toBeUndefined();
});

test('a tenor player reads a lick as it was saved, and hears it a tone lower', () => {
  const editor = book();
  const playing = type({ ...editor, settings: { ...editor.settings, instrument: 'tenor' } }, 'i');
  expect(screenOf(playing)).toMatch(/\n1 +Dm7 +G7\n/);
  expect(playRequest(playing).sheet.chords.map(({ symbol }) => symbol)).toEqual(['Cm7', 'F7']);
});

test('Return lists the places and goes to one, where the lick can be pasted in that key', () => {
  expect(screenOf(type(book(), 'return'))).toMatch(/bar 1, beat 1 +Gm7 C7.*\n.*bar 3, beat 1 +E♭m7 A♭7/);
  expect(type(book(), 'return escape').dialog.kind).toBe('licks');
  const there = type(book(), 'return down return');
  expect([there.dialog, there.document.draft.selection.anchor]).toEqual([undefined, 960]);
  expect(melodyOf(type(there, 'v'))).toMatch(/ eb4 db\+4 c\+4 gb4$/);
});

test('a tagged lick is found by its tag, and stays highlighted', () => {
  const editor = type(book(), 'page-down');
  const { name } = highlightedLick(editor);
  const tagged = use(editor, 't "gig, slow" return');
  expect(highlightedLick(tagged)).toMatchObject({ name, tags: ['gig', 'slow'] });
  expect(screenOf(type(tagged, '/ "gig"'))).toMatch(/1 of 1\n.* gig slow/);
  expect(type(editor, 't "a(b" return').message.text).toMatch(/cannot be a tag/);
});

test('an own lick is edited on the staff and saved back, more than once', () => {
  const editing = type(book(), 'e');
  expect([melodyOf(editing), chordsOf(editing)]).toEqual(['d4 c+4 b4 f4', 'Dm7 G7 |']);
  const saved = use(use(editing, 'e control-s'), 'e control-s');
  expect(stored()).toContain('(lick (name wide) (sequence Dm7 G7 |) (notes e4 c+4 b4 f4))\n(lick (name low)');
  expect(isModified(saved.document)).toBe(false);
  expect(type(saved, '{ Z e').document.id).toBe(saved.document.id);
});

test("closing an edited built-in lick saves a copy of the user's own, and leaves the original", () => {
  const editor = type(book(), 'down down');
  const { name } = highlightedLick(editor);
  const closed = use(editor, 'e f f e :{close} y');
  expect(closed.vocabulary.items.filter((item) => item.name === name).map(({ own }) => own)).toEqual([
    true,
    false,
  ]);
  expect(sheetIn(closed).title).toBe('Tune');
});

test('x deletes an own lick, and hides a built-in one until x brings it back', () => {
  const deleted = use(book(), 'x y');
  expect([stored().includes('wide'), highlightedLick(deleted).name]).toEqual([false, 'low']);
  const { name } = highlightedLick(type(deleted, 'down'));
  const hidden = use(deleted, 'down x y');
  expect(highlightedLick(hidden).name).not.toBe(name);
  expect(highlightedLick(type(hidden, '/ "hidden"')).name).toBe(name);
  use(hidden, '/ "hidden" return x');
  expect(stored()).not.toContain('hidden');
});

test('Q opens the lick in twelve keys', () => {
  const drill = type(book(), 'Q return');
  expect([drill.dialog, sheetIn(drill).parts[0].notes.length]).toEqual([undefined, 48]);
  expect(chordsOf(drill)).toMatch(/^Dm7 G7 \|.* Gm7 C7/);
});

test('p prints the highlighted lick, or all that a search has found', () => {
  const namesOf = (keys) =>
    type(book(), keys)
      .effects.at(-1)
      .tunes.map(({ name }) => name);
  expect(namesOf('p return')).toEqual(['wide']);
  expect(namesOf('/ "yours" return p return')).toEqual(['wide', 'low']);
});

test('controls in a name or a tag never reach the terminal', () => {
  writeFileSync(personalFile(), '(lick (name a\u009b2J) (tags b\u009b2J) (sequence C |) (notes c1))');
  expect(screenOf(book())).not.toContain('\u009b');
});
