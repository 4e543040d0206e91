import { pastBeat } from '../leadsheet/form';
import { chroma } from '../theory/tone';
import { belongs, degreeOf } from '../vocabulary/degrees';
import { sounds, type ToneSet } from '../vocabulary/tone-set';
import { nextIn, pitchIn, type ChordScale } from './chord-scale';
import { figureOf, type Figure } from './figure';
import { eighths, notesFrom, runLengths, type Rhythm } from './rhythm';
import { changeAt, type Setting } from './setting';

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
  { scale, sonority }: ChordScale,
  rhythm: Rhythm,
  start: number,
  direction: number,
): number[] {
  let midi = start;
  return rhythm.slice(0, -1).map((_, index) => {
    if (index === 0) return midi;
    const next = nextIn(scale, midi, direction);
    const beatFollows = pastBeat(sheet, rhythm[index + 1] ?? 0) === 0;
    const passes = beatFollows && Math.abs(next - midi) === 2 && sounds(sonority.chordSet, next);
    return (midi = passes ? midi + direction : next);
  });
}

/** From the third upward a ninth sounds better than a second root. */
function arpeggioTones({ sonority, scale }: ChordScale, start: number): ToneSet {
  const root = chroma(sonority.root);
  const ninth = nextIn(scale, root, 1) % 12;
  const hasSeventh = sounds(sonority.chordSet, root - 1) || sounds(sonority.chordSet, root - 2);
  const rootless = start !== root && hasSeventh && belongs(sonority, ninth);
  return rootless ? (sonority.chordSet & ~(1 << root)) | (1 << ninth) : sonority.chordSet;
}

function arpeggio(chordScale: ChordScale, count: number, start: number, direction: number): number[] {
  const tones = arpeggioTones(chordScale, start);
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
  chordScale: ChordScale,
  slot: number,
  limit: number,
  from?: number,
): Figure[] {
  const { sonority, anchors } = chordScale;
  const starts = from === undefined ? anchors : [{ midi: from % 12, cost: 0 }];
  const weight = changeAt(setting, slot)?.slot === slot ? 1 : 0.5;
  return runLengths(setting, slot, limit).flatMap((count) => {
    const rhythm = eighths(slot, count);
    const run = (name: string, cost: number, midis: number[], direction: number): Figure => {
      const last = midis.at(-1) ?? 0;
      const weak = midis.filter(
        (midi, index) =>
          pastBeat(setting.sheet, rhythm[index] ?? 0) === 0 && !sounds(sonority.chordSet, midi),
      );
      const total = cost + (count < 3 ? RUN_COST.short : 0) + RUN_COST.weak * weak.length;
      const target = sounds(chordScale.scale, last) || count === 1 ? undefined : last + direction;
      const notes = notesFrom(chordScale, rhythm, midis, last + direction);
      return figureOf(name, notes, total, { tense: !belongs(sonority, last), target });
    };
    return starts.flatMap(({ midi, cost: startCost }) => {
      const cost = weight * startCost;
      if (count === 1) return [run(degreeOf(sonority, midi), cost, [midi], -1)];
      const scales = [
        run('scale down', cost + RUN_COST.scaleDown, scaleRun(setting, chordScale, rhythm, midi, -1), -1),
        run('scale up', cost + RUN_COST.scaleUp, scaleRun(setting, chordScale, rhythm, midi, 1), 1),
      ];
      if (sonority.tones.length < 3) return scales;
      const up = arpeggio(chordScale, count, midi, 1);
      return [
        ...scales,
        run('chord up', cost + RUN_COST.chordUp, up, 1),
        run('chord down', cost + RUN_COST.chordDown, arpeggio(chordScale, count, midi, -1), -1),
        ...(count > 3 ? [run('pivot', cost + RUN_COST.pivot, pivoted(up), 1)] : []),
      ];
    });
  });
}

/** One long note on each anchor, to end a line. */
export function landingsAt(chordScale: ChordScale, slot: number, slots: number): Figure[] {
  return chordScale.anchors.map(({ midi, cost }) =>
    figureOf(
      degreeOf(chordScale.sonority, midi),
      [{ slot, slots, pitch: pitchIn(chordScale, midi, 1) }],
      1.5 * cost,
      { closes: true },
    ),
  );
}
