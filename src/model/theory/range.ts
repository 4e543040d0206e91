// Ranges of pitch, and the octave that keeps a line inside one.
import { modulo } from './tone';
import { parseScientificName, scientificName, type Pitch } from './pitch';

/** MIDI pitches as written, both included. */
export interface PitchRange {
  readonly low: number;
  readonly high: number;
}

/** A melody's first and last pitches, and its range. */
export interface Contour extends PitchRange {
  readonly first: number;
  readonly last: number;
}

/** Notes, or anything else that has pitches. */
export type Pitched = readonly { readonly pitch: Pitch }[];

export const OCTAVE = 12;
export const MIDI_RANGE: PitchRange = { low: 0, high: 127 };

/** Reads 'C4-C6', 'Bb3 - F6' or 'F♯3 to C6', with the lower note first. */
export function parseRange(text: string): PitchRange | undefined {
  const [low, high, ...more] = text.split(/-|–| to /).map((name) => parseScientificName(name.trim())?.midi);
  return low !== undefined && high !== undefined && low <= high && more.length === 0
    ? { low, high }
    : undefined;
}

/** A sound as players name it outside any key: B♭3 and F♯6, never A♯3 or G♭6. */
export function midiName(midi: number): string {
  return scientificName({ midi, tone: modulo(7 * midi + 4, 12) - 4 });
}

/** 'B♭3 to F♯6'. */
export function rangeName({ low, high }: PitchRange): string {
  return `${midiName(low)} to ${midiName(high)}`;
}

export function isWithin({ low, high }: PitchRange, midi: number): boolean {
  return midi >= low && midi <= high;
}

export function middleOf({ low, high }: PitchRange): number {
  return Math.round((low + high) / 2);
}

export function contourOf(notes: Pitched): Contour {
  const first = notes[0]?.pitch.midi ?? 0;
  let [low, high, last] = [first, first, first];
  for (const { pitch } of notes) {
    last = pitch.midi;
    low = Math.min(low, last);
    high = Math.max(high, last);
  }
  return { first, last, low, high };
}

/** The semitones by which a line sticks out of a range when it is moved. */
export function overshoot(range: PitchRange, { low, high }: PitchRange, shift: number): number {
  return Math.max(0, range.low - low - shift) + Math.max(0, high + shift - range.high);
}

/** The whole octaves, in semitones, that bring one pitch nearest another; a tritone goes down. */
export function octavesToward(midi: number, goal: number): number {
  // `| 0` turns -0 into 0.
  return (12 * Math.ceil((goal - midi - 6) / 12)) | 0;
}

/** No octave first, then one up, one down, two up and so on. */
const OCTAVES = Array.from({ length: 21 }, (_, index) => (OCTAVE * (index % 2 ? index + 1 : -index)) / 2 + 0);

/**
 * The whole octaves, in semitones, that leave the fewest notes outside a range, once the line is moved by `shift`.
 * A line that fits stays where it is. Of two octaves that lose as many notes, it is the one that misses by less.
 */
export function octavesToFit(notes: Pitched, range: PitchRange, shift = 0): number {
  const contour = contourOf(notes);
  if (notes.length === 0 || overshoot(range, contour, shift) === 0) return 0;
  const counts = new Map<number, number>();
  for (const { pitch } of notes) counts.set(pitch.midi, (counts.get(pitch.midi) ?? 0) + 1);
  const tried = OCTAVES.filter((by) => overshoot(MIDI_RANGE, contour, shift + by) === 0).map((by) => {
    let outside = 0;
    for (const [midi, count] of counts) if (!isWithin(range, midi + shift + by)) outside += count;
    return { by, outside, miss: overshoot(range, contour, shift + by) };
  });
  return tried.sort((a, b) => a.outside - b.outside || a.miss - b.miss)[0]?.by ?? 0;
}

export function movedByOctaves<Line extends Pitched>(
  notes: Line,
  semitones: number,
): readonly Line[number][] {
  if (semitones === 0) return notes;
  return notes.map((note) => ({ ...note, pitch: { ...note.pitch, midi: note.pitch.midi + semitones } }));
}
