import type { Note } from '../leadsheet/leadsheet';
import { indexFrom } from '../leadsheet/timeline';
import type { ChordScale } from '../lines/chord-scale';
import { EIGHTH } from '../theory/duration';
import { sounds } from '../vocabulary/tone-set';
import type { Situation } from './habits/pitch-habits';
import type { Intent } from './soloist';

// Factors on the chance that habit gives a pitch: for what a teacher would say, and for what the phrase sets out to do.

const RULE = { wrong: 1e-5, loose: 0.2, leading: 1.5, landing: 1.5, onward: 1.35, blue: 5 };
const LIKENESS = { same: 400, similar: 25, near: 10, repeated: 3, contrary: 0.2 };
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
    return inScale || isBlue ? odds : RULE.loose;
  }
  if (stress === 'change' && sounds(chordScale.sonority.chordSet, midi)) return odds * RULE.landing;
  if (inScale) return odds;
  if (entry === 'breath' && stress !== 'off' && !sounds(chordScale.inside, midi)) return RULE.loose;
  // This makes up for the takes that fail to resolve one.
  return stress === 'change' || stress === 'strong' ? odds : odds * RULE.leading;
}

/** A note that does not belong leads on, by step or round its target, and a line has to get somewhere. */
export function oddsOfLeading(
  situation: Situation,
  before: Situation,
  midis: readonly number[],
  move: number,
): number {
  const [last = 0, size] = [midis.at(-1), Math.abs(move)];
  if (isSettled(before.chordScale, last)) {
    const runsOn = size === 1 && midis.at(-LONGEST_CHROMATIC) === last - (LONGEST_CHROMATIC - 1) * move;
    const stutters = size === 0 && situation.slots < EIGHTH && last === midis.at(-2);
    if (runsOn || stutters) return RULE.loose ** 2;
    const goesOn = move * (last - (midis.at(-2) ?? last)) > 0 && size <= 4;
    // Lines leap up and run down.
    return goesOn && (move < 0 || size > 2) ? RULE.onward : 1;
  }
  if (size === 1 || (size === 2 && sounds(situation.chordScale.inside, last + move))) return 1;
  const isMild = sounds(before.chordScale.scale | before.chordScale.inside, last);
  return isMild || (size > 1 && size <= 4) ? RULE.loose : RULE.wrong;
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
