import type { Note } from '../leadsheet/leadsheet';

/** For each bar in which notes start, a text that is equal for the same rhythm and intervals in any key. */
export function barShapes(notes: readonly Note[], barSlots: number): string[] {
  const shapes = new Map<number, string>();
  let first = 0;
  for (const { slot, pitch } of notes) {
    const bar = Math.floor(slot / barSlots);
    if (!shapes.has(bar)) first = pitch.midi;
    shapes.set(bar, `${shapes.get(bar) ?? ''}${slot % barSlots}:${pitch.midi - first} `);
  }
  return [...shapes.values()];
}
