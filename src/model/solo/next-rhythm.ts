import { pulseOf, slotSeconds } from '../leadsheet/form';
import { startingIn } from '../leadsheet/timeline';
import { draw } from '../random';
import { EIGHTH, QUARTER } from '../theory/duration';
import { REST, RHYTHMS, signsOf, type BeatRhythm, type Pulse } from './habits/beats';
import { chancesOf } from './habits/choice';
import type { Timing } from './habits/pitch-habits';
import { rhythmLeanings } from './habits/rhythm-habits';
import { SHORTEST_SECONDS } from './licks';
import type { Intent, Soloist } from './soloist';

/** Where a phrase has got to. */
export interface Moment {
  readonly pulse: Pulse;
  /** How many more beats it may have. */
  readonly left: number;
  readonly before: readonly BeatRhythm[];
  /** Its notes so far. */
  readonly timings: readonly Timing[];
  readonly mustPlay: boolean;
  /** Whether its last note is a lick's, which may not suit the next chord. */
  readonly endsLick: boolean;
}

/** By a rhythm's pace or its name. */
type Liking = Readonly<Record<string, number>>;

/** Added to the logarithm of a rhythm's chance. */
const LIKINGS: Record<Intent['device'] | 'ballad' | 'even' | 'compound' | 'energy', Liking> = {
  line: { rest: -0.4, quarter: -0.5, short: -0.3, sixteenths: -0.55, triplet: 0.15, turn: 0.3, eighths: 0.1 },
  'double time': { rest: -0.2, sixteenths: 2.2, turn: 0.8 },
  motif: { push: 0.3, sixteenths: -1 },
  riff: { single: 0.3, push: 0.3, sixteenths: -1 },
  song: { held: 0.9, single: 1.1, short: -1.5, triplet: 0.5 },
  ballad: {
    held: 1,
    hold: 0.3,
    quarter: 0.5,
    eighths: -0.3,
    short: -1.5,
    release: -0.7,
    triplet: 0.9,
    turn: 0.6,
    sixteenths: 0.3,
  },
  even: { single: 0.2, held: 0.2, triplet: -0.2 },
  compound: { rest: -0.3, held: -0.5, single: -0.5 },
  energy: { rest: -0.35, held: -0.3, single: -0.25, triplet: 0.1, sixteenths: 0.2 },
};

const LONGEST_NOTE = 5 * QUARTER;
/** The liking for holding an off-beat eighth into the next chord. */
const ANTICIPATION = 0.9;
/** Beyond so many notes or seconds, a player is running out of breath. */
const BREATH = { notes: 32, seconds: 7, urge: 9 };

/** What is added to the logarithm of the chance of ending a phrase. */
export function needOfBreath(timings: readonly Timing[], { from, bar }: Pulse): number {
  const seconds = (from - (timings[0]?.slot ?? from)) * slotSeconds(bar.tempo);
  return BREATH.urge * Math.max(0, timings.length / BREATH.notes - 1, seconds / BREATH.seconds - 1);
}

function likingOf(
  { device, energy, isBallad, isEven, isCompound }: Intent,
  { name, pace }: BeatRhythm,
): number {
  const of = (liking: Liking, times: number | boolean): number =>
    ((liking[pace] ?? 0) + (name === pace ? 0 : (liking[name] ?? 0))) * Number(times);
  return (
    of(LIKINGS[device], 1) +
    of(LIKINGS.energy, energy) +
    of(LIKINGS.ballad, isBallad) +
    (isCompound ? of(LIKINGS.compound, 1) : of(LIKINGS.even, isEven))
  );
}

/** Whether it can be played and read there, with so many beats left after it. */
export function canFollow(rhythm: BeatRhythm, last: BeatRhythm, pulse: Pulse, left: number): boolean {
  const { name, signs } = rhythm;
  if (last.name === 'drag' || name === 'drag-end') return last.name === 'drag' && name === 'drag-end';
  const { from, to, count, bar } = pulse;
  const slots = pulseOf(bar.meter);
  if (name === 'drag' && (count % 2 > 0 || to + slots > bar.to || left < 2)) return false;
  if (to - from < slots && signs.length > 2) return false;
  if (signs.startsWith('-') && last.signs.endsWith('.')) return false;
  // A run comes to rest on a beat.
  if (!signs.startsWith('x') && last.signs.length > 2 && last.signs.endsWith('x')) return false;
  if (left === 0 && signs.length > 1 && !signs.endsWith('.')) return false;
  const shares = signsOf(rhythm, pulse).length;
  return (
    shares <= 2 ||
    (slots / shares) * slotSeconds(bar.tempo) >= SHORTEST_SECONDS * (name.endsWith('turn') ? 0.75 : 1.15)
  );
}

/** The rhythm of a beat, by habit and by what the phrase sets out to do. */
export function nextRhythm(soloist: Soloist, intent: Intent, moment: Moment): BeatRhythm {
  const { pulse, left, before, timings, mustPlay, endsLick } = moment;
  const [last = REST, held] = [before.at(-1), timings.at(-1)];
  const heldInto = startingIn(soloist.changes, { from: (held?.slot ?? pulse.to) + 1, to: pulse.to });
  const anticipates = held && heldInto[0]?.slot === held.slot + EIGHTH;
  // Few notes suit three chords.
  const canHold = held && !endsLick && held.slots < LONGEST_NOTE && heldInto.length < (anticipates ? 3 : 2);
  const breath = needOfBreath(timings, pulse);
  const isAllowed = (rhythm: BeatRhythm): boolean => {
    if (rhythm === REST) {
      if (held ? timings.length < 2 && left > 0 : mustPlay) return false;
    } else if (!held && left < 2 && !mustPlay) return false;
    // Single notes between rests only stutter.
    if (last.name === 'short' && rhythm.name === 'short' && intent.device !== 'riff') return false;
    return (canHold || !rhythm.signs.startsWith('-')) && canFollow(rhythm, last, pulse, left);
  };
  const chances = chancesOf(soloist.vocabulary.habits, rhythmLeanings(soloist, pulse, before));
  const liked = RHYTHMS.map((rhythm, at) => {
    if (!isAllowed(rhythm)) return 0;
    const ending =
      rhythm.signs.endsWith('.') || (rhythm.name === 'quarter' && last.signs.length > 2) ? breath : 0;
    const pushing = anticipates && held.slots <= EIGHTH && rhythm.signs.startsWith('-') ? ANTICIPATION : 0;
    return (chances[at] ?? 0) * Math.exp(likingOf(intent, rhythm) + ending + pushing);
  });
  return RHYTHMS[draw(soloist.random, liked)] ?? REST;
}
