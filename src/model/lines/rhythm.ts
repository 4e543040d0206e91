import { pastBeat } from '../leadsheet/form';
import type { Note } from '../leadsheet/leadsheet';
import { EIGHTH } from '../theory/duration';
import { pitchIn, type ChordScale } from './chord-scale';
import { changeAt, type Setting } from './setting';

/** The slots at which a figure's notes start, and the one at which it ends. */
type Rhythm = readonly number[];

export function onGrid(slot: number): number {
  return Math.ceil(slot / EIGHTH) * EIGHTH;
}

/** Eighths from a slot, the first one shortened if it is off their grid. */
export function eighths(from: number, count: number): Rhythm {
  return Array.from({ length: count + 1 }, (_, index) =>
    index === 0 ? from : onGrid(from + 1) + (index - 1) * EIGHTH,
  );
}

export function notesFrom(
  chordScale: ChordScale,
  rhythm: Rhythm,
  midis: readonly number[],
  after: number,
): Note[] {
  return midis.map((midi, index) => {
    const slot = rhythm[index] ?? 0;
    const direction = (midis[index + 1] ?? after) > midi ? 1 : -1;
    return { slot, slots: (rhythm[index + 1] ?? 0) - slot, pitch: pitchIn(chordScale, midi, direction) };
  });
}

/** How many eighths make a run from a slot: to each of the next two beats, but never past the chord. */
export function runLengths(setting: Setting, slot: number, limit: number): number[] {
  const end = Math.min(onGrid(changeAt(setting, slot)?.to ?? 0), limit);
  const lengths: number[] = [];
  for (let count = 1, to = onGrid(slot + 1); to <= end && lengths.length < 2; count++, to += EIGHTH) {
    if (to === end || pastBeat(setting.sheet, to) === 0) lengths.push(count);
  }
  return lengths;
}
