import { Chalk, type ChalkInstance } from 'chalk';
import { asciiGlyph, cellsOf } from './glyphs';
import { BOLD, COLOR_BITS, COLORS, DIM, INVERSE, PLAIN, UNDERLINE, type Look, type Style } from './style';

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

export type Box = Point & Size;

export function contains(box: Box, { x, y }: Point): boolean {
  return x >= box.x && x < box.x + box.width && y >= box.y && y < box.y + box.height;
}

const chalk = new Chalk({ level: 1 });

function brush(style: Style, isLight: boolean): ChalkInstance {
  const color = COLORS[(style & COLOR_BITS) - 1];
  let chosen = color ? chalk[color] : chalk;
  if (style & BOLD) chosen = chosen.bold;
  // xterm dims by darkening, which leaves black on white as it was. Some dark themes hide grey.
  if (style & DIM) chosen = isLight && !color ? chosen.gray : chosen.dim;
  if (style & UNDERLINE) chosen = chosen.underline;
  return style & INVERSE ? chosen.inverse : chosen;
}

/** A rectangle of terminal cells. Everything shown passes through `write`, which makes it harmless. */
export class Canvas {
  private readonly glyphs: string[];
  private readonly styles: Uint8Array;

  constructor(
    readonly width: number,
    readonly height: number,
  ) {
    this.glyphs = Array<string>(width * height).fill(' ');
    this.styles = new Uint8Array(width * height);
  }

  private indexOf(x: number, y: number): number {
    return contains({ x: 0, y: 0, width: this.width, height: this.height }, { x, y })
      ? y * this.width + x
      : -1;
  }

  glyphAt(x: number, y: number): string | undefined {
    return this.glyphs[this.indexOf(x, y)];
  }

  private put(x: number, y: number, glyph: string, style: Style): void {
    const index = this.indexOf(x, y);
    if (index < 0) return;
    // Half of a wide character cannot be shown.
    if (glyph !== '' && this.glyphs[index] === '') this.glyphs[index - 1] = ' ';
    if (this.glyphs[index + 1] === '') this.glyphs[index + 1] = ' ';
    this.glyphs[index] = glyph;
    this.styles[index] = style;
  }

  /** Returns the column after the text. */
  write(x: number, y: number, text: string, style: Style = PLAIN): number {
    const cells = cellsOf(text);
    cells.forEach((cell, offset) => {
      const halved =
        (cells[offset + 1] === '' && x + offset === this.width - 1) || (cell === '' && x + offset === 0);
      this.put(x + offset, y, halved ? ' ' : cell, style);
    });
    return x + cells.length;
  }

  /** Repeats one of our own glyphs from one column up to another. */
  fill(from: number, to: number, y: number, glyph: string, style: Style = PLAIN): void {
    for (let x = from; x < to; x++) this.put(x, y, glyph, style);
  }

  /** Fades what has been drawn, to go behind a dialog. */
  dim(): void {
    this.glyphs.forEach((glyph, index) => (this.styles[index] = glyph === ' ' ? PLAIN : DIM));
  }

  /** Draws another canvas over this one. */
  place(other: Canvas, { x, y }: Point): void {
    other.glyphs.forEach((glyph, index) =>
      this.put(
        x + (index % other.width),
        y + Math.floor(index / other.width),
        glyph,
        other.styles[index] ?? PLAIN,
      ),
    );
  }

  /** A row without its trailing blanks; with ANSI styles unless it is for a file or a pipe. */
  row(y: number, { color, ascii, isLight = false }: Look, styled = true): string {
    const start = y * this.width;
    let end = start + this.width;
    while (end > start && this.glyphs[end - 1] === ' ' && this.styles[end - 1] === PLAIN) end--;
    let text = '';
    for (let from = start, to = start; from < end; from = to) {
      const style = this.styles[from] ?? PLAIN;
      while (to < end && this.styles[to] === style) to++;
      const glyphs = this.glyphs.slice(from, to);
      const run = (ascii ? glyphs.map(asciiGlyph) : glyphs).join('');
      text += styled ? brush(color ? style : style & ~COLOR_BITS, color && isLight)(run) : run;
    }
    return text;
  }
}
