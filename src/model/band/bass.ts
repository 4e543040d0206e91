import type { Span } from '../leadsheet/timeline';
import type { Random } from '../random';
import { QUARTER } from '../theory/duration';
import { bassLine, type BassStep } from './bass-line';
import { touch, type Cue, type CueChord, type PlayedNote } from './cue';
import {
  endingStrokes,
  filled,
  keptFor,
  sharesOf,
  strokesOf,
  usualPatterns,
  type PlacedPattern,
} from './patterns';

const HARDEST = 96;

/** A style that knows its meter gets back on the beat after a chord that came off it. */
function patternsOver(
  cue: Cue,
  random: Random,
  { from, to, change }: Span & { change: CueChord },
): PlacedPattern[] {
  const { bass, meter } = cue.style;
  const beat = meter ? Math.min(to, Math.ceil(from / QUARTER) * QUARTER) : from;
  return [
    { from, to: beat },
    { from: beat, to },
  ].flatMap((span) =>
    filled(random, span, (slot) => {
      const level = cue.levelAt(slot);
      const isHeld = slot > change.from || !change.isNew;
      return [...usualPatterns(bass, level), ...(isHeld ? keptFor(bass, 'held', level) : [])];
    }),
  );
}

function stepsOf(cue: Cue, random: Random): BassStep[] {
  const following = new Map(
    cue.changes.map((change, index) => [change, cue.changes[index + 1] ?? { chord: cue.coming }]),
  );
  const steps: BassStep[] = [];
  let velocity: number | undefined;
  for (const share of cue.bassRuns.flatMap((run) => sharesOf(cue, run))) {
    const { change } = share;
    const { chord } = change;
    if (!chord) continue;
    for (const placed of patternsOver(cue, random, share)) {
      const target = (placed.to === change.to && following.get(change)?.chord) || chord;
      for (const stroke of strokesOf(placed)) {
        const last = steps.at(-1);
        const isChange = stroke.from === change.from;
        const step = { ...stroke, velocity: stroke.velocity ?? velocity, chord, target, isChange };
        const isTied =
          last?.letter === 'N' && last.to === step.from && /[BX]/.test(step.letter) && !step.degree;
        if (isTied && last.target.bass === chord.bass && step.from === placed.from)
          steps.splice(-1, 1, { ...last, to: step.to });
        else steps.push(step);
      }
      velocity = placed.pattern.lastVelocity ?? velocity;
    }
  }
  return steps;
}

function endingSteps(cue: Cue, random: Random): BassStep[] {
  const chord = cue.changes[0]?.chord;
  if (!chord || cue.style.bass.length === 0) return [];
  const strokes = endingStrokes(cue, random, cue.style.bass, [{ letter: 'B' }]);
  return strokes.map((stroke) => ({ ...stroke, chord, target: chord, isChange: false }));
}

export function bassist(cue: Cue, random: Random): PlayedNote[] {
  const steps = cue.isEnding ? endingSteps(cue, random) : stepsOf(cue, random);
  const line = bassLine(random, cue.style.bassRegister, steps, cue.coming);
  return cue.timed(
    steps.map((step, index) => ({
      musician: 'bass',
      from: step.from,
      to: step.to,
      midi: line[index] ?? 0,
      velocity: touch(cue, random, HARDEST, step),
    })),
  );
}
