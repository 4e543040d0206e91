import type { Note } from '../leadsheet/leadsheet';
import { middleOf, octavesToward, overshoot } from '../lines/range';
import type { Change, Setting } from '../lines/setting';
import { pitchInOctave, type Pitch } from '../theory/pitch';
import type { Tone } from '../theory/tone';
import type { Sonority } from '../vocabulary/sonority';

/** The place that advice is asked for. */
export interface Cursor extends Setting {
  readonly slot: number;
  readonly change: Change;
  readonly sonority: Sonority;
  /** The next chord, if it is a known one. */
  readonly next?: Change & { readonly sonority: Sonority };
  /** The note that starts here. */
  readonly start?: Note;
  readonly previous?: Note;
}

const OCTAVE = 12;

/**
 * The octave for a line, in semitones to move it: where its first note lies nearest the melody so far or,
 * with no melody yet, where it is if that is in range, and else in the middle of the range.
 */
export function octaveFor(
  { start, previous, range }: Cursor,
  first: number,
  low = first,
  high = first,
): number {
  const near = start ?? previous;
  if (!near && overshoot(range, low, high) === 0) return 0;
  const shift = near
    ? octavesToward(first, near.pitch.midi)
    : octavesToward((low + high) / 2, middleOf(range));
  if (start) return shift;
  return shift + (low + shift < 0 ? OCTAVE : 0) - (high + shift > 127 ? OCTAVE : 0);
}

/** A single tone in its octave. */
export function pitchFor(cursor: Cursor, tone: Tone): Pitch {
  const { midi } = pitchInOctave(tone, 0);
  return { midi: midi + octaveFor(cursor, midi), tone };
}
