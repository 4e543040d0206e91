import type { Chord } from '../leadsheet/leadsheet';
import { QUARTER } from '../theory/duration';
import { barSlots } from '../theory/meter';
import { harmonyOf, type Harmony } from '../vocabulary/harmony';
import { isCell, perVocabulary, type Item, type Vocabulary } from '../vocabulary/vocabulary';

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

function firmSlots({ kind, slots, meter, own }: Item, sequence: readonly Chord[]): number {
  // A saved cell records only its first chord, however many it ran over.
  if (isCell(kind)) return own ? 1 : Math.ceil(slots / 2);
  const landing = slots % barSlots(meter);
  return Math.max(
    landing <= QUARTER && landing < slots ? slots - landing : slots,
    (sequence.at(-1)?.slot ?? 0) + 1,
  );
}

function patternOf(vocabulary: Vocabulary, item: Item, sequence: readonly Chord[]): Pattern | undefined {
  const [note] = item.notes;
  const chords = sequence.map(({ slot, symbol }) => ({ slot, harmony: harmonyOf(vocabulary, symbol) }));
  const opening = note && chords.findLast(({ slot }) => slot <= note.slot)?.harmony;
  if (!note || !opening) return undefined;
  const first = note.pitch.midi;
  let [low, high, even] = [first, first, true];
  for (const { slot, pitch } of item.notes) {
    low = Math.min(low, pitch.midi);
    high = Math.max(high, pitch.midi);
    even &&= slot % SIXTEENTH === 0;
  }
  const firm = Math.max(firmSlots(item, sequence), note.slot + 1);
  return { item, chords, opening, firm, lead: note.slot, first, low, high, even };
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
  let reach = 0;
  for (const item of vocabulary.items) {
    for (const sequence of item.sequences) {
      const pattern = patternOf(vocabulary, item, sequence);
      if (!pattern) continue;
      const kin = kinOf(pattern.opening);
      if (!byKin.get(kin)?.push(pattern)) byKin.set(kin, [pattern]);
      if (pattern.lead > 0) resting.push(pattern);
      reach = Math.max(reach, item.slots, pattern.firm);
    }
  }
  return { byKin, resting, reach };
});
