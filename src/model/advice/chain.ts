import type { Note } from '../leadsheet/leadsheet';
import type { Figure } from './figure';
import { joinCost } from './joins';
import { octavesToward } from './range';
import { changeAt, type Setting } from './setting';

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
  return linksOf(chain).flatMap(({ figure, shift }) =>
    figure.notes.map((note) => ({ ...note, pitch: { ...note.pitch, midi: note.pitch.midi + shift } })),
  );
}

/** The cheapest few, each ending on another pitch, so that one idea does not crowd out the rest. */
function bestFew(chains: Chain[], count: number): Chain[] {
  const best = new Map<number, Chain>();
  for (const chain of chains.sort((a, b) => a.cost - b.cost)) {
    const { last, target } = chain.figure;
    const key = target === undefined ? last + chain.shift : -target - chain.shift;
    if (!best.has(key)) best.set(key, chain);
    if (best.size === count) break;
  }
  return [...best.values()];
}

/** Follows openings on, figure by figure, to the chains that close; the cheapest come first. A beam search. */
export function complete({ setting, figuresAt, costOf, width }: Search, openings: readonly Chain[]): Chain[] {
  const closed: Chain[] = [];
  const open = new Map<number, Chain[]>();
  const keep = (chain: Chain): void => {
    const { closes, to } = chain.figure;
    if (closes) closed.push(chain);
    else if (!open.get(to)?.push(chain)) open.set(to, [chain]);
  };
  openings.forEach(keep);
  while (open.size > 0) {
    const slot = Math.min(...open.keys());
    const onChange = changeAt(setting, slot) !== changeAt(setting, slot - 1);
    const figures = figuresAt(slot);
    for (const before of bestFew(open.get(slot) ?? [], width)) {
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
  return closed.sort((a, b) => a.cost - b.cost);
}

/** Works something out once for each slot of one search. */
export function perSlot<T>(make: (slot: number) => T): (slot: number) => T {
  const made = new Map<number, T>();
  return (slot) => {
    if (!made.has(slot)) made.set(slot, make(slot));
    return made.get(slot) as T;
  };
}
