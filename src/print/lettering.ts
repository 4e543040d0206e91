import type { Font, GlyphRun } from 'fontkit';
import { plainText } from '../model/plain-text';
import { hasLetters, jazzHand, plainFont } from './fonts';

/** Letters of one font, on the page. `y` is their base line. */
export interface Run {
  readonly text: string;
  readonly font: Font;
  readonly x: number;
  readonly y: number;
  readonly size: number;
  readonly color?: string;
  /** The length of a line to draw from the point. */
  readonly rule?: number;
}

const LONGEST_TEXT = 160;

function shortened(text: string): string {
  const letters = [...text];
  return letters.length > LONGEST_TEXT ? `${letters.slice(0, LONGEST_TEXT).join('')}…` : text;
}

/** Sets text from a point, all in one font so that no word is in two. */
export function letter(text: string, x: number, y: number, size: number, color?: string): Run {
  const plain = shortened(plainText(text).normalize());
  const hand = jazzHand();
  // It has no dashes, but its hyphen serves.
  const byHand = plain.replace(/[–—−]/g, '-');
  if (hasLetters(hand, byHand)) return { text: byHand, font: hand, x, y, size, color };
  return { text: plain, font: plainFont(plain), x, y, size: size * 0.9, color };
}

const shaped = new Map<string, GlyphRun>();

/** A run's letters and their places. Shaping is slow, and a page repeats the same few texts. */
export function shapeOf({ text, font }: Run): GlyphRun {
  const shape = shaped.get(text) ?? font.layout(text);
  shaped.set(text, shape);
  return shape;
}

export function widthOf(run: Run): number {
  return (shapeOf(run).advanceWidth * run.size) / run.font.unitsPerEm;
}

/** Sets text with a share of its width before the point: 0.5 centres it. It shrinks to stay within a width. */
export function aligned(run: Run, share: number, widest = Infinity): Run {
  const width = widthOf(run);
  const scale = Math.min(1, widest / width);
  return { ...run, size: run.size * scale, x: run.x - share * width * scale };
}

/** Sets runs one after another, from where the first is. */
export function inRow(runs: readonly Run[]): Run[] {
  let x = runs[0]?.x ?? 0;
  return runs.map((run) => {
    const placed = { ...run, x };
    x += widthOf(run);
    return placed;
  });
}

export function rightEdge(runs: readonly Run[]): number {
  return Math.max(0, ...runs.map((run) => run.x + widthOf(run)));
}
