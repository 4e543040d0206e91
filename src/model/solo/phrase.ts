import { pastBeat } from '../leadsheet/form';
import type { Note } from '../leadsheet/leadsheet';
import { endOf, perSlot } from '../leadsheet/timeline';
import { complete, notesOfChain, type Chain } from '../lines/chain';
import { stepCost, type Figure } from '../lines/figure';
import { octavesToward, overshoot } from '../lines/range';
import { EIGHTH, QUARTER } from '../theory/duration';
import type { Item } from '../vocabulary/vocabulary';
import type { PhrasePlan, Soloist } from './phrase-plan';
import { figuresFor } from './solo-figures';

const WIDTH = 6;
/** Semitones from its centre that a phrase may stray for nothing, and the cost of each more on each beat. */
const LEEWAY = 4;
const STRAYING = 0.05;
const MOTIF_BONUS = 3;
/** Each take should at least begin differently. */
const OPENING_CHANCE = 1.5;
const AGAIN = 1.5;

function has(chain: Chain | undefined, item: Item): boolean {
  return chain !== undefined && (chain.figure.item === item || has(chain.before, item));
}

/** The ways to play a planned phrase after a pitch, the best first. */
export function phrasesFor(soloist: Soloist, plan: PhrasePlan, previous: number | undefined): Chain[] {
  const { range, random } = soloist;
  const figuresAt = perSlot((slot) => figuresFor(soloist, plan, slot));
  const costOf = (figure: Figure, shift: number, before?: Chain): number => {
    if (overshoot(range, figure, shift) > 0) return Infinity;
    const { low, high, notes, to, item } = figure;
    const beats = (to - (notes[0]?.slot ?? to)) / QUARTER;
    return (
      (item && has(before, item) ? AGAIN : 0) +
      STRAYING * beats * Math.max(0, Math.abs((low + high) / 2 + shift - plan.centre) - LEEWAY)
    );
  };
  const openings = figuresAt(plan.from).flatMap((figure) => {
    const shift = octavesToward((figure.low + figure.high) / 2, plan.centre);
    // After a breath the last note is only half remembered.
    const step = previous === undefined ? 0 : stepCost(figure.first + shift - previous) / 5;
    const answers = figure.item !== undefined && figure.item === plan.motif;
    const cost =
      figure.cost + step + OPENING_CHANCE * random() + costOf(figure, shift) - (answers ? MOTIF_BONUS : 0);
    return cost < Infinity ? [{ figure, shift, cost }] : [];
  });
  return complete({ setting: soloist, figuresAt, costOf, width: WIDTH }, openings);
}

/** A phrase's notes. Where a step leads to it, the last often comes an eighth early, which is what swings. */
export function played({ sheet, random }: Soloist, phrase: Chain): Note[] {
  const notes = notesOfChain(phrase);
  const [kept, dropped, last] = notes.slice(-3);
  if (phrase.figure.notes.length > 1 || !kept || !dropped || !last) return notes;
  const step = Math.abs(last.pitch.midi - kept.pitch.midi);
  const even = endOf(kept) === dropped.slot && dropped.slot + EIGHTH === last.slot;
  const pushes = even && step > 0 && step <= 2 && pastBeat(sheet, last.slot) === 0 && random() < 0.6;
  return pushes
    ? [...notes.slice(0, -2), { ...last, slot: dropped.slot, slots: last.slots + EIGHTH }]
    : notes;
}
