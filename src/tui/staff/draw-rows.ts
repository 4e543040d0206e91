// Draws the rows of text above and below a staff: cues, chords, rhythm, marks, labels, lyrics and the grid.
import { startingIn, type Span } from '../../model/leadsheet/timeline';
import { marksOnHead } from '../../model/score/score';
import { isUnderstood } from '../../model/theory/chord-symbol';
import type { Canvas } from '../terminal/canvas';
import { textWidth } from '../terminal/glyphs';
import {
  ACCENT,
  BOLD,
  CYAN,
  DIM,
  INVERSE,
  PLAIN,
  RED,
  UNDERLINE,
  YELLOW,
  type CellStyle,
  type Look,
} from '../terminal/style';
import type { StaffNote, TextRow } from './bar';
import { ROLE_STYLES } from './draw-staves';
import { holds } from './lines';
import { rhythmOf } from './rhythm';
import { xOf, type PlacedLine } from './spacing';
import { isSelected, type Marks, type Viewport } from './view';
import {
  chordInLook,
  placeCues,
  sideBySide,
  markSigns,
  syllableOn,
  type PlacedCuedBar,
  type ShownChord,
} from './words';

/** One of the rows of text above and below a staff. */
export interface RowCanvas {
  readonly canvas: Canvas;
  readonly line: PlacedLine;
  readonly look: Look;
}

/** Chords are yellow only where the background is known to be dark, since yellow cannot be read on white. */
export function chordColor(symbol: string, { isLight }: Look, selected: boolean): CellStyle {
  return (
    BOLD | (!isUnderstood(symbol) ? RED : isLight === false ? YELLOW : PLAIN) | (selected ? UNDERLINE : PLAIN)
  );
}

export function drawChordRow({ canvas, line, look }: RowCanvas, y: number, marks: Marks): void {
  let free = canvas.write(0, y, String((line.bars[0]?.number ?? 0) + 1), DIM) + 1;
  for (const { from, mark, chords } of line.bars) {
    if (mark)
      free =
        canvas.write(
          Math.max(xOf(line, from) - textWidth(mark) - 1, free),
          y,
          look.isPlain ? `[${mark.trim()}]` : mark,
          BOLD | INVERSE,
        ) + 1;
    for (const { slot, symbol, text } of chords) {
      const style = chordColor(symbol, look, isSelected(marks, slot));
      free = canvas.write(Math.max(xOf(line, slot), free), y, chordInLook(text, look), style) + 1;
    }
  }
}

export function drawRhythmRow({ canvas, line, look }: RowCanvas, y: number, marks: Marks): void {
  for (const bar of line.bars) {
    const signs = rhythmOf(bar.notes, look.ascii);
    bar.notes.forEach(({ slot, slots, fillsBar }, index) => {
      const { before = '', sign = '', after = '', beam = '' } = signs[index] ?? {};
      if (slot < bar.from || slot >= bar.to) return;
      const x = xOf(line, slot);
      const style = isSelected(marks, slot) ? ACCENT | BOLD : fillsBar ? DIM : PLAIN;
      if (beam) canvas.fill(x + 1, xOf(line, slot + slots), y, beam, style);
      canvas.write(x - before.length, y, before + sign + after, style);
    });
  }
}

/** A row of bars of a staff or of the overview, as the words over its chords need it. */
export interface WordsCanvas {
  readonly canvas: Canvas;
  readonly look: Look;
  readonly bars: readonly (PlacedCuedBar & { readonly alternates: readonly ShownChord[] })[];
  readonly xAt: (slot: number) => number;
}

/** A dashed line runs over the bars of a break. */
export function drawCues({ canvas, bars, xAt }: WordsCanvas, y: number): void {
  bars.forEach(({ from, right, isBreak }, index) => {
    if (!isBreak) return;
    const before = bars[index - 1];
    canvas.fill(before?.isBreak ? before.right : xAt(from), right, y, '╌', CYAN);
    canvas.put(right, y, '┐', CYAN);
  });
  for (const { x, text } of placeCues(bars, xAt, canvas.width)) {
    const end = canvas.write(x, y, text, CYAN);
    for (const beside of [x - 1, end])
      if (canvas.glyphAt(beside, y) === '╌') canvas.put(beside, y, ' ', PLAIN);
  }
}

