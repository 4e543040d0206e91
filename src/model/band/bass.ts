// The bassist: a rhythm from the style's patterns, a rise and fall for each phrase, then the best line.
import { byCost } from '../cost';
import type { Span } from '../leadsheet/timeline';
import type { Random } from '../random';
import { HALF, QUARTER, WHOLE } from '../theory/duration';
import { modulo } from '../theory/tone';
import { sounds, type ToneSet } from '../vocabulary/tone-set';
import { chromaOfDegree, type BandChord } from './band-chord';
import { touch, type Plan, type PlannedChord } from './plan';
import type { PlayedNote } from './played-note';
import {
  endingStrokes,
  filled,
  keptFor,
  playablePatterns,
  sharesOf,
  strokesOf,
  usualPatterns,
  type PlacedPattern,
} from './patterns';
import type { Register, Stroke } from './style/style';

/** A stroke that the bass has to find a pitch for. */
interface BassStep extends Stroke {
  readonly chord: BandChord;
  /** The chord that an approach or an anticipation is for. */
  readonly target: BandChord;
  readonly isChange: boolean;
  /** Whether it may be the note before it in another octave. */
  readonly mayLeapOctave?: boolean;
}

/** A line, from its last note back. */
interface Walk {
  readonly midi: number;
  readonly cost: number;
  readonly before?: Walk;
}

const EVERY_TONE = 0xfff;
const CHANCE = 2.5;
const [OUT_OF_RANGE, FORBIDDEN] = [25, 60];
/** By interval in semitones. Steps are best, and a tritone or a seventh is hard to hear. */
const LEAPS = [7, 0, 0, 0.6, 0.6, 0.1, 5, 0.1, 3, 3, 6, 9, 0];
/** The share of the chords that could have it on which a walking line starts from the third or the fifth. */
const INVERSIONS = 0.4;

const only = (midi: number): ToneSet => 1 << modulo(midi, 12);
const isFree = ({ letter }: BassStep): boolean => 'CSA'.includes(letter);

function tonesFor({ letter, degree, chord, target }: BassStep, isFirst: boolean): ToneSet {
  if (degree) return only(chromaOfDegree(chord, degree));
  if (letter === 'C') return chord.chordSet;
  if (letter === 'S') return chord.scaleSet;
  if (letter === 'A') return only(target.bass - 1) | only(target.bass + 1);
  if (letter === '=' && !isFirst) return EVERY_TONE;
  return only((letter === 'N' ? target : chord).bass);
}

function toneCost({ letter, chord, from, to }: BassStep, midi: number): number {
  if (letter === 'S') return sounds(chord.chordSet, midi) ? 0.3 : from % HALF === 0 ? 2 : 0;
  if (letter !== 'C' || (to - from <= QUARTER && from % HALF > 0)) return 0;
  return modulo(midi, 12) === chromaOfDegree(chord, '5') ? 0 : 1.2;
}

function directionCost(direction: string, rise: number): number {
  const [least, most] = direction === 'U' ? [1, 12] : direction === 'D' ? [-12, -1] : [-24, -13];
  return rise >= least && rise <= most ? 0 : FORBIDDEN;
}

/** The cost of going on to a pitch, after a line whose last note was for the step before. */
function moveCost(walk: Walk, before: BassStep, step: BassStep, midi: number): number {
  const rise = midi - walk.midi;
  const leap = Math.abs(rise);
  if (step.letter === '=') return leap === 0 ? 0 : Infinity;
  if (step.direction) return directionCost(step.direction, rise);
  let cost = LEAPS[leap] ?? 2 * leap;
  if (!isFree(before) && !isFree(step)) return leap === 0 ? 0 : cost;
  if (isFree(step) && leap % 12 === 0 && !(leap === 12 && step.mayLeapOctave)) cost += FORBIDDEN;
  if (step.letter === 'S' && leap > 4) cost += FORBIDDEN;
  if (before.letter === 'A' && step.letter !== 'A' && leap > 1) cost += 20;
  if (before.letter === 'S' && leap > 2 && !sounds(before.chord.chordSet, walk.midi)) cost += 6;
  if (step.isChange && isFree(before))
    cost += leap === 1 ? 0 : leap === 2 || modulo(rise, 12) === 5 ? 0.2 : 8;
  const earlier = walk.before;
  if (!earlier) return cost;
  if (midi === earlier.midi) cost += 3;
  if (earlier.before?.before?.midi === midi && earlier.before.before.before?.midi === walk.midi) cost += 2;
  return rise * (walk.midi - earlier.midi) < 0 ? cost + 0.7 : cost;
}

