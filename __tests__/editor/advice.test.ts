// Advice, improvising and the user's own licks, from the keys.
import { expect, test } from '@jest/globals';
import { scientificName } from '../../src/model/theory/pitch';
import { signedName } from '../../src/model/theory/tone';
import { highlighted } from '../../src/tui/editor/advice-panel';
import {
  after,
  chordsOf,
  click,
  cursorIn,
  linesOf,
  melodyOf,
  screenOf,
  sheetIn,
  type,
} from '../support/editor';

const TUNE = 'Dm7 | G7 | CM7 | A7 | Dm7 G7 | CM7 |';
const heads = (editor) => linesOf(editor).slice(1, 12).join('').match(/[●▂]/g)?.length ?? 0;

test('l opens advice for the chord at the cursor, follows it, and closes it', () => {
  expect(screenOf(after(TUNE, 'l'))).toMatch(
    /Advice for Dm7[^]*chord tones[^]*colour tones[^]*scale[^]*cells[^]*licks/,
  );
  expect(screenOf(after(TUNE, 'l .'))).toContain('Advice for G7');
  expect(screenOf(after(TUNE, 'l l'))).not.toContain('Advice for');
});

test('on a note, it says what it starts with', () =>
  expect(screenOf(after(`${TUNE} f4`, 'l'))).toContain('starting on F4'));

test('without a chord it says what to do', () =>
  expect(screenOf(after('', 'l down return'))).toContain('Advice needs a chord'));

test('moving onto an item shows and plays it; Escape leaves the sheet as it was', () => {
  const editor = after(TUNE, 'l / "licks" down');
  expect(heads(editor)).toBeGreaterThan(3);
  expect(editor.effects.at(-1)).toMatchObject({ type: 'audition', request: { withChords: true } });
  const closed = type(editor, 'escape escape');
  expect([closed.advice, closed.document.undo, heads(closed)]).toEqual([undefined, undefined, 0]);
});

test('Return takes it as the selection, and f moves just past it', () => {
  const editor = after(TUNE, 'l / "licks"');
  const { notes, slots } = highlighted(editor).passage.melody;
  const taken = type(editor, 'return');
  expect(sheetIn(taken).parts[0].notes).toEqual(notes);
  expect(cursorIn(type(taken, 'f'))).toBe(slots);
  expect(melodyOf(type(taken, 'z'))).toBe('');
});

test('a substitution changes the chord', () => {
  const editor = after(TUNE, '. l / "substitutions Db7" return');
  expect(chordsOf(editor)).toMatch(/^Dm7 \| Db7/);
});

test('right and left open and close folders', () => {
  expect(screenOf(after(TUNE, 'l right right right'))).toContain('all tones, descending');
  expect(screenOf(after(TUNE, 'l right right right right left left'))).not.toContain('all tones, descending');
});

test('a row has a length and a contour', () =>
  expect(screenOf(after(TUNE, 'l / "licks"'))).toMatch(/\d♩ [▁-█]{6}/));

test.each(['', 'S', ':{stave type} "grand" return'])(
  'after "%s", advice leaves the advised bar in view',
  (keys) => {
    const screen = screenOf(after(`${TUNE} r1+1+1+1 c4 g4 c+4 g+4`, `${keys} . . . . l`));
    expect(screen).toMatch(/^5 +Dm7 +G7 +CM7\n[^]*♩ +♩ +♩ +♩[^]*Advice for Dm7/m);
  },
);

test('a lick that runs past the end of the line is shown whole', () => {
  const tried = after('C | C | C | Dm7 G7 | CM7 | C | C | C |', '. . . l / "lick"');
  const long = tried.advice.rows.findIndex(({ entry }) => entry.passage?.melody.slots > 480);
  const editor = type(tried, 'down '.repeat(long - tried.advice.index));
  expect(linesOf(editor)[1]).toMatch(/^4 +Dm7 +G7 +CM7/);
  expect(heads(editor)).toBeGreaterThanOrEqual(editor.advice.preview.sheet.parts[0].notes.length);
});

test.each(['Dm7 | G7 | CM7 |', 'Dm7b5 G7 | Cm7 |', 'C | | | |'])(
  'at 80 columns, every lick for %s shows its whole name and its notes',
  (changes) => {
    let editor = after(changes, 'l / "licks"');
    const items = [];
    for (let left = editor.advice.rows.length; left > 0; left--, editor = type(editor, 'down')) {
      const { name, passage } = highlighted(editor);
      const text = screenOf(editor).replace(/\s+/g, ' ');
      const pitches = passage.melody.notes.map(({ pitch }) => scientificName(pitch));
      items.push([text.includes(name), text.includes(pitches.join(' '))]);
    }
    expect(new Set(items.flat())).toEqual(new Set([true]));
  },
);

