import { replaceChords } from './changes';
import { partOf, type Chord, type Leadsheet, type Note } from './leadsheet';
import { replaceNotes } from './melody';
import { endOf, shifted, startingIn, type Span } from './timeline';

/** Notes or chords counted from slot 0, and the time that they take with any rests. */
export interface Excerpt<T> {
  readonly events: readonly T[];
  readonly slots: number;
}

/** Music on its way from one place to another: a melody, chords, or both. */
export interface Passage {
  readonly melody?: Excerpt<Note>;
  readonly changes?: Excerpt<Chord>;
}

/** The notes that start in a span, each at its full length. */
export function melodyIn(sheet: Leadsheet, part: number, span: Span): Excerpt<Note> {
  const events = shifted(startingIn(partOf(sheet, part).notes, span), -span.from);
  return { events, slots: Math.max(span.to - span.from, ...events.slice(-1).map(endOf)) };
}

export function changesIn(sheet: Leadsheet, span: Span): Excerpt<Chord> {
  return { events: shifted(startingIn(sheet.chords, span), -span.from), slots: span.to - span.from };
}

export function passageSlots({ melody, changes }: Passage): number {
  return Math.max(melody?.slots ?? 0, changes?.slots ?? 0);
}

export function pastePassage(
  sheet: Leadsheet,
  part: number,
  from: number,
  { melody, changes }: Passage,
): Leadsheet {
  const withMelody = melody
    ? replaceNotes(sheet, part, { from, to: from + melody.slots }, shifted(melody.events, from))
    : sheet;
  return changes
    ? replaceChords(withMelody, { from, to: from + changes.slots }, shifted(changes.events, from))
    : withMelody;
}
