// Finds how late a player's notes come and how they swing, which must be known before they can be written down.
import { groupedBy } from '../grouped';
import { firstIndex } from '../leadsheet/timeline';
import { median } from '../median';
import { remembered } from '../remembered';
import { EIGHTH } from '../theory/duration';
import { missOf, placeInBeats, type Placed, type Placement, type PlayersTiming } from './place-notes';
import type { Take, TimedPass } from './take';
import type { TimedBeat } from './timed-beats';

/** In seconds: the lags that are tried, the usual one, and how far from it most lie. */
const LAGS = {
  known: { least: -0.06, most: 0.12, usual: 0.02, spread: 0.03 },
  unknown: { least: -0.01, most: 0.3, usual: 0.1, spread: 0.05 },
};
const LAG_STEP = 0.02;
/** Every lag is tried with the usual swing, and only the best few are worked out exactly. */
const LIKELY_LAGS = 3;
const USUAL_SWING = 0.59;
const [LEAST_SWING, MOST_SWING] = [0.5, 0.72];
/** So many notes are enough to try every timing on. */
const SAMPLE = 120;
/** What was assumed counts as if this many notes had shown it. */
const TRUST = 5;
/** Until more is known, a note misses its place by about this many seconds, and by this share of a beat as well. */
const [LOOSENESS, LOOSENESS_IN_BEATS] = [0.016, 0.03];
const TIGHTEST = 0.011;
/** Notes seem tighter than they are, since each was put in the place nearest to it. */
const LOOSENESS_TO_MISS = 1.8;
/** A player's lag at a beat is judged from the notes within so many seconds. */
const PHRASE_REACH = 1.5;

function eighthsOf(placed: readonly Placed[]): Placed[] {
  return placed.filter(({ rhythm }) => rhythm.step === EIGHTH);
}

/** The seconds by which each note on a beat came after it. */
export function lagsOf(placed: readonly Placed[]): number[] {
  return placed
    .filter(({ slot, beat }) => slot === beat.from)
    .map(({ note, beat }) => note.start - beat.start);
}

/** For each eighth off the beat, the share of the player's own beat that had gone by. */
export function swingsOf(placed: readonly Placed[], lag: number): number[] {
  return eighthsOf(placed)
    .filter(({ slot, beat }) => slot > beat.from)
    .map(({ note, beat }) => (note.start - lag - beat.start) / (beat.end - beat.start));
}

/** From what was assumed toward what some notes show, the further the more of them there are. */
function toward(assumed: number, seen: readonly number[]): number {
  return assumed + (((median(seen) ?? assumed) - assumed) * seen.length) / (seen.length + TRUST);
}

function refined(timing: PlayersTiming, placed: readonly Placed[]): PlayersTiming {
  const lag = toward(timing.lag, lagsOf(placed));
  const swing = Math.max(LEAST_SWING, Math.min(MOST_SWING, toward(timing.swing, swingsOf(placed, lag))));
  const misses = placed.map((each) => LOOSENESS_TO_MISS * Math.abs(missOf(each, { ...timing, lag, swing })));
  return { lag, swing, looseness: Math.max(TIGHTEST, toward(timing.looseness, misses)) };
}

/** What the tune says for some placing of the notes, as a cost that is taken off. */
export type FitToTune = (placed: readonly Placed[]) => number;

interface Trial extends Placement {
  readonly timing: PlayersTiming;
}

function byCost(a: Trial, b: Trial): number {
  return a.cost - b.cost;
}

/** The timing under which the first notes make the plainest rhythm, and suit the tune best. */
function likeliest(beats: readonly TimedBeat[], take: Take, fitOf: FitToTune): PlayersTiming {
  const { least, most, usual, spread } = take.isDelayKnown ? LAGS.known : LAGS.unknown;
  const sample = take.notes.filter(({ start }) => start > (beats[0]?.start ?? 0) + least).slice(0, SAMPLE);
  const [first, last] = [sample[0]?.start ?? 0, sample.at(-1)?.start ?? 0];
  const near = beats.filter(({ start, end }) => end > first - 1 && start < last + 1);
  const looseness = Math.hypot(
    LOOSENESS,
    LOOSENESS_IN_BEATS * (median(near.map(({ start, end }) => end - start)) ?? 0),
  );
  const tried = (timing: PlayersTiming): Trial => {
    const { cost, placed } = placeInBeats(near, sample, () => timing);
    return { timing, placed, cost: cost - fitOf(placed) + ((timing.lag - usual) / spread) ** 2 / 2 };
  };
  const closer = ({ timing, placed }: Trial): Trial => tried({ ...refined(timing, placed), looseness });
  const trials = Array.from({ length: (most - least) / LAG_STEP + 1 }, (_, index) =>
    tried({ lag: least + index * LAG_STEP, swing: USUAL_SWING, looseness }),
  );
  const isBest = ({ cost }: Trial, index: number): boolean =>
    [trials[index - 1], trials[index + 1]].every((other) => !other || cost <= other.cost);
  const likely = trials.filter(isBest).sort(byCost).slice(0, LIKELY_LAGS);
  const [best] = likely.flatMap((trial) => [trial, closer(closer(trial))]).sort(byCost);
  return best?.timing ?? { lag: usual, swing: USUAL_SWING, looseness };
}

/** Each pass has its own timing, since its tempo may be another. Within it, a player leans ahead and back by phrases. */
function timingsOf(overall: PlayersTiming, placed: readonly Placed[]): (beat: TimedBeat) => PlayersTiming {
  const byPass = groupedBy(placed, ({ beat }) => [beat.pass]);
  const ofPass = remembered((pass: TimedPass) => refined(overall, byPass.get(pass) ?? []));
  const indexAt = (seconds: number): number => firstIndex(placed, ({ beat }) => beat.start >= seconds);
  return ({ pass, start }) => {
    const timing = ofPass(pass);
    const around = placed.slice(indexAt(start - PHRASE_REACH), indexAt(start + PHRASE_REACH));
    return {
      ...timing,
      lag:
        timing.lag +
        toward(
          0,
          around.map((each) => missOf(each, ofPass(each.beat.pass))),
        ),
    };
  };
}

/** Places a take's notes, which are one line and in order, by the player's own timing. */
export function placeByTiming(beats: readonly TimedBeat[], take: Take, fitOf: FitToTune): readonly Placed[] {
  const rough = likeliest(beats, take, fitOf);
  const { placed } = placeInBeats(beats, take.notes, () => rough);
  return placeInBeats(beats, take.notes, timingsOf(refined(rough, placed), placed)).placed;
}
