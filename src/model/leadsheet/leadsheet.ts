// A leadsheet as one immutable value: its form, chords and parts.
import type { Key } from '../theory/key';
import { COMMON_TIME, type Meter } from '../theory/meter';
import type { Pitch } from '../theory/pitch';
import type { Spelled } from './own-spellings';

export const MOST_BARS = 10_000;
export const TOO_MANY_BARS = 'a leadsheet may have 10,000 bars at most';
export const MOST_PARTS = 1_000;
export const TOO_MANY_PARTS = 'a leadsheet may have 1,000 parts at most';
export const FULL_VOLUME = 127;

/** Directives that we do not act on, as the text that the file had. */
export type Extras = readonly string[];

export const NOTE_MARKS = ['accent', 'marcato', 'staccato', 'tenuto', 'ghost', 'fermata'] as const;
export type NoteMark = (typeof NOTE_MARKS)[number];

/** For the band: a hit is one short chord, a hold one long one, and a push comes an eighth early. */
export const CHORD_MARKS = ['hit', 'hold', 'push', 'fermata'] as const;
export type ChordMark = (typeof CHORD_MARKS)[number];

export interface Note extends Spelled {
  readonly slot: number;
  readonly slots: number;
  readonly pitch: Pitch;
  /** From a `v` mark; full when missing. */
  readonly volume?: number;
  /** Missing rather than empty. `withTheseMarks` keeps them in order. */
  readonly marks?: readonly NoteMark[];
  /** A syllable, which ends in a hyphen if its word goes on: 'Shen-'. */
  readonly lyric?: string;
  /** It came from a microphone, and may have been heard wrongly. */
  readonly isUnsure?: true;
}

/** A chord lasts until the next one. */
export interface Chord extends Spelled {
  readonly slot: number;
  readonly symbol: string;
  readonly marks?: readonly ChordMark[];
}

/** Text at a beat, such as 'bass in'. */
export interface Cue {
  readonly slot: number;
  readonly text: string;
}

/** The band is silent in the bar that holds this slot. */
export interface Break {
  readonly slot: number;
}

/** Text among the chords that was not understood, and is kept in its place: '(unread (2x))'. */
export interface Aside {
  /** It stands before any chord from this slot on. */
  readonly slot: number;
  readonly text: string;
}

export const STAVES = ['treble', 'bass', 'grand', 'auto'] as const;
export type Stave = (typeof STAVES)[number];

export interface Player {
  readonly title: string;
  readonly composer: string;
  /** A General MIDI program, from 0. */
  readonly instrument: number;
  readonly volume: number;
  /** With their heads, so that an edit can tell which it overrules. */
  readonly extras: readonly { readonly head?: string; readonly text: string }[];
}

/** How a chorus was played, which its notes do not show. A figure is missing where too few notes showed it. */
export interface Playing {
  readonly source: 'microphone' | 'keyboard';
  /** Which chorus of its take it was, from 1. */
  readonly turn: number;
  /** What the band played, up to where the player stopped. */
  readonly spans: readonly { readonly from: number; readonly to: number }[];
  /** The part that the band was playing, if that has notes. */
  readonly over?: number;
  /** Semitones from the written key to the band's. */
  readonly shift: number;
  /** Semitones from the notes to the octave in which they sounded: -12 for a tenor or a guitar. */
  readonly octave: number;
  readonly tempo: number;
  /** Without the equipment's delay, the player's own lag cannot be told. */
  readonly isDelayKnown: boolean;
  /** Behind the beat. */
  readonly lagMs?: number;
  /** Of a long eighth to a short one. */
  readonly swingRatio?: number;
  /** Sharp, with A at 440 Hz. */
  readonly cents?: number;
}

/** One chorus. Its notes are in order and never overlap; the gaps between them are rests. */
export interface Part extends Player {
  readonly stave: Stave;
  readonly notes: readonly Note[];
  /** For this part alone, such as a teacher's remarks. */
  readonly cues: readonly Cue[];
  /** The semitones up at which players have edited it, where another octave would fit better. See `partOctaves`. */
  readonly shifts?: Readonly<Record<string, number>>;
  /** Only for a chorus that was written down from a take. */
  readonly playing?: Playing;
}

