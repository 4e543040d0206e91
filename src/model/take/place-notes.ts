// Gives each heard note a slot, by finding the plainest rhythms that explain when the notes came.
import { groupedBy } from '../grouped';
import type { HeardNote } from '../listening/heard-note';
import { EIGHTH, QUARTER } from '../theory/duration';
import { rhythmsFor, type Rhythm } from './rhythms';
import type { TimedBeat } from './timed-beats';

/** How a player's notes lie against the band's beats. */
export interface PlayersTiming {
  /** The seconds by which a note on the beat is late, with any delay of the equipment. */
  readonly lag: number;
  /** The share of a beat that the first of two eighths takes, where the band swings. */
  readonly swing: number;
  /** The seconds by which a note usually misses its place. A tight player is taken more at their word. */
  readonly looseness: number;
}

export interface Placed {
  readonly note: HeardNote;
  readonly beat: TimedBeat;
  readonly slot: number;
  readonly rhythm: Rhythm;
}

export interface Placement {
  readonly placed: readonly Placed[];
  readonly cost: number;
}

/** One way to write everything before some beat, as a chain that runs backwards. */
interface Path {
  readonly cost: number;
  /** The first note that is still to be placed. */
  readonly next: number;
  readonly before?: Path;
  readonly beat?: TimedBeat;
  readonly rhythm?: Rhythm;
  /** The index of a note that the rhythm passes over. */
  readonly skipped?: number;
}

/** Players differ more in where they put an eighth off the beat. */
const OFF_BEAT_LOOSENESS = 1.4;
/** Where the band plays even eighths, a player still leans a little. */
const MOST_SWING_IN_EVEN = 0.54;
/** Triplets and sixteenths come in runs. */
const RUN_DISCOUNT = 1.3;
const WEAK_BEAT_COST = 0.4;
/** Few players get out notes that are closer than this, in seconds. */
const QUICKEST = 0.08;
const TOO_QUICK_COST = 60;
/** Of leaving a note out. A crumb is a scoop, a grace note or a slip of the finger. */
const LOSS = { crumb: 3, unsure: 5, note: 12 };
const LONGEST_CRUMB = 0.055;
/** A path that costs this much more than the best is given up. */
const HOPELESS = 11;
/** A rhythm that costs more than this, with its notes' misses, is not what was played. */
const MOST_FOR_A_BEAT = 20;
/** No note is put further than this share of a beat from where it was played, or than these seconds. */
const [REACH_IN_BEATS, REACH] = [0.35, 0.09];

function lossOf({ start, end, isUnsure }: HeardNote): number {
  if (end - start < LONGEST_CRUMB) return LOSS.crumb;
  return isUnsure ? LOSS.unsure : LOSS.note;
}

function isSwung(rhythm: Rhythm, onset: number): boolean {
  return rhythm.step === EIGHTH && onset === EIGHTH;
}

/** When a player with this timing would play a note of a rhythm. */
function dueAt(beat: TimedBeat, rhythm: Rhythm, onset: number, { lag, swing }: PlayersTiming): number {
  const offBeat = beat.swings ? swing : Math.min(swing, MOST_SWING_IN_EVEN);
  const share = isSwung(rhythm, onset) ? offBeat : onset / (beat.to - beat.from);
  return beat.start + lag + share * (beat.end - beat.start);
}

/** The seconds by which a note came after a player with this timing would have played it. */
export function missOf({ note, beat, rhythm, slot }: Placed, timing: PlayersTiming): number {
  return note.start - dueAt(beat, rhythm, slot - beat.from, timing);
}

/** Student's t, so that one wild note does not pull its neighbours into a strange rhythm. */
function missCost(miss: number, looseness: number): number {
  return 4 * Math.log1p((miss / looseness) ** 2 / 7);
}

/** What a rhythm costs beyond its own price in one beat, for its speed and its place. */
function rhythmCost(beat: TimedBeat, rhythm: Rhythm, after: TimedBeat | undefined): number {
  const { onsets, beats } = rhythm;
  const { from, to, pass, start, end, isWeak } = beat;
  const isInside = onsets.every((onset) => from + onset >= pass.from && from + onset < pass.to);
  if (!isInside || (beats > 1 && (after?.pass !== pass || after.to - after.from !== QUARTER)))
    return Infinity;
  const perSlot = (end - start) / (to - from);
  return onsets.reduce(
    (total, onset, index) =>
      total +
      TOO_QUICK_COST * Math.max(0, QUICKEST - ((onsets[index + 1] ?? beats * (to - from)) - onset) * perSlot),
    isWeak && onsets[0] === 0 ? WEAK_BEAT_COST : 0,
  );
}

/** The paths that reach one beat: the cheapest for each next note and kind of rhythm. */
type Paths = Map<number, Path>;

