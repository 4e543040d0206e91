import { sheetSlots, type Note } from '../leadsheet/leadsheet';
import { endOf, lastBefore } from '../leadsheet/timeline';
import { EIGHTH } from '../theory/duration';
import { barSlots, isCompound } from '../theory/meter';
import { plainSpelling } from '../theory/spelling';
import { chroma, modulo, simplify, type Tone } from '../theory/tone';
import type { Harmony } from '../vocabulary/harmony';
import { shiftedSet, sounds } from '../vocabulary/tone-set';
import { isCell } from '../vocabulary/vocabulary';
import { kinOf, patternsOf, type Pattern } from './patterns';
import { belongs } from './roles';
import { changeAt, changeIndex, pastBeat, type Setting } from './setting';

/** A pattern at a place and in a key where it works. */
export interface Fit {
  readonly pattern: Pattern;
  /** Where the item's slot 0 falls, which is before its first note if it opens with a rest. */
  readonly origin: number;
  readonly interval: Tone;
  /** Whether every chord is of the very type that the item names. */
  readonly exact: boolean;
  /** What had to be put up with: related chords, passing notes, another meter. 0 is nothing. */
  readonly cost: number;
}

const COST = { family: 0.3, kin: 1, passing: 0.4, spill: 0.5, clash: 2, offBeat: 2, midBar: 0.3, meter: 0.8 };

/** What it costs to play over one chord what was written for another; Infinity if they are unrelated. */
function chordCost(written: Harmony | undefined, actual: Harmony | undefined, interval: Tone): number {
  if (!written || !actual) return written === actual ? 0 : Infinity;
  if ((written.root + interval - actual.root) % 12 !== 0) return Infinity;
  if (written.type === actual.type && shiftedSet(written.chordSet, chroma(interval)) === actual.chordSet)
    return 0;
  if (written.family === actual.family) return COST.family;
  return kinOf(written) === kinOf(actual) ? COST.kin : Infinity;
}

/** The worst of the chords, as the pattern and the sheet go on side by side from a slot. */
function changesCost(
  setting: Setting,
  { chords, firm }: Pattern,
  origin: number,
  from: number,
  interval: Tone,
): number {
  let worst = 0;
  let [written, actual] = [0, changeIndex(setting, from)];
  for (let slot = from; slot < origin + firm && worst < Infinity;) {
    while (origin + (chords[written + 1]?.slot ?? Infinity) <= slot) written++;
    const change = setting.changes[actual];
    if (!change) return Infinity;
    worst = Math.max(worst, chordCost(chords[written]?.harmony, change.harmony, interval));
    slot = Math.min(change.to, origin + (chords[written + 1]?.slot ?? Infinity));
    if (slot === change.to) actual++;
  }
  return worst;
}

function passesByStep(note: Note, next: Note | undefined, onBeat: boolean): boolean {
  if (next?.slot !== endOf(note) || note.slots > EIGHTH) return false;
  const step = Math.abs(next.pitch.midi - note.pitch.midi);
  return step === 1 || (step === 2 && !onBeat);
}

/** Checks the notes that fall on other chords than their own. One that has become a wrong note is Infinity. */
function notesCost(setting: Setting, { item, chords }: Pattern, origin: number, interval: Tone): number {
  const semitones = chroma(interval);
  let cost = 0;
  for (let index = 0, note = item.notes[0]; note && cost < Infinity; note = item.notes[++index]) {
    const { midi } = note.pitch;
    // A note that is pushed ahead of a chord and held into it belongs to that chord.
    const heard = note.slots > EIGHTH ? note.slot + EIGHTH : note.slot;
    const actual = (changeAt(setting, origin + heard) ?? changeAt(setting, origin + note.slot))?.harmony;
    const written = lastBefore(chords, heard + 1)?.harmony;
    const strain = chordCost(written, actual, interval);
    if (strain === 0) continue;
    const related = strain < Infinity;
    if (!related) cost += COST.spill;
    if (actual && belongs(actual, midi + semitones)) continue;
    // It was a chromatic note from the start.
    if (related && written && !belongs(written, midi)) continue;
    const onBeat = pastBeat(setting.sheet.meter, origin + note.slot) === 0;
    if (actual && passesByStep(note, item.notes[index + 1], onBeat)) cost += COST.passing;
    else cost += !related && item.own && isCell(item.kind) ? COST.clash : Infinity;
  }
  return cost;
}

