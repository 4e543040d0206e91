// Finds the bar lines of a MIDI file whose music does not lie on its own.
import type { Keystroke } from './quantise';
import { meterSlots } from '../../model/leadsheet/form';
import { sum } from '../../model/sum';
import { WHOLE } from '../../model/theory/duration';
import { beatSlots, type Meter } from '../../model/theory/meter';
import { modulo } from '../../model/theory/tone';
import type { Sequence } from './sequence';

/** Played to a click, at least this share of the keys go down near a beat; by chance, a quarter do. */
const ON_THE_BEAT = 0.34;
const NEAR = 15;
/** A player's notes count for the slots around them too. */
const STEPS = [-4, -3, -2, -1, 0, 1, 2, 3, 4];
const FEWEST_STROKES = 24;
const MOST_STROKES = 20_000;

function shareOnBeat(strokes: readonly Keystroke[], beat: number, offset: number): number {
  return strokes.filter(({ from }) => modulo(from - offset + NEAR, beat) <= 2 * NEAR).length / strokes.length;
}

/**
 * How far the music lies after the file's own bar lines: 0 as a rule, and more where silence was cut from its start.
 * The first beat is where most long notes start. Music that was not played to a click gives nothing.
 */
export function downbeatOffset(all: readonly Keystroke[], meter: Meter): number | undefined {
  const beat = beatSlots(meter);
  const strokes = all.slice(0, MOST_STROKES);
  const isWritten =
    strokes.filter(({ from }) => from % 10 === 0 || from % 15 === 0).length > 0.8 * strokes.length;
  if (strokes.length < FEWEST_STROKES || isWritten || shareOnBeat(strokes, beat, 0) >= ON_THE_BEAT) return 0;
  const weights = Array<number>(meterSlots(meter)).fill(0);
  for (const { from, to } of strokes) {
    const place = Math.round(from) % weights.length;
    weights[place] = (weights[place] ?? 0) + Math.min(to - from, WHOLE);
  }
  const around = weights.map(
    (weight, place) => weight + sum(STEPS.map((step) => weights[modulo(place + step, weights.length)] ?? 0)),
  );
  const offset = around.indexOf(Math.max(...around));
  return shareOnBeat(strokes, beat, offset) >= ON_THE_BEAT ? offset : undefined;
}

/** The sequence with its notes so many slots later. */
export function delayed(sequence: Sequence, slots: number): Sequence {
  const tracks = sequence.tracks.map((track) => ({ ...track, strokes: moved(track.strokes, slots) }));
  return { ...sequence, tracks };
}

export function moved(strokes: readonly Keystroke[], slots: number): Keystroke[] {
  return strokes.map((stroke) => ({ ...stroke, from: stroke.from + slots, to: stroke.to + slots }));
}
