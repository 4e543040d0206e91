import { barsIn, pulseOf, type Bar, type Form } from '../../leadsheet/form';
import type { Note } from '../../leadsheet/leadsheet';
import { endOf, noteAt, startingIn, type Span } from '../../leadsheet/timeline';
import { isCompound } from '../../theory/meter';

/** A beat as a soloist feels it. The last of a bar of 7/8 is cut short. */
export interface Pulse extends Span {
  readonly bar: Bar;
  /** In its bar, from 0. */
  readonly count: number;
}

/** The beats that a span touches. */
export function pulsesIn(form: Form, span: Span): Pulse[] {
  return barsIn(form, span)
    .flatMap((bar) => {
      const slots = pulseOf(bar.meter);
      return Array.from({ length: Math.ceil((bar.to - bar.from) / slots) }, (_, count) => {
        const from = bar.from + count * slots;
        return { from, to: Math.min(from + slots, bar.to), bar, count };
      });
    })
    .filter(({ from, to }) => to > span.from && from < span.to);
}

export const PACES = ['rest', 'held', 'single', 'eighths', 'triplet', 'turn', 'sixteenths'] as const;

/** One way to fill a beat, in equal shares: `x` starts a note, `-` holds it and `.` is silent. */
export interface BeatRhythm {
  readonly name: string;
  readonly pace: (typeof PACES)[number];
  readonly signs: string;
  /** What takes its place in 6/8 and 12/8. */
  readonly compound: string;
}

/** Habits count on this order, so add only at the end. */
const TABLE: readonly (readonly [name: string, BeatRhythm['pace'], signs: string, compound: string])[] = [
  ['rest', 'rest', '.', '.'],
  ['hold', 'held', '-', '-'],
  ['release', 'held', '-.', '-..'],
  ['quarter', 'single', 'x', 'x'],
  ['short', 'single', 'x.', 'x-.'],
  ['pickup', 'single', '.x', '..x'],
  ['push', 'single', '-x', '--x'],
  ['eighths', 'eighths', 'xx', 'xxx'],
  ['dotted', 'eighths', 'x--x', 'x-x'],
  ['triplet', 'triplet', 'xxx', 'x-x'],
  ['triplet-pickup', 'triplet', '.xx', '.xx'],
  ['tied-triplet', 'triplet', '-xx', '-xx'],
  ['drag', 'triplet', 'x-x', 'x-x'],
  ['drag-end', 'triplet', '-x-', 'x-x'],
  ['long-short', 'turn', 'x-xx', 'x-x-xx'],
  ['short-long', 'turn', 'xxx-', 'xxx-x-'],
  ['snap', 'turn', 'xx--', 'xx-'],
  ['turn', 'turn', 'xxxx--', 'x-xxx-'],
  ['late-turn', 'turn', 'x--xxx', 'x-xxxx'],
  ['quick-pickup', 'turn', '..xx', '....xx'],
  ['tied-pickup', 'turn', '--xx', '----xx'],
  ['sixteenths', 'sixteenths', 'xxxx', 'xxxxxx'],
  ['sixteenths-pickup', 'sixteenths', '.xxx', '..xxxx'],
  ['tied-sixteenths', 'sixteenths', '-xxx', '--xxxx'],
  ['syncope', 'sixteenths', 'xx-x', 'xxx-xx'],
  ['sextuplet', 'sixteenths', 'xxxxxx', 'xxxxxx'],
];

export const RHYTHMS: readonly BeatRhythm[] = TABLE.map(([name, pace, signs, compound]) => ({
  name,
  pace,
  signs,
  compound,
}));
export const REST = RHYTHMS[0] as BeatRhythm;

export function signsOf({ signs, compound }: BeatRhythm, { bar }: Pulse): string {
  return isCompound(bar.meter) ? compound : signs;
}

/** A rhythm's signs with their slots, as far as the beat goes. */
export function sharesOf(rhythm: BeatRhythm, pulse: Pulse): (Span & { readonly sign: string })[] {
  const signs = signsOf(rhythm, pulse);
  const slots = pulseOf(pulse.bar.meter) / signs.length;
  return [...signs]
    .map((sign, index) => {
      const from = pulse.from + index * slots;
      return { sign, from, to: Math.min(from + slots, pulse.to) };
    })
    .filter(({ from }) => from < pulse.to);
}

function distance(slots: readonly number[], others: readonly number[]): number {
  return slots.reduce(
    (total, slot) => total + Math.min(100, ...others.map((other) => Math.abs(other - slot))),
    0,
  );
}

/** The rhythm nearest to what some notes do in a beat. */
export function rhythmIn(notes: readonly Pick<Note, 'slot' | 'slots'>[], pulse: Pulse): BeatRhythm {
  const { from, to } = pulse;
  const onsets = startingIn(notes, pulse).map(({ slot }) => slot);
  const quarter = (to - from) / 4;
  const [opens, closes] = [noteAt(notes, from), noteAt(notes, to - quarter - 1) ?? noteAt(notes, to - 1)];
  const isHeld = opens !== undefined && opens.slot < from && endOf(opens) > from;
  const costs = RHYTHMS.map((rhythm) => {
    const shares = sharesOf(rhythm, pulse);
    const own = shares.filter(({ sign }) => sign === 'x').map(({ from }) => from);
    const ends =
      Number((shares[0]?.sign === '-') !== isHeld) + Number((shares.at(-1)?.sign === '.') !== !closes);
    return distance(own, onsets) + distance(onsets, own) + 12 * ends;
  });
  return RHYTHMS[costs.indexOf(Math.min(...costs))] ?? REST;
}
