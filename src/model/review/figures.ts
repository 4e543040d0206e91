// Measures a solo: the passages that show each habit, and the figures that sum them up.
import { barAt, barsAfter, lengthInBars, pastBeat } from '../leadsheet/form';
import { endOf } from '../leadsheet/timeline';
import { sum } from '../sum';
import { EIGHTH, HALF, QUARTER, WHOLE } from '../theory/duration';
import { contourOf } from '../theory/range';
import { chordFitOf, type ChordFit } from './chord-fit';
import { isStep } from './devices';
import { oneWayRuns, runOf, splitNotes, type SoloNote, type NoteRun, type Solo } from './solo';
import { YARDSTICKS } from './yardsticks';

/** Scripts read these names, so none may change. The manual's page on the review says what each one is. */
export interface Figures {
  readonly notes: number;
  readonly notesPerBar: number;
  /** In semitones. */
  readonly compass: number;
  /** In bars. */
  readonly longestPhrase: number;
  /** The rest are shares, from 0 to 1. */
  readonly rests: number;
  readonly steps: number;
  readonly leaps: number;
  readonly scaleRuns: number;
  readonly offBeats: number;
  readonly commonestLength: number;
  readonly commonestRhythm: number;
  readonly repetition: number;
  readonly chordFit: number;
  readonly landings: number;
  readonly outside: number;
}

export interface Measured extends Solo {
  readonly figures: Figures;
  readonly chordFit: ChordFit;
  /** What is played in one breath. */
  readonly breaths: readonly NoteRun[];
  readonly scaleRuns: readonly NoteRun[];
  /** Two notes each. */
  readonly leaps: readonly NoteRun[];
  /** Passages that have been heard before. */
  readonly copies: readonly NoteRun[];
  /** The first note of each new chord that is played into. */
  readonly arrivals: readonly SoloNote[];
  /** In slots. */
  readonly commonestLength: number;
}

/** What the masters do at the tempo of a solo. */
export function mastersAt({ harmony, from }: Solo): (typeof YARDSTICKS)[number] {
  const { tempo } = barAt(harmony.sheet, from);
  return YARDSTICKS.findLast((row) => row.tempo <= tempo) ?? YARDSTICKS[0];
}

/** The most bars that the masters usually play in one breath. Theirs have four beats, so in a waltz it is more. */
export function longestBreath(solo: Solo): number {
  const { from, to } = barAt(solo.harmony.sheet, solo.from);
  return (mastersAt(solo).longestPhrase.high * WHOLE) / (to - from);
}

export function share<T>(all: readonly T[], counts: (one: T) => boolean): number {
  return all.length === 0 ? 0 : all.filter(counts).length / all.length;
}

function commonest<T>(all: readonly T[]): { readonly value?: T; readonly share: number } {
  const counts = new Map<T, number>();
  for (const one of all) counts.set(one, (counts.get(one) ?? 0) + 1);
  const [value, count = 0] = [...counts].sort(([, a], [, b]) => b - a)[0] ?? [];
  return { value, share: count / Math.max(1, all.length) };
}

/** A melody with fewer notes to the bar than this is phrased by its long notes, and a player breathes after them. */
export const SONG_LIKE = 3;

function breathsIn({ notes }: Solo, notesPerBar: number): NoteRun[] {
  const isHeld = ({ slots }: SoloNote): boolean => notesPerBar < SONG_LIKE && slots >= HALF;
  return splitNotes(notes, (note, before) => note.slot - endOf(before) < EIGHTH && !isHeld(before));
}

/** A minor sixth, in semitones. Tritones and fifths are part of any line. */
export const WIDE_LEAP = 8;

const SHORTEST_SCALE = 5;

/** Pentatonic and blues scales have minor thirds in them, but two in a row make a chord. */
function scaleRunsIn({ notes }: Solo): NoteRun[] {
  return oneWayRuns(notes, (semitones) => semitones <= 3).filter(
    ({ notes: run }) =>
      run.length >= SHORTEST_SCALE && share(run.slice(1), ({ move }) => isStep(move)) >= 0.5,
  );
}

const COPIED_NOTES = 6;
const RIFF_BARS = 4;

