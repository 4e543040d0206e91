import type { Font, GlyphRun } from 'fontkit';
import { plainText } from '../model/plain-text';
import { hasLetters, jazzHand, plainFont } from './fonts';

/** Text on the page. `y` is its base line. */
export interface Run {
  readonly text: string;
  readonly x: number;
  readonly y: number;
  readonly size: number;
  readonly color?: string;
  /** The length of a line to draw from the point. */
  readonly rule?: number;
}

/** Letters of one font and one direction. */
export interface Word extends Run {
  readonly font: Font;
  readonly shape: GlyphRun;
}

const LONGEST_TEXT = 160;
/** The other fonts look larger than the jazz hand. */
const PLAIN_SIZE = 0.9;
/** A stretch of Hebrew or Arabic, or of a script that needs a font from the system. */
const OTHER_SCRIPT =
  /([\p{sc=Hebr}\p{sc=Arab}](?:[\p{sc=Hebr}\p{sc=Arab}\p{M} ]*[\p{sc=Hebr}\p{sc=Arab}\p{M}])?|[\u0900-\u0fff\u2e80-\ud7ff\uff00-\uffef]+)/u;

export function letter(text: string, x: number, y: number, size: number, color?: string): Run {
  const letters = [...plainText(text).normalize()];
  const shown = letters.length > LONGEST_TEXT ? [...letters.slice(0, LONGEST_TEXT), '…'] : letters;
  return { text: shown.join(''), x, y, size, color };
}

/** A stretch is all in one font, so that no word is in two. */
function shapeStretch(text: string): Pick<Word, 'text' | 'font' | 'shape' | 'size'> {
  // The jazz hand has no dashes, but its hyphen serves.
  const byHand = text.replace(/[–—−]/g, '-');
  const hand = jazzHand();
  if (hasLetters(hand, byHand)) return { text: byHand, font: hand, shape: hand.layout(byHand), size: 1 };
  const font = plainFont(text);
  return { text, font, shape: font.layout(text), size: PLAIN_SIZE };
}

/** Shaping is slow, and a page repeats the same few texts. */
const shaped = new Map<string, ReturnType<typeof shapeStretch>[]>();

function wordWidth({ shape, size, font }: Word): number {
  return (shape.advanceWidth * size) / font.unitsPerEm;
}

/** A run in the fonts that have its letters. */
export function wordsOf(run: Run): Word[] {
  const stretches = shaped.get(run.text) ?? run.text.split(OTHER_SCRIPT).filter(Boolean).map(shapeStretch);
  shaped.set(run.text, stretches);
  let x = run.x;
  return stretches.map((stretch) => {
    const word = { ...run, ...stretch, x, size: run.size * stretch.size };
    x += wordWidth(word);
    return word;
  });
}

export function widthOf(run: Run): number {
  return wordsOf(run).reduce((sum, word) => sum + wordWidth(word), 0);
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
