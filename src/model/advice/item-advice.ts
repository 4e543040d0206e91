import { sheetSlots, type Note } from '../leadsheet/leadsheet';
import { endOf } from '../leadsheet/timeline';
import { EIGHTH, WHOLE } from '../theory/duration';
import { chroma } from '../theory/tone';
import { sounds, toneSet } from '../vocabulary/tone-set';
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

/** Equal for two melodies with the same notes; a text would take too long for thousands. */
export function fingerprint(notes: readonly Note[]): number {
  let hash = 0;
  for (const { slot, slots, pitch } of notes) {
    hash = Math.imul(
      Math.imul(Math.imul(hash ^ slot, 0x01000193) ^ slots, 0x01000193) ^ pitch.midi,
      0x01000193,
    );
  }
  return hash;
}

/** Each item once in each key, and each melody once in each kind unless it is the user's own. */
export function itemSuggestions(cursor: Cursor, ranked: readonly Ranked[]): Suggestion[] {
  const { slot: from, sheet } = cursor;
  const seen = new Map<unknown, number>();
  const suggestions: Suggestion[] = [];
  for (const { fit, first } of ranked) {
    const { item } = fit.pattern;
    const keys = seen.get(item) ?? 0;
    if (sounds(keys, first)) continue;
    seen.set(item, keys | (1 << (first % 12)));
    const events = notesOf(cursor, fit, first, from);
    const melody = fingerprint(events) + item.kind.charCodeAt(0);
    if (seen.has(melody) && !item.own) continue;
    seen.set(melody, 0);
    const sounding = Math.max(...events.slice(-1).map(endOf));
    const slots = Math.max(sounding, Math.min(fit.origin + item.slots, sheetSlots(sheet)) - from);
    const name = item.name === '' ? `unnamed ${item.kind}` : item.name;
    suggestions.push({ kind: item.kind, name, from, passage: { melody: { events, slots } }, item });
  }
  return suggestions;
}
