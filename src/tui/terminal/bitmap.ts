import type { Size } from './canvas';
import type { Graphics, Rgb } from './graphics';

/** What a picture is drawn with, each in the terminal's colour of that name. */
const PENS = ['ink', 'red', 'green', 'blue', 'accent'] as const;
export type Pen = (typeof PENS)[number];

/** Thin strokes in a terminal's pure green or red are too faint, so each pen has some of the ink in it. */
const PURITY = 0.78;

/** A byte for each pixel: 0 for paper, and else a pen's shade. */
export interface Bitmap extends Size {
  readonly pixels: Uint8Array;
}

/** The steps from paper to a pen's full colour, which smooth its edges. */
function shadesOf({ colors }: Graphics): number {
  return Math.max(1, Math.min(12, Math.floor((colors - 1) / PENS.length)));
}

/** The pixel that a pen covers so much of, from 0 to 1. */
export function pixelOf(graphics: Graphics, pen: Pen, cover: number): number {
  const shades = shadesOf(graphics);
  const shade = Math.round(cover * shades);
  return shade && PENS.indexOf(pen) * shades + shade;
}

/** So much of one colour, and the rest of another. */
export function mix(color: Rgb, share: number, rest: Rgb): [number, number, number] {
  const mixed = (at: 0 | 1 | 2): number => Math.round(color[at] * share + rest[at] * (1 - share));
  return [mixed(0), mixed(1), mixed(2)];
}

/** What each value of a pixel stands for. */
export function paletteOf(graphics: Graphics): { readonly color: Rgb; readonly cover: number }[] {
  const { theme } = graphics;
  const length = shadesOf(graphics);
  const shades = (pen: Pen): { color: Rgb; cover: number }[] =>
    Array.from({ length }, (_, shade) => ({
      color: mix(theme[pen], PURITY, theme.ink),
      cover: (shade + 1) / length,
    }));
  return [{ color: theme.paper, cover: 0 }, ...PENS.flatMap(shades)];
}

/** A copy of a strip, from top to bottom. */
export function stripOf(bitmap: Bitmap, left: number, most: number): Bitmap {
  const [width, height] = [Math.min(most, bitmap.width - left), bitmap.height];
  const pixels = new Uint8Array(width * height);
  for (let y = 0, from = left; y < height; y++, from += bitmap.width)
    pixels.set(bitmap.pixels.subarray(from, from + width), y * width);
  return { width, height, pixels };
}