export function drawAlternates({ canvas, bars, xAt, look }: WordsCanvas, y: number): void {
  for (const { from, right, alternates } of bars) {
    // The bracket stands before the beat, so that the root is over the main chord's.
    const wanted = alternates.map(({ slot, text }) => ({ x: xAt(slot) - 1, text: chordInLook(text, look) }));
    for (const { x, text } of sideBySide(wanted, xAt(from) - 1, right)) canvas.write(x, y, text);
  }
}

/** Rows of words, marks or labels, from one row down. */
export function drawTextRows({ canvas, line, look }: RowCanvas, rows: readonly TextRow[], top: number): void {
  const words = { canvas, look, bars: line.bars, xAt: (slot: number) => xOf(line, slot) };
  const underNotes = (y: number, textOf: (note: StaffNote) => string, hasRole = false): void => {
    for (const note of line.bars.flatMap((bar) => startingIn(bar.notes, bar)))
      canvas.write(xOf(line, note.slot), y, textOf(note), hasRole ? ROLE_STYLES[note.role] : PLAIN);
  };
  const draw: Record<TextRow, (y: number) => void> = {
    cues: (y) => drawCues(words, y),
    alternates: (y) => drawAlternates(words, y),
    doubts: (y) => {
      for (const each of line.bars.flatMap((bar) => startingIn(bar.notes, bar))) {
        const x = xOf(line, each.slot);
        if (each.note?.isUnsure && !each.tiedFrom) canvas.put(x, y, '?', ACCENT | BOLD);
        else if (each.isOutOfRange) canvas.put(x, y, '!', RED | BOLD | INVERSE);
      }
    },
    marks: (y) => underNotes(y, (note) => markSigns(marksOnHead(note))),
    labels: (y) => underNotes(y, ({ label }) => label, true),
    lyrics: (y) => underNotes(y, syllableOn),
  };
  rows.forEach((row, index) => draw[row](top + index));
}

/** Has the band's directions, counts the cursor's bar, and shows the selection, the cursor and the playhead. */
export function drawGridRow({ canvas, line }: RowCanvas, y: number, marks: Marks): void {
  const { cursor, playhead } = marks;
  for (const { from, direction } of line.bars) canvas.write(xOf(line, from), y, direction);
  const counted = cursor && line.bars.find(({ to }) => cursor.slot < to);
  if (counted) canvas.fill(xOf(line, counted.from), counted.right, y, ' ');
  const selected = line.columns.filter(({ slot }) => isSelected(marks, slot));
  canvas.fill(selected[0]?.x ?? 0, (selected.at(-1)?.x ?? -1) + 1, y, '━', ACCENT);
  counted?.columns.forEach(({ x, slot, count }, index, columns) => {
    const room = (columns[index + 1]?.x ?? counted.right) - x;
    canvas.write(x, y, count.slice(-room), isSelected(marks, slot) ? ACCENT : DIM);
  });
  if (cursor) {
    const x = xOf(line, cursor.slot);
    canvas.put(x, y, canvas.glyphAt(x, y)?.trim() || '+', ACCENT | BOLD | INVERSE);
  }
  if (playhead !== undefined) canvas.put(xOf(line, playhead), y, '►', CYAN | BOLD);
}

/** The marks that fall on a line. */
export function marksOnLine(
  viewport: Viewport,
  line: Span,
  { cursor, playhead, selection, isFaded }: Marks,
): Marks {
  const [from, to] = [
    Math.max(line.from, selection?.from ?? Infinity),
    Math.min(line.to, selection?.to ?? 0),
  ];
  return {
    cursor: holds(viewport, line, cursor?.slot) ? cursor : undefined,
    playhead: holds(viewport, line, playhead) ? playhead : undefined,
    selection: from < to ? { from, to } : undefined,
    isFaded,
  };
}
