// A few notes from which lines are built, and how well one such figure follows another.
import type { Note } from '../leadsheet/leadsheet';
import { endOf } from '../leadsheet/timeline';
import { contourOf, type Contour } from '../theory/range';
import type { Item } from '../vocabulary/vocabulary';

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

/** A few notes at their slots in the sheet, in no particular octave. Composed lines are chains of these. */
export interface Figure extends Contour, Traits {
  readonly name: string;
  readonly notes: readonly Note[];
  /** Where the next figure starts. */
  readonly to: number;
  /** What counts against it wherever it comes; less than 0 for what is welcome. */
  readonly cost: number;
}

export function figureOf(name: string, notes: readonly Note[], cost: number, traits: Traits): Figure {
  const final = notes.at(-1);
  const { first, last, low, high } = contourOf(notes);
  // Figures that all have the same fields are compared several times as fast.
  const { tense, target, leadsIn, closes, item } = traits;
  const to = final ? endOf(final) : 0;
  return { name, notes, to, cost, first, last, low, high, tense, target, leadsIn, closes, item };
}

export const FOURTH = 5;

/** By semitones: a repeated note is dull, a step is best, and a tritone is awkward. */
const STEP_COSTS = [3, 0, 0.15, 0.7, 0.8, 1.3, 2.4];
const COST = { leap: 3, unresolved: 4, wobble: 0.9, onward: 0.8, again: 0.4, fussy: 1.5, cramped: 0.8 };

export function stepCost(semitones: number): number {
  return STEP_COSTS[Math.abs(semitones)] ?? COST.leap;
}

/** The semitones of a figure's first or last move; 0 for a single note. */
function moveAt({ notes }: Figure, index: 0 | -2): number {
  return notes.length < 2 ? 0 : (notes.at(index + 1)?.pitch.midi ?? 0) - (notes.at(index)?.pitch.midi ?? 0);
}

/** How badly one figure follows another, when it starts so many semitones from the other's last note. */
export function joinCost(before: Figure, after: Figure, step: number, onChange: boolean): number {
  if (before.target !== undefined && before.last + step !== before.target) return Infinity;
  const [arriving, leaving] = [moveAt(before, -2), moveAt(after, 0)];
  const size = Math.abs(step);
  // Voice leading is heard most where the chord changes.
  let cost = stepCost(step) * (onChange ? 1.6 : 1);
  if (before.tense && size !== 1) cost += size === 2 ? COST.unresolved / 4 : COST.unresolved;
  if (step === -arriving) cost += COST.wobble;
  if (step === -leaving) cost += COST.wobble;
  if (size > 2 && Math.abs(arriving) > 2 && step * arriving > 0) cost += COST.onward;
  if (before.leadsIn && after.leadsIn) cost += COST.fussy;
  // Six notes within a fourth go nowhere.
  const shift = before.last + step - after.first;
  const compass = Math.max(before.high, after.high + shift) - Math.min(before.low, after.low + shift);
  if (compass <= 5 && before.notes.length + after.notes.length >= 6) cost += COST.cramped;
  return before.name === after.name ? cost + COST.again : cost;
}