function pitchesIn({ low, high }: Register, tones: ToneSet): number[] {
  const pitches: number[] = [];
  for (let midi = low; midi <= high; midi++) if (sounds(tones, midi)) pitches.push(midi);
  return pitches;
}

/**
 * The pitch that the line is drawn to at each slot. It climbs for two to four bars and comes down for as many, from the
 * open strings to the top of the register, and is in the middle at both ends of the strain.
 */
function contourOf({ from, to, style }: Plan, random: Random): (slot: number) => number {
  const { low, high } = style.bassRegister;
  const reach = Math.min(24, high - low) / 2;
  const turns = Math.max(1, Math.round((to - from) / WHOLE / (3 + 1.5 * random())));
  const way = random() < 0.5 ? 1 : -1;
  // A line of a bar or two has no time to go far.
  const height = way * reach * Math.min(1, (to - from) / (4 * WHOLE));
  return (slot) => low + reach - 1 + height * Math.sin((Math.PI * turns * (slot - from)) / (to - from));
}

/**
 * The best line through some steps. It starts on the pitch nearest the middle of the register and heads for that of the
 * coming chord, so that lines which are worked out apart join up.
 */
function bassLine(plan: Plan, random: Random, steps: readonly BassStep[]): number[] {
  const [{ coming }, register] = [plan, plan.style.bassRegister];
  const contour = contourOf(plan, random);
  const centre = contour(plan.from);
  const middle = (tones: ToneSet): number[] =>
    pitchesIn(register, tones)
      .sort((a, b) => Math.abs(a - centre) - Math.abs(b - centre))
      .slice(0, 1);
  // Only a direction may lead out of the register.
  const wider = { low: Math.max(0, register.low - 12), high: Math.min(127, register.high + 12) };
  const aim = coming && {
    from: plan.to,
    to: plan.to,
    letter: 'B',
    chord: coming,
    target: coming,
    isChange: true,
  };
  const all: readonly BassStep[] = aim ? [...steps, aim] : steps;

  let walks: Walk[] = [];
  for (const [index, step] of all.entries()) {
    const before = all[index - 1];
    const tones = tonesFor(step, !before);
    const mayLeave = step.direction || step.letter === '=';
    const pitches = !before || step === aim ? middle(tones) : pitchesIn(mayLeave ? wider : register, tones);
    const height = contour(step.from);
    walks = pitches.map((midi) => {
      const isOutside = midi < register.low || midi > register.high;
      const own =
        0.028 * (midi - height) ** 2 +
        (isOutside ? OUT_OF_RANGE : 0) +
        toneCost(step, midi) +
        CHANCE * random();
      let best: Walk = { midi, cost: before ? Infinity : 0 };
      for (const walk of walks) {
        const cost = walk.cost + own + moveCost(walk, before ?? step, step, midi);
        if (cost < best.cost) best = { midi, cost, before: walk };
      }
      return best;
    });
  }
  const line: number[] = [];
  for (let [walk] = walks.sort(byCost); walk; walk = walk.before) line.push(walk.midi);
  return line.reverse();
}

const HARDEST = 96;

function startsPhrase({ from, phraseEnds, halfPhraseEnds }: Plan, slot: number): boolean {
  return slot === from || [...phraseEnds, ...halfPhraseEnds].some(({ to }) => to === slot);
}