function offer(paths: Paths | undefined, path: Path): void {
  const key = path.next * QUARTER + (path.rhythm?.step ?? EIGHTH);
  if (path.cost < (paths?.get(key)?.cost ?? Infinity)) paths?.set(key, path);
}

function reachOf({ start, end }: TimedBeat): number {
  return Math.max(REACH, REACH_IN_BEATS * (end - start));
}

/** The paths that go on into a beat. A note around its start may be left out, and one that is out of reach must be. */
function entering(paths: Paths, notes: readonly HeardNote[], start: number, reach: number): Path[] {
  for (let path of [...paths.values()])
    for (let note = notes[path.next]; note && note.start < start + reach; note = notes[path.next]) {
      path = { cost: path.cost + lossOf(note), next: path.next + 1, before: path };
      offer(paths, path);
    }
  const open = [...paths.values()].filter(({ next }) => (notes[next]?.start ?? Infinity) >= start - reach);
  const best = Math.min(...open.map(({ cost }) => cost));
  return open.filter(({ cost }) => cost < best + HOPELESS);
}

/** A rhythm, and what it costs to hear the notes from some note on as that rhythm. */
type Reading = Required<Pick<Path, 'rhythm' | 'cost' | 'next'>> & Pick<Path, 'skipped'>;

/** Each rhythm that the notes from `first` on could be, with one of them left out at most. */
function readingsOf(
  beat: TimedBeat,
  notes: readonly HeardNote[],
  first: number,
  timing: PlayersTiming,
): Reading[] {
  const reach = reachOf(beat);
  const readings: Reading[] = [];
  const read = (rhythm: Rhythm, at: number, next: number, cost: number, skipped?: number): void => {
    const onset = rhythm.onsets[at];
    const note = notes[next];
    if (cost > MOST_FOR_A_BEAT) return;
    if (onset === undefined) readings.push({ rhythm, cost, next, skipped });
    if (onset === undefined || !note) return;
    const miss = note.start - dueAt(beat, rhythm, onset, timing);
    if (miss > reach) return;
    const own = missCost(miss, timing.looseness * (isSwung(rhythm, onset) ? OFF_BEAT_LOOSENESS : 1));
    if (miss > -reach) read(rhythm, at + 1, next + 1, cost + own, skipped);
    if (skipped === undefined) read(rhythm, at, next + 1, cost + lossOf(note), next);
  };
  for (const rhythm of rhythmsFor(beat.to - beat.from, beat.swings)) {
    const { onsets, beats } = rhythm;
    const last = notes[first + onsets.length - 1]?.start ?? Infinity;
    const hasNotes = last < beat.start + timing.lag + beats * (beat.end - beat.start) + reach;
    if (hasNotes || onsets.length === 0) read(rhythm, 0, first, rhythm.cost);
  }
  return readings;
}

function placedAlong(last: Path | undefined, notes: readonly HeardNote[]): Placed[] {
  const placed: Placed[] = [];
  for (let path = last; path?.before; path = path.before) {
    const { beat, rhythm, skipped, next } = path;
    if (!beat || !rhythm) continue;
    let index = next;
    for (const onset of rhythm.onsets.toReversed()) {
      index -= index - 1 === skipped ? 2 : 1;
      placed.push({ note: notes[index] as HeardNote, beat, slot: beat.from + onset, rhythm });
    }
  }
  return placed.reverse();
}

/** The notes are one line, in order. Those that fit nowhere, as in the count-in, are left out. */
export function placeInBeats(
  beats: readonly TimedBeat[],
  notes: readonly HeardNote[],
  timingAt: (beat: TimedBeat) => PlayersTiming,
): Placement {
  const reaching = Array.from({ length: beats.length + 1 }, (): Paths => new Map());
  offer(reaching[0], { cost: 0, next: 0 });
  for (const [index, beat] of beats.entries()) {
    const [timing, here] = [timingAt(beat), reaching[index] ?? new Map<number, Path>()];
    const open = entering(here, notes, beat.start + timing.lag, reachOf(beat));
    for (const [first, paths] of groupedBy(open, ({ next }) => [next]))
      for (const { rhythm, cost: fit, next, skipped } of readingsOf(beat, notes, first, timing)) {
        const own = fit + rhythmCost(beat, rhythm, beats[index + 1]);
        for (const before of paths) {
          const isRun = rhythm.step < EIGHTH && rhythm.step === before.rhythm?.step;
          const cost = before.cost + own - (isRun ? RUN_DISCOUNT : 0);
          offer(reaching[index + rhythm.beats], { cost, next, before, beat, rhythm, skipped });
        }
      }
    here.clear();
  }
  const [best] = [...(reaching.at(-1)?.values() ?? [])]
    .map((path) => ({
      path,
      cost: notes.slice(path.next).reduce((all, note) => all + lossOf(note), path.cost),
    }))
    .sort((a, b) => a.cost - b.cost);
  return { placed: placedAlong(best?.path, notes), cost: best?.cost ?? 0 };
}
