// Clicks, drags and the wheel.
import { expect, test } from '@jest/globals';
import { pageOf } from '../../src/tui/editor/layout';
import { yOf } from '../../src/tui/staff/draw-staves';
import { holds } from '../../src/tui/staff/lines';
import { xOf } from '../../src/tui/staff/spacing';
import { rowsIn } from '../../src/tui/staff/system';
import {
  after,
  chordsOf,
  click,
  cursorIn,
  drag,
  editorOf,
  melodyOf,
  mouse,
  placeOf,
  screenOf,
  sheetIn,
  type,
} from '../support/editor';

/** Where a grid line crosses a line or space; G unless told. */
function at(editor, slot, step = 4) {
  const { viewport, systems } = pageOf(editor);
  const system = systems.find(({ line }) => holds(viewport, line, slot));
  return {
    x: xOf(system.line, slot),
    y: 1 + system.y + yOf({ ...system, ...rowsIn(system) }, 'treble', step - 2),
  };
}

const clickAt = (editor, slot, options, step) => click(editor, at(editor, slot, step), options);
const selection = (editor) => editor.document.draft.selection;

test('a click enters a note, and another on the same grid line replaces it', () => {
  const first = clickAt(editorOf('r1 c4'), 120);
  expect(melodyOf(first)).toBe('r4 g2+4 c4');
  expect(melodyOf(clickAt(first, 120, {}, 0))).toBe('r4 c2+4 c4');
});

test.each([{ control: true }, { control: true, shift: true }])(
  'a click with %j enters a rest',
  (modifiers) => {
    expect(melodyOf(clickAt(editorOf('c1'), 240, modifiers))).toBe('c2');
  },
);

test.each([{ shift: true }, { button: 'right' }])('a click with %j selects and then extends', (modifiers) => {
  const picked = clickAt(editorOf(''), 120, modifiers);
  expect(selection(picked)).toEqual({ anchor: 120, cursor: 120 });
  const extended = clickAt(picked, 600, modifiers);
  expect(selection(extended)).toEqual({ anchor: 120, cursor: 600 });
  expect(selection(clickAt(extended, 0, modifiers))).toEqual({ anchor: 600, cursor: 0 });
});

test('a click inside a selection picks that grid line, and enters nothing', () => {
  const editor = clickAt(editorOf('[c4 d4 e4]'), 120);
  expect([selection(editor), melodyOf(editor)]).toEqual([{ anchor: 120, cursor: 120 }, 'c4 d4 e4']);
});

test('a shift-click and a click select a single line, as the guide teaches', () => {
  for (const before of ['', '[c4 d4] r1']) {
    const editor = clickAt(clickAt(editorOf(before), 600, { shift: true }), 600);
    expect([selection(editor), editor.document.undo]).toEqual([{ anchor: 600, cursor: 600 }, undefined]);
  }
});

test('dragging a selection moves it, also to another line, as one undo step', () => {
  const before = editorOf('C | | | | F | | | | [c4 d4]', { width: 80, height: 40 });
  const editor = drag(before, at(before, 120), at(before, 2160));
  expect([melodyOf(editor), selection(editor).anchor]).toEqual(['r1+1+1+1+4 c4 d4', 2040]);
  expect(type(editor, 'z').document.draft).toEqual(before.document.draft);
});

test('dragging a selection without notes moves its chords', () => {
  const before = editorOf('C | G7 | r1 [r2]');
  expect(chordsOf(drag(before, at(before, 480), at(before, 720)))).toBe('C | / G7 |');
});

test.each([
  ['the chord row', 'C7'],
  ['the grid row', '1  &'],
])('dragging on %s selects', (_, text) => {
  const before = editorOf('C7 | F7 |');
  const from = placeOf(before, text);
  expect(selection(drag(before, from, { ...from, x: at(before, 540).x }))).toEqual({
    anchor: 0,
    cursor: 540,
  });
});

