// The review in the editor: where it stands, and what its keys do.
import { expect, test } from '@jest/globals';
import { harmonyOf } from '../../src/model/harmony/harmony';
import { writeMelody } from '../../src/model/notation/melody-stream';
import { arpeggiosOver } from '../../src/model/practice/arpeggios';
import { pageOf, reviewBox, staffBox, staffFrame } from '../../src/tui/editor/layout';
import { chosenRemark, listingOf } from '../../src/tui/editor/review-panel';
import { spanOf } from '../../src/tui/editor/selection';
import { click, editorOf, linesOf, melodyOf, screenOf, sheetIn, type } from '../support/editor';
import { BLUES, JUMPS, SCALES } from '../support/students';

const BAR = 480;
const WIDE = { width: 160, height: 50 };
const BARE = { color: false, ascii: false, isPlain: true };
const reviewOf = (text, size) => type(editorOf(text, size), 'L');
const remarksOf = (editor) => listingOf(editor, editor.dialog).remarks;
const movedTo = (editor, section, kind) => {
  const index = remarksOf(editor).findIndex((each) => each.section === section && each.kind === kind);
  expect(index).toBeGreaterThanOrEqual(0);
  return type(editor, `home${' down'.repeat(index)}`);
};
const heard = (editor) => editor.effects.findLast(({ type }) => type === 'audition')?.request;

