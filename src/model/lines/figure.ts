import type { Note } from '../leadsheet/leadsheet';
import { endOf } from '../leadsheet/timeline';
import type { Item } from '../vocabulary/vocabulary';
import { contourOf, type Contour } from './range';

interface Traits {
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

/** A few notes at their slots in the sheet, in no particular octave. Lines and solos are chains of these. */
export interface Figure extends Contour, Traits {
  readonly name: string;
  readonly notes: readonly Note[];
  /** Where the next figure starts. */
  readonly to: number;
  /** What counts against it wherever it comes; less than 0 for what is welcome. */
  readonly cost: number;
}

export function figureOf(name: string, notes: readonly Note[], cost: number, traits: Traits): Figure {
  const { first, last, low, high } = contourOf(notes);
  const { target, leadsIn, tense, closes, item } = traits;
  const final = notes.at(-1);
  return {
    name,
    notes,
    to: final ? endOf(final) : 0,
    first,
    last,
    low,
    high,
    cost,
    target,
    leadsIn,
    tense,
    closes,
    item,
  };
}
