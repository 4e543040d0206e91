// A part as a listener hears it: in phrases, with each note's chord, role and move.
import { roleOf, type Role } from '../advice/roles';
import { splitWhere } from '../grouped';
import { sonorityAt, type Harmony } from '../harmony/harmony';
import { harmonySlot } from '../leadsheet/changes';
import { barAt } from '../leadsheet/form';
import type { Note } from '../leadsheet/leadsheet';
import { chordAt, endOf, type Span } from '../leadsheet/timeline';
import { QUARTER } from '../theory/duration';
import { degreeOf, type Sonority } from '../vocabulary/sonority';

export interface SoloNote extends Note {
  /** Its chord, which may be one that it anticipates. */
  readonly symbol?: string;
  /** These two are missing where there is no known chord, and for an unsure note, which is not judged. */
  readonly sonority?: Sonority;
  readonly role?: Role;
  /** The semitones from the note before. The first note of a phrase has none. */
  readonly move?: number;
}

/** Notes that follow each other in a solo, and the slots that they take. */
export interface NoteRun extends Span {
  readonly notes: readonly SoloNote[];
}

/** Its span is the whole bars from its first note to its last: bars that are not written yet are no rests. */
export interface Solo extends NoteRun {
  readonly harmony: Harmony;
  readonly phrases: readonly NoteRun[];
}

export function runOf(notes: readonly SoloNote[]): NoteRun {
  const last = notes.at(-1);
  return { notes, from: notes[0]?.slot ?? 0, to: last ? endOf(last) : 0 };
}

export function noteCount({ notes }: NoteRun): number {
  return notes.length;
}

/** Splits notes wherever one does not go on from the one before. */
export function splitNotes(
  notes: readonly SoloNote[],
  goesOn: (note: SoloNote, before: SoloNote) => boolean,
): NoteRun[] {
  return splitWhere(notes, (note, before) => !goesOn(note, before)).map(runOf);
}

/** The runs that go one way by moves that pass a test. The top note of a run up is also the first of the run down. */
export function oneWayRuns(notes: readonly SoloNote[], passes: (semitones: number) => boolean): NoteRun[] {
  const runs: SoloNote[][] = [];
  let way = 0;
  for (const [index, note] of notes.entries()) {
    const [before, { move = 0 }] = [notes[index - 1], note];
    const next = before && passes(Math.abs(move)) ? Math.sign(move) : 0;
    if (before && next !== 0 && next !== way) runs.push([before]);
    if (next !== 0) runs.at(-1)?.push(note);
    way = next;
  }
  return runs.map(runOf);
}

export function soloOf(harmony: Harmony, written: readonly Note[]): Solo {
  const { sheet } = harmony;
  const notes = written.map((note, index): SoloNote => {
    const [before, slot] = [written[index - 1], harmonySlot(sheet.chords, note)];
    // After a beat's rest, the ear no longer hears two notes as a move.
    const isJoined = before && note.slot - endOf(before) < QUARTER;
    return {
      ...note,
      symbol: chordAt(sheet.chords, slot)?.symbol,
      sonority: note.isUnsure ? undefined : sonorityAt(harmony, slot),
      role: note.isUnsure ? undefined : roleOf(harmony, written, note),
      move: isJoined ? note.pitch.midi - before.pitch.midi : undefined,
    };
  });
  const { from, to } = runOf(notes);
  return {
    harmony,
    notes,
    phrases: splitNotes(notes, ({ move }) => move !== undefined),
    from: barAt(sheet, from).from,
    to: barAt(sheet, Math.max(from, to - 1)).to,
  };
}

const GUIDE_DEGREES: Readonly<Record<string, 'third' | 'seventh'>> = {
  '3rd': 'third',
  b3: 'third',
  '7th': 'seventh',
  b7: 'seventh',
  bb7: 'seventh',
};

/** Which guide tone a tone of a chord is, if either: B is the third of G7, and F its seventh. */
export function guideDegree(sonority: Sonority, midi: number): 'third' | 'seventh' | undefined {
  return GUIDE_DEGREES[degreeOf(sonority, midi)];
}

export function guideDegreeOf({ sonority, role, pitch }: SoloNote): 'third' | 'seventh' | undefined {
  return sonority && role === 'chord' ? guideDegree(sonority, pitch.midi) : undefined;
}
