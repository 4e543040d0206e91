import { barAt, barOf, sheetSlots } from '../../model/leadsheet/form';
import { startsSection } from '../../model/leadsheet/sections';
import type { Clef } from '../../model/score/score';
import type { Canvas } from '../terminal/canvas';
import { BOLD, DIM, PLAIN } from '../terminal/style';
import { keyWidth, musicStart } from './lines';
import { accidentalGlyph } from './note-looks';
import type { PlacedSystem } from './page';
import { BOTTOM_LINE, type StepRow } from './steps';
import { rowIndex } from './system';
import type { Viewport } from './view';

/** Where each sign of a key signature stands, in steps above a treble stave's bottom line. */
const SHARPS = [8, 5, 9, 6, 3, 7, 4];
const FLATS = [4, 7, 3, 6, 2, 5, 1];

/** For the top line, an inner line, the bottom line and a space. */
const JOINTS = { left: '┌├└│', bar: '┬┼┴│', right: '┐┤┘│', section: '╥╫╨║', end: '╖╢╜║' };

/** The screen row of a step; off the canvas if the system does not show it. */
export function yOf(system: PlacedSystem, row: StepRow): number {
  const index = rowIndex(system, row);
  return index < 0 ? -1 : system.y + 1 + index;
}

function barLines({ sheet }: Viewport, { line }: PlacedSystem): [number, string][] {
  const closing = line.bars.flatMap(({ number, right }): [number, string][] => {
    const isLast = right === line.right;
    if (isLast && line.to !== barOf(sheet, number).to) return [];
    const endsSection = startsSection(sheet, number + 1);
    if (isLast) return [[right, endsSection || line.to === sheetSlots(sheet) ? JOINTS.end : JOINTS.right]];
    return [[right, endsSection ? JOINTS.section : JOINTS.bar]];
  });
  return [[0, JOINTS.left], ...closing];
}

function drawSignatures(canvas: Canvas, viewport: Viewport, system: PlacedSystem, clef: Clef): void {
  const { key, meter } = barAt(viewport.sheet, system.line.from);
  const y = (offset: number): number => yOf(system, { clef, step: BOTTOM_LINE[clef] + offset });
  canvas.write(1, y(clef === 'treble' ? 2 : 6), clef === 'treble' ? 'G' : 'F', BOLD);
  (key < 0 ? FLATS : SHARPS).slice(0, Math.abs(key)).forEach((offset, index) => {
    const x = 2 + Math.floor((index * keyWidth(viewport, system.line.from)) / Math.abs(key));
    canvas.write(x, y(clef === 'treble' ? offset : offset - 2), accidentalGlyph(key), PLAIN);
  });
  if (system.line.from > 0) return;
  const right = musicStart(viewport, 0);
  canvas.write(right - String(meter.beats).length, y(5), String(meter.beats), BOLD);
  canvas.write(right - String(meter.unit).length, y(3), String(meter.unit), BOLD);
}

/** Lines, bar lines, clefs and signatures. */
export function drawStaves(canvas: Canvas, viewport: Viewport, system: PlacedSystem): void {
  const joints = barLines(viewport, system);
  const isGrand = system.staves.length > 1;
  system.rows.forEach(({ clef, step }, index) => {
    const y = system.y + 1 + index;
    const offset = step - BOTTOM_LINE[clef];
    const joinsAbove = isGrand && clef === 'bass';
    const joinsBelow = isGrand && clef === 'treble';
    if ((offset > 8 && !joinsAbove) || (offset < 0 && !joinsBelow)) return;
    const isLine = offset % 2 === 0 && offset >= 0 && offset <= 8;
    if (isLine) canvas.fill(0, system.line.right + 1, y, '─', DIM);
    const shape = !isLine ? 3 : offset === 8 && !joinsAbove ? 0 : offset === 0 && !joinsBelow ? 2 : 1;
    for (const [x, glyphs] of joints) canvas.fill(x, x + 1, y, glyphs.charAt(shape), DIM);
  });
  for (const { clef } of system.staves) drawSignatures(canvas, viewport, system, clef);
}
