import type { WrittenNote } from '../../model/score/score';
import type { Canvas } from '../terminal/canvas';
import { DIM, PLAIN } from '../terminal/style';
import { xOf, type PlacedLine } from './spacing';

/** For one, two, and three or more beams. */
const BEAMS = '─═━';
const STEMS = { begin: '└╘┕', continue: '┴╧┷', end: '┘╛┙', alone: '╰╘┕' };

function stemGlyph({ value, beams: [beam] }: WrittenNote): string {
  if (value <= 4) return value === 1 ? ' ' : '╵';
  const place = beam === 'begin' || beam === 'continue' || beam === 'end' ? beam : 'alone';
  return STEMS[place].charAt(Math.min(2, Math.log2(value) - 3));
}

function drawTuplet(canvas: Canvas, y: number, left: number, right: number, number: string): void {
  const isBeamed = Array.from({ length: right - left + 1 }, (_, at) => canvas.glyphAt(left + at, y)).every(
    (glyph) => glyph !== ' ',
  );
  let x = Math.round((left + right) / 2);
  if (!isBeamed && canvas.glyphAt(x, y) !== ' ') x++;
  for (let at = left; at <= right; at++) if (canvas.glyphAt(at, y) === ' ') canvas.write(at, y, '┄', DIM);
  canvas.write(x, y, number);
}

/** The rhythm as tablature shows it: stems, beams, dots and tuplet numbers, on one row. */
export function drawRhythm(canvas: Canvas, line: PlacedLine, notes: readonly WrittenNote[], y: number): void {
  const starts = new Set(line.columns.map(({ slot }) => slot));
  notes.forEach((written, index) => {
    if (!starts.has(written.slot)) return;
    const x = xOf(line, written.slot);
    const next = notes[index + 1];
    const beams = written.beams.filter((beam) => beam === 'begin' || beam === 'continue').length;
    if (beams > 0 && next) canvas.fill(x + 1, xOf(line, next.slot), y, BEAMS.charAt(Math.min(2, beams - 1)));
    if (written.note) canvas.write(x, y, stemGlyph(written), PLAIN);
    if (!written.fillsBar) canvas.write(x + 1, y, '·'.repeat(written.dots));
  });

  let first = line.from;
  let hasNote = false;
  for (const { tuplet, slot, note } of notes) {
    if (tuplet?.first) [first, hasNote] = [Math.max(slot, line.from), false];
    hasNote ||= note !== undefined;
    if (tuplet?.last && hasNote)
      drawTuplet(canvas, y, xOf(line, first), xOf(line, slot), String(tuplet.actual));
  }
}