test('it says what is good, what to work on and what the solo uses, beside the music or under it', () => {
  const wide = linesOf(reviewOf(JUMPS, WIDE)).map((line) => line.slice(104));
  expect(wide.join('\n')).toMatch(/What is good[^]*What to work on[^]*Teacher's remarks[^]*What it uses/);
  expect(screenOf(reviewOf(SCALES))).toMatch(/F7[^]*Review of Chorus 1[^]*Good[^]*Work on/);
});

const SIZES = [{ width: 60, height: 20 }, { width: 80, height: 24 }, { width: 124, height: 24 }, WIDE];
test.each(SIZES.flatMap((size) => ['compact', 'large'].map((staff) => [size, staff])))(
  'at %j on the %s staff, the line with each remark is whole, marked and uncovered',
  (size, staff) => {
    const start = editorOf(JUMPS, size);
    let editor = type({ ...start, settings: { ...start.settings, staff, labels: 'names' } }, 'L');
    for (let left = remarksOf(editor).length; left > 0; left--) {
      const [page, { span }, lines] = [pageOf(editor), chosenRemark(editor), linesOf(editor, BARE)];
      expect(page.lines.some(({ line }) => line.from <= span.from && span.from < line.to)).toBe(true);
      if (size.height >= 24) expect(page.spare).toBeGreaterThanOrEqual(0);
      const music = staffFrame(editor, BARE).rows;
      const seen = lines
        .slice(1, 1 + music.length)
        .map((line) => line.slice(0, staffBox(editor).width).trimEnd());
      expect(seen).toEqual(music.map((row) => row.trimEnd()));
      if (size.height >= 24) expect(music.join('')).toContain('━');
      expect(lines.slice(reviewBox(editor).y).join('')).toContain('►');
      editor = type(editor, 'down');
    }
  },
);

test('a grand staff is whole at 80 by 24, and the review keeps the chosen sentence', () => {
  const editor = movedTo(
    reviewOf(SCALES.replace('f8', '(part (type melody) (stave grand)) f8')),
    'workOn',
    'scales',
  );
  expect([pageOf(editor).systems[0].staves.length, pageOf(editor).spare >= 0]).toEqual([2, true]);
  expect(screenOf(editor)).toMatch(/━[^]*► The line mostly runs[^]*by step/);
});

test("moving to a remark plays its bars with their chords, and right goes round the remark's places", () => {
  let editor = movedTo(reviewOf(JUMPS), 'workOn', 'leaps');
  const { spans } = chosenRemark(editor).remark;
  expect(spans.length).toBeGreaterThan(1);
  for (const { from, to } of [...spans, spans[0]]) {
    const bars = { from: Math.floor(from / BAR) * BAR, to: Math.ceil(to / BAR) * BAR };
    expect(heard(editor)).toMatchObject({ ...bars, withChords: true });
    expect(screenOf(editor)).toContain(`bar ${bars.from / BAR + 1}, place`);
    editor = type(editor, 'right');
  }
});

test('a long passage is heard to its end, four bars at a time', () => {
  const editor = movedTo(reviewOf(SCALES), 'workOn', 'space');
  const places = ['space', 'right', 'right right'].map((keys) => heard(type(editor, keys)));
  expect(places.map(({ from, to }) => [from / BAR, to / BAR])).toEqual([
    [0, 4],
    [4, 8],
    [8, 12],
  ]);
});

test('a passage that is too dense for one line goes on before the next place comes', () => {
  const run = 'f16 g16 a16 bb16 c+16 d+16 eb+16 f+16 g+16 f+16 eb+16 d+16 c+16 bb16 a16 g16 ';
  const first = movedTo(reviewOf(`${BLUES} ${run.replaceAll('16', '32').repeat(24)}`), 'workOn', 'space');
  const inSight = (editor) =>
    pageOf(editor).lines.flatMap(({ line }) => line.bars.map(({ number }) => number));
  expect(inSight(first).length).toBeLessThan(4);
  const seen = new Set();
  for (let editor = first, left = 12; left > 0; left--, editor = type(editor, 'right'))
    inSight(editor).forEach((bar) => seen.add(bar));
  expect(seen.size).toBe(12);
  expect(inSight(type(first, 'right left'))).toEqual(inSight(first));
});

test('a remark opens at the bar that its sentence names', () => {
  const { remark, span, place } = chosenRemark(movedTo(reviewOf(JUMPS), 'strengths', 'space'));
  expect([place > 0, remark.text]).toEqual([
    true,
    expect.stringContaining(`bar ${Math.ceil(span.to / BAR)}`),
  ]);
});

test('Escape leaves the cursor and the view as they were', () => {
  const start = editorOf(SCALES);
  expect(screenOf(type(start, 'L end left escape'))).toBe(screenOf(start));
});

test('Return selects the passage, and the review then goes on from the next remark', () => {
  const editor = type(reviewOf(JUMPS), 'down');
  const there = type(editor, 'return');
  expect([there.dialog, spanOf(there.document.draft).from]).toEqual([
    undefined,
    chosenRemark(editor).span.from,
  ]);
  expect(chosenRemark(type(there, 'L')).index).toBe(2 % remarksOf(editor).length);
});

test('R shows the rules of thumb, and typing finds them too', () => {
  const editor = reviewOf('Dm7 | G7 | CM7 | d4 e4 f4 e4 d4 b+4 a+4 g+4 e+4 e+4 e+4 e+4');
  expect(screenOf(type(editor, 'R'))).toMatch(/12 notes[^]*Leap up .* bar 2[^]*Repeated note/);
  expect(screenOf(type(editor, 'R R'))).toBe(screenOf(editor));
  expect(type(editor, '"repeated note" return').document.draft.selection.anchor).toBe(2 * BAR);
  expect(screenOf(type(editor, '"zither"'))).toContain('No remark has those words');
});

test('help with breathing is the advice at that place', () => {
  const editor = type(movedTo(reviewOf(SCALES), 'workOn', 'space'), 'right ?');
  expect(screenOf(editor)).toContain('Advice for B♭7');
  expect(editor.document.draft.selection.cursor).toBe(4 * BAR);
});

test('help with leaps is a guide-tone line in a new chorus, which is written only once', () => {
  const start = movedTo(reviewOf(JUMPS), 'workOn', 'leaps');
  const helped = type(start, '?');
  const [solo, line] = sheetIn(helped).parts;
  expect(solo).toBe(sheetIn(start).parts[0]);
  expect([line.title, helped.document.draft.part, heard(helped).part]).toEqual(['Guide tones', 1, 1]);
  expect(melodyOf(helped)).toMatch(/^(a|eb)[+-]?1/);
  const again = type(helped, '[ L ?');
  expect([sheetIn(again).parts.length, again.document.draft.part]).toEqual([2, 1]);
  expect(sheetIn(type(helped, 'z'))).toBe(sheetIn(start));
});

test('help with scales drills arpeggios on those chords, and not the runs themselves', () => {
  const asking = type(movedTo(reviewOf(SCALES), 'workOn', 'scales'), '?');
  expect(type(asking, 'escape').dialog.kind).toBe('review');
  const drill = type(asking, 'return');
  expect([drill.dialog, drill.others.length]).toEqual([undefined, 1]);
  const [root, third, fifth] = sheetIn(drill).parts[0].notes.map(({ pitch }) => pitch.midi);
  expect([third - root, fifth - root]).toEqual([4, 7]);
});

test('the arpeggios go up each chord and down its scale', () => {
  const editor = editorOf('Dm7 | G7 CM7 | NC |');
  const notes = arpeggiosOver(harmonyOf(editor.vocabulary, sheetIn(editor)), { from: 0, to: 3 * BAR });
  expect(writeMelody(notes)).toBe('d8 f8 a8 c+8 b8 a8 g8 f8 g8 b8 d+8 f+8 c8 e8 g8 b8');
});

test('U keeps the marked passage as a lick, and the review stays', () => {
  const editor = movedTo(reviewOf(SCALES), 'workOn', 'scales');
  const { from, to } = chosenRemark(editor).span;
  const kept = type(editor, 'U "mine" return');
  const { item } = kept.effects.at(-1);
  const pitches = (notes) => notes.map(({ pitch }) => pitch.midi);
  const passage = sheetIn(editor).parts[0].notes.filter(({ slot }) => slot >= from && slot < to);
  expect([item.name, item.kind, pitches(item.notes)]).toEqual(['mine', 'lick', pitches(passage)]);
  expect(kept.dialog).toBe(editor.dialog);
});

test("a teacher's remark goes on any bar, is listed, and can be changed or removed", () => {
  const remark = (editor, keys) => type(type(editor, '"'), keys);
  const cues = (editor) => sheetIn(editor).parts[0].cues;
  const added = remark(reviewOf(SCALES, WIDE), '"Breathe here" down "5" return');
  expect(cues(added)).toEqual([{ slot: 4 * BAR, text: 'Breathe here' }]);
  expect(screenOf(added)).toMatch(/Teacher's remarks\n.*Breathe here +bar 5/);
  expect(remark(added, '"Other" down "5" return').message.text).toMatch(/bar 5 has a remark already/);
  const on = movedTo(added, 'teacher', 'teacher');
  expect(cues(remark(on, '"Rest" return'))).toEqual([{ slot: 4 * BAR, text: 'Rest' }]);
  expect(cues(remark(on, 'backspace return'))).toEqual([]);
});

test('the brackets review the other choruses', () => {
  const next = type(editorOf(SCALES), '+ [ L ]');
  expect(screenOf(next)).toMatch(/Review of Chorus 2[^]*no notes to review/);
  expect(type(next, '?').message.isProblem).toBe(true);
  expect(type(next, 'down return').dialog).toBeUndefined();
});

test('a click chooses a remark, changes no note, and closes the review at its cross', () => {
  const editor = reviewOf(SCALES, WIDE);
  expect(chosenRemark(click(editor, 'hardly breathes')).remark.kind).toBe('space');
  expect(sheetIn(click(editor, { x: 30, y: 5 }))).toBe(sheetIn(editor));
  expect(click(editor, '×').dialog).toBeUndefined();
});
