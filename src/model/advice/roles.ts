import type { Chord, Note } from '../leadsheet/leadsheet';
import { endOf } from '../leadsheet/timeline';
import { EIGHTH } from '../theory/duration';
import { belongs, degreeOf } from '../vocabulary/degrees';
import { sonorityAt, type Sonority } from '../vocabulary/sonority';
import { sounds } from '../vocabulary/tone-set';
import type { Vocabulary } from '../vocabulary/vocabulary';

export type Role = 'chord' | 'color' | 'approach' | 'outside';

export const ROLE_NAMES: Readonly<Record<Role, string>> = {
  chord: 'chord tone',
  color: 'colour tone',
  approach: 'approach tone',
  outside: 'outside',
};

/** An enclosure or a chromatic run may take this many notes to reach its target. */
const LONGEST_APPROACH = 3;

/** Whether a note goes on to a tone that belongs: by step, chromatically, or round the other side of it. */
function resolves(
  under: (slot: number) => Sonority | undefined,
  notes: readonly Note[],
  index: number,
): boolean {
  const midi = notes[index]?.pitch.midi ?? 0;
  for (let ahead = 1; ahead <= LONGEST_APPROACH; ahead++) {
    const [before, note] = [notes[index + ahead - 1], notes[index + ahead]];
    if (!before || !note || note.slot - endOf(before) > EIGHTH) return false;
    const sonority = under(note.slot);
    const distance = Math.abs(note.pitch.midi - midi);
    if (!sonority || distance > 4) return false;
    const step = Math.abs(note.pitch.midi - before.pitch.midi);
    const isTarget =
      ahead === 1 ? belongs(sonority, note.pitch.midi) : sounds(sonority.chordSet, note.pitch.midi);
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
  const under = (slot: number): Sonority | undefined => sonorityAt(vocabulary, chords, slot);
  const note = notes[index];
  const sonority = note && under(note.slot);
  if (!note || !sonority) return undefined;
  const { midi } = note.pitch;
  const degree = degreeOf(sonority, midi);
  if (sounds(sonority.chordSet, midi)) return { role: 'chord', degree };
  if (sounds(sonority.colorSet, midi)) return { role: 'color', degree };
  // A note just ahead of a change may already belong to the next chord.
  const coming = under(note.slot + EIGHTH);
  const anticipates = coming !== undefined && sounds(coming.chordSet, midi);
  return { role: anticipates || resolves(under, notes, index) ? 'approach' : 'outside', degree };
}
