import { chroma } from '../../theory/tone';
import { sounds, type ToneSet } from '../../vocabulary/tone-set';
import { figureOf, type Figure } from './figure';
import { nextIn, pitchIn, type Palette } from './palette';
import { belongs, degreeOf } from '../roles';
import { changeAt, pastBeat, type Setting } from '../setting';
import { eighths, notesFrom, runLengths, type Rhythm } from './rhythm';

const RUN_COST = {
  scaleDown: 0,
  scaleUp: 0.25,
  chordUp: 0,
  chordDown: 0.2,
  pivot: 0.1,
  short: 0.35,
  weak: 0.5,
};

/** The bebop rule: a chromatic note fills a whole step wherever that brings a chord tone onto the beat. */
function scaleRun(
  { sheet }: Setting,
  { scale, harmony }: Palette,
  rhythm: Rhythm,
  start: number,
  direction: number,
): number[] {
  let midi = start;
  return rhythm.slice(0, -1).map((_, index) => {
    if (index === 0) return midi;
    const next = nextIn(scale, midi, direction);
    const beatFollows = pastBeat(sheet.meter, rhythm[index + 1] ?? 0) === 0;
    const passes = beatFollows && Math.abs(next - midi) === 2 && sounds(harmony.chordSet, next);
    return (midi = passes ? midi + direction : next);
  });
}

/** From the third upward a ninth sounds better than a second root. */
function arpeggioTones({ harmony, scale }: Palette, start: number): ToneSet {
  const root = chroma(harmony.root);
  const ninth = nextIn(scale, root, 1) % 12;
  const hasSeventh = sounds(harmony.chordSet, root - 1) || sounds(harmony.chordSet, root - 2);
  const rootless = start !== root && hasSeventh && belongs(harmony, ninth);
  return rootless ? (harmony.chordSet & ~(1 << root)) | (1 << ninth) : harmony.chordSet;
}

function arpeggio(palette: Palette, count: number, start: number, direction: number): number[] {
  const tones = arpeggioTones(palette, start);
  let midi = start;
  return Array.from({ length: count }, (_, index) =>
    index === 0 ? midi : (midi = nextIn(tones, midi, direction)),
  );
}

/** The same arpeggio with all but its first note an octave lower, as a line does that has run out of room. */
function pivoted(midis: readonly number[]): number[] {
  return midis.map((midi, index) => (index === 0 ? midi : midi - 12));
}

/** Scale runs and arpeggios from each anchor, and from any other pitch given, that end by a limit. */
export function runsAt(
  setting: Setting,
  palette: Palette,
  slot: number,
  limit: number,
  from?: number,
): Figure[] {
  const { harmony, anchors } = palette;
  const starts = from === undefined ? anchors : [{ midi: from % 12, cost: 0 }];
  const weight = changeAt(setting, slot)?.slot === slot ? 1 : 0.5;
  return runLengths(setting, slot, limit).flatMap((count) => {
    const rhythm = eighths(slot, count);
    const run = (name: string, cost: number, midis: number[], direction: number): Figure => {
      const last = midis.at(-1) ?? 0;
      const weak = midis.filter(
        (midi, index) =>
          pastBeat(setting.sheet.meter, rhythm[index] ?? 0) === 0 && !sounds(harmony.chordSet, midi),
      );
      const total = cost + (count < 3 ? RUN_COST.short : 0) + RUN_COST.weak * weak.length;
      const target = sounds(palette.scale, last) || count === 1 ? undefined : last + direction;
      const notes = notesFrom(palette, rhythm, midis, last + direction);
      return figureOf(name, notes, total, { tense: !belongs(harmony, last), target });
    };
    return starts.flatMap(({ midi, cost: startCost }) => {
      const cost = weight * startCost;
      if (count === 1) return [run(degreeOf(harmony, midi), cost, [midi], -1)];
      const scales = [
        run('scale down', cost + RUN_COST.scaleDown, scaleRun(setting, palette, rhythm, midi, -1), -1),
        run('scale up', cost + RUN_COST.scaleUp, scaleRun(setting, palette, rhythm, midi, 1), 1),
      ];
      if (harmony.tones.length < 3) return scales;
      const up = arpeggio(palette, count, midi, 1);
      return [
        ...scales,
        run('chord up', cost + RUN_COST.chordUp, up, 1),
        run('chord down', cost + RUN_COST.chordDown, arpeggio(palette, count, midi, -1), -1),
        ...(count > 3 ? [run('pivot', cost + RUN_COST.pivot, pivoted(up), 1)] : []),
      ];
    });
  });
}

/** One long note on each anchor, to end a line. */
export function landingsAt(palette: Palette, slot: number, slots: number): Figure[] {
  return palette.anchors.map(({ midi, cost }) =>
    figureOf(
      degreeOf(palette.harmony, midi),
      [{ slot, slots, pitch: pitchIn(palette, midi, 1) }],
      1.5 * cost,
      { closes: true },
    ),
  );
}
