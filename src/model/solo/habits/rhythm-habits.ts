import { changeAfter, changeAt, type Setting } from '../../lines/setting';
import { WHOLE } from '../../theory/duration';
import { PACES, REST, RHYTHMS, type BeatRhythm, type Pulse } from './beats';
import { gradeOf, type Leaning } from './choice';

const EACH = RHYTHMS.map((_, index) => index);
const PACE = RHYTHMS.map(({ pace }) => PACES.indexOf(pace));
/** Whether it rests, holds or strikes on the beat, and whether it ends in silence. */
const EDGES = RHYTHMS.map(({ signs }) => 2 * '.-x'.indexOf(signs.charAt(0)) + Number(signs.endsWith('.')));

/** Beats of the recent past that set the mood. */
const LATELY = 16;
const LONGEST_COUNTED = 32;

function placeOf({ count, to, bar }: Pulse): string {
  if (count === 0) return 'first';
  if (to === bar.to) return 'last';
  return count % 2 === 0 ? 'strong' : 'weak';
}

function cadenceAt(setting: Setting, slot: number): string {
  const change = changeAt(setting, slot);
  if (!change) return 'tonic';
  if (changeAt(setting, change.slot - 1)?.sonority?.family === 'dominant' && slot - change.slot < WHOLE)
    return slot === change.slot ? 'arrival' : 'resolution';
  if (change.to - slot > WHOLE) return 'tonic';
  if (change.sonority?.family === 'dominant') return 'dominant';
  return changeAfter(setting, slot)?.sonority?.family === 'dominant' ? 'preparation' : 'tonic';
}

/** For how many beats the player has been playing, or else resting. */
export function beatsSinceBreath(before: readonly BeatRhythm[]): number {
  const recent = before.slice(-LONGEST_COUNTED);
  const isResting = recent.at(-1) === REST;
  return recent.length - 1 - recent.findLastIndex((rhythm) => (rhythm === REST) !== isResting);
}

/** What bears on the choice among `RHYTHMS` for a beat, after those of the beats before it. */
export function rhythmLeanings(setting: Setting, pulse: Pulse, before: readonly BeatRhythm[]): Leaning[] {
  const [last = REST, earlier = REST] = [before.at(-1), before.at(-2)];
  const lately = (...paces: string[]): number =>
    before.slice(-LATELY).filter(({ pace }) => paces.includes(pace)).length;
  const since = beatsSinceBreath(before);
  const state = last === REST ? 'resting' : 'playing';
  const again = (beats: number): Leaning => {
    const then = before.at(-beats) ?? REST;
    return [`rhythm-again-${beats}-${then.pace}`, RHYTHMS.map((rhythm) => Number(rhythm === then))];
  };
  return [
    ['rhythm', EACH],
    [`rhythm-after-${last.name}`, EACH],
    [`rhythm-on-${placeOf(pulse)}`, EACH],
    [`pace-after-${earlier.pace}-${last.pace}`, PACE],
    [`pace-at-tempo-${gradeOf(pulse.bar.tempo, [140, 205])}`, PACE],
    [`pace-lately-quick-${gradeOf(lately('sixteenths', 'turn'), [1, 3, 6])}`, PACE],
    [`pace-lately-even-${gradeOf(lately('eighths'), [4, 8, 12])}`, PACE],
    [`breath-${state}-${gradeOf(since, last === REST ? [2, 3, 4, 6] : [2, 3, 5, 8, 12, 20])}`, EDGES],
    [`breath-${state}-on-${placeOf(pulse)}-${pulse.bar.number % 2}`, EDGES],
    [`breath-${state}-on-${cadenceAt(setting, pulse.from)}`, EDGES],
    again(2),
    again(4),
  ];
}
