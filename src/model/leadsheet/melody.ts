import type { Pitch } from '../theory/pitch';
import { extendTo, notesBefore } from './bars';
import { barAt, barOf, sheetSlots } from './form';
import { partOf, type Leadsheet, type Note } from './leadsheet';
import { changePart } from './parts';
import {
  endOf,
  firstFrom,
  indexFrom,
  lastBefore,
  noteAt,
  replacedIn,
  soundingIn,
  startingIn,
  type Span,
} from './timeline';
import { playable } from './transpose';

/** Puts notes in place of those that start in a span, adding bars if need be. A note held into it is cut short. */
export function replaceNotes(sheet: Leadsheet, part: number, span: Span, fresh: readonly Note[]): Leadsheet {
  const { notes } = partOf(sheet, part);
  const to = Math.max(span.to, ...fresh.slice(-1).map(endOf));
  const held = notesBefore(soundingIn(notes, { from: span.from, to: span.from }), span.from);
  const replaced = { from: held[0]?.slot ?? span.from, to };
  return changePart(extendTo(sheet, to), part, {
    notes: replacedIn(notes, replaced, [...held, ...playable(fresh)]),
  });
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
  // Starting from the note before carries its volume on.
  const note = { ...lastBefore(notes, slot + 1), slot, slots: to - slot, pitch };
  return replaceNotes(sheet, part, { from: slot, to }, [note]);
}

/** Removes the notes that start in a span. One that ran up to it grows into the gap. */
export function cutNotes(sheet: Leadsheet, part: number, span: Span): Leadsheet {
  const { notes } = partOf(sheet, part);
  const first = indexFrom(notes, span.from);
  const left = replacedIn(notes, span);
  const before = left[first - 1];
  if (!before || endOf(before) < span.from) return changePart(sheet, part, { notes: left });
  const slots = Math.max(before.slots, naturalEnd(sheet, left, before.slot) - before.slot);
  return changePart(sheet, part, { notes: left.with(first - 1, { ...before, slots }) });
}

/** Gives each note that starts in a span another pitch. */
export function repitch(
  sheet: Leadsheet,
  part: number,
  span: Span,
  pitchOf: (note: Note) => Pitch,
): Leadsheet {
  const changed = startingIn(partOf(sheet, part).notes, span).map((note) => ({
    ...note,
    pitch: pitchOf(note),
  }));
  const [first] = changed;
  return first ? replaceNotes(sheet, part, { from: first.slot, to: first.slot }, changed) : sheet;
}
