// A grid of styled cells, which the staff is drawn on and which turns into rows for the terminal.
import { Chalk } from 'chalk';
import { cellsOf } from './glyphs';
import {
  BOLD,
  COLOR_BITS,
  COLORS,
  DIM,
  inLook,
  INVERSE,
  PLAIN,
  UNDERLINE,
  type CellStyle,
  type Look,
} from './style';

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

export type Rectangle = Point & Size;

export function contains(box: Rectangle, { x, y }: Point): boolean {
  return x >= box.x && x < box.x + box.width && y >= box.y && y < box.y + box.height;
}

const chalk = new Chalk({ level: 1 });

/** What turns a style on, and off again. */
function codesOf(style: CellStyle, isFaintGrey: boolean): readonly string[] {
  const color = COLORS[(style & COLOR_BITS) - 1];
  let brush = color ? chalk[color] : chalk;
  if (style & BOLD) brush = brush.bold;
  if (style & DIM) brush = isFaintGrey ? brush.gray : brush.dim;
  if (style & UNDERLINE) brush = brush.underline;
  if (style & INVERSE) brush = brush.inverse;
  return brush(' ').split(' ');
}

/** Each style's codes are kept, since a row changes its style dozens of times. */
const CODES: (readonly string[])[] = [];

function inStyle(text: string, style: CellStyle, { color, isLight }: Look): string {
  // xterm dims by darkening, which leaves black on white as it was. Some dark themes hide grey.
  const isFaintGrey = color && isLight === true;
  const codes = (CODES[2 * style + Number(isFaintGrey)] ??= codesOf(style, isFaintGrey));
  return codes[0] + text + codes[1];
}

/** A rectangle of terminal cells. Users' text goes through `write`, which takes control characters out. */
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
    return x >= 0 && x < this.width && y >= 0 && y < this.height ? y * this.width + x : -1;
  }

  glyphAt(x: number, y: number): string | undefined {
    return this.glyphs[this.indexOf(x, y)];
  }

  /** Sets one cell to one of our own glyphs. */
  put(x: number, y: number, glyph: string, style: CellStyle): void {
    const index = this.indexOf(x, y);
    if (index < 0) return;
    // Half of a wide character cannot be shown.
    if (glyph !== '' && this.glyphs[index] === '') this.glyphs[index - 1] = ' ';
    if (this.glyphs[index + 1] === '') this.glyphs[index + 1] = ' ';
    this.glyphs[index] = glyph;
    this.styles[index] = style;
  }

  /** Returns the column after the text. */
  write(x: number, y: number, text: string, style: CellStyle = PLAIN): number {
    const cells = cellsOf(text);
    cells.forEach((cell, offset) => {
      const halved =
        (cells[offset + 1] === '' && x + offset === this.width - 1) || (cell === '' && x + offset === 0);
      this.put(x + offset, y, halved ? ' ' : cell, style);
    });
    return x + cells.length;
  }

  /** Repeats one of our own glyphs from one column up to another. */
  fill(from: number, to: number, y: number, glyph: string, style: CellStyle = PLAIN): void {
    const [first, last] = [this.indexOf(Math.max(0, from), y), this.indexOf(Math.min(to, this.width) - 1, y)];
    if (first < 0 || last < first) return;
    for (const index of [first, last]) this.put(index % this.width, y, glyph, style);
    this.glyphs.fill(glyph, first, last);
    this.styles.fill(style, first, last);
  }

  /** Fades what has been drawn, to go behind a dialog. Half of a note head in a space is inverse, and stays so. */
  dim(): void {
    this.styles.forEach((style, index) => {
      this.styles[index] = style & INVERSE ? DIM | INVERSE : this.glyphs[index] === ' ' ? PLAIN : DIM;
    });
  }

  /** Each row as text for the terminal, without its trailing blanks. */
  rows(look: Look): string[] {
    return Array.from({ length: this.height }, (_, y) => inLook(this.row(y, look), look));
  }

  private row(y: number, look: Look): string {
    const start = y * this.width;
    let end = start + this.width;
    while (end > start && this.glyphs[end - 1] === ' ' && this.styles[end - 1] === PLAIN) end--;
    let text = '';
    for (let from = start, to = start; from < end; from = to) {
      const style = this.styles[from] ?? PLAIN;
      let run = '';
      for (; to < end && this.styles[to] === style; to++) run += this.glyphs[to];
      text += look.isPlain || style === PLAIN ? run : inStyle(run, style, look);
    }
    return text;
  }
}
