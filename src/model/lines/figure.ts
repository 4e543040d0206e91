import type { Note } from '../leadsheet/leadsheet';
import { endOf } from '../leadsheet/timeline';
import type { Item } from '../vocabulary/vocabulary';

/** A few notes at their slots in the sheet, in no particular octave. Lines and solos are chains of these. */
export interface Figure {
  readonly name: string;
  readonly notes: readonly Note[];
  /** Where the next figure starts. */
  readonly to: number;
  readonly first: number;
  readonly last: number;
  readonly low: number;
  readonly high: number;
  /** What counts against it wherever it comes; less than 0 for what is welcome. */
  readonly cost: number;
  /** The pitch that must come next, after an approach. */
  readonly target?: number;
  /** Whether it is nothing but a way into its target. */
  readonly leadsIn?: boolean;
  /** Whether its last note is outside the chord, and so must move on by step. */
  readonly tense?: boolean;
  /** Whether the phrase ends with it. */
  readonly closes?: boolean;
  readonly item?: Item;
}

export function figureOf(
  name: string,
  notes: readonly Note[],
  cost: number,
  {
    target,
    leadsIn,
    tense,
    closes,
    item,
  }: Pick<Figure, 'target' | 'leadsIn' | 'tense' | 'closes' | 'item'> = {},
): Figure {
  const first = notes[0]?.pitch.midi ?? 0;
  let [low, high, last, to] = [first, first, first, 0];
  for (const note of notes) {
    last = note.pitch.midi;
    low = Math.min(low, last);
    high = Math.max(high, last);
    to = endOf(note);
  }
  return { name, notes, to, first, last, low, high, cost, target, leadsIn, tense, closes, item };
}
