import { sonorityAt, type Harmony } from '../harmony/harmony';
import { lengthInBars, pastBeat } from '../leadsheet/form';
import type { Note } from '../leadsheet/leadsheet';
import { endOf, type Span } from '../leadsheet/timeline';
import { FOURTH } from '../lines/figure';
import { EIGHTH } from '../theory/duration';
import { sounds } from '../vocabulary/tone-set';

/** A solo in figures. All but the last are shares, from 0 to 1. */
export interface Statistics {
  /** Of the moves from one note to the next. */
  readonly smallSteps: number;
  readonly repeats: number;
  /** Of the time. */
  readonly rests: number;
  /** Of the notes that start on a beat over a known chord. */
  readonly chordTonesOnBeats: number;
  readonly notesPerBar: number;
}

function share<T>(all: readonly T[], counts: (one: T) => boolean): number {
  return all.length === 0 ? 0 : all.filter(counts).length / all.length;
}

/** Whether there is no room for a breath between two notes. */
export function runsInto(before: Note, after: Note): boolean {
  return after.slot - endOf(before) < EIGHTH;
}

/** Of notes that all lie in a span. */
export function statisticsOf(harmony: Harmony, notes: readonly Note[], span: Span): Statistics {
  const moves = notes
    .slice(1)
    .map(({ pitch }, index) => Math.abs(pitch.midi - (notes[index]?.pitch.midi ?? 0)));
  const onBeats = notes.flatMap(({ slot, pitch }) => {
    const sonority = pastBeat(harmony.sheet, slot) === 0 && sonorityAt(harmony, slot);
    return sonority ? [sounds(sonority.chordSet, pitch.midi)] : [];
  });
  return {
    smallSteps: share(moves, (move) => move <= FOURTH),
    repeats: share(moves, (move) => move === 0),
    rests: 1 - notes.reduce((sum, { slots }) => sum + slots, 0) / (span.to - span.from),
    chordTonesOnBeats: share(onBeats, Boolean),
    notesPerBar: notes.length / lengthInBars(harmony.sheet, span),
  };
}
