// Entering, replacing and cutting one part's notes.
import type { Pitch } from '../theory/pitch';
import { extendTo } from './bars';
import { barAt, barOf, sheetSlots } from './form';
import { partOf, type Leadsheet, type Note } from './leadsheet';
import { withField } from './marks';
import { changePart } from './parts';
import {
  endOf,
  firstFrom,
  indexFrom,
  lastBefore,
  noteAt,
  notesBefore,
  replacedIn,
  soundingIn,
  startingIn,
  type Span,
} from './timeline';
import { playable } from './transpose';

/** A melody with other notes in place of those that start in a span. A note held into it is cut short. */
export function withNotesIn(notes: readonly Note[], span: Span, fresh: readonly Note[]): readonly Note[] {
  const to = Math.max(span.to, ...fresh.slice(-1).map(endOf));
  const held = notesBefore(soundingIn(notes, { from: span.from, to: span.from }), span.from);
  return replacedIn(notes, { from: held[0]?.slot ?? span.from, to }, [...held, ...playable(fresh)]);
}

/** A note that the user has changed or confirmed is no longer in doubt. */
export function confirmed(note: Note): Note {
  return note.isUnsure ? withField(note, 'isUnsure', undefined) : note;
}

/** The same in a sheet, which gets more bars if it needs them. */
export function replaceNotes(sheet: Leadsheet, part: number, span: Span, fresh: readonly Note[]): Leadsheet {
  const longer = extendTo(sheet, Math.max(span.to, ...fresh.slice(-1).map(endOf)));
  return changePart(longer, part, { notes: withNotesIn(partOf(sheet, part).notes, span, fresh) });
}

/** How long a note may last unasked: until the next one, or the end of the bar after its own. */
function naturalEnd(sheet: Leadsheet, notes: readonly Note[], slot: number): number {
  const latest = barOf(sheet, barAt(sheet, slot).number + 1).to;
  return Math.min(firstFrom(notes, slot + 1)?.slot ?? Infinity, latest, sheetSlots(sheet));
}

/** Inside another note, the new one takes the rest of it. */
export function enterNote(sheet: Leadsheet, part: number, slot: number, pitch: Pitch): Leadsheet {
  const { notes } = partOf(sheet, part);
  const held = noteAt(notes, slot);
  const to = held ? endOf(held) : naturalEnd(extendTo(sheet, slot + 1), notes, slot);
  // A note that only gets another pitch keeps all else. A new one goes on at the volume of the note before.
  const before = lastBefore(notes, slot + 1);
  const kept =
    before?.slot === slot ? confirmed(before) : before?.volume !== undefined && { volume: before.volume };
  const note = { ...kept, slot, slots: to - slot, pitch };
  return replaceNotes(sheet, part, { from: slot, to }, [note]);
}

/** A melody without the notes that start in a span. One that ran up to it grows into the gap. */
export function withoutNotesIn(sheet: Leadsheet, notes: readonly Note[], span: Span): readonly Note[] {
  const first = indexFrom(notes, span.from);
  const left = replacedIn(notes, span);
  const before = left[first - 1];
  if (!before || endOf(before) < span.from) return left;
  const slots = Math.max(before.slots, naturalEnd(sheet, left, before.slot) - before.slot);
  return left.with(first - 1, { ...before, slots });
}

/** Gives each note that starts in a span another pitch. */
export function repitch(
  sheet: Leadsheet,
  part: number,
  span: Span,
  pitchOf: (note: Note) => Pitch,
): Leadsheet {
  const changed = startingIn(partOf(sheet, part).notes, span).map((note) => ({
    ...confirmed(note),
    pitch: pitchOf(note),
  }));
  const [first] = changed;
  return first ? replaceNotes(sheet, part, { from: first.slot, to: first.slot }, changed) : sheet;
}
