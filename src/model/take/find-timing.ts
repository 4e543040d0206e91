// Finds how late a player's notes come and how they swing, which must be known before they can be written down.
import { groupedBy } from '../grouped';
import type { HeardNote } from '../listening/heard-note';
import { median } from '../median';
import { EIGHTH } from '../theory/duration';
import { placeNotes, type Placed, type Timing } from './place-notes';
import type { TimedBeat } from './timed-beats';

/** In seconds: the lags that are tried, the usual one, and how far from it most lie. */
const LAGS = {
  known: { least: -0.06, most: 0.12, usual: 0.02, spread: 0.03 },
  unknown: { least: -0.03, most: 0.3, usual: 0.09, spread: 0.06 },
};
const LAG_STEP = 0.02;
/** Every lag is tried with the usual swing, and only the best few with the others. */
const LIKELY_LAGS = 3;
const USUAL_SWING = 0.59;
const SWINGS = [0.52, USUAL_SWING, 0.66];
const [LEAST_SWING, MOST_SWING] = [0.5, 0.72];
/** So many notes are enough to try every timing on. */
const SAMPLE = 100;
/** A pass keeps the take's timing as if that many of its notes had shown it. */
const TRUST = 5;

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

function refined(timing: Timing, placed: readonly Placed[]): Timing {
  const toward = (from: number, seen: readonly number[]): number =>
    from + (((median(seen) ?? from) - from) * seen.length) / (seen.length + TRUST);
  const lag = toward(timing.lag, lagsOf(placed));
  const swing = toward(timing.swing, swingsOf(placed, lag));
  return { lag, swing: Math.max(LEAST_SWING, Math.min(MOST_SWING, swing)) };
}

/** The timing under which the first notes make the plainest rhythm. */
function likeliest(beats: readonly TimedBeat[], notes: readonly HeardNote[], isDelayKnown: boolean): Timing {
  const { least, most, usual, spread } = isDelayKnown ? LAGS.known : LAGS.unknown;
  const sample = notes.filter(({ start }) => start > (beats[0]?.start ?? 0) + least).slice(0, SAMPLE);
  const [first, last] = [sample[0]?.start ?? 0, sample.at(-1)?.start ?? 0];
  const near = beats.filter(({ start, end }) => end > first - 1 && start < last + 1);
  const bestOf = (timings: readonly Timing[]): Timing[] =>
    timings
      .map((timing) => {
        const { cost } = placeNotes(near, sample, () => timing);
        return { timing, cost: cost + ((timing.lag - usual) / spread) ** 2 / 2 };
      })
      .sort((a, b) => a.cost - b.cost)
      .map(({ timing }) => timing);
  const lags = Array.from({ length: (most - least) / LAG_STEP + 1 }, (_, index) => least + index * LAG_STEP);
  const likely = bestOf(lags.map((lag) => ({ lag, swing: USUAL_SWING }))).slice(0, LIKELY_LAGS);
  const [best] = bestOf(likely.flatMap(({ lag }) => SWINGS.map((swing) => ({ lag, swing }))));
  return best ?? { lag: usual, swing: USUAL_SWING };
}

/** Places the notes by the player's own timing, which each pass has afresh, since its tempo may be another. */
export function placeByTiming(
  beats: readonly TimedBeat[],
  notes: readonly HeardNote[],
  isDelayKnown: boolean,
): { placed: readonly Placed[]; timingAt: (beat: TimedBeat) => Timing } {
  const rough = likeliest(beats, notes, isDelayKnown);
  const first = placeNotes(beats, notes, () => rough).placed;
  const overall = refined(rough, first);
  const byPass = new Map(
    [...groupedBy(first, ({ beat }) => [beat.pass])].map(([pass, own]) => [pass, refined(overall, own)]),
  );
  const timingAt = ({ pass }: TimedBeat): Timing => byPass.get(pass) ?? overall;
  return { placed: placeNotes(beats, notes, timingAt).placed, timingAt };
}
