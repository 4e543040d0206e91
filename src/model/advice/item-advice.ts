import { sheetSlots } from '../leadsheet/form';
import type { Passage } from '../leadsheet/passage';
import { endOf } from '../leadsheet/timeline';
import { stepCost } from '../lines/joins';
import { firstPitchOf, fitsRestingAt, fitsStartingAt, notesOf, type Fit } from '../lines/matching/fit';
import { overshoot } from '../lines/range';
import { changeAt } from '../lines/setting';
import { WHOLE } from '../theory/duration';
import { modulo } from '../theory/tone';
import { sounds, type ToneSet } from '../vocabulary/tone-set';
import type { Item, ItemKind } from '../vocabulary/vocabulary';
import { octaveFor, type Cursor } from './cursor';
import type { Suggestion } from './suggestion';

/** A fit in its octave, with all that counts against it here. */
export interface Ranked {
  readonly fit: Fit;
  readonly first: number;
  readonly cost: number;
  /** The lower, the nearer the top of the list. */
  readonly place: number;
}

const OWN_BONUS = 1;
const OUT_OF_RANGE = 0.4;

/** Exact chord types come before related ones whatever else counts, and marked items before all. */
const TIER = 1_000;
const PRECISION = 10_000;

/** Best is to end on a tone of the chord that comes, next best a half step from one of its guide tones. */
function landingCost(cursor: Cursor, { pattern, origin, semitones }: Fit): number {
  const reached = changeAt(cursor, origin + pattern.arrival);
  const { chordSet, guideSet } =
    (reached === cursor.change ? cursor.next : reached)?.sonority ?? cursor.sonority;
  const midi = pattern.last + semitones;
  if (sounds(chordSet, midi)) return 0;
  return sounds(guideSet, midi - 1) || sounds(guideSet, midi + 1) ? 0.2 : 1;
}

function rank(cursor: Cursor, fit: Fit): Ranked | undefined {
  const { pattern } = fit;
  const { start, previous, range, slot } = cursor;
  const near = firstPitchOf(fit) - pattern.first;
  const shift = near + octaveFor(cursor, pattern.first + near, pattern.low + near, pattern.high + near);
  const first = pattern.first + shift;
  if ((start && first !== start.pitch.midi) || pattern.low + shift < 0 || pattern.high + shift > 127)
    return undefined;
  const cost =
    fit.cost +
    (previous && slot - endOf(previous) < 2 * WHOLE ? stepCost(first - previous.pitch.midi) : 0) +
    landingCost(cursor, fit) +
    OUT_OF_RANGE * overshoot(range, pattern.low + shift, pattern.high + shift) -
    (pattern.item.own ? OWN_BONUS : 0);
  return { fit, first, cost, place: cost + (fit.exact ? 0 : TIER) + (pattern.item.marked ? 0 : 2 * TIER) };
}

/** Place and index share one number, since a thousand numbers sort several times faster than by a function. */
function inOrder(ranked: readonly Ranked[]): Ranked[] {
  const { length } = ranked;
  const keys = new Float64Array(length);
  ranked.forEach(({ place }, index) => (keys[index] = Math.round(place * PRECISION) * length + index));
  const sorted: Ranked[] = [];
  keys.sort().forEach((key) => sorted.push(ranked[modulo(key, length)] as Ranked));
  return sorted;
}

/** The cells, idioms, licks and quotes that fit at the cursor, best first. */
export function rankedItems(cursor: Cursor): Ranked[] {
  const { slot, start } = cursor;
  const fits = fitsStartingAt(cursor, slot).concat(start ? [] : fitsRestingAt(cursor, slot));
  return inOrder(fits.map((fit) => rank(cursor, fit)).filter((ranked) => ranked !== undefined));
}

function passageOf(cursor: Cursor, { fit, first }: Ranked): Passage {
  const events = notesOf(cursor, fit, first, cursor.slot);
  const end = Math.min(fit.origin + fit.pattern.item.slots, sheetSlots(cursor.sheet)) - cursor.slot;
  return { melody: { events, slots: Math.max(end, ...events.slice(-1).map(endOf)) } };
}

/** A thousand items may fit and a dozen are looked at, so the notes are written out only when asked for. */
class ItemSuggestion implements Suggestion {
  readonly kind: ItemKind;
  readonly name: string;
  readonly from: number;
  readonly item: Item;
  readonly #cursor: Cursor;
  readonly #ranked: Ranked;
  #passage: Passage | undefined;

  constructor(cursor: Cursor, ranked: Ranked) {
    this.item = ranked.fit.pattern.item;
    this.kind = this.item.kind;
    this.name = this.item.name === '' ? `unnamed ${this.kind}` : this.item.name;
    this.from = cursor.slot;
    this.#cursor = cursor;
    this.#ranked = ranked;
  }

  get passage(): Passage {
    return (this.#passage ??= passageOf(this.#cursor, this.#ranked));
  }
}

/** Each melody once in each kind and key. The user's own item is never hidden by another's twin. */
export function itemSuggestions(cursor: Cursor, ranked: readonly Ranked[]): Record<ItemKind, Suggestion[]> {
  const offered = new Map<number | Item, ToneSet>();
  const isFresh = (key: number | Item, first: number): boolean => {
    const keys = offered.get(key) ?? 0;
    offered.set(key, keys | (1 << (first % 12)));
    return !sounds(keys, first);
  };
  const byFamilyd: Record<ItemKind, Suggestion[]> = { cell: [], idiom: [], lick: [], quote: [] };
  for (const one of ranked) {
    const { item, shape } = one.fit.pattern;
    const fresh = isFresh(shape, one.first);
    if (item.own ? isFresh(item, one.first) : fresh)
      byFamilyd[item.kind].push(new ItemSuggestion(cursor, one));
  }
  return byFamilyd;
}
