// Finds the licks and cells of a vocabulary that fit the chords at a slot, in any key.
import { groupedBy } from '../grouped';
import { heardKeyAt } from '../harmony/analysis';
import { barAt, formIn, pastBeat, sheetSlots, type Bar } from '../leadsheet/form';
import type { Chord, Note } from '../leadsheet/leadsheet';
import { endOf, lastBefore } from '../leadsheet/timeline';
import { remembered } from '../remembered';
import { EIGHTH, QUARTER } from '../theory/duration';
import { isCompound, isSameMeter } from '../theory/meter';
import { contourOf, type Contour } from '../theory/range';
import { chroma, simplify, type Tone } from '../theory/tone';
import { broadFamily, sonorityOf, type Sonority } from '../vocabulary/sonority';
import { isHidden } from '../vocabulary/tags';
import { shiftedSet, sounds, type ToneSet } from '../vocabulary/tone-set';
import { countOf, isCell, trimmedSlots, type Item, type Vocabulary } from '../vocabulary/vocabulary';
import { readable } from './chord-scale';
import { chordChangeAt, type Setting } from './setting';

/** An item's melody, measured for matching in any key. */
interface Pattern extends Contour {
  readonly item: Item;
  /** The slot at which its last note is heard against the chords. */
  readonly arrival: number;
  readonly tones: ToneSet;
  /** Without tuplets, so that it can still be read when it is moved off its beat. */
  readonly even: boolean;
  /** A hash that is equal for the same melody, of the same kind, in any key. */
  readonly shape: number;
}

