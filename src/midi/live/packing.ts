// A long sheet would delay the first note. So only what has changed in a list goes to the other process, and as numbers,
// which go ten times as fast as objects.
import type { Chord, FormChange, Note } from '../../model/leadsheet/leadsheet';
import type { Pitch } from '../../model/theory/pitch';
import type { PackedChords } from '../requests';

const [NOTE_FIELDS, CHANGE_FIELDS] = [5, 7];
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
  const pitches: Pitch[] = [];
  let at = 0;
  const next = (): number => packed[at++] ?? 0;
  return Array.from({ length: packed.length / NOTE_FIELDS }, () => {
    const slot = next();
    const slots = next();
    const midi = next();
    const tone = next();
    const volume = next();
    const known = pitches[midi];
    const pitch = known?.tone === tone ? known : (pitches[midi] = { midi, tone });
    return volume === NO_VOLUME ? { slot, slots, pitch } : { slot, slots, pitch, volume };
  });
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

export function packFormChanges(changes: readonly FormChange[]): Float64Array {
  const packed = new Float64Array(CHANGE_FIELDS * changes.length);
  changes.forEach(({ bar, slot, seconds, meter, key, tempo }, index) =>
    packed.set([bar, slot, seconds, meter.beats, meter.unit, key, tempo], CHANGE_FIELDS * index),
  );
  return packed;
}

export function unpackFormChanges(packed: Float64Array): FormChange[] {
  let at = 0;
  const next = (): number => packed[at++] ?? 0;
  return Array.from({ length: packed.length / CHANGE_FIELDS }, () => ({
    bar: next(),
    slot: next(),
    seconds: next(),
    meter: { beats: next(), unit: next() },
    key: next(),
    tempo: next(),
  }));
}
