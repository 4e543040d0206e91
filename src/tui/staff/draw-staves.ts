import type { Clef } from '../../model/score/score';
import { signatureAt } from '../../model/score/signature';
import type { Canvas } from '../terminal/canvas';
import { BOLD, DIM, PLAIN, UNDERLINE, type CellStyle, type Look } from '../terminal/style';
import { accidentalGlyph } from './heads';
import { signatureSigns } from './signature';
import { TOP_LINE } from './steps';
import type { StaffSystem, SystemRows } from './system';
import type { Viewport } from './view';

/** A system being drawn. */
export interface SystemCanvas extends StaffSystem, SystemRows {
  readonly canvas: Canvas;
  readonly look: Look;
}

/** For the top line, an inner line, the bottom line and a space. */
const JOINTS = { left: '┌├└│', single: '┬┼┴│', right: '┐┤┘│', double: '╥╫╨║', end: '╖╢╜║' };

/** The row of a step, or the upper of the two that it lies between; off the canvas if the system lacks it. */
export function yOf(
  { pitches, firstPitch, stepsARow }: StaffSystem & SystemRows,
  clef: Clef,
  offset: number,
): number {
  const own = Math.ceil(offset / stepsARow) * stepsARow;
  const index = pitches.findIndex((row) => row.clef === clef && row.offset === own);
  return index < 0 ? -1 : firstPitch + index;
}

export function isBetweenRows({ stepsARow }: StaffSystem, offset: number): boolean {
  return offset % stepsARow !== 0;
}

/** For a space between two rows, the sign is underlined at the height of that space. */
export function drawAccidental(
  drawn: SystemCanvas,
  x: number,
  clef: Clef,
  offset: number,
  accidental: number,
  style: CellStyle,
): void {
  const y = yOf(drawn, clef, offset);
  drawn.canvas.put(
    x,
    y,
    accidentalGlyph(accidental),
    style | (isBetweenRows(drawn, offset) ? UNDERLINE : PLAIN),
  );
}

function drawSignatures(drawn: SystemCanvas, viewport: Viewport, clef: Clef): void {
  drawn.line.bars.forEach((bar, index, bars) => {
    const left = bars[index - 1]?.right ?? 0;
    for (const { x, offset, sign } of signatureSigns(
      viewport,
      signatureAt(viewport.sheet, bar, index === 0),
      clef,
    )) {
      if (typeof sign === 'number') drawAccidental(drawn, left + x, clef, offset, sign, PLAIN);
      else drawn.canvas.write(left + x, yOf(drawn, clef, offset), sign, BOLD);
    }
  });
}

/** Lines, bar lines, clefs and signatures. */
export function drawStaves(drawn: SystemCanvas, viewport: Viewport): void {
  const { canvas, line, staves, pitches, firstPitch } = drawn;
  const joints = line.bars.flatMap(({ right, barLine }): [number, string][] => {
    if (barLine === 'none') return [];
    return [[right, JOINTS[right < line.right ? barLine : barLine === 'double' ? 'end' : 'right']]];
  });
  pitches.forEach(({ clef, offset }, index) => {
    const joinsAbove = clef !== staves[0]?.clef;
    const joinsBelow = clef !== staves.at(-1)?.clef;
    if ((offset > TOP_LINE && !joinsAbove) || (offset < 0 && !joinsBelow)) return;
    const isLine = offset % 2 === 0 && offset >= 0 && offset <= TOP_LINE;
    if (isLine) canvas.fill(0, line.right + 1, firstPitch + index, '─', DIM);
    const shape = !isLine ? 3 : offset === TOP_LINE && !joinsAbove ? 0 : offset === 0 && !joinsBelow ? 2 : 1;
    for (const [x, glyphs] of [[0, JOINTS.left] as const, ...joints])
      canvas.put(x, firstPitch + index, glyphs.charAt(shape), DIM);
    // The brace's point shows which stave a ledger line between the two belongs to.
    if (joinsBelow && pitches[index + 1]?.clef !== clef) canvas.put(0, firstPitch + index, '{', DIM);
  });
  for (const { clef } of staves) drawSignatures(drawn, viewport, clef);
}
