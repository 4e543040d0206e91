// Writes the exercise that leads out of running scales: up each chord, and back down by step.
import { spellAt } from '../harmony/analysis';
import { sonorityAt, type Harmony } from '../harmony/harmony';
import { scaleAt } from '../harmony/scale';
import { barsIn } from '../leadsheet/form';
import type { Note } from '../leadsheet/leadsheet';
import { startingIn, type Span } from '../leadsheet/timeline';
import { nextIn } from '../lines/chord-scale';
import { EIGHTH } from '../theory/duration';
import { chroma, modulo } from '../theory/tone';
import { toneSet } from '../vocabulary/tone-set';

/** Roots lie from the B♭ below middle C up, so that the line stays about the stave. */
const LOWEST_ROOT = 58;
const NOTES_UP = 4;
const MOST_NOTES = 8;

/** A bar of Dm7 is D F A C B A G F, which ends on the third. Two beats of it are D F A C. */
function overChord(harmony: Harmony, { from, to }: Span): Note[] {
  const sonority = sonorityAt(harmony, from);
  if (!sonority) return [];
  const [chord, scale] = [toneSet(sonority.tones.slice(0, NOTES_UP)), toneSet(scaleAt(harmony, from).tones)];
  const length = Math.min(MOST_NOTES, Math.floor((to - from) / EIGHTH));
  let midi = LOWEST_ROOT + modulo(chroma(sonority.root) - LOWEST_ROOT, 12);
  return Array.from({ length }, (_, index) => {
    if (index > 0) midi = index < NOTES_UP ? nextIn(chord, midi, 1) : nextIn(scale, midi, -1);
    const slot = from + index * EIGHTH;
    return {
      slot,
      slots: index === length - 1 ? to - slot : EIGHTH,
      pitch: spellAt(harmony.sheet, slot, midi),
    };
  });
}

/** It starts again on each chord and each bar, over the whole bars of a span. */
export function arpeggiosOver(harmony: Harmony, span: Span): Note[] {
  const { sheet } = harmony;
  return barsIn(sheet, span).flatMap((bar) => {
    const starts = [...new Set([bar.from, ...startingIn(sheet.chords, bar).map(({ slot }) => slot)])];
    return starts.flatMap((from, index) => overChord(harmony, { from, to: starts[index + 1] ?? bar.to }));
  });
}
