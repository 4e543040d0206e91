import type { Action } from '../editor/editor';
import type { Target } from '../editor/respond';
import { visibleParts, type TextLine } from '../input/line-editor';
import type { Box, Canvas } from '../screen/canvas';
import { INVERSE, PLAIN, UNDERLINE, type Style } from '../screen/style';

/** A picture of the editor, and what can be clicked in it. */
export interface Frame {
  readonly canvas: Canvas;
  readonly targets: Target[];
}

/** Writes text that can be clicked, and returns the column after it. */
export function button(
  { canvas, targets }: Frame,
  x: number,
  y: number,
  text: string,
  style: Style,
  action: Action,
): number {
  const end = canvas.write(x, y, text, style);
  targets.push({ box: { x, y, width: end - x, height: 1 }, action });
  return end;
}

/** A line being edited. Returns the column of its caret. */
export function drawTextLine(canvas: Canvas, x: number, y: number, width: number, line: TextLine): number {
  const { before, under, after } = visibleParts(line, width);
  const caret = canvas.write(x, y, before, line.selected ? UNDERLINE : PLAIN);
  canvas.write(canvas.write(caret, y, under, INVERSE), y, after);
  return caret;
}

export function drawBorder(canvas: Canvas, { x, y, width, height }: Box, style: Style): void {
  for (let row = 0; row < height; row++) {
    const [left, line, right] = row === 0 ? '╭─╮' : row === height - 1 ? '╰─╯' : '│ │';
    canvas.write(x, y + row, `${left}${line?.repeat(width - 2)}${right}`, style);
  }
}
