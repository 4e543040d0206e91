import type { Note } from '../leadsheet/leadsheet';
import { indexFrom } from '../leadsheet/timeline';
import type { ChordScale } from '../lines/chord-scale';
import { EIGHTH } from '../theory/duration';
import { sounds } from '../vocabulary/tone-set';
import type { Situation } from './habits/pitch-habits';
import type { Intent } from './soloist';

// Factors on the chance that habit gives a pitch: for what a teacher would say, and for what the phrase sets out to do.

/** For what a teacher would let pass now and then. */
export const LOOSE = 0.2;
const RULE = {
  wrong: 1e-5,
  leading: 1.3,
  landing: 1.3,
  colour: 1.2,
  halfStep: 1.2,
  enclosing: 0.8,
  closing: 3,
  onward: 1.35,
  blue: 5,
};
const LIKENESS = { same: 400, similar: 25, near: 10, repeated: 4.5, contrary: 0.2 };
const LONGEST_CHROMATIC = 5;
const SEQUENCE_ROUNDS = 3;

/** Whether a pitch can stay where it is. A dominant can take any alteration. */
export function isSettled({ sonority, inside, scale }: ChordScale, midi: number): boolean {
  return sounds(inside, midi) && (sounds(scale, midi) || sonority.family === 'dominant');
}

/** Only a note that belongs may be held or end a phrase, and a chord tone is best at a change. */
export function oddsOfTone(situation: Situation, { blues }: Intent, midi: number): number {
  const { chordScale, coming, stress, slots, entry } = situation;
  const inScale = sounds(chordScale.scale, midi);
  const isBlue = sounds(blues, midi);
  const odds = isBlue ? RULE.blue : 1;
  if (stress === 'last' || stress === 'long') {
    const clashes = coming && slots > 2 * EIGHTH && !sounds(coming.inside & coming.scale, midi);
    if (clashes || !isSettled(chordScale, midi)) return RULE.wrong;
    return inScale || isBlue ? odds : LOOSE;
  }
  if (stress === 'change' && sounds(chordScale.sonority.chordSet, midi)) return odds * RULE.landing;
  if (inScale) return sounds(chordScale.sonority.chordSet, midi) ? odds : odds * RULE.colour;
  if (entry === 'breath' && stress !== 'off' && !sounds(chordScale.inside, midi)) return LOOSE;
  // This makes up for the takes that fail to resolve one.
  return stress === 'change' ? odds : odds * RULE.leading;
}

/** The chord tones that two notes have enclosed, if the first does not belong and has yet to lead anywhere. */
function enclosed(situations: readonly Situation[], index: number, midis: readonly number[]): number[] {
  const [first, second, third] = [situations[index - 2], situations[index - 1], situations[index]];
  const [from = 0, to = 0] = [midis.at(-2), midis.at(-1)];
  if (!first || !second || !third || second.entry === 'breath') return [];
  const size = Math.abs(to - from);
  if (size < 3 || size > 4 || sounds(first.chordScale.inside, from)) return [];
  return tonesBetween(third.chordScale, from, to);
}

/** The chord tones within a step of both. */
function tonesBetween({ sonority }: ChordScale, from: number, to: number): number[] {
  const step = Math.sign(to - from);
  return [from + step, from + 2 * step].filter(
    (midi) => midi !== to && Math.abs(to - midi) <= 2 && sounds(sonority.chordSet, midi),
  );
}

/** A note that does not belong leads on, by step or round its target, and a line has to get somewhere. */
export function oddsOfLeading(
  situations: readonly Situation[],
  index: number,
  midis: readonly number[],
): (move: number) => number {
  const [before, situation, after] = [
    situations[index - 1] as Situation,
    situations[index] as Situation,
    situations[index + 1],
  ];
  const [last = 0, second = last] = [midis.at(-1), midis.at(-2)];
  const targets = enclosed(situations, index, midis);
  if (targets.length > 0) return (move) => (targets.includes(last + move) ? RULE.closing : LOOSE ** 2);
  if (isSettled(before.chordScale, last)) {
    const chromatic = last - (midis.at(-LONGEST_CHROMATIC) ?? last);
    return (move) => {
      const size = Math.abs(move);
      const runsOn = size === 1 && chromatic === (LONGEST_CHROMATIC - 1) * move;
      const stutters = size === 0 && situation.slots < EIGHTH && (last === second || before.slots < EIGHTH);
      if (runsOn || stutters) return LOOSE ** 2;
      // Lines leap up and run down.
      return move * (last - second) > 0 && size <= 4 && (move < 0 || size > 2)
        ? RULE.onward
        : size === 1
          ? RULE.halfStep
          : 1;
    };
  }
  const isMild = sounds(before.chordScale.scale | before.chordScale.inside, last);
  return (move) => {
    const size = Math.abs(move);
    if (size === 1 || (size === 2 && sounds(situation.chordScale.inside, last + move))) return 1;
    const isNear = size > 1 && size <= 4;
    if (isNear && after && tonesBetween(after.chordScale, last, last + move).length > 0)
      return RULE.enclosing;
    return isMild ? LOOSE : isNear ? LOOSE ** 2 : RULE.wrong;
  };
}

function likeMove(move: number, was: number): number {
  if (move === was) return LIKENESS.same;
  if (Math.sign(move) !== Math.sign(was)) return LIKENESS.contrary;
  return Math.abs(move - was) === 1 ? LIKENESS.similar : 1;
}

/** In a sequence, how many notes back is the one that a note echoes. The second time round may start where it likes. */
function echoed(situations: readonly Situation[], index: number, period: number): number | undefined {
  const [opening = 0, before = 0, own = 0] = [0, index - 1, index].map((at) => situations[at]?.slot);
  const then = indexFrom(situations, own - period);
  const isEcho = situations[then]?.slot === own - period && situations[then - 1]?.slot === before - period;
  return isEcho && before - opening >= period && own - opening < SEQUENCE_ROUNDS * period
    ? index - then
    : undefined;
}

/** A riff comes back on its own pitches, and a motif or a sequence in its own shape. */
export function likenessAt(
  { device, period }: Intent,
  motif: readonly Note[],
  situations: readonly Situation[],
  index: number,
): (midis: readonly number[], move: number) => number {
  const [then, before] = [motif[index]?.pitch.midi, motif[index - 1]?.pitch.midi];
  if (then === undefined) {
    const back = period && echoed(situations, index, period);
    if (back) return (midis, move) => likeMove(move, (midis.at(-back) ?? 0) - (midis.at(-back - 1) ?? 0));
    return (_, move) => (device === 'riff' && move === 0 ? LIKENESS.repeated : 1);
  }
  return (midis, move) => {
    const away = Math.abs((midis.at(-1) ?? 0) + move - then);
    if (device === 'riff') return [LIKENESS.same, LIKENESS.near][away] ?? 1;
    if (before === undefined) return away <= 3 ? LIKENESS.similar : 1;
    return likeMove(move, then - before);
  };
}
