import { sheetSlots } from '../leadsheet/leadsheet';
import type { Passage } from '../leadsheet/passage';
import { endOf } from '../leadsheet/timeline';
import { EIGHTH, WHOLE } from '../theory/duration';
import { chroma } from '../theory/tone';
import { sounds, toneSet, type ToneSet } from '../vocabulary/tone-set';
import type { Item } from '../vocabulary/vocabulary';
import type { Suggestion } from './advice';
import { octaveFor, type Cursor } from './cursor';
import { firstPitchOf, fitsRestingAt, fitsStartingAt, notesOf, type Fit } from './fit';
import { stepCost } from './joins';
import { overshoot } from './range';
import { changeAt } from './setting';

/** A fit in its octave, with all that counts against it here. */
export interface Ranked {
  readonly fit: Fit;
  readonly first: number;
  readonly cost: number;
}

const OWN_BONUS = 1;
const OUT_OF_RANGE = 0.4;

/** Best is to end on a tone of the chord that comes, next best a half step from one of its guide tones. */
function landingCost(cursor: Cursor, { pattern, origin, interval }: Fit): number {
  const last = pattern.item.notes.at(-1);
  const reached = last && changeAt(cursor, origin + Math.min(endOf(last), last.slot + EIGHTH));
  const goal = (reached === cursor.change ? cursor.next : reached)?.harmony ?? cursor.harmony;
  const midi = (last?.pitch.midi ?? 0) + chroma(interval);
  if (sounds(goal.chordSet, midi)) return 0;
  const guides = toneSet(goal.priority.slice(0, 2));
  return sounds(guides, midi - 1) || sounds(guides, midi + 1) ? 0.2 : 1;
}

function rank(cursor: Cursor, fit: Fit): Ranked | undefined {
  const { pattern, origin } = fit;
  const { start, previous, range } = cursor;
  const anyOctave = firstPitchOf(fit);
  const [below, above] = [pattern.low - pattern.first, pattern.high - pattern.first];
  const first = anyOctave + octaveFor(cursor, anyOctave, anyOctave + below, anyOctave + above);
  if ((start && first !== start.pitch.midi) || first + below < 0 || first + above > 127) return undefined;
  const joined = previous && origin + pattern.lead - endOf(previous) < 2 * WHOLE;
  const cost =
    fit.cost +
    (joined ? stepCost(first - previous.pitch.midi) : 0) +
    landingCost(cursor, fit) +
    OUT_OF_RANGE * overshoot(range, first + below, first + above) -
    (pattern.item.own ? OWN_BONUS : 0);
  return { fit, first, cost };
}

function byMerit(a: Ranked, b: Ranked): number {
  return (
    Number(b.fit.pattern.item.marked) - Number(a.fit.pattern.item.marked) ||
    Number(b.fit.exact) - Number(a.fit.exact) ||
    a.cost - b.cost
  );
}

/** The cells, idioms, licks and quotes that fit at the cursor, best first. */
export function rankedItems(cursor: Cursor): Ranked[] {
  const { slot, start } = cursor;
  const ranked: Ranked[] = [];
  for (const fit of [...fitsStartingAt(cursor, slot), ...(start ? [] : fitsRestingAt(cursor, slot))]) {
    const one = rank(cursor, fit);
    if (one) ranked.push(one);
  }
  return ranked.sort(byMerit);
}

function suggestionOf(cursor: Cursor, { fit, first }: Ranked): Suggestion {
  const { slot: from, sheet } = cursor;
  const { item } = fit.pattern;
  const write = (): Passage => {
    const events = notesOf(cursor, fit, first, from);
    const end = Math.min(fit.origin + item.slots, sheetSlots(sheet)) - from;
    return { melody: { events, slots: Math.max(end, ...events.slice(-1).map(endOf)) } };
  };
  let passage: Passage | undefined;
  return {
    kind: item.kind,
    name: item.name === '' ? `unnamed ${item.kind}` : item.name,
    from,
    item,
    // A thousand items may fit, and a dozen are looked at.
    get passage() {
      return (passage ??= write());
    },
  };
}

/** Each melody once in each kind and key. The user's own item is never hidden by another's twin. */
export function itemSuggestions(cursor: Cursor, ranked: readonly Ranked[]): Suggestion[] {
  const offered = new Map<number | Item, ToneSet>();
  const isFresh = (key: number | Item, first: number): boolean => {
    const keys = offered.get(key) ?? 0;
    offered.set(key, keys | (1 << (first % 12)));
    return !sounds(keys, first);
  };
  return ranked
    .filter(({ fit: { pattern }, first }) => {
      const fresh = isFresh(pattern.shape, first);
      return pattern.item.own ? isFresh(pattern.item, first) : fresh;
    })
    .map((one) => suggestionOf(cursor, one));
}