/** Where in the bar an item starts, and whether it was written for this meter. */
function rhythmCost({ sheet: { meter } }: Setting, { item, even }: Pattern, origin: number): number {
  const bar = barSlots(meter);
  const alike = isCompound(meter) === isCompound(item.meter);
  if (pastBeat(meter, modulo(origin, bar)) !== 0 || !alike)
    return even && origin % EIGHTH === 0 ? COST.offBeat : item.own ? 2 * COST.offBeat : Infinity;
  const foreign = !isCell(item.kind) && bar !== barSlots(item.meter);
  return (foreign ? COST.meter : 0) + (origin % (bar / 2) === 0 ? 0 : COST.midBar);
}

function fitAt(setting: Setting, pattern: Pattern, origin: number, from: number): Fit | undefined {
  const actual = changeAt(setting, origin + pattern.lead)?.harmony;
  if (!actual) return undefined;
  const interval = actual.root - pattern.opening.root;
  const chords = changesCost(setting, pattern, origin, from, interval);
  if (chords === Infinity) return undefined;
  const sure = chords === 0 && pattern.firm >= pattern.item.slots;
  const cost =
    chords +
    rhythmCost(setting, pattern, origin) +
    (sure ? 0 : notesCost(setting, pattern, origin, interval));
  return cost < Infinity ? { pattern, origin, interval, exact: chords === 0, cost } : undefined;
}

/** The items whose first note can fall on a slot. */
export function fitsStartingAt(setting: Setting, slot: number): Fit[] {
  const harmony = changeAt(setting, slot)?.harmony;
  const fits: Fit[] = [];
  for (const pattern of (harmony && patternsOf(setting.vocabulary).byKin.get(kinOf(harmony))) ?? []) {
    const fit = fitAt(setting, pattern, slot - pattern.lead, slot);
    if (fit) fits.push(fit);
  }
  return fits;
}

/** The items that open with a rest, which can fall on a slot. */
export function fitsRestingAt(setting: Setting, slot: number): Fit[] {
  const fits: Fit[] = [];
  for (const pattern of patternsOf(setting.vocabulary).resting) {
    const fit = fitAt(setting, pattern, slot, slot);
    if (fit) fits.push(fit);
  }
  return fits;
}

/** The first note in the new key, in no particular octave. */
export function firstPitchOf({ pattern, interval }: Fit): number {
  return pattern.first + chroma(interval);
}

/** A chord tone as its chord spells it; another note as it was written, but no F♭ that means nothing. */
function respelled({ sheet }: Setting, harmony: Harmony | undefined, tone: Tone): Tone {
  const semitones = chroma(tone);
  if (!harmony || !belongs(harmony, semitones)) return plainSpelling(simplify(tone), sheet.key);
  const isChordTone = sounds(harmony.chordSet, semitones);
  return (isChordTone ? harmony.tones.find((own) => chroma(own) === semitones) : undefined) ?? simplify(tone);
}

/** A fit's notes, starting on a pitch and counted from a slot of the sheet. */
export function notesOf(
  setting: Setting,
  { pattern, origin, interval }: Fit,
  first: number,
  from: number,
): Note[] {
  const end = sheetSlots(setting.sheet);
  return pattern.item.notes.map(({ slot, slots, pitch }) => ({
    slot: origin + slot - from,
    slots: origin + slot < end ? Math.min(slots, end - origin - slot) : slots,
    pitch: {
      midi: pitch.midi - pattern.first + first,
      tone: respelled(setting, changeAt(setting, origin + slot)?.harmony, pitch.tone + interval),
    },
  }));
}
