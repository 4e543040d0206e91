// The colours and attributes of a cell, and how the user wants them shown.
import { inAscii } from './glyphs';

/** A cell's look: at most one colour, and any of the attributes, joined with |. */
export type CellStyle = number;

export const PLAIN = 0;

/** In the order of their ANSI codes, from 1. They are the terminal's own, except on a light background. */
export const COLORS = ['red', 'green', 'yellow', 'blueBright', 'magenta', 'cyan'] as const;
export const RED = 1;
export const GREEN = 2;
export const YELLOW = 3;
export const BLUE = 4;
const MAGENTA = 5;
export const CYAN = 6;
export const COLOR_BITS = 7;

export const BOLD = 8;
export const DIM = 16;
export const UNDERLINE = 32;
export const INVERSE = 64;

/** What marks the user's place and the keys to press. It reads on both light and dark. */
export const ACCENT = MAGENTA;
export const ACCENT_COLOR = 'magenta';

/** How the terminal is to be drawn on. */
export interface Look {
  readonly color: boolean;
  readonly ascii: boolean;
  /** For a file or a pipe, which get no escape codes. */
  readonly isPlain?: boolean;
  /** Missing until the terminal has told its background. */
  readonly isLight?: boolean;
}

export function lookOf(ascii: boolean): Look {
  return { ascii, color: !process.env.NO_COLOR, isPlain: !process.stdout.isTTY };
}

/**
 * A terminal's own yellow, cyan and green can hardly be read on white, and bold makes them paler still. These, of the
 * 256 colours, have a contrast of 4.5 to 1 or more with white.
 */
const DARK_INKS: Readonly<Record<string, number>> = { 31: 160, 32: 28, 33: 130, 35: 127, 36: 24, 94: 26 };

function onLight(text: string): string {
  return text.replace(/(?<=\p{Cc}\[)[39]\d(?=m)/gu, (code) =>
    code in DARK_INKS ? `38;5;${DARK_INKS[code]}` : code,
  );
}

/** Styled text as the user wants it: perhaps without colours, perhaps in ASCII. */
export function inLook(text: string, { color, ascii, isLight }: Look): string {
  const shown = color ? (isLight ? onLight(text) : text) : text.replace(/\p{Cc}\[[39]\dm/gu, '');
  return ascii ? inAscii(shown) : shown;
}
