import { pastBeat, sheetSlots } from '../../leadsheet/form';
import type { Note } from '../../leadsheet/leadsheet';
import { EIGHTH } from '../../theory/duration';
import { barSlots, isCompound } from '../../theory/meter';
import { chroma, simplify, type Tone } from '../../theory/tone';
import { broadFamily } from '../../vocabulary/degrees';
import type { Sonority } from '../../vocabulary/sonority';
import { countOf, isCell } from '../../vocabulary/vocabulary';
import { readable } from '../chord-scale';
import { changeAt, type Setting } from '../setting';
import { patternsOf, type Pattern, type Progression } from './item-index';
import { matchAt, notesCost } from './match';

/** A pattern at a place and in a key where it works. */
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

const COST = { offBeat: 2, midBar: 0.3, meter: 0.8 };

/** Where in the bar an item starts, and whether it was written for this meter. A cell may go in any. */
function rhythmCost({ sheet }: Setting, { item, even }: Pattern, origin: number): number {
  const { meter } = sheet;
  const bar = barSlots(meter);
  if (!isCell(item.kind) && countOf(meter) !== countOf(item.meter)) return Infinity;
  if (pastBeat(sheet, origin) !== 0 || isCompound(meter) !== isCompound(item.meter))
    return even && origin % EIGHTH === 0 ? COST.offBeat : item.own ? 2 * COST.offBeat : Infinity;
  const foreign = !isCell(item.kind) && bar !== barSlots(item.meter);
  return (foreign ? COST.meter : 0) + ((2 * origin) % bar === 0 ? 0 : COST.midBar);
}

function addFits(
  fits: Fit[],
  setting: Setting,
  progression: Progression,
  origin: number,
  from: number,
): void {
  const actual = changeAt(setting, origin + progression.lead)?.sonority;
  if (!actual) return;
  const interval = actual.root - progression.opening.root;
  const semitones = chroma(interval);
  const match = matchAt(setting, progression, origin, from, semitones);
  if (!match) return;
  for (const pattern of progression.patterns) {
    let cost = match.cost + rhythmCost(setting, pattern, origin);
    if (cost < Infinity) cost += notesCost(match, pattern);
    if (cost < Infinity) fits.push({ pattern, origin, interval, semitones, exact: match.cost === 0, cost });
  }
}

/** The items whose first note can fall on a slot. */
export function fitsStartingAt(setting: Setting, slot: number): Fit[] {
  const sonority = changeAt(setting, slot)?.sonority;
  const fits: Fit[] = [];
  for (const progression of (sonority &&
    patternsOf(setting.vocabulary).byFamily.get(broadFamily(sonority))) ??
    []) {
    if (progression.lead <= slot) addFits(fits, setting, progression, slot - progression.lead, slot);
  }
  return fits;
}

/** The items that open with a rest, which can fall on a slot. */
export function fitsRestingAt(setting: Setting, slot: number): Fit[] {
  const fits: Fit[] = [];
  for (const progression of patternsOf(setting.vocabulary).resting)
    addFits(fits, setting, progression, slot, slot);
  return fits;
}

/** The first note in the new key, as near as can be to where it was written. */
export function firstPitchOf({ pattern, semitones }: Fit): number {
  return pattern.first + (semitones > 6 ? semitones - 12 : semitones);
}

/** A chord tone as its chord spells it, and any other note as it was written. */
function respelled({ sheet }: Setting, sonority: Sonority | undefined, tone: Tone): Tone {
  const own = sonority?.tones.find((other) => chroma(other) === chroma(tone));
  return readable(sonority, own ?? simplify(tone), sheet.key);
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
      tone: respelled(setting, changeAt(setting, origin + slot)?.sonority, pitch.tone + interval),
    },
  }));
}
