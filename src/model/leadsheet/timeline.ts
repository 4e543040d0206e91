// Finding events by their slots, in lists that are in order of time.
import { spliced } from '../splice';
import type { Chord, Note } from './leadsheet';

/** From one slot up to, but not including, another. */
export interface Span {
  readonly from: number;
  readonly to: number;
}

/** From one bar up to, but not including, another. Bars count from 0. */
export interface BarRange {
  readonly from: number;
  readonly to: number;
}

/** Notes, chords or other events, in order. */
export type Timeline<T> = readonly (T & { readonly slot: number })[];

export function endOf(note: Pick<Note, 'slot' | 'slots'>): number {
  return note.slot + note.slots;
}

export function firstIndex<T>(items: readonly T[], isReached: (item: T) => boolean): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (isReached(items[middle] as T)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** The index of the first event at or after a slot, or the length if there is none. */
export function indexFrom<T>(events: Timeline<T>, slot: number): number {
  // Nearly every question about a sheet comes here, and `firstIndex` would make a function for each.
  let low = 0;
  for (let high = events.length; low < high;) {
    const middle = (low + high) >> 1;
    if ((events[middle]?.slot ?? slot) >= slot) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** Likewise for what is counted in bars. */
export function indexFromBar(items: readonly { readonly bar: number }[], bar: number): number {
  return firstIndex(items, (item) => item.bar >= bar);
}

export function startingIn<T>(events: Timeline<T>, { from, to }: Span): T[] {
  return events.slice(indexFrom(events, from), indexFrom(events, to));
}

export function firstFrom<T>(events: Timeline<T>, slot: number): T | undefined {
  return events[indexFrom(events, slot)];
}

export function lastBefore<T>(events: Timeline<T>, slot: number): T | undefined {
  return events[indexFrom(events, slot) - 1];
}

/** The chord in force at a slot. */
export function chordAt(chords: readonly Chord[], slot: number): Chord | undefined {
  return lastBefore(chords, slot + 1);
}

/** The note that sounds at a slot, whether it starts there or is held. */
export function noteAt<T extends Pick<Note, 'slot' | 'slots'>>(
  notes: readonly T[],
  slot: number,
): T | undefined {
  const note = lastBefore(notes, slot + 1);
  return note && endOf(note) > slot ? note : undefined;
}

/** The notes that start in a span, after any that is held into it. */
export function soundingIn(notes: readonly Note[], { from, to }: Span): Note[] {
  return startingIn(notes, { from: noteAt(notes, from)?.slot ?? from, to });
}

/** The notes that start before a slot, the last one ending there at the latest. */
export function notesBefore(notes: readonly Note[], slot: number): Note[] {
  const before = notes.slice(0, indexFrom(notes, slot));
  const last = before.at(-1);
  if (last && endOf(last) > slot) before[before.length - 1] = { ...last, slots: slot - last.slot };
  return before;
}

/** The events with others in place of those that start in a span. */
export function replacedIn<T>(
  events: Timeline<T>,
  { from, to }: Span,
  items: readonly T[] = [],
): readonly T[] {
  return spliced<T>(events, { from: indexFrom(events, from), to: indexFrom(events, to), items });
}

export function shifted<T>(events: Timeline<T>, slots: number): T[] {
  return events.map((event) => ({ ...event, slot: event.slot + slots }));
}
