import type { Chord } from '../../leadsheet/leadsheet';
import { lastBefore } from '../../leadsheet/timeline';
import { EIGHTH, QUARTER } from '../../theory/duration';
import { barSlots } from '../../theory/meter';
import { broadFamily } from '../../vocabulary/degrees';
import { sonorityOf, type Sonority } from '../../vocabulary/sonority';
import type { ToneSet } from '../../vocabulary/tone-set';
import { isCell, perVocabulary, type Item, type Vocabulary } from '../../vocabulary/vocabulary';

/** An item's melody, measured for matching in any key. */
export interface Pattern {
  readonly item: Item;
  /** Its first, last, lowest and highest pitches. */
  readonly first: number;
  readonly last: number;
  readonly low: number;
  readonly high: number;
  /** The slot at which its last note is heard against the chords. */
  readonly arrival: number;
  readonly tones: ToneSet;
  /** Without tuplets, so that it can still be read when it is moved off its beat. */
  readonly even: boolean;
  /** A hash that is equal for the same melody, of the same kind, in any key. */
  readonly shape: number;
}

/** Patterns over the same chords for the same time, which are matched with a sheet all at once. */
export interface Progression {
  readonly chords: readonly { readonly slot: number; readonly sonority?: Sonority }[];
  /** The slot of the first note, and the chord under it. */
  readonly lead: number;
  readonly opening: Sonority;
  /** The slots in which the chords must agree. Later notes need only suit what they fall on. */
  readonly firm: number;
  readonly slots: number;
  readonly patterns: Pattern[];
}

const SIXTEENTH = QUARTER / 4;
function firmSlots({ kind, slots, meter, own }: Item, chords: readonly Chord[]): number {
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

function patternOf(item: Item): Pattern {
  const first = item.notes[0]?.pitch.midi ?? 0;
  const lead = item.notes[0]?.slot ?? 0;
  const pattern = {
    item,
    first,
    last: first,
    low: first,
    high: first,
    arrival: 0,
    tones: 0,
    even: true,
    shape: item.kind.charCodeAt(0),
  };
  item.notes.forEach(({ slot, slots, pitch: { midi } }) => {
    pattern.last = midi;
    pattern.low = Math.min(pattern.low, midi);
    pattern.high = Math.max(pattern.high, midi);
    pattern.arrival = slot + Math.min(slots, EIGHTH);
    pattern.tones |= 1 << (midi % 12);
    pattern.even &&= slot % SIXTEENTH === 0;
    pattern.shape = mixed(mixed(mixed(pattern.shape, slot - lead), slots), midi - first);
  });
  return pattern;
}

function progressionsOf(vocabulary: Vocabulary): Progression[] {
  const found = new Map<string, Progression>();
  for (const item of vocabulary.items) {
    const pattern = patternOf(item);
    const { slots } = item;
    const lead = item.notes[0]?.slot ?? 0;
    for (const sequence of item.sequences) {
      const firm = Math.max(firmSlots(item, sequence), lead + 1);
      const key = sequence.reduce(
        (text, { slot, symbol }) => `${text} ${slot} ${symbol}`,
        `${lead} ${firm} ${slots}`,
      );
      if (found.get(key)?.patterns.push(pattern)) continue;
      const chords = sequence.map(({ slot, symbol }) => ({ slot, sonority: sonorityOf(vocabulary, symbol) }));
      const opening = lastBefore(chords, lead + 1)?.sonority;
      if (opening) found.set(key, { chords, lead, opening, firm, slots, patterns: [pattern] });
    }
  }
  return [...found.values()];
}

interface Index {
  /** By the kin of the opening chord. */
  readonly byFamily: ReadonlyMap<string, readonly Progression[]>;
  /** Those that open with a rest, and so perhaps on another chord. */
  readonly resting: readonly Progression[];
  /** How far ahead any of them looks, in slots. */
  readonly reach: number;
}

export const patternsOf = perVocabulary((vocabulary): Index => {
  const all = progressionsOf(vocabulary);
  const byFamily = new Map<string, Progression[]>();
  for (const progression of all) {
    const kin = broadFamily(progression.opening);
    if (!byFamily.get(kin)?.push(progression)) byFamily.set(kin, [progression]);
  }
  return {
    byFamily,
    resting: all.filter(({ lead }) => lead > 0),
    reach: all.reduce((reach, { firm, slots }) => Math.max(reach, firm, slots), 0),
  };
});
