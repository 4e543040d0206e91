import type { Chord, Note } from '../leadsheet/leadsheet';
import { chordAt, endOf } from '../leadsheet/timeline';
import { EIGHTH } from '../theory/duration';
import { chroma, modulo } from '../theory/tone';
import { harmonyOf, type Harmony } from '../vocabulary/harmony';
import { sounds } from '../vocabulary/tone-set';
import type { Vocabulary } from '../vocabulary/vocabulary';

export type Role = 'chord' | 'color' | 'approach' | 'outside';

export const ROLE_NAMES: Readonly<Record<Role, string>> = {
  chord: 'chord tone',
  color: 'colour tone',
  approach: 'approach tone',
  outside: 'outside',
};

const DEGREES = ['root', 'b9', '9th', 'b3', '3rd', '11th', '#11', '5th', 'b13', '13th', 'b7', '7th'];
const AUGMENTED_FIFTH = 8;
/** An enclosure or a chromatic run may take this many notes to reach its target. */
const LONGEST_APPROACH = 3;

/** A pitch's or a chroma's degree, as a chart names it over this chord: eb is the b3 of Cm7 and the #9 of C7. */
export function degreeOf({ root, tones, family, chordSet }: Harmony, midi: number): string {
  const has = (semitones: number): boolean => sounds(chordSet, chroma(root) + semitones);
  const above = modulo(midi - chroma(root), 12);
  if (above === 3 && has(4)) return '#9';
  if (above === 5 && has(5) && !has(3) && !has(4)) return '4th';
  if (above === 6 && has(6) && !has(7)) return 'b5';
  if (above === 8 && has(8) && !has(7) && !tones.includes(root + AUGMENTED_FIFTH - 12)) return '#5';
  if (above === 9 && family === 'diminished') return 'bb7';
  if (above === 9 && !has(10) && !has(11)) return '6th';
  return DEGREES[above] ?? '';
}

export function harmonyAt(
  vocabulary: Vocabulary,
  chords: readonly Chord[],
  slot: number,
): Harmony | undefined {
  const chord = chordAt(chords, slot);
  return chord && harmonyOf(vocabulary, chord.symbol);
}

/** Whether a pitch is a chord tone or a colour tone. */
export function belongs({ chordSet, colorSet }: Harmony, midi: number): boolean {
  return sounds(chordSet | colorSet, midi);
}

/** Whether a note goes on to a tone that belongs: by step, chromatically, or round the other side of it. */
function resolves(
  vocabulary: Vocabulary,
  chords: readonly Chord[],
  notes: readonly Note[],
  index: number,
): boolean {
  const midi = notes[index]?.pitch.midi ?? 0;
  for (let ahead = 1; ahead <= LONGEST_APPROACH; ahead++) {
    const [before, note] = [notes[index + ahead - 1], notes[index + ahead]];
    if (!before || !note || note.slot - endOf(before) > EIGHTH) return false;
    const harmony = harmonyAt(vocabulary, chords, note.slot);
    const distance = Math.abs(note.pitch.midi - midi);
    if (!harmony || distance > 4) return false;
    const step = Math.abs(note.pitch.midi - before.pitch.midi);
    const isTarget =
      ahead === 1 ? belongs(harmony, note.pitch.midi) : sounds(harmony.chordSet, note.pitch.midi);
    if (isTarget && step <= 2 && distance <= Math.max(2, ahead)) return true;
  }
  return false;
}

/** What a note is to the chord that it starts over; nothing where there is no known chord. */
export function roleOf(
  vocabulary: Vocabulary,
  chords: readonly Chord[],
  notes: readonly Note[],
  index: number,
): { readonly role: Role; readonly degree: string } | undefined {
  const note = notes[index];
  const harmony = note && harmonyAt(vocabulary, chords, note.slot);
  if (!note || !harmony) return undefined;
  const { midi } = note.pitch;
  const degree = degreeOf(harmony, midi);
  if (sounds(harmony.chordSet, midi)) return { role: 'chord', degree };
  if (sounds(harmony.colorSet, midi)) return { role: 'color', degree };
  // A note just ahead of a change may already belong to the next chord.
  const coming = harmonyAt(vocabulary, chords, note.slot + EIGHTH);
  const anticipates = coming !== undefined && sounds(coming.chordSet, midi);
  return { role: anticipates || resolves(vocabulary, chords, notes, index) ? 'approach' : 'outside', degree };
}
