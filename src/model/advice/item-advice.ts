// Ranks the cells, idioms, licks and quotes that fit at the cursor.
import { colorsAt } from '../harmony/colors';
import { sheetSlots } from '../leadsheet/form';
import type { Passage } from '../leadsheet/passage';
import { endOf, shifted, type Span } from '../leadsheet/timeline';
import { stepCost } from '../lines/figure';
import { firstPitchOf, fitsAt, notesOf, type Fit } from '../lines/fit';
import { chordChangeAt } from '../lines/setting';
import { EIGHTH, QUARTER, WHOLE } from '../theory/duration';
import { OCTAVE, overshoot } from '../theory/range';
import { shiftedSet, sounds, type ToneSet } from '../vocabulary/tone-set';
import { trimmedSlots, type Item, type ItemKind } from '../vocabulary/vocabulary';
import { contextOf, type Context } from './context';
import { octaveFor, rangeCost, type Cursor } from './cursor';
import { lineReason } from './reasons';
import type { Suggestion } from './suggestion';

/** A fit in its octave, with its rank among the others at the cursor. */
export interface Ranked {
  readonly fit: Fit;
  readonly first: number;
  readonly cost: number;
  /** Whether it leans on a note that goes against the key. */
  readonly clashes: boolean;
  /** Which of the rules that outweigh any cost it breaks; see `rank`. */
  readonly tier: number;
  /** The cost as a whole number, so that rounding errors do not decide the order. */
  readonly points: number;
}

const OWN_BONUS = 1;
/** In semitones beyond the range that reads well. */
const FURTHEST_OUTSIDE = 2;
const PRECISION = 10_000;

/** Best is to end on a tone of the chord that comes, next best a half step from one of its guide tones. */
function landingCost(cursor: Cursor, { pattern, origin, semitones }: Fit): number {
  const reached = chordChangeAt(cursor, origin + pattern.arrival);
  const { chordSet, guideSet } =
    (reached === cursor.change ? cursor.next : reached)?.sonority ?? cursor.sonority;
  const midi = pattern.last + semitones;
  if (sounds(chordSet, midi)) return 0;
  return sounds(guideSet, midi - 1) || sounds(guideSet, midi + 1) ? 0.2 : 1;
}

/** A chord ahead, with the colour tones that go against the key there. */
interface Clash extends Span {
  readonly tones: ToneSet;
}

function clashesAhead({ changes, harmony, slot: start }: Cursor): Clash[] {
  return changes
    .map(({ slot, to }) => ({
      from: slot,
      to,
      tones: colorsAt(harmony, Math.max(slot, start))?.clashes ?? 0,
    }))
    .filter(({ tones }) => tones !== 0);
}

/** Whether a fit dwells on such a tone, as on E over G7 in C minor. Passing through it, or into the next chord, is fine. */
function leansOn({ from, to, tones }: Clash, { pattern, origin, semitones }: Fit): boolean {
  if ((shiftedSet(pattern.tones, semitones) & tones) === 0) return false;
  const { notes } = pattern.item;
  return notes.some(({ slot, slots, pitch: { midi } }, index) => {
    const start = origin + slot;
    if (!sounds(tones, midi + semitones) || start < from || start + Math.min(slots, QUARTER) > to)
      return false;
    return slots > EIGHTH || Math.abs((notes[index + 1]?.pitch.midi ?? midi) - midi) !== 1;
  });
}

/** The octave nearest the melody, unless that lies far off the staff: licks taken in a row would climb without end. */
function octaveOf(cursor: Cursor, fit: Fit): number {
  const { pattern } = fit;
  let shift = octaveFor(cursor, pattern, firstPitchOf(fit) - pattern.first);
  while (!cursor.start && overshoot(cursor.range, pattern, shift) > FURTHEST_OUTSIDE) {
    const other = shift + (pattern.high + shift > cursor.range.high ? -OCTAVE : OCTAVE);
    if (rangeCost(cursor, pattern, other) >= rangeCost(cursor, pattern, shift)) break;
    shift = other;
  }
  return shift;
}

function rank(cursor: Cursor, ahead: readonly Clash[], context: Context, fit: Fit): Ranked | undefined {
  const { pattern } = fit;
  const { start, previous, slot } = cursor;
  const shift = octaveOf(cursor, fit);
  const first = pattern.first + shift;
  if (start && first !== start.pitch.midi) return undefined;
  const cost =
    fit.cost +
    (previous && slot - endOf(previous) < 2 * WHOLE ? stepCost(first - previous.pitch.midi) : 0) +
    landingCost(cursor, fit) +
    rangeCost(cursor, pattern, shift) -
    (pattern.item.own ? OWN_BONUS : 0);
  if (cost === Infinity) return undefined;
  const clashes = ahead.some((clash) => leansOn(clash, fit));
  // Each rule outweighs all those after it.
  const tier =
    (pattern.item.marked ? 0 : 32) +
    (clashes ? 16 : 0) +
    (context.isNew(fit) ? 0 : 8) +
    (context.resolves(fit) ? 0 : 4) +
    (context.showsScale(fit) ? 0 : 2) +
    (fit.exact ? 0 : 1);
  return { fit, first, cost, clashes, tier, points: Math.round(cost * PRECISION) };
}

/** The cells, idioms, licks and quotes that fit at the cursor, best first. */
export function rankedItems(cursor: Cursor): Ranked[] {
  const [ahead, context] = [clashesAhead(cursor), contextOf(cursor)];
  const ranked = fitsAt(cursor, cursor.slot, !cursor.start).map((fit) => rank(cursor, ahead, context, fit));
  return ranked.filter((one) => one !== undefined).sort((a, b) => a.tier - b.tier || a.points - b.points);
}

function passageOf(cursor: Cursor, { fit, first }: Ranked): Passage {
  const notes = shifted(notesOf(cursor, fit, first), -cursor.slot);
  const end = Math.min(fit.origin + trimmedSlots(fit.pattern.item), sheetSlots(cursor.sheet)) - cursor.slot;
  return { melody: { notes, slots: Math.max(end, ...notes.slice(-1).map(endOf)) } };
}

/** A thousand items may fit and a dozen are shown. Writing out all their notes and reasons would treble the time of advice. */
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

  get reason(): string {
    return lineReason(this.#cursor, this.passage.melody?.notes ?? [], this.#ranked.clashes);
  }

  get passage(): Passage {
    return (this.#passage ??= passageOf(this.#cursor, this.#ranked));
  }
}

/** Each melody once in each kind and key. The user's own item is offered even if another has the same notes. */
export function itemSuggestions(cursor: Cursor, ranked: readonly Ranked[]): Record<ItemKind, Suggestion[]> {
  const offered = new Map<number | Item, ToneSet>();
  const isFresh = (key: number | Item, first: number): boolean => {
    const keys = offered.get(key) ?? 0;
    offered.set(key, keys | (1 << (first % 12)));
    return !sounds(keys, first);
  };
  const byKind: Record<ItemKind, Suggestion[]> = { cell: [], idiom: [], lick: [], quote: [] };
  for (const one of ranked) {
    const { item, shape } = one.fit.pattern;
    const fresh = isFresh(shape, one.first);
    if (item.own ? isFresh(item, one.first) : fresh) byKind[item.kind].push(new ItemSuggestion(cursor, one));
  }
  return byKind;
}