export interface Style {
  readonly name: string;
  /** The share of a beat that its first eighth takes; the style's own when missing. */
  readonly swing?: number;
  readonly compSwing?: number;
  readonly extras: Extras;
}

export interface Section {
  /** Counted from 0. */
  readonly bar: number;
  readonly kind: 'section' | 'phrase';
  /** A rehearsal mark, such as 'B'. */
  readonly mark?: string;
  /** Empty keeps the style before. */
  readonly style: string;
  readonly styleExtras: Extras;
  readonly extras: Extras;
}

/** The meter, key and tempo from a bar on, where one of them changes. Only `withFormChanges` makes these. */
export interface FormChange {
  readonly bar: number;
  /** When that bar starts. */
  readonly slot: number;
  readonly seconds: number;
  readonly meter: Meter;
  readonly key: Key;
  readonly tempo: number;
}

/** Volumes, from 0 to 127. */
export interface Mixer {
  readonly master: number;
  readonly melody: number;
  readonly chords: number;
  readonly bass: number;
  readonly drums: number;
}

/** Semitones between what is written and what sounds. */
export interface PlaybackTransposition {
  readonly bass: number;
  readonly chords: number;
  readonly melody: number;
}

export interface Leadsheet extends Spelled {
  readonly title: string;
  readonly composer: string;
  readonly show: string;
  readonly year: string;
  readonly comments: string;
  /** These three are those of the first bar. */
  readonly meter: Meter;
  readonly key: Key;
  /** Quarter notes a minute. */
  readonly tempo: number;
  /** Neither the file nor the user has given that tempo, so it is played but not printed. */
  readonly isTempoGuessed?: true;
  /** In order, and none at the first bar. */
  readonly formChanges: readonly FormChange[];
  /** The first bar of the chorus, and that of the coda if there is one; missing where the chorus is the whole sheet. */
  readonly chorus?: { readonly from: number; readonly to?: number };
  /** At least one, and enough to hold every note and chord. */
  readonly bars: number;
  readonly style: Style;
  readonly sections: readonly Section[];
  readonly chords: readonly Chord[];
  /** Other chords that a player may choose, which the band does not play. Several may share a slot. */
  readonly alternates: readonly Chord[];
  readonly asides: readonly Aside[];
  /** For every chorus. */
  readonly cues: readonly Cue[];
  readonly breaks: readonly Break[];
  /** Who plays the chords. */
  readonly comping: Player;
  /** At least one. */
  readonly parts: readonly Part[];
  readonly mixer: Mixer;
  readonly bassInstrument: number;
  readonly playbackTransposition: PlaybackTransposition;
  /** Bars on each line; the last number goes on. Empty means automatic. */
  readonly layout: readonly number[];
  /** The lowest MIDI pitch on a grand staff's upper stave. */
  readonly breakpoint: number;
  readonly extras: Extras;
}

export const EMPTY_PART: Part = {
  title: '',
  composer: '',
  instrument: 11,
  volume: 85,
  extras: [],
  stave: 'treble',
  notes: [],
  cues: [],
};

export const EMPTY_SHEET: Leadsheet = {
  title: '',
  composer: '',
  show: '',
  year: '',
  comments: '',
  meter: COMMON_TIME,
  key: 0,
  tempo: 160,
  formChanges: [],
  bars: 12,
  style: { name: 'swing', extras: [] },
  sections: [],
  chords: [],
  alternates: [],
  asides: [],
  cues: [],
  breaks: [],
  comping: { title: '', composer: '', instrument: 0, volume: 65, extras: [] },
  parts: [EMPTY_PART],
  mixer: { master: 127, melody: 127, chords: 60, bass: 60, drums: 60 },
  bassInstrument: 33,
  playbackTransposition: { bass: 0, chords: 0, melody: 0 },
  layout: [],
  breakpoint: 54,
  extras: [],
};

export function partOf(sheet: Leadsheet, index: number): Part {
  return sheet.parts[index] ?? EMPTY_PART;
}

/** A part's title, or 'Chorus 2' for a second part without one of its own. */
export function partName(sheet: Leadsheet, index: number): string {
  const { title } = partOf(sheet, index);
  return title === '' || title === 'Untitled Part' ? `Chorus ${index + 1}` : title;
}
