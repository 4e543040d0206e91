import { pick, type Random } from '../random';
import { bassLine, type BassStep } from './bass-line';
import { touch, type Cue, type Sideman } from './cue';
import { hitsOf, type Hit } from './pattern';

const VELOCITY = 96;
const OFF_BEAT_VELOCITY = 82;
const REMEMBERED = 5;

/** The pattern's hits under each chord, with its root where it starts. */
function stepsOf(cue: Cue, hits: readonly Hit[]): (BassStep & Hit)[] {
  const { beats } = cue.group;
  return cue.changes.flatMap(({ from, to, chord, isNew }) => {
    if (!chord) return [];
    const own = from === cue.finalChord ? [] : hits.filter((hit) => hit.from >= from && hit.from < to);
    const later = own.filter((hit) => hit.from > from);
    const first = { from, to: own[0]?.from === from ? own[0].to : (later[0]?.from ?? to), mark: 'R' };
    return (isNew || from === cue.finalChord ? [first, ...later] : own).map((hit, index, all) => ({
      ...hit,
      to: Math.min(hit.to, to),
      chord,
      isChange: isNew && hit.from === from,
      // A note on the first beat, or one that lasts, has to be of the chord.
      isStrong:
        hit.from === cue.group.from ||
        (hit.from === beats[2]?.from && beats.length === 4 && index === all.length - 1),
    }));
  });
}

export function bassist(random: Random): Sideman {
  let played: readonly number[] = [];
  let aim: number | undefined;

  return (cue) => {
    const { coming, groove, group } = cue;
    const steps = stepsOf(cue, hitsOf(pick(random, groove.bass), group, cue.swing));
    // The line heads for the next group's first note, and keeps to it when it gets there.
    const walksOn = !coming?.isNew && groove.bass.every((pattern) => pattern.startsWith('w'));
    const chord = coming?.chord ?? steps.at(-1)?.chord;
    const target = chord && {
      chord,
      mark: walksOn && coming ? 'w' : 'R',
      isChange: !walksOn,
      isStrong: true,
    };
    const line = bassLine(random, played, target ? [...steps, target] : steps, aim);
    aim = line[steps.length];
    played = [...played, ...line.slice(0, steps.length)].slice(-REMEMBERED);
    return steps.map(({ from, to }, index) => {
      const onBeat = group.beats.some((beat) => beat.from === from);
      const velocity = touch(random, onBeat ? VELOCITY : OFF_BEAT_VELOCITY);
      return { musician: 'bass', from, to, midi: line[index] ?? 0, velocity };
    });
  };
}
