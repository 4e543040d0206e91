import { keyAt } from '../../harmony/tonality';
import { barAt, pastBeat, sheetSlots, type Bar } from '../../leadsheet/form';
import type { Note } from '../../leadsheet/leadsheet';
import { EIGHTH } from '../../theory/duration';
import { isCompound } from '../../theory/meter';
import { chroma, simplify, type Tone } from '../../theory/tone';
import { broadFamily } from '../../vocabulary/degrees';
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
function rhythmCost(
  { from, to, meter }: Bar,
  onBeat: boolean,
  origin: number,
  { item, even }: Pattern,
): number {
  const foreign = !isCell(item.kind) && (meter.beats !== item.meter.beats || meter.unit !== item.meter.unit);
  if (foreign && countOf(meter) !== countOf(item.meter)) return Infinity;
  if (!onBeat || isCompound(meter) !== isCompound(item.meter))
    return even && origin % EIGHTH === 0 ? COST.offBeat : item.own ? 2 * COST.offBeat : Infinity;
  const otherLength = foreign && meter.beats / meter.unit !== item.meter.beats / item.meter.unit;
  return (otherLength ? COST.meter : 0) + (origin === from || 2 * origin === from + to ? 0 : COST.midBar);
}

function fitsFrom(
  setting: Setting,
  progressions: readonly Progression[],
  from: number,
  rest: boolean,
): Fit[] {
  const fits: Fit[] = [];
  const here = changeAt(setting, from)?.sonority;
  for (const progression of progressions) {
    const origin = rest ? from : from - progression.lead;
    const actual = rest ? changeAt(setting, origin + progression.lead)?.sonority : here;
    if (!actual || origin < 0) continue;
    const interval = actual.root - progression.opening.root;
    const semitones = chroma(interval);
    const match = matchAt(setting, progression, origin, from, semitones);
    if (!match) continue;
    const bar = barAt(setting.sheet, origin);
    const onBeat = pastBeat(setting.sheet, origin) === 0;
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
  const sonority = changeAt(setting, slot)?.sonority;
  const fits = fitsFrom(setting, (sonority && byFamily.get(broadFamily(sonority))) ?? [], slot, false);
  return withRests ? fits.concat(fitsFrom(setting, resting, slot, true)) : fits;
}

/** The first note in the new key, as near as can be to where it was written. */
export function firstPitchOf({ pattern, semitones }: Fit): number {
  return pattern.first + (semitones > 6 ? semitones - 12 : semitones);
}

/** A chord tone as its chord spells it, and any other note as it was written. */
function respelled(setting: Setting, slot: number, tone: Tone): Tone {
  const sonority = changeAt(setting, slot)?.sonority;
  const own = sonority?.tones.find((other) => chroma(other) === chroma(tone));
  return readable(sonority, own ?? simplify(tone), keyAt(setting.sheet, slot));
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
