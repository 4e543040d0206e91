import { pastBeat } from '../leadsheet/form';
import { chroma } from '../theory/tone';
import { belongs, degreeOf } from '../vocabulary/degrees';
import { sounds, type ToneSet } from '../vocabulary/tone-set';
import { nextIn, pitchIn, type ChordScale } from './chord-scale';
import { figureOf, type Figure } from './figure';
import { eighths, notesFrom, runLengths } from './rhythm';
import { changeAt, type Setting } from './setting';

const COST = { scaleUp: 0.25, chordDown: 0.2, pivot: 0.1, short: 0.35, weak: 0.5 };

/** So many pitches from a start, each found from the one before. */
function pitchesFrom(start: number, count: number, next: (midi: number, index: number) => number): number[] {
  const midis = [start];
  for (let index = 1, midi = start; index < count; index++) midis.push((midi = next(midi, index)));
  return midis;
}

/** From the third upward a ninth sounds better than a second root. */
function arpeggioTones({ sonority, scale }: ChordScale, start: number): ToneSet {
  const root = chroma(sonority.root);
  const ninth = nextIn(scale, root, 1) % 12;
  const hasSeventh = sounds(sonority.chordSet, root - 1) || sounds(sonority.chordSet, root - 2);
  const rootless = start !== root && hasSeventh && belongs(sonority, ninth);
  return rootless ? (sonority.chordSet & ~(1 << root)) | (1 << ninth) : sonority.chordSet;
}

/** Scale runs and arpeggios from each anchor, or from a pitch given, that end by a limit. */
export function runsAt(setting: Setting, slot: number, limit: number, from?: number): Figure[] {
  const chordScale = setting.chordScaleAt(slot);
  if (!chordScale) return [];
  const { sonority, anchors, scale } = chordScale;
  const starts = from === undefined ? anchors : [{ midi: from % 12, cost: 0 }];
  const weight = changeAt(setting, slot)?.slot === slot ? 1 : 0.5;
  return runLengths(setting, slot, limit).flatMap((count) => {
    const rhythm = eighths(slot, count);
    const onBeat = rhythm.map((at) => pastBeat(setting.sheet, at) === 0);
    // The bebop rule: a chromatic note fills a whole step wherever that brings a chord tone onto the beat.
    const scaleRun = (start: number, direction: number): number[] =>
      pitchesFrom(start, count, (midi, index) => {
        const next = nextIn(scale, midi, direction);
        const passes = onBeat[index + 1] && Math.abs(next - midi) === 2 && sounds(sonority.chordSet, next);
        return passes ? midi + direction : next;
      });
    return starts.flatMap(({ midi: start, cost: startCost }) => {
      const run = (name: string, cost: number, midis: number[], direction: number): Figure => {
        const last = midis.at(-1) ?? 0;
        const weak = midis.filter((midi, index) => onBeat[index] && !sounds(sonority.chordSet, midi));
        const total = weight * startCost + cost + (count < 3 ? COST.short : 0) + COST.weak * weak.length;
        const target = sounds(scale, last) || count === 1 ? undefined : last + direction;
        const notes = notesFrom(chordScale, rhythm, midis, last + direction);
        return figureOf(name, notes, total, { tense: !belongs(sonority, last), target });
      };
      if (count === 1) return [run(degreeOf(sonority, start), 0, [start], -1)];
      const scales = [
        run('scale down', 0, scaleRun(start, -1), -1),
        run('scale up', COST.scaleUp, scaleRun(start, 1), 1),
      ];
      if (sonority.tones.length < 3) return scales;
      const tones = arpeggioTones(chordScale, start);
      const up = pitchesFrom(start, count, (midi) => nextIn(tones, midi, 1));
      const down = pitchesFrom(start, count, (midi) => nextIn(tones, midi, -1));
      // A line that has run out of room drops an octave after its first note.
      const dropped = up.map((midi, index) => (index === 0 ? midi : midi - 12));
      const pivot = count > 3 ? [run('pivot', COST.pivot, dropped, 1)] : [];
      return [...scales, run('chord up', 0, up, 1), run('chord down', COST.chordDown, down, -1), ...pivot];
    });
  });
}

/** One long note on each anchor, to end a line. */
export function landingsAt(chordScale: ChordScale, slot: number, slots: number): Figure[] {
  return chordScale.anchors.map(({ midi, cost }) => {
    const notes = [{ slot, slots, pitch: pitchIn(chordScale, midi, 1) }];
    return figureOf(degreeOf(chordScale.sonority, midi), notes, 1.5 * cost, { closes: true });
  });
}