/** Patterns over the same chords for the same time, which are matched with a sheet all at once. */
interface Progression {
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

/** How far an item's chords must agree with the sheet's. The note that a lick lands on may fall on any chord. */
function firmSlots({ kind, meter, own }: Item, slots: number, chords: readonly Chord[]): number {
  // A saved cell records only its first chord, however many it ran over.
  if (isCell(kind)) return own ? 1 : Math.ceil(slots / 2);
  const landing = slots - barAt(formIn(meter), slots).from;
  return Math.max(
    landing <= QUARTER && landing < slots ? slots - landing : slots,
    (lastBefore(chords, slots)?.slot ?? 0) + 1,
  );
}

export function mixed(hash: number, value: number): number {
  return Math.imul(hash ^ value, 0x01000193) ^ (hash >>> 15);
}

function patternOf(item: Item): Pattern {
  const { first, last, low, high } = contourOf(item.notes);
  const lead = item.notes[0]?.slot ?? 0;
  let [arrival, tones, even, shape] = [0, 0, true, item.kind.charCodeAt(0)];
  for (const { slot, slots, pitch } of item.notes) {
    arrival = slot + Math.min(slots, EIGHTH);
    tones |= 1 << (pitch.midi % 12);
    even &&= slot % SIXTEENTH === 0;
    shape = mixed(mixed(mixed(shape, slot - lead), slots), pitch.midi - first);
  }
  return { item, first, last, low, high, arrival, tones, even, shape };
}

function progressionsOf(vocabulary: Vocabulary): Progression[] {
  const found = new Map<string, Progression>();
  for (const item of vocabulary.items) {
    if (isHidden(item)) continue;
    const pattern = patternOf(item);
    const slots = trimmedSlots(item);
    const lead = item.notes[0]?.slot ?? 0;
    for (const sequence of item.sequences) {
      const firm = Math.max(firmSlots(item, slots, sequence), lead + 1);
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
  /** The items' progressions, by the broad family of the opening chord. */
  readonly byFamily: ReadonlyMap<string, readonly Progression[]>;
  /** Those that open with a rest, and so perhaps on another chord. */
  readonly resting: readonly Progression[];
  /** How far ahead any of them looks, in slots. */
  readonly reach: number;
}

export const patternsOf = remembered((vocabulary: Vocabulary): Index => {
  const all = progressionsOf(vocabulary);
  return {
    byFamily: groupedBy(all, ({ opening }) => [broadFamily(opening)]),
    resting: all.filter(({ lead }) => lead > 0),
    reach: all.reduce((reach, { firm, slots }) => Math.max(reach, firm, slots), 0),
  };
});

/** A stretch in which neither an item's chord nor the sheet's changes. */
interface Overlap {
  /** In the item's slots. */
  readonly slot: number;
  /** Whether the item has run on into a chord that it was not written for. */
  readonly overrun: boolean;
  /** The tones, in the sheet's key, that no longer work here. */
  readonly wrong: ToneSet;
}

/** How an item's chords compare with the sheet's, at one place and in one key. */
interface Match {
  readonly semitones: number;
  /** The cost of its worst chord; 0 if all are of the very types that it names. */
  readonly cost: number;
  readonly overlaps: readonly Overlap[];
  /** Any note that is wrong here is on one of these tones. */
  readonly doubtful: ToneSet;
}

const MATCH_COST = { family: 0.3, broadFamily: 1, passing: 0.4, overrun: 0.5, clash: 2 };
const [ALL_TONES, ONLY_C] = [0xfff, 1];

function insideOf(sonority: Sonority | undefined): ToneSet {
  return sonority ? sonority.chordSet | sonority.colorSet : 0;
}

/** What it costs to play over one chord what was written for another; Infinity if they are unrelated. */
function chordCost(written: Sonority | undefined, actual: Sonority | undefined, semitones: number): number {
  if (!written || !actual) return written === actual ? 0 : Infinity;
  if (!sounds(ONLY_C, 7 * (written.root - actual.root) + semitones)) return Infinity;
  if (written.type === actual.type && shiftedSet(written.chordSet, semitones) === actual.chordSet) return 0;
  if (written.family === actual.family) return MATCH_COST.family;
  return broadFamily(written) === broadFamily(actual) ? MATCH_COST.broadFamily : Infinity;
}

/** Compares an item's chords with the sheet's from a slot on. Nothing if they differ where they must agree. */
function matchAt(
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
    const change = chordChangeAt(setting, origin + slot);
    const written = chords[index]?.sonority;
    const strain = change ? chordCost(written, change.sonority, semitones) : Infinity;
    const overrun = strain === Infinity;
    if (overrun && slot < firm) return undefined;
    if (!overrun) cost = Math.max(cost, strain);
    // Only a note that suited the item's own chord can become wrong: the ninth of C7, over C7b9.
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
function notesCost({ overlaps, semitones, doubtful }: Match, { item, tones }: Pattern): number {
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
    if (overlap?.overrun) cost += MATCH_COST.overrun;
    if (!overlap || !sounds(overlap.wrong, note.pitch.midi + semitones)) continue;
    if (passesChromatically(note, item.notes[index + 1])) cost += MATCH_COST.passing;
    else cost += overlap.overrun && item.own && isCell(item.kind) ? MATCH_COST.clash : Infinity;
  }
  return cost;
}

/** A lick or other item, moved to the key and the beat where it is offered. */
export interface Fit {
  readonly pattern: Pattern;
  /** Where the item's slot 0 falls, which is before its first note if it opens with a rest. */
  readonly origin: number;
  readonly interval: Tone;
  /** The same interval upward, from 0 to 11. */
  readonly semitones: number;
  /** Whether every chord is of the very type that the item names. */
  readonly exact: boolean;
  /** What had to be put up with: related chords, passing notes, another meter. 0 is nothing. */
  readonly cost: number;
}

const RHYTHM_COST = { offBeat: 2, midBar: 0.3, meter: 0.8 };

/** What counts against an item for starting off its beat or in another meter. A cell suits any meter. */
function rhythmCost(
  { from, to, meter }: Bar,
  onBeat: boolean,
  origin: number,
  { item, even }: Pattern,
): number {
  const foreign = !isCell(item.kind) && !isSameMeter(meter, item.meter);
  if (foreign && countOf(meter) !== countOf(item.meter)) return Infinity;
  if (!onBeat || isCompound(meter) !== isCompound(item.meter))
    return even && origin % EIGHTH === 0
      ? RHYTHM_COST.offBeat
      : item.own
        ? 2 * RHYTHM_COST.offBeat
        : Infinity;
  const otherLength = foreign && meter.beats / meter.unit !== item.meter.beats / item.meter.unit;
  return (
    (otherLength ? RHYTHM_COST.meter : 0) +
    (origin === from || 2 * origin === from + to ? 0 : RHYTHM_COST.midBar)
  );
}

function beatOf({ sheet }: Setting, slot: number): { readonly bar: Bar; readonly onBeat: boolean } {
  return { bar: barAt(sheet, slot), onBeat: pastBeat(sheet, slot) === 0 };
}

function fitsFrom(
  setting: Setting,
  progressions: readonly Progression[],
  from: number,
  rest: boolean,
): Fit[] {
  const fits: Fit[] = [];
  const here = chordChangeAt(setting, from)?.sonority;
  const beat = beatOf(setting, from);
  for (const progression of progressions) {
    const origin = rest ? from : from - progression.lead;
    const actual = rest ? chordChangeAt(setting, origin + progression.lead)?.sonority : here;
    if (!actual || origin < 0) continue;
    const interval = actual.root - progression.opening.root;
    const semitones = chroma(interval);
    const match = matchAt(setting, progression, origin, from, semitones);
    if (!match) continue;
    const { bar, onBeat } = origin === from ? beat : beatOf(setting, origin);
    for (const pattern of progression.patterns) {
      let cost = match.cost + rhythmCost(bar, onBeat, origin, pattern);
      if (cost < Infinity) cost += notesCost(match, pattern);
      if (cost < Infinity) fits.push({ pattern, origin, interval, semitones, exact: match.cost === 0, cost });
    }
  }
  return fits;
}

/** The items whose first note can fall on a slot and then, if wanted, those whose opening rest can. */
export function fitsAt(setting: Setting, slot: number, withRests = false): Fit[] {
  const { byFamily, resting } = patternsOf(setting.vocabulary);
  const sonority = chordChangeAt(setting, slot)?.sonority;
  const fits = fitsFrom(setting, (sonority && byFamily.get(broadFamily(sonority))) ?? [], slot, false);
  return withRests ? fits.concat(fitsFrom(setting, resting, slot, true)) : fits;
}

/** The first note in the new key, in the octave nearest to where it was written. */
export function firstPitchOf({ pattern, semitones }: Fit): number {
  return pattern.first + (semitones > 6 ? semitones - 12 : semitones);
}

/** A chord tone as its chord spells it, and any other note as it was written. */
function respelled(setting: Setting, slot: number, tone: Tone): Tone {
  const sonority = chordChangeAt(setting, slot)?.sonority;
  const own = sonority?.tones.find((other) => chroma(other) === chroma(tone));
  return readable(sonority, own ?? simplify(tone), heardKeyAt(setting.sheet, slot));
}

/** A fit's notes at their slots in the sheet, starting on a pitch. */
export function notesOf(setting: Setting, { pattern, origin, interval }: Fit, first: number): Note[] {
  const end = sheetSlots(setting.sheet);
  return pattern.item.notes.map(({ slot: own, slots, pitch: { midi, tone } }) => {
    const slot = origin + own;
    const pitch = { midi: midi - pattern.first + first, tone: respelled(setting, slot, tone + interval) };
    return { slot, slots: slot < end ? Math.min(slots, end - slot) : slots, pitch };
  });
}
