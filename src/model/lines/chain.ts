// Joins figures into the lines that sound best.
import { byCost } from '../cost';
import type { Note } from '../leadsheet/leadsheet';
import { movedByOctaves, octavesToward } from '../theory/range';
import { joinCost, type Figure } from './figure';
import { chordChangeAt, type Setting } from './setting';

/** A figure in its octave, with all that came before it. */
export interface Chain {
  readonly before?: Chain;
  readonly figure: Figure;
  /** The semitones, in whole octaves, by which the figure is moved. */
  readonly shift: number;
  readonly cost: number;
}

export interface Search {
  readonly setting: Setting;
  readonly figuresAt: (slot: number) => readonly Figure[];
  /** What else counts against a figure there: its register, say. Infinity rules it out. */
  readonly costOf: (figure: Figure, shift: number, before: Chain) => number;
  /** How many chains are followed on from each slot. */
  readonly width: number;
}

export function linksOf(chain: Chain): Chain[] {
  return chain.before ? [...linksOf(chain.before), chain] : [chain];
}

export function notesOfChain(chain: Chain): Note[] {
  return linksOf(chain).flatMap(({ figure, shift }) => movedByOctaves(figure.notes, shift));
}

/** The pitch that a chain ends on, or negated the one that it leads to. Only the best chain to each ending is kept. */
function endingOf({ last, target }: Figure, shift: number): number {
  return target === undefined ? last + shift : -1 - target - shift;
}

/** Adds figure after figure to some openings until they end the line, by a beam search. The best come first. */
export function complete({ setting, figuresAt, costOf, width }: Search, openings: readonly Chain[]): Chain[] {
  const closed: Chain[] = [];
  const open = new Map<number, Map<number, Chain>>();
  const keep = (chain: Chain): void => {
    const { figure, shift, cost } = chain;
    if (figure.closes) {
      closed.push(chain);
      return;
    }
    const rivals = open.get(figure.to) ?? new Map<number, Chain>();
    const ending = endingOf(figure, shift);
    if (cost < (rivals.get(ending)?.cost ?? Infinity)) open.set(figure.to, rivals.set(ending, chain));
  };
  openings.forEach(keep);
  while (open.size > 0) {
    const slot = Math.min(...open.keys());
    const onChange = chordChangeAt(setting, slot) !== chordChangeAt(setting, slot - 1);
    const figures = figuresAt(slot);
    for (const before of [...(open.get(slot)?.values() ?? [])].sort(byCost).slice(0, width)) {
      const last = before.figure.last + before.shift;
      for (const figure of figures) {
        const shift = octavesToward(figure.first, last);
        const join = joinCost(before.figure, figure, figure.first + shift - last, onChange);
        const cost =
          join === Infinity ? join : before.cost + join + figure.cost + costOf(figure, shift, before);
        if (cost < Infinity) keep({ before, figure, shift, cost });
      }
    }
    open.delete(slot);
  }
  return closed.sort(byCost);
}