/** A style that knows its meter gets back on the beat after a chord that came off it. */
function patternsOver(
  plan: Plan,
  random: Random,
  { from, to, change }: Span & { change: PlannedChord },
): PlacedPattern[] {
  const { bass, meter } = plan.style;
  const beat = meter ? Math.min(to, Math.ceil(from / QUARTER) * QUARTER) : from;
  return [
    { from, to: beat },
    { from: beat, to },
  ].flatMap((span) =>
    filled(random, span, (slot) => {
      const level = plan.levelAt(slot);
      const isHeld = slot > change.from && !startsPhrase(plan, slot);
      return playablePatterns(plan, QUARTER, [
        ...usualPatterns(bass, level),
        ...(isHeld ? keptFor(bass, 'held', level) : []),
      ]);
    }),
  );
}

function stepsOf(plan: Plan, random: Random): BassStep[] {
  const following = new Map(
    plan.changes.map((change, index) => [change, plan.changes[index + 1] ?? { chord: plan.coming }]),
  );
  const steps: BassStep[] = [];
  let velocity: number | undefined;
  for (const share of plan.bassRuns.flatMap((run) => sharesOf(plan, run))) {
    const { change } = share;
    const { chord } = change;
    if (!chord) continue;
    for (const placed of patternsOver(plan, random, share)) {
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

/** The chord over its third or, less often, its fifth. Nothing for a slash chord, or one that lacks that note. */
function inversionOf(chord: BandChord, random: Random): BandChord | undefined {
  const bass = chromaOfDegree(chord, random() < 0.7 ? '3' : '5');
  const isPlain = [3, 4, 7].includes(modulo(bass - chord.root, 12)) && sounds(chord.chordSet, bass);
  return isPlain && chord.bass === chord.root ? { ...chord, bass } : undefined;
}

/**
 * A walking line with a player's liberties. It may leap an octave from a root. Inside a phrase, a bar may start on the
 * third or the fifth and reach the root on its third beat, as A G F does under F7, but never two bars running.
 */
function withLiberties(plan: Plan, random: Random, written: readonly BassStep[]): BassStep[] {
  const steps = [...written];
  let lastInverted = -Infinity;
  for (const [index, step] of written.entries()) {
    const [before, second, third, fourth] = [-1, 1, 2, 3].map((offset) => steps[index + offset]);
    if (step.letter === 'B' && second?.letter === 'C' && step.to - step.from === QUARTER)
      steps[index + 1] = { ...second, mayLeapOctave: true };
    const walks = [second, third, fourth].every(
      (each, beat) =>
        each?.chord === step.chord && each.from === step.from + (beat + 1) * QUARTER && isFree(each),
    );
    const isInside = !startsPhrase(plan, step.from) && step.from - lastInverted > WHOLE;
    if (!step.isChange || step.letter !== 'B' || !walks || !isInside || !before || !second || !third)
      continue;
    const inversion = isFree(before) && random() < INVERSIONS && inversionOf(step.chord, random);
    // A fifth that was the last chord's root, as B♭ is under E♭7 after B♭7, would hide the change.
    if (!inversion || inversion.bass === before.chord.root) continue;
    steps.splice(index - 1, 4, { ...before, target: inversion }, { ...step, chord: inversion }, second, {
      ...third,
      letter: 'B',
    });
    lastInverted = step.from;
  }
  return steps;
}

function endingSteps(plan: Plan, random: Random): BassStep[] {
  const chord = plan.changes[0]?.chord;
  if (!chord || plan.style.bass.length === 0) return [];
  const strokes = endingStrokes(plan, random, plan.style.bass, [{ letter: 'B' }]);
  return strokes.map((stroke) => ({ ...stroke, chord, target: chord, isChange: false }));
}

export function bassist(plan: Plan, random: Random): PlayedNote[] {
  const written = plan.isEnding ? endingSteps(plan, random) : stepsOf(plan, random);
  const steps = plan.style.improvisers.includes('bass') ? withLiberties(plan, random, written) : written;
  const line = bassLine(plan, random, steps);
  return plan.timed(
    steps.map((step, index) => ({
      musician: 'bass',
      from: step.from,
      to: step.to,
      midi: line[index] ?? 0,
      velocity: touch(plan, random, HARDEST, step),
    })),
  );
}
