import { Chalk } from 'chalk';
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

const codes = new Map<Style, readonly string[]>();
const GREY = 128;

/** What turns a style on, and off again. */
function codesOf(style: Style): readonly string[] {
  const known = codes.get(style);
  if (known) return known;
  const color = COLORS[(style & COLOR_BITS) - 1];
  let brush = color ? chalk[color] : style & GREY ? chalk.gray : chalk;
  if (style & BOLD) brush = brush.bold;
  if (style & DIM) brush = brush.dim;
  if (style & UNDERLINE) brush = brush.underline;
  if (style & INVERSE) brush = brush.inverse;
  const pair = brush(' ').split(' ');
  codes.set(style, pair);
  return pair;
}

function inStyle(text: string, style: Style, { color, isLight }: Look): string {
  // xterm dims by darkening, which leaves black on white as it was. Some dark themes hide grey.
  const [on, off] = codesOf(!color ? style & ~COLOR_BITS : isLight && style === DIM ? GREY : style);
  return on + text + off;
}

/** A rectangle of terminal cells. Everything shown passes through `write`, which makes it harmless. */
export class Canvas {
  constructor(
    readonly width: number,
    readonly height: number,
    private readonly glyphs = Array<string>(width * height).fill(' '),
    private readonly styles = new Uint8Array(width * height),
  ) {}

  copy(): Canvas {
    return new Canvas(this.width, this.height, this.glyphs.slice(), this.styles.slice());
  }

  private indexOf(x: number, y: number): number {
    return x >= 0 && x < this.width && y >= 0 && y < this.height ? y * this.width + x : -1;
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
    for (let row = 0, index = 0; row < other.height; row++) {
      for (let column = 0; column < other.width; column++, index++) {
        this.put(x + column, y + row, other.glyphs[index] ?? ' ', other.styles[index] ?? PLAIN);
      }
    }
  }

  /** A row without its trailing blanks; with ANSI styles unless it is for a file or a pipe. */
  row(y: number, look: Look, styled = true): string {
    const start = y * this.width;
    let end = start + this.width;
    while (end > start && this.glyphs[end - 1] === ' ' && this.styles[end - 1] === PLAIN) end--;
    let text = '';
    for (let from = start, to = start; from < end; from = to) {
      const style = this.styles[from] ?? PLAIN;
      let run = '';
      for (; to < end && this.styles[to] === style; to++)
        run += look.ascii ? asciiGlyph(this.glyphs[to] ?? '') : this.glyphs[to];
      text += styled ? inStyle(run, style, look) : run;
    }
    return text;
  }
}
