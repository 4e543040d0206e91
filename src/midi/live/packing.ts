// A long sheet would delay the first note. So only what has changed in a list goes to the other process, and as numbers,
// which go ten times as fast as objects.
import type { Chord, FormChange, Note } from '../../model/leadsheet/leadsheet';
import type { Pitch } from '../../model/theory/pitch';
import type { PackedChords, Splice } from '../requests';

const [NOTE_FIELDS, CHANGE_FIELDS] = [5, 7];
const NO_VOLUME = -1;
const MOST_ARGUMENTS = 1000;

/** What turns one list into another. An edit leaves the items around it the same values. */
export function difference<T, Packed>(
  before: readonly T[],
  after: readonly T[],
  pack: (items: readonly T[]) => Packed,
): Splice<Packed> {
  const most = Math.min(before.length, after.length);
  let [head, tail] = [before === after ? most : 0, 0];
  while (head < most && before[head] === after[head]) head++;
  while (head + tail < most && before[before.length - 1 - tail] === after[after.length - 1 - tail]) tail++;
  return { from: head, to: before.length - tail, items: pack(after.slice(head, after.length - tail)) };
}

/** A list that has not changed stays the same value, and so keeps what has been worked out from it. */
export function spliced<T, Packed>(
  before: readonly T[],
  { from, to, items }: Splice<Packed>,
  unpack: (packed: Packed) => readonly T[],
): readonly T[] {
  const fresh = unpack(items);
  if (from === to && fresh.length === 0) return before;
  // The first copies the list only once, but a call takes only so many arguments.
  return fresh.length < MOST_ARGUMENTS
    ? before.toSpliced(from, to - from, ...fresh)
    : before.slice(0, from).concat(fresh, before.slice(to));
}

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
