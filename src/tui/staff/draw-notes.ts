import { roleOf } from '../../model/advice/roles';
import { harmonyOf } from '../../model/harmony/harmony';
import type { Note } from '../../model/leadsheet/leadsheet';
import { endOf } from '../../model/leadsheet/timeline';
import type { Clef, WrittenNote } from '../../model/score/score';
import { QUARTER } from '../../model/theory/duration';
import { staffStep } from '../../model/theory/pitch';
import type { Canvas } from '../terminal/canvas';
import { BOLD, CYAN, DIM, INVERSE, PLAIN } from '../terminal/style';
import { yOf } from './draw-staves';
import { accidentalGlyph, NOTE_LOOKS, type HeadLook } from './note-looks';
import type { PlacedSystem } from './page';
import { xOf } from './spacing';
import { BOTTOM_LINE } from './steps';
import { rowIndex } from './system';
import { isSelected, type Marks, type Viewport } from './view';

interface Scene {
  readonly canvas: Canvas;
  readonly viewport: Viewport;
  readonly system: PlacedSystem;
  readonly marks: Marks;
}

/** Glyphs by steps above the bottom line. Shorter rests have a hook for each beam, as in print. */
function restGlyphs({ value, fillsBar }: WrittenNote): [number, string][] {
  if (fillsBar || value === 1) return [[5, '▀']];
  if (value === 2) return [[5, '▄']];
  if (value === 4) return [[4, 'ʒ']];
  return Array.from({ length: Math.min(3, Math.log2(value) - 2) }, (_, hook) => [4 - hook, 'γ']);
}

function drawRest({ canvas, system }: Scene, clef: Clef, rest: WrittenNote): void {
  const { line } = system;
  if (!line.columns.some(({ slot }) => slot === rest.slot)) return;
  const x = xOf(line, rest.slot + (rest.fillsBar ? rest.slots / 2 : 0));
  for (const [offset, glyph] of restGlyphs(rest)) {
    canvas.write(
      x,
      yOf(system, { clef, step: BOTTOM_LINE[clef] + offset }),
      glyph,
      rest.fillsBar ? DIM : PLAIN,
    );
  }
}

export function drawLedgerLines(
  canvas: Canvas,
  system: PlacedSystem,
  clef: Clef,
  step: number,
  x: number,
): void {
  const bottom = BOTTOM_LINE[clef];
  const direction = step < bottom ? -2 : 2;
  for (
    let line = step < bottom ? bottom - 2 : bottom + 10;
    (step - line) * direction >= 0;
    line += direction
  ) {
    const y = yOf(system, { clef, step: line });
    for (const at of [x - 1, x, x + 1])
      if (' ┊'.includes(canvas.glyphAt(at, y) ?? '')) canvas.write(at, y, '─', DIM);
  }
}

function lookOf({ viewport: { sheet, part }, marks }: Scene, note: Note): HeadLook {
  const role = roleOf(harmonyOf(marks.vocabulary, sheet), part.notes, note);
  return NOTE_LOOKS[role ?? 'chord'];
}

/** A tied note has one head, or one on each line that it reaches, and a dashed line for as long as it is held. */
function drawNote(scene: Scene, clef: Clef, written: WrittenNote, note: Note): void {
  const { canvas, system, marks } = scene;
  const { line, rows } = system;
  const step = staffStep(note.pitch);
  const x = xOf(line, Math.max(note.slot, line.from));
  const { style, heads } = lookOf(scene, note);
  if (rowIndex(system, { clef, step }) < 0) {
    const isAbove = clef === rows[0]?.clef ? step > rows[0].step : clef === 'treble';
    canvas.write(x, system.y + (isAbove ? 1 : rows.length), isAbove ? '↑' : '↓', style);
    return;
  }

  const y = yOf(system, { clef, step });
  drawLedgerLines(canvas, system, clef, step, x);
  if (note.slots > QUARTER || written.tiedTo) {
    const lastBar = line.bars.find(({ to }) => endOf(note) <= to);
    canvas.fill(
      x + 1,
      lastBar ? Math.min(xOf(line, endOf(note)) - 1, lastBar.right) : line.right + 1,
      y,
      '╌',
      style,
    );
  }
  if (note.slot < line.from) canvas.write(x - 1, y, '╌', style);
  else if (written.accidental !== undefined)
    canvas.write(x - 1, y, accidentalGlyph(written.accidental), style);

  const { playhead = -1 } = marks;
  const head = (marks.shapes ? heads : NOTE_LOOKS.chord.heads)[written.value <= 2 ? 1 : 0];
  if (playhead >= note.slot && playhead < endOf(note)) canvas.write(x, y, head, CYAN | BOLD | INVERSE);
  else canvas.write(x, y, head, style | (isSelected(marks, note.slot) ? INVERSE : PLAIN));
}

export function drawNotes(canvas: Canvas, viewport: Viewport, system: PlacedSystem, marks: Marks): void {
  const scene = { canvas, viewport, system, marks };
  for (const { clef, notes } of system.staves) {
    for (const written of notes) {
      if (!written.note) drawRest(scene, clef, written);
      else if (!written.tiedFrom || written.slot <= system.line.from)
        drawNote(scene, clef, written, written.note);
    }
  }
}
