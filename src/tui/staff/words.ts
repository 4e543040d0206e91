// Spells the chords, marks and cues that stand above and below the notes, and finds them their places in a row.
import type { Chord, ChordMark, Cue, NoteMark } from '../../model/leadsheet/leadsheet';
import type { WrittenNote } from '../../model/score/score';
import { sum } from '../../model/sum';
import { chordText, type ChordSpelling } from '../../model/theory/chord-style';
import { isUnderstood } from '../../model/theory/chord-symbol';
import { textWidth, truncate } from '../terminal/glyphs';
import type { Look } from '../terminal/style';

const LONGEST_SYMBOL = 24;
/** A cue moves aside, or moves its neighbours, to keep this much of its text. */
const SHORTEST_CUE = 12;

/** The band's marks are shown as they are typed. */
const SIGNS: Readonly<Record<NoteMark | ChordMark, string>> = {
  accent: '>',
  marcato: '^',
  staccato: '·',
  tenuto: '–',
  ghost: 'x',
  fermata: '◠',
  hit: '!',
  hold: '~',
  push: '<',
};

/** These are letters in a title, so only a chord symbol has stand-ins for them. */
const ASCII_QUALITIES: Readonly<Record<string, string>> = { Δ: '^', ø: 'h', '°': 'o' };

export interface ShownChord extends Chord {
  readonly text: string;
}

/** A chord in a style, followed by its marks: 'C7!'. One that is unknown gets a question mark. */
export function shownChord(chord: Chord, style: ChordSpelling): ShownChord {
  const { symbol, marks = [] } = chord;
  const name = truncate(chordText(symbol, style), LONGEST_SYMBOL) + (isUnderstood(symbol) ? '' : '?');
  return { ...chord, text: name + marks.map((mark) => SIGNS[mark]).join('') };
}

export function shownAlternate(chord: Chord, style: ChordSpelling): ShownChord {
  return { ...chord, text: `(${shownChord(chord, style).text})` };
}

export function chordInLook(text: string, { ascii }: Look): string {
  return ascii ? text.replace(/[Δø°]/g, (sign) => ASCII_QUALITIES[sign] ?? sign) : text;
}

export function markSigns(marks: readonly NoteMark[]): string {
  return marks.map((mark) => SIGNS[mark]).join('');
}

/** A syllable is sung once, where its note starts. */
export function syllableOn({ note, tiedFrom }: WrittenNote): string {
  return (!tiedFrom && note?.lyric) || '';
}

/** The columns that some texts take side by side, with a space between each two. */
export function widthOfAll(texts: readonly { readonly text: string }[]): number {
  return sum(texts.map(({ text }) => textWidth(text) + 1)) - 1;
}

/** Text that would like to start at a column. */
export interface PlacedText {
  readonly x: number;
  readonly text: string;
}

/** Moves texts apart between two columns until each has its least width, and shortens those that still run on. */
export function sideBySide(
  texts: readonly PlacedText[],
  left: number,
  right: number,
  least = Infinity,
): PlacedText[] {
  const widths = texts.map(({ text }) => Math.min(least, textWidth(text)) + 1);
  let [free, wanted] = [left, sum(widths) - 1];
  const starts = texts.map(({ x }, index) => {
    const start = Math.max(free, Math.min(x, right - wanted));
    free = start + (widths[index] ?? 0);
    wanted -= widths[index] ?? 0;
    return start;
  });
  return texts.map(({ text }, index) => {
    const x = starts[index] ?? 0;
    return { x, text: truncate(text, Math.min(right, (starts[index + 1] ?? Infinity) - 1) - x) };
  });
}

/** A bar of a staff or of the overview, as its row of cues needs it. */
export interface CuedBar {
  readonly from: number;
  readonly cues: readonly Cue[];
  readonly isBreak: boolean;
}

export interface PlacedCuedBar extends CuedBar {
  /** The column of the bar line that closes it. */
  readonly right: number;
}

export function hasCues({ cues, isBreak }: CuedBar): boolean {
  return isBreak || cues.length > 0;
}

/** The cues of a row of bars, with the word 'break' where one starts or goes on from the row before. */
export function placeCues(
  bars: readonly PlacedCuedBar[],
  xAt: (slot: number) => number,
  right: number,
): PlacedText[] {
  const cues = bars.flatMap(({ from, cues: own, isBreak }, index) =>
    isBreak && !bars[index - 1]?.isBreak ? [{ slot: from, text: 'break' }, ...own] : own,
  );
  const texts = cues.map(({ slot, text }, index) => ({
    x: xAt(slot),
    text: cues[index + 1]?.slot === slot ? `${text};` : text,
  }));
  const ends = bars.filter(({ isBreak }, index) => isBreak && !bars[index + 1]?.isBreak);
  // A long cue leaves the end of a break in sight.
  return sideBySide(texts, 0, right, SHORTEST_CUE).map(({ x, text }) => {
    const end = ends.find((bar) => bar.right > x + SHORTEST_CUE)?.right ?? right;
    return { x, text: truncate(text, end - x) };
  });
}
