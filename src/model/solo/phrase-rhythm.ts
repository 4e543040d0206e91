// Draws the rhythm of a phrase beat by beat, on its way to a target and with now and then a lick.
import { pastBeat, pulseOf, slotSeconds } from '../leadsheet/form';
import { endOf, startingIn, type Span } from '../leadsheet/timeline';
import { draw } from '../random';
import { EIGHTH, QUARTER } from '../theory/duration';
import { chancesOf } from './habits/choice';
import type { Timing } from './habits/pitch-habits';
import { placeInForm } from './habits/place-in-form';
import {
  beatsSinceBreath,
  REST,
  rhythmIn,
  rhythmLeanings,
  RHYTHMS,
  signsIn,
  timedSigns,
  type BeatRhythm,
  type Pulse,
} from './habits/rhythm-habits';
import { lickIn, SHORTEST_SECONDS, type Lick } from './licks';
import type { SoloLevel } from '../solo-level';
import type { Intent, Soloist } from './soloist';
import { targetIn, type Target } from './target';

/** Where a phrase has got to. */
interface Moment {
  readonly pulse: Pulse;
  /** How many more beats it may have. */
  readonly left: number;
  readonly before: readonly BeatRhythm[];
  /** Its notes so far. */
  readonly timings: readonly Timing[];
  readonly mustPlay: boolean;
  /** Whether its last note is a lick's, which may not suit the next chord. */
  readonly endsLick: boolean;
  readonly target?: Target;
}

/** How much a rhythm is liked, by its pace or its name. */
type Liking = Readonly<Record<string, number>>;

/** Added to the logarithm of a rhythm's chance. */
const LIKINGS: Record<
  Intent['device'] | SoloLevel | 'ballad' | 'slow' | 'even' | 'compound' | 'energy',
  Liking
> = {
  line: {
    rest: -0.4,
    hold: -0.4,
    quarter: -0.5,
    short: -0.3,
    sixteenths: -0.55,
    triplet: 0.15,
    turn: 0.3,
    eighths: 0.1,
  },
  'double time': { rest: -0.2, sixteenths: 2.2, turn: 0.8 },
  motif: { rest: -0.4, hold: -0.3, push: 0.3, sixteenths: -1 },
  riff: { rest: -0.4, single: 0.3, push: 0.3, sixteenths: -1 },
  song: { held: 0.9, single: 1.1, short: -1.5, triplet: 0.5 },
  return: { rest: -0.4, hold: -0.4 },
  'chord-tones': {
    quarter: 1.2,
    eighths: 0.3,
    hold: 0.3,
    short: -0.8,
    pickup: -0.6,
    triplet: -Infinity,
    turn: -Infinity,
    sixteenths: -Infinity,
    dotted: -Infinity,
  },
  bebop: { turn: -Infinity, sixteenths: -Infinity, dotted: -Infinity },
  // These read badly, and are mostly how a machine hears late eighths.
  everything: { pickup: 0.1, short: -0.5, dotted: -1.5, snap: -1.5, syncope: -1.5 },
  slow: { rest: -1.3, hold: 1.7, single: -0.5, eighths: -0.6, sixteenths: 2.3, turn: 0.4, sextuplet: 0.9 },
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
  energy: { rest: -0.6, held: -0.55, single: -0.5, triplet: 0.25, sixteenths: 0.4 },
};

const LONGEST_NOTE = 5 * QUARTER;
/** The liking for holding an off-beat eighth into the next chord. */
const ANTICIPATION = 0.9;
/** The liking for staying on the note that a ballad's phrase has come to rest on. */
const LINGERING = 1.6;
/** Added likewise to the chance of silence. */
const SILENCE = {
  /** A phrase goes on until it has reached its target. */
  early: -2.5,
  /** Then it likes to stop on an off-beat, as in the word "bebop". */
  offBeat: 0.2,
  onBeat: -1,
  /** The last bar of eight is left to the band, up to the pickup into the next. */
  turnaround: 0.7,
  /** By the beats of rest so far. One that is more than a breath may as well be a bar long, so that the band is heard. */
  resting: [0, 0.1, 1.6, 2.2],
};
/** How many beats from its start a phrase looks for a target. */
const REACH = { nearest: 5, furthest: 16 };
/** Beyond so many notes or seconds, a player is running out of breath. */
const BREATH = { notes: 32, seconds: 7, urge: 20 };

/** What is added to the logarithm of the chance of ending a phrase. */
function needOfBreath(timings: readonly Timing[], { from, bar }: Pulse): number {
  const seconds = (from - (timings[0]?.slot ?? from)) * slotSeconds(bar.tempo);
  return BREATH.urge * Math.max(0, timings.length / BREATH.notes - 1, seconds / BREATH.seconds - 1);
}

