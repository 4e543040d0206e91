import { barAt, type Form } from '../leadsheet/form';
import type { Note } from '../leadsheet/leadsheet';

/** For each bar in which notes start, a text that is equal for the same rhythm and intervals in any key. */
export function barShapes(notes: readonly Note[], form: Form): string[] {
  const shapes = new Map<number, string>();
  let first = 0;
  for (const { slot, pitch } of notes) {
    const { number: bar, from } = barAt(form, slot);
    if (!shapes.has(bar)) first = pitch.midi;
    shapes.set(bar, `${shapes.get(bar) ?? ''}${slot - from}:${pitch.midi - first} `);
  }
  return [...shapes.values()];
}

const MOST_REPEATS = 2;
/** More different bars than any tune has. Beyond them there would be nothing new left to play. */
const MOST_REMEMBERED = 1_000;

/** Remembers the bars of a solo, so that none comes back too often. */
export class BarMemory {
  private readonly counts = new Map<string, number>();
  /** The notes of the last bar, in which the next phrase may yet start. */
  private open: readonly Note[] = [];

  constructor(private readonly form: Form) {}

  /** Whether a phrase would bring a bar for the third time. */
  repeatsTooOften(phrase: readonly Note[]): boolean {
    const shapes = barShapes([...this.open, ...phrase], this.form);
    const times = (shape: string): number =>
      (this.counts.get(shape) ?? 0) + shapes.filter((other) => other === shape).length;
    return shapes.some((shape) => times(shape) > MOST_REPEATS);
  }

  add(phrase: readonly Note[]): void {
    if (this.counts.size > MOST_REMEMBERED) this.counts.clear();
    const notes = [...this.open, ...phrase];
    for (const shape of barShapes(notes, this.form).slice(0, -1))
      this.counts.set(shape, (this.counts.get(shape) ?? 0) + 1);
    const { from } = barAt(this.form, notes.at(-1)?.slot ?? 0);
    this.open = notes.filter(({ slot }) => slot >= from);
  }
}