/**
 * The passages whose intervals and rhythm have been played before. One that comes back over the same chord after more
 * than four bars is the form of the tune, as in the A sections of a head, and does not count.
 */
function copiesIn({ notes, harmony }: Solo): NoteRun[] {
  const lastHeard = new Map<string, SoloNote>();
  const copied = new Set<SoloNote>();
  const steps = notes.map(({ slot, pitch }, index) => {
    const before = notes[index - 1];
    return before ? `${pitch.midi - before.pitch.midi}@${slot - before.slot}` : '';
  });
  for (const [index, note] of notes.slice(0, 1 - COPIED_NOTES).entries()) {
    const shape = steps.slice(index + 1, index + COPIED_NOTES).join();
    const earlier = lastHeard.get(shape);
    lastHeard.set(shape, note);
    if (
      !earlier ||
      (earlier.symbol === note.symbol && note.slot > barsAfter(harmony.sheet, earlier.slot, RIFF_BARS))
    )
      continue;
    for (const each of notes.slice(index, index + COPIED_NOTES)) copied.add(each);
  }
  return splitNotes(notes, (note, before) => copied.has(note) === copied.has(before)).filter(
    ({ notes: [first] }) => first && copied.has(first),
  );
}

/** The rhythm of each bar that has notes. */
function barRhythms({ notes, harmony: { sheet } }: Solo): string[] {
  return splitNotes(notes, (note, before) => note.slot < barAt(sheet, before.slot).to).map((bar) =>
    bar.notes.map(({ slot }) => slot - barAt(sheet, bar.from).from).join(),
  );
}

export function measure(solo: Solo): Measured {
  const { notes, harmony, phrases } = solo;
  const { sheet } = harmony;
  const notesPerBar = notes.length / lengthInBars(sheet, solo);
  const moved = notes.filter(({ move }) => move !== undefined);
  const withBefore = (counts: (note: SoloNote, before: SoloNote) => boolean): NoteRun[] =>
    notes.flatMap((note, index) => {
      const before = notes[index - 1];
      return before && note.move !== undefined && counts(note, before) ? [runOf([before, note])] : [];
    });
  const shareIn = (runs: readonly NoteRun[]): number =>
    new Set(runs.flatMap((run) => run.notes)).size / Math.max(1, notes.length);
  const [breaths, scaleRuns, copies] = [breathsIn(solo, notesPerBar), scaleRunsIn(solo), copiesIn(solo)];
  // A leap straight back to the note before is an effect, as in D C D C over a seventh, and loses nobody.
  const leaps = withBefore(
    ({ move = 0 }, before) => Math.abs(move) >= WIDE_LEAP && before.move !== -move,
  ).filter((leap) => !leap.notes.some(({ isUnsure }) => isUnsure));
  const arrivals = withBefore(
    (note, before) => note.role !== undefined && note.symbol !== before.symbol,
  ).flatMap((pair) => pair.notes.slice(1));
  const lengths = commonest(notes.map(({ slots }) => slots));
  const [chordFit, { low, high }] = [chordFitOf(solo), contourOf(notes)];
  const played = runOf(notes);
  const figures = {
    notes: notes.length,
    notesPerBar,
    compass: high - low,
    longestPhrase: breaths.reduce((most, breath) => Math.max(most, lengthInBars(sheet, breath)), 0),
    rests: 1 - sum(phrases.map(({ from, to }) => to - from)) / Math.max(QUARTER, played.to - played.from),
    steps: share(moved, ({ move }) => isStep(move)),
    leaps: leaps.length / Math.max(1, moved.length),
    scaleRuns: shareIn(scaleRuns),
    offBeats: share(notes, ({ slot }) => pastBeat(sheet, slot) !== 0),
    commonestLength: lengths.share,
    commonestRhythm: commonest(barRhythms(solo)).share,
    repetition: shareIn(copies),
    chordFit: chordFit.fit,
    landings: share(arrivals, ({ role }) => role === 'chord'),
    outside: share(notes, ({ role }) => role === 'outside'),
  };
  return {
    ...solo,
    figures,
    chordFit,
    breaths,
    scaleRuns,
    leaps,
    copies,
    arrivals,
    commonestLength: lengths.value ?? 0,
  };
}