function likingOfSilence(
  { sheet }: Soloist,
  { pulse, before, timings, target }: Moment,
  { signs }: BeatRhythm,
): number {
  const last = timings.at(-1);
  if (!last) {
    const rested = beatsSinceBreath(before);
    const isUnderABar = rested * (pulse.to - pulse.from) < pulse.bar.to - pulse.bar.from;
    return signs === REST.signs && isUnderABar ? (SILENCE.resting[rested] ?? 0) : 0;
  }
  if (target && pulse.from < target.slot + (signs.startsWith('.') ? 1 : 0)) return SILENCE.early;
  return signs.startsWith('x') || pastBeat(sheet, last.slot) === 0 ? SILENCE.onBeat : SILENCE.offBeat;
}

function likingOf(
  level: SoloLevel,
  { device, energy, isBallad, isSlow, isEven, isCompound }: Intent,
  { name, pace }: BeatRhythm,
): number {
  const of = (liking: Liking, times: number | boolean): number =>
    ((liking[pace] ?? 0) + (name === pace ? 0 : (liking[name] ?? 0))) * Number(times);
  return (
    of(LIKINGS[device], 1) +
    of(LIKINGS[level], 1) +
    of(LIKINGS.slow, isSlow && device !== 'song') +
    of(LIKINGS.energy, energy) +
    of(LIKINGS.ballad, isBallad) +
    (isCompound ? of(LIKINGS.compound, 1) : of(LIKINGS.even, isEven))
  );
}

/** Whether a rhythm can be played and read after another, with so many beats left in the phrase. */
function canFollow(rhythm: BeatRhythm, last: BeatRhythm, pulse: Pulse, left: number): boolean {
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
  const shares = signsIn(rhythm, pulse).length;
  return (
    shares <= 2 ||
    (slots / shares) * slotSeconds(bar.tempo) >= SHORTEST_SECONDS * (name.endsWith('turn') ? 0.75 : 1.15)
  );
}

/** The rhythm of a beat, by habit and by what the phrase sets out to do. */
function nextRhythm(soloist: Soloist, intent: Intent, moment: Moment): BeatRhythm {
  const { pulse, left, before, timings, mustPlay, endsLick, target } = moment;
  const [last = REST, held] = [before.at(-1), timings.at(-1)];
  const heldInto = startingIn(soloist.changes, { from: (held?.slot ?? pulse.to) + 1, to: pulse.to });
  const anticipates = held && heldInto[0]?.slot === held.slot + EIGHTH;
  // A note is held into one more chord at most, since few notes suit three.
  const mostChords = Number(anticipates === true) + Number(soloist.level !== 'chord-tones');
  const canHold = held && !endsLick && held.slots < LONGEST_NOTE && heldInto.length <= mostChords;
  const breath = needOfBreath(timings, pulse);
  const lingers = intent.isBallad && target && held && pulse.from > target.slot && held.slots <= QUARTER;
  const isTurnaround =
    pulse.to < pulse.bar.to && placeInForm(soloist.sheet, pulse.bar.number) === 'turnaround';
  const isAllowed = (rhythm: BeatRhythm): boolean => {
    if (rhythm === REST) {
      if (held ? timings.length < 2 && left > 0 : mustPlay) return false;
    } else if (!held && left < 2 && !mustPlay) return false;
    // Two short notes in a row sound like a stutter, except in a riff.
    if (last.name === 'short' && rhythm.name === 'short' && intent.device !== 'riff') return false;
    // Sextuplets are a flourish. For more than two beats they sound like an exercise.
    if ([rhythm, last, before.at(-2)].every((each) => each?.name === 'sextuplet')) return false;
    return (canHold || !rhythm.signs.startsWith('-')) && canFollow(rhythm, last, pulse, left);
  };
  const chances = chancesOf(soloist.vocabulary.habits, rhythmLeanings(soloist, pulse, before));
  const liked = RHYTHMS.map((rhythm, at) => {
    if (!isAllowed(rhythm)) return 0;
    const isSilent = rhythm.signs.endsWith('.');
    const ending = isSilent || (rhythm.name === 'quarter' && last.signs.length > 2) ? breath : 0;
    const silence = isSilent ? likingOfSilence(soloist, moment, rhythm) : 0;
    const leaving = isTurnaround && rhythm === REST ? SILENCE.turnaround : 0;
    const staying = lingers && rhythm.name === 'hold' ? LINGERING : 0;
    const pushing = anticipates && held.slots <= EIGHTH && rhythm.signs.startsWith('-') ? ANTICIPATION : 0;
    return (
      (chances[at] ?? 0) *
      Math.exp(likingOf(soloist.level, intent, rhythm) + silence + leaving + staying + ending + pushing)
    );
  });
  return RHYTHMS[draw(soloist.random, liked)] ?? REST;
}