test('dragging the key signature up adds sharps, and down flats', () => {
  const keys = [-2, 3, 40].map(
    (down) => sheetIn(drag(editorOf(''), { x: 2, y: 4 }, { x: 2, y: 4 + down })).key,
  );
  expect(keys).toEqual([2, -3, -7]);
});

test("dragging a beat's number changes its division", () => {
  const before = editorOf('');
  const from = { x: at(before, 120).x, y: placeOf(before, '1 &').y };
  expect(cursorIn(type(drag(before, from, { ...from, y: from.y - 1 }), 'f'))).toBe(160);
});

test('a click on a bar number sets the bars on its line', () => {
  expect(sheetIn(type(click(editorOf(''), { x: 0, y: 1 }), '"6" return')).layout[0]).toBe(6);
});

test('the wheel scrolls and leaves the cursor', () => {
  const down = mouse(editorOf(''), 'wheel-down', { x: 20, y: 4 });
  expect(screenOf(down)).toMatch(/^5$[^]*^9$/m);
  expect(cursorIn(down)).toBe(0);
  expect(screenOf(mouse(down, 'wheel-up', { x: 20, y: 4 }))).toMatch(/^1$/m);
});

test('a click in the overview moves the cursor', () => {
  expect(cursorIn(click(after('C | D | E | F | Ab7 | G |', 'O'), 'A♭7'))).toBe(1920);
});

test('tabs, hints, the title and the text field can be clicked', () => {
  const two = click(editorOf('C |'), '+');
  expect(sheetIn(two).parts).toHaveLength(2);
  expect(click(two, 'Chorus 1').document.draft.part).toBe(0);
  expect(click(two, 'Chorus 2').dialog.title).toBe('Rename part');
  expect(click(two, 'i play').playback).toBeDefined();
  expect(click(two, 'C major').dialog.title).toBe('Preferences');
  expect(click(two, 'Tab to type').field.focused).toBe(true);
});

test('dialogs can be worked with the mouse alone, and shield the staff', () => {
  const preferences = after('', 'p');
  const key = click(click(preferences, 'Key'), '›');
  expect(sheetIn(click(key, '[ OK ]')).key).toBe(1);
  expect(sheetIn(click(click(key, '‹'), '[ OK ]')).key).toBe(0);
  expect(click(key, '[ Cancel ]')).toMatchObject({ dialog: undefined, document: preferences.document });
  expect(click(preferences, { x: 30, y: 1 }).document.undo).toBeUndefined();
  expect(click(after('', ': "count"'), 'count-in  ').practice.countIn).toBe(1);
  expect(screenOf(click(click(after('', 'h'), '↓ more'), 'Mouse'))).toContain('Help: Mouse');
  expect(click(after('', 'h'), '×').dialog).toBeUndefined();
});

test('clicking a note on a line again tries the spaces beside it, and then the line', () => {
  const melodies = [];
  for (let editor = editorOf('r1'); melodies.length < 4; melodies.push(melodyOf(editor)))
    editor = clickAt(editor, 0);
  expect(melodies).toEqual(['g1', 'a1', 'f1', 'g1']);
});

test('a first click beside a note in a space gives the line', () =>
  expect(melodyOf(clickAt(editorOf('a1'), 0))).toBe('g1'));

test.each([
  [0.1, 'a1'],
  [0.5, 'g1'],
  [0.9, 'f1'],
])('a click %f of the way down a row gives %s', (depth, melody) =>
  expect(melodyOf(clickAt(editorOf('r1'), 0, { depth }))).toBe(melody),
);

test('on the large staff a click gives the space itself', () =>
  expect(melodyOf(clickAt(after('r1', 'S'), 0, {}, 5))).toBe('a1'));

test('a click under 8va gives the pitch that sounds', () =>
  expect(melodyOf(clickAt(editorOf('c+++2 d+++2'), 240, {}, 12))).toBe('c+++2 a++2'));
