// Moving the cursor and selecting.
import { expect, test } from '@jest/globals';
import { after, cursorIn, editorOf, editorOn, press, screenOf, type } from '../support/editor';
import { sheetOf } from '../support/sheets';

const selection = (before, keys) => after(before, keys).document.draft.selection;

test.each([
  ['f', 60],
  ['right right left', 60],
  ['f f a', 60],
  ['a', 0],
  ['f .', 480],
  ['. . f ,', 960],
  ['. . ,', 480],
  ['f page-down', 1980],
  ['f page-down page-down page-up', 1980],
  ['end', 5700],
  ['end .', 5700],
  ['end f .', 5760],
  ['end home', 0],
  [':{go to bar} "7" return', 2880],
])('%s moves the cursor to slot %i', (keys, slot) => {
  expect(selection('', keys)).toEqual({ anchor: slot, cursor: slot });
});

test('the grid is fine enough to reach every note', () => {
  expect(
    [1, 2, 3, 4].map((times) => cursorIn(after('c8/3 d8/3 e8/3 f16 g16 a8', 'f '.repeat(times)))),
  ).toEqual([40, 80, 120, 150]);
});

test('an onset that no division reaches gets a grid line of its own', () => {
  expect([1, 2, 3].map((times) => cursorIn(after('c8+48 d8', 'f '.repeat(times))))).toEqual([60, 70, 120]);
});

test('the selection extends either way, and Escape shrinks it to the cursor', () => {
  expect(selection('', 'f F shift-right')).toEqual({ anchor: 60, cursor: 180 });
  expect(selection('', '. A shift-left')).toEqual({ anchor: 480, cursor: 360 });
  expect(selection('', 'F F escape')).toEqual({ anchor: 120, cursor: 120 });
});

test('select all takes in every note', () => {
  expect(press('c1 ^d1 r2 r4 r8 e8', 'control-a t')).toBe('c+1 d+1 r2+4+8 e+8');
});

test('f moves just past a selection, and a to its start', () => {
  expect(cursorIn(after('c4 [d4 e4] f4', 'f'))).toBe(360);
  expect(cursorIn(after('c4 [d4 e4] f4', 'a'))).toBe(120);
});

test('the view follows the cursor', () => {
  const screen = screenOf(after('C | D | E | F | G | A | B | Eb | Ab7 | C | C | C |', 'end'));
  expect(screen).toMatch(/^9 +A♭7/m);
  expect(screen).not.toMatch(/^1 /m);
});

test('the overview shows a whole tune, and up and down move by its rows', () => {
  const overview = type(editorOf(`${'Dm7 G7 | CM7 | '.repeat(31)} Ab13 | Db9 |`), 'O');
  expect(screenOf(overview)).toContain('D♭9');
  expect(cursorIn(type(overview, 'down down up f'))).toBe(1980);
  expect(screenOf(type(overview, 'O'))).toContain('┌');
});

test.each([
  ['g+4 c4', 'G5 quarter'],
  ['r4 a-4', 'n enters A3'],
])('on opening %s, the pitch cursor is on its first note', (melody, status) =>
  expect(screenOf(editorOn(sheetOf(melody)))).toContain(status),
);
