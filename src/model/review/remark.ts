// What a review says about some bars, and the words that all its remarks share.
import { barAt, barsTo, type Form } from '../leadsheet/form';
import type { Span } from '../leadsheet/timeline';
import { withAccidentals } from '../theory/accidentals';

/** Scripts read these names, so none may change. */
export type WeaknessKind =
  | 'unfinished'
  | 'range'
  | 'repetition'
  | 'scales'
  | 'changes'
  | 'leaps'
  | 'space'
  | 'rhythm'
  | 'written'
  | 'keys';
export type PlayingKind = 'beat' | 'swing' | 'tuning' | 'unsure';
export type DeviceKind = 'enclosures' | 'guide-tones' | 'arpeggios' | 'motifs' | 'licks';
export type StrengthKind =
  DeviceKind | 'changes' | 'space' | 'rhythm' | 'endings' | 'line' | 'notes' | 'accuracy' | 'keys';

export interface Remark<Kind extends string = string> {
  readonly kind: Kind;
  /** The bars that the spans touch, in order and counted from 1, as the player reads them. */
  readonly bars: readonly number[];
  /** The passages that show it, in order. There is at least one. */
  readonly spans: readonly Span[];
  /** Whole sentences. They don't list the bars, so show `barList` beside them. */
  readonly text: string;
}

/** The advice at a remark's first span, a guide-tone line over its bars, a drill on their chords, or a loop. */
export type HelpKind = 'advice' | 'guide-tones' | 'drill' | 'loop';

export interface Weakness extends Remark<WeaknessKind> {
  readonly help: HelpKind;
  /** What to loop, and the semitones from the written key for each time round. */
  readonly loop?: { readonly spans: readonly Span[]; readonly keys: readonly number[] };
}

const HELP: Readonly<Record<WeaknessKind, HelpKind>> = {
  unfinished: 'advice',
  range: 'advice',
  repetition: 'advice',
  scales: 'drill',
  changes: 'guide-tones',
  leaps: 'guide-tones',
  space: 'advice',
  rhythm: 'advice',
  written: 'loop',
  keys: 'loop',
};

export function remarkOn<Kind extends string>(
  form: Form,
  kind: Kind,
  places: readonly Span[],
  text: string,
): Remark<Kind> {
  const spans = places.map(({ from, to }) => ({ from, to })).sort((a, b) => a.from - b.from);
  const bars = new Set<number>();
  for (const { from, to } of spans)
    for (let bar = barAt(form, from).number + 1; bar <= barsTo(form, to); bar++) bars.add(bar);
  return { kind, bars: [...bars], spans, text };
}

export function weaknessOn(form: Form, kind: WeaknessKind, places: readonly Span[], text: string): Weakness {
  return { ...remarkOn(form, kind, places, text), help: HELP[kind] };
}

/** 'bar 3', or 'bars 1-4, 7, 9'. After so many entries it ends with 'and more'. */
export function barList(bars: readonly number[], most = Infinity): string {
  const firsts = bars.filter((bar, index) => bars[index - 1] !== bar - 1);
  const lasts = bars.filter((bar, index) => bars[index + 1] !== bar + 1);
  const entries = firsts.map((first, index) => (first === lasts[index] ? first : `${first}-${lasts[index]}`));
  return `bar${bars.length === 1 ? '' : 's'} ${entries.slice(0, most).join(', ')}${entries.length > most ? ' and more' : ''}`;
}

/** Whether a remark is about a whole take, so that its bars need not be listed. */
export function isOfWholeTake({ kind }: Remark): boolean {
  return kind === 'beat' || kind === 'swing' || kind === 'tuning';
}

/** 'once', 'twice', '3 times'. */
export function times(number: number): string {
  return ['once', 'twice'][number - 1] ?? `${number} times`;
}

/** A symbol such as 'C' would be taken for a note, so it is 'the C chord'. */
export function chordInWords(symbol = ''): string {
  return /^[A-G][b#]?$/.test(symbol) ? `the ${withAccidentals(symbol)} chord` : withAccidentals(symbol);
}

/** A share as a teacher would say it. */
export function howMany(share: number): string {
  if (share >= 0.995) return 'all';
  if (share >= 0.85) return 'nearly all';
  if (share >= 0.58) return 'most';
  if (share >= 0.42) return 'about half';
  return share >= 0.29 ? 'about a third' : share >= 0.21 ? 'about a quarter' : 'some';
}

/** The few of a list that score highest, best first. */
export function best<T>(all: readonly T[], score: (one: T) => number, most = 3): T[] {
  return all
    .map((one) => ({ one, points: score(one) }))
    .sort((a, b) => b.points - a.points)
    .slice(0, most)
    .map(({ one }) => one);
}