/** A span with chords throughout, and the rhythms of those of its beats that have been played. */
export interface Progress extends Span {
  readonly pulses: readonly Pulse[];
  readonly played: readonly BeatRhythm[];
}

/** A phrase's rhythm, beat by beat from the breath before it, and note by note. */
export interface PhraseRhythm {
  readonly rhythms: readonly BeatRhythm[];
  readonly timings: readonly Timing[];
  readonly licks: readonly Lick[];
  readonly target?: Target;
}

/** In beats. */
const LONGEST = { phrase: 26, rest: 8, firstRest: 3 };

/** A rest may last a beat for each 20 of the tempo: three beats at 60, and eight at 160. */
const TEMPO_FOR_A_BEAT_OF_REST = 20;

function addTimings(timings: Timing[], rhythm: BeatRhythm, pulse: Pulse, room: Span): void {
  for (const { sign, from, to } of timedSigns(rhythm, pulse)) {
    const [last, end] = [timings.at(-1), Math.min(to, room.to)];
    if (from < room.from || from >= end) continue;
    if (sign === 'x') timings.push({ slot: from, slots: end - from });
    else if (sign === '-' && last && endOf(last) === from)
      timings[timings.length - 1] = { ...last, slots: end - last.slot };
  }
}

/** A breath and the phrase after it, which has so many beats at most. It opens with the rhythms given, if any. */
export function phraseRhythm(
  soloist: Soloist,
  progress: Progress,
  intent: Intent,
  beats: number = LONGEST.phrase,
  opening: readonly BeatRhythm[] = [],
): PhraseRhythm {
  const { pulses, played } = progress;
  const before = played.slice(-LONGEST.phrase);
  const start = before.length;
  const timings: Timing[] = [];
  const licks: Lick[] = [];
  const entry =
    played.length === 0
      ? Math.floor(soloist.random() * Math.min(LONGEST.firstRest, pulses.length / 4))
      : undefined;
  let end = pulses.length;
  let target: Target | undefined;
  for (let index = played.length, pulse; (pulse = pulses[index]) && index < end; index++) {
    const lickEnd = licks.at(-1)?.notes.at(-1);
    if (lickEnd && endOf(lickEnd) > pulse.from) {
      before.push(rhythmIn(timings, pulse));
      continue;
    }
    const due = index < (entry ?? 0) ? REST : opening[before.length - start];
    // The meter or the tempo may have changed since a motif was stated.
    const given = due && canFollow(due, before.at(-1) ?? REST, pulse, Infinity) ? due : undefined;
    const mustPlay =
      entry !== undefined ||
      (beatsSinceBreath(before) >= Math.min(LONGEST.rest, pulse.bar.tempo / TEMPO_FOR_A_BEAT_OF_REST) &&
        end - index > 2);
    const moment = {
      pulse,
      left: end - index - 1,
      before,
      timings,
      mustPlay,
      target,
      endsLick: timings.at(-1) === lickEnd,
    };
    const rhythm = given ?? nextRhythm(soloist, intent, moment);
    if (rhythm === REST && timings.length > 0) break;
    if (rhythm !== REST && timings.length === 0) {
      end = Math.min(end, index + beats);
      const slotAfter = (more: number): number => pulses[index + more]?.from ?? progress.to;
      const nearest = Math.max(REACH.nearest, opening.length - (index - played.length));
      const furthest = REACH.furthest / (intent.isSlow || intent.device === 'double time' ? 2 : 1);
      // A motif is too short to be heading anywhere.
      if (beats === LONGEST.phrase && nearest < furthest)
        target = targetIn(soloist, soloist.random, { from: slotAfter(nearest), to: slotAfter(furthest) });
    }
    const first = timedSigns(rhythm, pulse).find(({ sign }) => sign !== '.');
    const isFree =
      !given && first?.sign === 'x' && first.from >= progress.from && needOfBreath(timings, pulse) === 0;
    const to = Math.min(progress.to, pulses[end - 1]?.to ?? 0);
    const lick = isFree ? lickIn(soloist, intent, { from: first.from, to }, licks) : undefined;
    if (lick) {
      licks.push(lick);
      timings.push(...lick.notes);
    } else addTimings(timings, rhythm, pulse, progress);
    before.push(lick ? rhythmIn(timings, pulse) : rhythm);
  }
  const rhythms = before.slice(start);
  return {
    rhythms: played.length + rhythms.length < pulses.length ? [...rhythms, REST] : rhythms,
    timings,
    licks,
    target,
  };
}
