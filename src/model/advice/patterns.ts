import type { Chord } from '../leadsheet/leadsheet';
import { lastBefore } from '../leadsheet/timeline';
import { QUARTER } from '../theory/duration';
import { barSlots } from '../theory/meter';
import { harmonyOf, type Harmony } from '../vocabulary/harmony';
import { isCell, perVocabulary, type Item } from '../vocabulary/vocabulary';

/** An item over one of its sequences, ready to be matched in any key. */
export interface Pattern {
  readonly item: Item;
  readonly chords: readonly { readonly slot: number; readonly harmony?: Harmony }[];
  /** The chord under the first note. */
  readonly opening: Harmony;
  /** The slots in which the chords must agree. Later notes need only suit what they fall on. */
  readonly firm: number;
  /** The first note's slot and pitch, and the extremes. */
  readonly lead: number;
  readonly first: number;
  readonly low: number;
  readonly high: number;
  /** Without tuplets, so that it can still be read when it is moved off its beat. */
  readonly even: boolean;
  /** A hash that is equal for the same melody, of the same kind, in any key. */
  readonly shape: number;
}

const SIXTEENTH = QUARTER / 4;
const KIN: ReadonlyMap<string, string> = new Map([
  ['minor7', 'minor'],
  ['sus4', 'dominant'],
  ['augmented', 'major'],
]);

/** Families that can share lines, where the notes allow it. */
export function kinOf({ family }: Harmony): string {
  return KIN.get(family) ?? family;
}

function firmSlots({ kind, slots, meter, own }: Item, chords: Pattern['chords']): number {
  // A saved cell records only its first chord, however many it ran over.
  if (isCell(kind)) return own ? 1 : Math.ceil(slots / 2);
  const landing = slots % barSlots(meter);
  return Math.max(
    landing <= QUARTER && landing < slots ? slots - landing : slots,
    (chords.at(-1)?.slot ?? 0) + 1,
  );
}

function mixed(hash: number, value: number): number {
  return Math.imul(hash ^ value, 0x01000193) ^ (hash >>> 15);
}

function patternOf(item: Item, chords: Pattern['chords']): Pattern | undefined {
  const { notes } = item;
  const lead = notes[0]?.slot ?? 0;
  const opening = lastBefore(chords, lead + 1)?.harmony;
  if (!opening) return undefined;
  const first = notes[0]?.pitch.midi ?? 0;
  let low = first;
  let high = first;
  let even = true;
  let shape = item.kind.charCodeAt(0);
  notes.forEach(({ slot, slots, pitch: { midi } }) => {
    if (midi < low) low = midi;
    if (midi > high) high = midi;
    even &&= slot % SIXTEENTH === 0;
    shape = mixed(mixed(mixed(shape, slot - lead), slots), midi - first);
  });
  const firm = Math.max(firmSlots(item, chords), lead + 1);
  return { item, chords, opening, firm, lead, first, low, high, even, shape };
}

interface Index {
  /** By the kin of the opening chord. */
  readonly byKin: ReadonlyMap<string, readonly Pattern[]>;
  /** Those that open with a rest, and so perhaps on another chord. */
  readonly resting: readonly Pattern[];
  /** How far ahead any of them looks, in slots. */
  readonly reach: number;
}

export const patternsOf = perVocabulary((vocabulary): Index => {
  const byKin = new Map<string, Pattern[]>();
  const resting: Pattern[] = [];
  const shared = new Map<readonly Chord[], Pattern['chords']>();
  let reach = 0;
  for (const item of vocabulary.items) {
    for (const sequence of item.sequences) {
      const chords =
        shared.get(sequence) ??
        sequence.map(({ slot, symbol }) => ({ slot, harmony: harmonyOf(vocabulary, symbol) }));
      shared.set(sequence, chords);
      const pattern = patternOf(item, chords);
      if (!pattern) continue;
      const kin = kinOf(pattern.opening);
      if (!byKin.get(kin)?.push(pattern)) byKin.set(kin, [pattern]);
      if (pattern.lead > 0) resting.push(pattern);
      reach = Math.max(reach, item.slots, pattern.firm);
    }
  }
  return { byKin, resting, reach };
});
