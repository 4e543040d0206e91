import { pastBeat } from '../leadsheet/form';
import { sounds } from '../vocabulary/tone-set';
import { nextIn } from './chord-scale';
import { figureOf, type Figure } from './figure';
import { eighths, notesFrom, runLengths } from './rhythm';
import type { Setting } from './setting';

/** Ways into a target by the number of their notes, given the scale tones just above and below it. */
type Way = (above: number, below: number) => number[];
const APPROACHES: readonly (readonly [name: string, cost: number, Way])[] = [
  ['half step', 0, () => [-1]],
  ['step', 0.1, (above) => [above]],
  ['enclosure', -0.2, (above) => [above, -1]],
  ['enclosure', 0.1, (above, below) => [below < -2 ? -1 : below, above]],
  ['chromatic climb', 0.2, (_, below) => (below === -2 ? [-2, -1] : [])],
  ['chromatic fall', 0, (above) => (above === 2 ? [2, 1] : [])],
  ['long enclosure', 0, (above) => (above === 2 ? [2, 1, -1] : [1, -2, -1])],
];

/** Within one chord, an approach interrupts the line more than it leads anywhere. */
const MID_CHORD = 0.7;

/** Approach notes from a slot to a chord tone on one of the next two beats. */
export function approachesAt(setting: Setting, slot: number, limit: number): Figure[] {
  const chordScale = setting.chordScaleAt(slot);
  return runLengths(setting, slot, limit).flatMap((count) => {
    const rhythm = eighths(slot, count);
    const goal = setting.chordScaleAt(rhythm[count] ?? 0);
    if (!chordScale || !goal) return [];
    const onBeat = pastBeat(setting.sheet, slot) === 0;
    const spelling = { ...chordScale, tones: [...chordScale.tones, ...goal.sonority.tones] };
    const targets = goal.anchors.filter(({ midi }) => sounds(goal.sonority.chordSet, midi));
    return targets.flatMap(({ midi: target }) => {
      const above = Math.min(2, nextIn(chordScale.scale, target, 1) - target);
      const below = nextIn(chordScale.scale, target, -1) - target;
      return APPROACHES.flatMap(([name, cost, way]) => {
        const midis = way(above, below).map((step) => target + step);
        if (midis.length !== count) return [];
        const first = midis[0] ?? 0;
        const strain =
          !onBeat || sounds(chordScale.sonority.chordSet, first)
            ? 0
            : sounds(chordScale.scale, first)
              ? 0.5
              : 1.5;
        const total = cost + strain + (goal.sonority === chordScale.sonority ? MID_CHORD : 0);
        return [figureOf(name, notesFrom(spelling, rhythm, midis, target), total, { target, leadsIn: true })];
      });
    });
  });
}
