import type { Note } from '../../leadsheet/leadsheet';
import { endOf } from '../../leadsheet/timeline';
import { EIGHTH } from '../../theory/duration';
import { broadFamily } from '../../vocabulary/degrees';
import type { Sonority } from '../../vocabulary/sonority';
import { shiftedSet, sounds, type ToneSet } from '../../vocabulary/tone-set';
import { isCell } from '../../vocabulary/vocabulary';
import { changeAt, type Setting } from '../setting';
import type { Pattern, Progression } from './item-index';

/** A stretch in which neither an item's chord nor the sheet's changes. */
interface Overlap {
  /** In the item's slots. */
  readonly slot: number;
  /** Whether the item has run on into a chord that it was not written for. */
  readonly overrun: boolean;
  /** The tones, in the sheet's key, that no longer work here. */
  readonly wrong: ToneSet;
}

/** How a progression lies on the sheet's chords. */
export interface Match {
  readonly semitones: number;
  /** That of its worst chord; 0 if all are of the very types that it names. */
  readonly cost: number;
  readonly overlaps: readonly Overlap[];
  /** A melody without any of these tones needs no closer look. */
  readonly doubtful: ToneSet;
}

const COST = { family: 0.3, broadFamily: 1, passing: 0.4, overrun: 0.5, clash: 2 };
const [ALL_TONES, ONLY_C] = [0xfff, 1];

function insideOf(sonority: Sonority | undefined): ToneSet {
  return sonority ? sonority.chordSet | sonority.colorSet : 0;
}

/** What it costs to play over one chord what was written for another; Infinity if they are unrelated. */
function chordCost(written: Sonority | undefined, actual: Sonority | undefined, semitones: number): number {
  if (!written || !actual) return written === actual ? 0 : Infinity;
  if (!sounds(ONLY_C, 7 * (written.root - actual.root) + semitones)) return Infinity;
  if (written.type === actual.type && shiftedSet(written.chordSet, semitones) === actual.chordSet) return 0;
  if (written.family === actual.family) return COST.family;
  return broadFamily(written) === broadFamily(actual) ? COST.broadFamily : Infinity;
}

/** Walks a progression and the sheet's chords side by side, from a slot on. */
export function matchAt(
  setting: Setting,
  { chords, firm, slots }: Progression,
  origin: number,
  from: number,
  semitones: number,
): Match | undefined {
  const overlaps: Overlap[] = [];
  const end = Math.max(firm, slots);
  let cost = 0;
  let doubtful = 0;
  let index = 0;
  for (let slot = from - origin; slot < end;) {
    while ((chords[index + 1]?.slot ?? end) <= slot) index++;
    const change = changeAt(setting, origin + slot);
    const written = chords[index]?.sonority;
    const strain = change ? chordCost(written, change.sonority, semitones) : Infinity;
    const overrun = strain === Infinity;
    if (overrun && slot < firm) return undefined;
    if (!overrun) cost = Math.max(cost, strain);
    // A note that was chromatic from the start is no worse for a related chord.
    const wrong =
      (overrun ? ALL_TONES : shiftedSet(insideOf(written), semitones)) & ~insideOf(change?.sonority);
    doubtful |= overrun ? ALL_TONES : wrong;
    overlaps.push({ slot, overrun, wrong });
    slot = Math.min(change ? change.to - origin : end, chords[index + 1]?.slot ?? end);
  }
  return { semitones, cost, overlaps, doubtful };
}

function passesChromatically(note: Note, next: Note | undefined): boolean {
  return (
    next?.slot === endOf(note) && note.slots <= EIGHTH && Math.abs(next.pitch.midi - note.pitch.midi) === 1
  );
}

/** Checks the notes that fall on other chords than their own. One that has become a wrong note is Infinity. */
export function notesCost({ overlaps, semitones, doubtful }: Match, { item, tones }: Pattern): number {
  if ((shiftedSet(tones, semitones) & doubtful) === 0) return 0;
  let cost = 0;
  let at = overlaps.length - 1;
  // From the end, where a wrong note is likeliest.
  for (let index = item.notes.length - 1; index >= 0 && cost < Infinity; index--) {
    const note = item.notes[index];
    if (!note) break;
    // A note that is pushed ahead of a chord and held into it belongs to that chord.
    const pushed = note.slots > EIGHTH && overlaps[at]?.wrong !== ALL_TONES;
    while (at > 0 && (overlaps[at]?.slot ?? 0) > note.slot + (pushed ? EIGHTH : 0)) at--;
    const overlap = overlaps[at];
    if (overlap?.overrun) cost += COST.overrun;
    if (!overlap || !sounds(overlap.wrong, note.pitch.midi + semitones)) continue;
    if (passesChromatically(note, item.notes[index + 1])) cost += COST.passing;
    else cost += overlap.overrun && item.own && isCell(item.kind) ? COST.clash : Infinity;
  }
  return cost;
}
