// Names the chords of a MIDI file from the notes that its band plays.
import type { Keystroke } from './quantise';
import { beatGroupsIn } from '../../model/band/beats';
import { barAt, sheetSlots } from '../../model/leadsheet/form';
import type { Chord, Leadsheet } from '../../model/leadsheet/leadsheet';
import { indexFrom } from '../../model/leadsheet/timeline';
import { sum } from '../../model/sum';
import { readSuffix } from '../../model/theory/chord-suffix';
import { QUARTER, WHOLE } from '../../model/theory/duration';
import { plainSpelling, spell } from '../../model/theory/spelling';
import { chroma, parseDegree, rootName } from '../../model/theory/tone';

/** Each suffix with its cost. Where the notes allow two names the plainer wins: A C E G is Am7 before C6. */
const SUFFIXES = Object.entries({
  '': 0,
  m: 0,
  '7': 0.01,
  m7: 0.01,
  M7: 0.02,
  '6': 0.06,
  m6: 0.08,
  m7b5: 0.04,
  o7: 0.05,
  '7sus4': 0.12,
  '7#5': 0.08,
  mM7: 0.12,
});
/** What it costs to change chord on a bar's first beat, in its middle, and elsewhere. */
const CHANGE = { bar: 0.12, middle: 0.3, other: 0.5 };
/** What it is worth that the bass has the root, in the same places; within a bar the fifth is nearly as good. */
const ROOT = { bar: 0.3, middle: 0.15, other: 0.1, fifth: 0.15 };
/** A band plays a chord up to an eighth ahead of its beat. */
const AHEAD = 45;
/** The tune and a walking bass say less about the chord than the rest of the band, and one note less than a handful. */
const WEIGHT = { tune: 0.35, bass: 0.4, held: 0.7, fullest: 2.3 };
/** How much a degree counts, where a third or seventh counts 1. Pianists leave out roots and fifths, and add ninths and thirteenths unasked. */
const SHARES: Readonly<Record<string, number>> = { 1: 0.5, 5: 0.7 };
const COLOR_SHARE = 0.35;
const HIGHEST_BASS = 57;
const LOWEST_CHORD = 48;
const LONGEST_NOTE = 4 * WHOLE;

interface Candidate {
  readonly root: number;
  readonly suffix: string;
  readonly doubt: number;
  /** How much of each pitch class it should have. The squares add up to 1. */
  readonly profile: readonly number[];
}

/** What sounds in a beat. */
interface Heard {
  readonly slot: number;
  readonly place: keyof typeof CHANGE;
  readonly weights: number[];
  bass?: number;
}

function unit(weights: readonly number[], least = 1): number[] {
  const length = Math.max(least, Math.hypot(...weights));
  return weights.map((weight) => weight / length);
}

function profileOf(root: number, suffix: string): number[] {
  const { degrees = [], family } = readSuffix(suffix)?.type ?? {};
  const colors =
    family === 'dominant' ? ['b9', '9', '#9', 'b13', '13'] : family === 'major' ? ['9', '6'] : ['9', '11'];
  const weights = Array<number>(12).fill(0);
  const set = (degree: string, weight: number): number =>
    (weights[(root + chroma(parseDegree(degree))) % 12] = weight);
  for (const degree of colors) set(degree, COLOR_SHARE);
  for (const degree of degrees) set(degree, SHARES[degree] ?? 1);
  return unit(weights);
}

function heardIn(sheet: Leadsheet, backing: readonly Keystroke[], tune: readonly Keystroke[]): Heard[] {
  const beats = [...beatGroupsIn(sheet, { from: 0, to: sheetSlots(sheet) })].flatMap(({ beats }) =>
    beats.map(({ from }, index): Heard => {
      const isStrong = index === 0 || 2 * index === beats.length;
      const place = from === barAt(sheet, from).from ? 'bar' : isStrong ? 'middle' : 'other';
      return { slot: from, place, weights: Array<number>(12).fill(0) };
    }),
  );
  const hear = ({ from, to, midi }: Keystroke, isTune: boolean): void => {
    const weight = isTune ? WEIGHT.tune : midi < LOWEST_CHORD ? WEIGHT.bass : 1;
    const first = Math.max(0, indexFrom(beats, from + AHEAD + 1) - 1);
    for (let index = first, beat; (beat = beats[index]); index++) {
      const held = Math.min(to - beat.slot, from + LONGEST_NOTE - beat.slot, QUARTER) / QUARTER;
      if (index > first && held < 0.3) break;
      beat.weights[midi % 12] =
        (beat.weights[midi % 12] ?? 0) + weight * (index === first ? 1 : WEIGHT.held * held);
      const isBass = !isTune && midi <= HIGHEST_BASS && from < beat.slot + AHEAD && held > 0.15;
      if (isBass) beat.bass = Math.min(midi, beat.bass ?? midi);
    }
  };
  for (const stroke of backing) hear(stroke, false);
  for (const stroke of tune) hear(stroke, true);
  return beats;
}

/** The best chords up to a beat, the latest first. */
interface Path {
  readonly candidate: Candidate;
  readonly slot: number;
  readonly before?: Path;
}

/** Names the chords that best fit what is played, beat by beat, with as few changes as will do. */
export function guessChords(
  sheet: Leadsheet,
  backing: readonly Keystroke[],
  tune: readonly Keystroke[],
): Chord[] {
  let states = SUFFIXES.flatMap(([suffix, doubt]) =>
    Array.from({ length: 12 }, (_, root) => ({ root, suffix, doubt, profile: profileOf(root, suffix) })),
  ).map((candidate) => ({ candidate, score: -Infinity, path: undefined as Path | undefined }));
  let best = { score: 0, path: undefined as Path | undefined };
  for (const { slot, place, weights, bass } of heardIn(sheet, backing, tune)) {
    if (!best.path && sum(weights) < 1 && bass === undefined) continue;
    const heard = unit(weights.map(Math.sqrt), WEIGHT.fullest);
    states = states.map(({ candidate, score, path }) => {
      const { root, doubt, profile } = candidate;
      const fit = profile.reduce((sum, weight, index) => sum + weight * (heard[index] ?? 0), -doubt);
      const gain = fit + (bass !== undefined && bass % 12 === root ? ROOT[place] : 0);
      const hasFifth = bass !== undefined && (bass + 5) % 12 === root && place !== 'bar';
      const held = score + gain + (hasFifth ? ROOT.fifth : 0);
      const changed = best.score + gain - CHANGE[place];
      return changed > held
        ? { candidate, score: changed, path: { candidate, slot, before: best.path } }
        : { candidate, score: held, path };
    });
    best = states.reduce((a, b) => (b.score > a.score ? b : a));
  }
  const chords: Chord[] = [];
  for (let path = best.path; path; path = path.before) {
    const { slot, candidate } = path;
    const { tone } = spell(
      candidate.root,
      barAt(sheet, slot).key + (/^[mo]/.test(candidate.suffix) ? 2 : -1),
    );
    chords.push({ slot, symbol: rootName(plainSpelling(tone, 0)) + candidate.suffix });
  }
  return chords.reverse();
}
