// Measures how well a line suits its chords, and whether it would suit them better in another key or bar.
import { colorsAt } from '../harmony/colors';
import { sonorityAt, type Harmony } from '../harmony/harmony';
import { scaleAt } from '../harmony/scale';
import { harmonySlot } from '../leadsheet/changes';
import { barAt, pastBeat, sheetSlots } from '../leadsheet/form';
import { indexFrom } from '../leadsheet/timeline';
import { sum } from '../sum';
import { QUARTER } from '../theory/duration';
import { modulo } from '../theory/tone';
import { sounds, toneSet } from '../vocabulary/tone-set';
import type { Solo } from './solo';

/** A player who has lost the form is looked for this many bars away. */
const FURTHEST = 8;

export interface ChordFit {
  /** From 0, where no note belongs to its chord or scale, to 1, where all are chord tones. */
  readonly fit: number;
  /** For each note, what it takes away from that. */
  readonly losses: readonly number[];
  /** The fit of the same line moved up by 1 to 11 semitones. */
  readonly otherKeys: readonly { readonly semitones: number; readonly fit: number }[];
  /** The fit of the same line so many bars later, or earlier if negative. */
  readonly otherBars: readonly { readonly bars: number; readonly fit: number }[];
  /** The share of the notes whose chord would be another in those bars. It is 0 over a vamp on one chord. */
  readonly movement: number;
}

/** For each of the twelve pitches over a chord: 3 for a chord tone, and else 1 for being in its scale and 1 for being a colour. */
function ranksAt(harmony: Harmony, slot: number): number[] | undefined {
  const sonority = sonorityAt(harmony, slot);
  if (!sonority) return undefined;
  const sets = [toneSet(scaleAt(harmony, slot).tones), colorsAt(harmony, slot)?.set ?? 0];
  return Array.from({ length: 12 }, (_, midi) =>
    sounds(sonority.chordSet, midi) ? 3 : sets.filter((set) => sounds(set, midi)).length,
  );
}

/** How much a note says about its chord, and what it is worth at each rank. */
interface Hearing {
  readonly midi: number;
  readonly weight: number;
  readonly worths: readonly number[];
}

/** D between E and C only passes over C major. A D that is held, or left by a skip, is heard against the chord. */
const PASSING = [0, 0.3, 0.9, 1];
const STANDING = [0, 0.25, 0.5, 1];

function hearingsOf({ notes, harmony }: Solo): Hearing[] {
  return notes.map(({ slot, slots, pitch: { midi }, isUnsure }, index) => {
    if (isUnsure) return { midi, weight: 0, worths: STANDING };
    const leaving = slots >= QUARTER ? Infinity : Math.abs(notes[index + 1]?.move ?? Infinity);
    const stress = pastBeat(harmony.sheet, slot) === 0 ? 1.4 : 1;
    // Any note at all may lead on by a half step.
    if (leaving === 1) return { midi, weight: 0.25 * stress, worths: PASSING };
    return leaving === 2
      ? { midi, weight: 0.8 * stress, worths: PASSING }
      : { midi, weight: stress, worths: STANDING };
  });
}

function worthOf(
  { midi, worths }: Hearing,
  ranks: readonly number[] | undefined,
  semitones = 0,
): number | undefined {
  return ranks && worths[ranks[(midi + semitones) % 12] ?? 0];
}

export function chordFitOf(solo: Solo): ChordFit {
  const { harmony, notes } = solo;
  const { sheet } = harmony;
  const hearings = hearingsOf(solo);
  // Only the chords near the notes are looked at, however long the sheet is.
  const ranks = new Map<number, number[] | undefined>();
  const ranksOf = (chord = -1): number[] | undefined => {
    const slot = sheet.chords[chord]?.slot;
    if (slot !== undefined && !ranks.has(chord)) ranks.set(chord, ranksAt(harmony, slot));
    return ranks.get(chord);
  };
  const [bar, end] = [barAt(sheet, solo.from), sheetSlots(sheet)];
  const slots = notes.map((note) => harmonySlot(sheet.chords, note));
  const chordsUnder = (bars: number): number[] =>
    slots.map((slot) => indexFrom(sheet.chords, modulo(slot + bars * (bar.to - bar.from), end) + 1) - 1);
  const fitOver = (chords: readonly number[], semitones = 0): number => {
    let [points, whole] = [0, 0];
    hearings.forEach((hearing, at) => {
      const worth = worthOf(hearing, ranksOf(chords[at]), semitones);
      if (worth === undefined) return;
      points += hearing.weight * worth;
      whole += hearing.weight;
    });
    return whole === 0 ? 0 : points / whole;
  };
  const own = chordsUnder(0);
  const moved = Array.from({ length: FURTHEST }, (_, index) => index + 1)
    .flatMap((bars) => [bars, -bars])
    .map((bars) => ({ bars, chords: chordsUnder(bars) }));
  const symbolOf = (chord = -1): string | undefined => sheet.chords[chord]?.symbol;
  const changed = moved.map(
    ({ chords }) => chords.filter((chord, at) => symbolOf(chord) !== symbolOf(own[at])).length,
  );
  return {
    fit: fitOver(own),
    losses: hearings.map((hearing, at) => hearing.weight * (1 - (worthOf(hearing, ranksOf(own[at])) ?? 1))),
    otherKeys: Array.from({ length: 11 }, (_, index) => ({
      semitones: index + 1,
      fit: fitOver(own, index + 1),
    })),
    otherBars: moved.map(({ bars, chords }) => ({ bars, fit: fitOver(chords) })),
    movement: sum(changed) / Math.max(1, moved.length * notes.length),
  };
}
