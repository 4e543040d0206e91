import { endOf, type Span } from '../leadsheet/timeline';
import { REST, rhythmIn, sharesOf, type BeatRhythm, type Pulse } from './habits/beats';
import type { Timing } from './habits/pitch-habits';
import { beatsSinceBreath } from './habits/rhythm-habits';
import { lickIn, type Lick } from './licks';
import { canFollow, needOfBreath, nextRhythm } from './next-rhythm';
import type { Intent, Soloist } from './soloist';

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
}

/** In beats. */
const LONGEST = { phrase: 26, rest: 8, firstRest: 3 };

/** At a slow tempo a rest seems long much sooner. */
const TEMPO_FOR_A_BEAT_OF_REST = 20;

function addTimings(timings: Timing[], rhythm: BeatRhythm, pulse: Pulse, room: Span): void {
  for (const { sign, from, to } of sharesOf(rhythm, pulse)) {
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
      endsLick: timings.at(-1) === lickEnd,
    };
    const rhythm = given ?? nextRhythm(soloist, intent, moment);
    if (rhythm === REST && timings.length > 0) break;
    if (rhythm !== REST && timings.length === 0) end = Math.min(end, index + beats);
    const first = sharesOf(rhythm, pulse).find(({ sign }) => sign !== '.');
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
  };
}
