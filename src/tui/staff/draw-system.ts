import { startingIn } from '../../model/leadsheet/timeline';
import { isUnderstood } from '../../model/theory/chord-symbol';
import type { Canvas } from '../terminal/canvas';
import { truncate } from '../terminal/glyphs';
import { ACCENT, BOLD, CYAN, DIM, INVERSE, PLAIN, RED, UNDERLINE, type CellStyle } from '../terminal/style';
import { chordLabel } from './columns';
import { drawLedgerLines, drawNotes } from './draw-notes';
import { drawRhythm } from './draw-rhythm';
import { drawStaves, yOf } from './draw-staves';
import { holds, type LargePage, type PlacedSystem } from './page';
import { xOf, type PlacedLine } from './spacing';
import { isSelected, type Marks, type Viewport } from './view';

export function chordStyle(symbol: string, selected: boolean): CellStyle {
  return BOLD | (isUnderstood(symbol) ? PLAIN : RED) | (selected ? UNDERLINE : PLAIN);
}

function drawChordRow(
  canvas: Canvas,
  viewport: Viewport,
  line: PlacedLine,
  y: number,
  style: (symbol: string, slot: number) => CellStyle,
): void {
  let free = canvas.write(0, y, String((line.bars[0]?.number ?? 0) + 1), DIM) + 1;
  for (const { slot, symbol } of startingIn(viewport.sheet.chords, line)) {
    free = canvas.write(Math.max(xOf(line, slot), free), y, chordLabel(symbol), style(symbol, slot)) + 1;
  }
}

/** Names a change of style under the rhythm, where the band's directions go. */
function drawStyles(canvas: Canvas, { sheet }: Viewport, line: PlacedLine, y: number): void {
  let playing = sheet.style.name;
  for (const { bar, style } of sheet.sections) {
    const placed =
      style !== '' && style !== playing && bar > 0 && line.bars.find(({ number }) => number === bar);
    const x = placed ? placed.columns[0]?.x : undefined;
    if (placed && x !== undefined) canvas.write(x, y, truncate(style, placed.right - x), DIM);
    playing = style || playing;
  }
}

function drawGuide(canvas: Canvas, system: PlacedSystem, x: number, style: CellStyle): void {
  system.rows.forEach((_, index) => {
    if (canvas.glyphAt(x, system.y + 1 + index) === ' ') canvas.write(x, system.y + 1 + index, '┊', style);
  });
}

/** The cursor's bar shows its grid, with each beat's division on the beat's first line. */
function drawGridRow(canvas: Canvas, viewport: Viewport, line: PlacedLine, y: number, marks: Marks): void {
  const { cursor, selection } = marks;
  const selected = line.columns.filter(({ slot }) => isSelected(marks, slot));
  const [first] = selected;
  const isRange =
    first && selection && (selected.length > 1 || selection.from < line.from || selection.to > line.to);
  if (isRange) canvas.fill(first.x, (selected.at(-1)?.x ?? 0) + 1, y, '━', ACCENT);
  if (!cursor || !holds(viewport, line, cursor.slot)) return;

  const bar = line.bars.find(({ to }) => cursor.slot < to);
  if (bar && !isRange) canvas.fill(bar.columns[0]?.x ?? 0, bar.right, y, ' ');
  for (const { x, slot, division } of bar?.columns ?? []) {
    if (!isRange || !isSelected(marks, slot)) canvas.write(x, y, String(division ?? '·'), DIM);
    else if (division) canvas.write(x, y, String(division), ACCENT);
  }
  canvas.write(xOf(line, cursor.slot), y, '▲', ACCENT | BOLD);
}

function drawPitchCursor(canvas: Canvas, system: PlacedSystem, cursor: NonNullable<Marks['cursor']>): void {
  const [x, y] = [xOf(system.line, cursor.slot), yOf(system, cursor)];
  drawLedgerLines(canvas, system, cursor.clef, cursor.step, x);
  const glyph = canvas.glyphAt(x, y) ?? ' ';
  if (!/[●○◆◇►▻■□]/.test(glyph)) canvas.write(x, y, glyph === '┊' ? ' ' : glyph, ACCENT | INVERSE);
}

export function drawSystem(canvas: Canvas, viewport: Viewport, system: PlacedSystem, marks: Marks): void {
  const { line, y, rows, staves } = system;
  const { playhead } = marks;
  const cursor = marks.cursor && holds(viewport, line, marks.cursor.slot) ? marks.cursor : undefined;
  const [rhythmRow, gridRow] = [y + rows.length + 1, y + rows.length + 2];
  drawChordRow(canvas, viewport, line, y, (symbol, slot) => chordStyle(symbol, isSelected(marks, slot)));
  drawStaves(canvas, viewport, system);
  if (cursor) drawGuide(canvas, system, xOf(line, cursor.slot), ACCENT);
  drawNotes(canvas, viewport, system, marks);
  // The melody is one line, so on a grand staff each stave's rhythm fills the other's rests.
  for (const { notes } of staves) drawRhythm(canvas, line, notes, rhythmRow);
  drawStyles(canvas, viewport, line, gridRow);
  drawGridRow(canvas, viewport, line, gridRow, marks);
  if (cursor) drawPitchCursor(canvas, system, cursor);
  if (playhead !== undefined && holds(viewport, line, playhead)) {
    drawGuide(canvas, system, xOf(line, playhead), CYAN);
    canvas.write(xOf(line, playhead), gridRow, '►', CYAN | BOLD);
  }
}

export function drawPage(canvas: Canvas, { viewport, systems, next }: LargePage, marks: Marks): void {
  for (const system of systems) drawSystem(canvas, viewport, system, marks);
  if (next) drawChordRow(canvas, viewport, next, next.y, () => DIM);
}
