// Objects go to another process ten times as slowly as numbers do, which on a long sheet would delay the first note.
import type { Chord, Note } from '../../model/leadsheet/leadsheet';
import type { PackedChords } from '../requests';

const NOTE_FIELDS = 5;
const NO_VOLUME = -1;

export function packNotes(notes: readonly Note[]): Int32Array {
  const packed = new Int32Array(NOTE_FIELDS * notes.length);
  let at = 0;
  for (const { slot, slots, pitch, volume = NO_VOLUME } of notes) {
    packed[at++] = slot;
    packed[at++] = slots;
    packed[at++] = pitch.midi;
    packed[at++] = pitch.tone;
    packed[at++] = volume;
  }
  return packed;
}

export function unpackNotes(packed: Int32Array): Note[] {
  const notes: Note[] = [];
  let at = 0;
  const next = (): number => packed[at++] ?? 0;
  while (at < packed.length) {
    const note = { slot: next(), slots: next(), pitch: { midi: next(), tone: next() } };
    const volume = next();
    notes.push(volume === NO_VOLUME ? note : { ...note, volume });
  }
  return notes;
}

export function packChords(chords: readonly Chord[]): PackedChords {
  const symbols = new Map<string, number>();
  const [slots, indices] = [new Int32Array(chords.length), new Int32Array(chords.length)];
  chords.forEach(({ slot, symbol }, index) => {
    if (!symbols.has(symbol)) symbols.set(symbol, symbols.size);
    slots[index] = slot;
    indices[index] = symbols.get(symbol) ?? 0;
  });
  return { symbols: [...symbols.keys()], slots, indices };
}

export function unpackChords({ symbols, slots, indices }: PackedChords): Chord[] {
  const chords: Chord[] = [];
  slots.forEach((slot, index) => chords.push({ slot, symbol: symbols[indices[index] ?? 0] ?? '' }));
  return chords;
}
