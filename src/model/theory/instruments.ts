// The one table of instruments: what each reads, how it sounds, and how far it reaches.
import { Refusal } from '../refusal';
import { remembered } from '../remembered';
import { withAccidentals } from './accidentals';
import type { Pitch } from './pitch';
import {
  isWithin,
  movedByOctaves,
  OCTAVE,
  octavesToFit,
  parseRange,
  rangeName,
  type Pitched,
  type PitchRange,
} from './range';

export interface Instrument {
  readonly name: string;
  /** How far above concert pitch it reads. Tenor and baritone read as trumpet and alto do, as in a B♭ or E♭ book. */
  readonly semitones: number;
  /** How far below its written notes it really sounds: 14 semitones for tenor, and 12 for guitar. */
  readonly soundsBelow: number;
  /** Its clef. Without one, it reads the stave that the file has. */
  readonly stave?: 'treble' | 'bass';
  /** As written. Concert pitch has none, and nor has the voice, until the player gives one. */
  readonly range?: PitchRange;
  /** Its General MIDI programs, from 0. */
  readonly programs: readonly number[];
}

type Row = readonly [
  name: string,
  semitones: number,
  soundsBelow: number,
  stave: Instrument['stave'] | 'any',
  range: string,
  ...programs: number[],
];

/**
 * Those that jazz is most often played on come first. A book for a family has the range that its usual readers
 * share: B♭ that of trumpet and tenor, E♭ that of the saxophones, and the bass clef that of bass and trombone.
 */
const ROWS: readonly Row[] = [
  ['trumpet', 2, 2, 'treble', 'F#3-C6', 56, 59],
  ['tenor', 2, 14, 'treble', 'Bb3-F6', 66],
  ['alto', 9, 9, 'treble', 'Bb3-F6', 65],
  ['trombone', 0, 0, 'bass', 'E2-Bb4', 57],
  ['piano', 0, 0, 'any', 'A0-C8'],
  ['guitar', 0, 12, 'treble', 'E3-B6', 24, 25, 26, 27, 28, 29, 30],
  ['bass', 0, 12, 'bass', 'E2-G4', 32, 33, 34, 35, 36, 37, 38, 39, 43],
  ['voice', 0, 0, 'any', ''],
  ['Bb', 2, 2, 'treble', 'Bb3-C6'],
  ['Eb', 9, 9, 'treble', 'Bb3-F6'],
  ['soprano', 2, 2, 'treble', 'Bb3-F6', 64],
  ['baritone', 9, 21, 'treble', 'Bb3-F6', 67],
  ['clarinet', 2, 2, 'treble', 'E3-G6', 71],
  ['flute', 0, 0, 'treble', 'C4-C7', 73, 75],
  ['violin', 0, 0, 'treble', 'G3-C7', 40, 110],
  ['vibraphone', 0, 0, 'treble', 'F3-F6', 11],
  ['flugelhorn', 2, 2, 'treble', 'F#3-C6'],
  ['cornet', 2, 2, 'treble', 'F#3-C6'],
  ['C', 0, 0, 'any', ''],
  ['F', 7, 7, 'treble', 'C3-C6'],
  ['horn', 7, 7, 'treble', 'C3-C6', 60],
  ['cello', 0, 0, 'bass', 'C2-C5', 42],
  ['tuba', 0, 0, 'bass', 'F1-Bb3', 58],
  ['bassoon', 0, 0, 'bass', 'Bb1-Bb4', 70],
  ['oboe', 0, 0, 'treble', 'Bb3-E6', 68],
  ['english-horn', 7, 7, 'treble', 'B3-E6', 69],
  ['piccolo', 0, -12, 'treble', 'D4-F#6', 72],
  ['recorder', 0, -12, 'treble', 'C4-C6', 74],
  ['harmonica', 0, 0, 'treble', 'C4-C7', 22],
  ['viola', 0, 0, 'any', 'C3-C6', 41],
  ['marimba', 0, 0, 'any', 'C3-C7', 12],
  ['xylophone', 0, -12, 'treble', 'F3-C7', 13],
];

export const CONCERT: Instrument = { name: 'concert', semitones: 0, soundsBelow: 0, programs: [] };

export const PLAYERS_INSTRUMENTS: readonly Instrument[] = [
  CONCERT,
  ...ROWS.map(([name, semitones, soundsBelow, stave, range, ...programs]) => ({
    name,
    semitones,
    soundsBelow,
    stave: stave === 'any' ? undefined : stave,
    range: parseRange(range),
    programs,
  })),
];

/** Takes 'B♭', 'b-flat', 'Tenor sax' and 'bari' too. */
export function instrumentNamed(text: string): Instrument | undefined {
  const sought = text
    .toLowerCase()
    .replace(/♭|[ -]?flat/, 'b')
    .replace(/[ -]?sax(ophone)?$|^french[ -]/, '')
    .replace(/^bari$/, 'baritone')
    .replace(' ', '-');
  return PLAYERS_INSTRUMENTS.find(({ name }) => name.toLowerCase() === sought);
}

const SAXOPHONES = ['soprano', 'alto', 'tenor', 'baritone'];

/** As a list shows it: 'B♭', 'tenor sax', 'english horn'. `instrumentNamed` reads it back. */
export function instrumentLabel({ name }: Instrument): string {
  return withAccidentals(name).replace('-', ' ') + (SAXOPHONES.includes(name) ? ' sax' : '');
}

/** Concert pitch, under either of its names, shows a file as it is. */
export function isConcert({ name }: Instrument): boolean {
  return name === CONCERT.name || name === 'C';
}

/** What the instrument of a General MIDI program can play, at the pitch that sounds. */
export function soundingRange(program: number): PitchRange | undefined {
  const { range, soundsBelow } =
    PLAYERS_INSTRUMENTS.find(({ programs }) => programs.includes(program)) ?? CONCERT;
  return range && { low: range.low - soundsBelow, high: range.high - soundsBelow };
}

const RANGE_RULE = 'a range is a low and a high note as you read them, such as C4-C6 or Bb3-G5';

/**
 * The instrument of a player who reaches only the notes of a range such as 'C4-C6'. An empty text leaves it whole.
 * At least an octave must be left, so that every note of a chord can be played.
 */
export const narrowed = remembered((instrument: Instrument, text: string): Instrument => {
  if (text === '') return instrument;
  const asked = parseRange(text);
  if (!asked) throw new Refusal(RANGE_RULE);
  if (asked.high - asked.low < OCTAVE) throw new Refusal('a range must span an octave or more');
  const own = instrument.range ?? asked;
  const range = { low: Math.max(own.low, asked.low), high: Math.min(own.high, asked.high) };
  if (range.high - range.low < OCTAVE)
    throw new Refusal(
      `${rangeName(asked)} has less than an octave in common with the written range of ${withAccidentals(instrument.name)}, ${rangeName(own)}`,
    );
  return { ...instrument, range };
});

/** Whether the player cannot reach a written note, such as low A on a saxophone. */
export function isOutOfRange({ midi }: Pitch, { range }: Instrument): boolean {
  return range !== undefined && !isWithin(range, midi);
}

/** The octave that keeps a written line on the horn: a lick that reaches low A goes up one on tenor. */
export function fitToRange<Line extends Pitched>(
  notes: Line,
  { range }: Instrument,
): readonly Line[number][] {
  return range ? movedByOctaves(notes, octavesToFit(notes, range)) : notes;
}