test('a click opens a folder, tries an item, and then takes it', () => {
  const tried = click(click(click(after(TUNE, 'l'), 'chord tones'), 'general'), 'all tones, desc');
  expect([melodyOf(tried), heads(tried)]).toEqual(['', 4]);
  expect(sheetIn(click(tried, 'all tones, desc')).parts[0].notes).toHaveLength(4);
});

test("M and m mark and unmark; only the user's own items can be renamed or deleted", () => {
  const editor = after(TUNE, 'l down down down down down right right');
  const { item } = highlighted(editor);
  expect(type(editor, 'M m').effects.slice(-2)).toEqual(
    [true, false].map((marked) => ({ type: 'mark-item', item, marked })),
  );
  for (const verb of ['rename', 'delete'])
    expect(type(editor, `:{${verb} cell or lick}`).message.text).toContain('not one of your own');
});

test.each([
  ['u "mine" return', 'cell'],
  ['u "mine" down right return', 'idiom'],
  ['U "mine" return', 'lick'],
  ['U "mine" down right return', 'quote'],
])('%s saves the selection as a %s', (keys, kind) => {
  expect(after(`${TUNE} [f8 a8 c+8 e+8]`, keys).effects).toMatchObject([
    { type: 'save-item', item: { kind, name: 'mine', slots: 240 } },
  ]);
});

test('G improvises over the selection alone, and again for another take', () => {
  const first = after(`${TUNE} c1 [r1+1] d1`, 'G');
  expect(melodyOf(first)).toMatch(/^c1 (\S+ ){4,}d1$/);
  expect(melodyOf(type(first, 'G'))).not.toBe(melodyOf(first));
});

test('with nothing selected, G fills the silence ahead', () => {
  expect(sheetIn(after(TUNE, 'G')).parts[0].notes.at(-1).slot).toBeGreaterThan(4 * 480);
});

test('Escape ends a search and leaves its item highlighted, so that it can be unmarked', () => {
  const found = after(TUNE, 'l / "cells" down down M');
  const { item } = highlighted(found);
  const ended = type(found, 'escape');
  expect([ended.advice.filter, highlighted(ended)]).toEqual([undefined, highlighted(found)]);
  expect(screenOf(ended)).toContain(highlighted(found).name.slice(0, 12));
  expect(type(ended, 'm').effects.at(-1)).toEqual({ type: 'mark-item', item, marked: false });
});

test('on opening, a closed folder shows the notes of its best entry', () => {
  const editor = after(TUNE, 'l');
  const pitches = editor.advice.advice.best[0].passage.melody.notes.map(({ pitch }) =>
    signedName(pitch.tone),
  );
  expect(screenOf(editor)).toMatch(new RegExp(`licks +\\d+ ${pitches.slice(0, 8).join(' ')}`));
  expect(screenOf(editor)).toMatch(/scale tones +\d+ D E F G A B C \(D dorian\)/);
});

test('the best licks stand above the first folder, where up tries them and Return takes one', () => {
  const { best } = after(TUNE, 'l').advice.advice;
  const tried = after(TUNE, 'l up up up up');
  expect(best.map(({ kind }) => kind)).toEqual(['lick', 'lick', 'lick', 'lick']);
  for (const { name } of best) expect(screenOf(tried)).toContain(name);
  expect(sheetIn(type(tried, 'return')).parts[0].notes).toEqual(best[0].passage.melody.notes);
});

test.each(['l', 'l .', 'l down down page-up', 'l / "x" backspace escape'])(
  'after "%s" the highlight is on the first folder',
  (keys) => {
    const { rows, index } = after(TUNE, keys).advice;
    expect(rows[index].entry.name).toBe('chord tones');
  },
);

test("a scale's reason is given once", () => {
  const editor = after(TUNE, 'l down down down down right right right');
  const { reason } = editor.advice.rows[editor.advice.index].entry;
  expect(screenOf(editor)).toContain('F (♭3)');
  expect(screenOf(editor).split(reason)).toHaveLength(2);
});

test('$ goes on from the last note of what was taken', () => {
  const editor = after(TUNE, 'l / "licks" return $');
  const last = sheetIn(editor).parts[0].notes.at(-1);
  expect([cursorIn(editor), editor.advice.advice.startingWith]).toEqual([last.slot, last.pitch]);
  expect(after(TUNE, 'l $').message.text).toContain('no note yet');
});
