import type { Span } from '../leadsheet/timeline';
import { QUARTER, WHOLE } from '../theory/duration';
import { barSlots, isCompound, type Meter } from '../theory/meter';

/** A beat as it is felt: a quarter, or a dotted one in 6/8. */
export interface Beat extends Span {
  readonly inThree: boolean;
}

/** Up to four beats, which is what a pattern covers. A bar of 5/4 is a group of three and one of two. */
export interface BeatGroup extends Span {
  readonly bar: number;
  /** Counted from the top of the sheet. */
  readonly index: number;
  readonly beats: readonly Beat[];
}

/** The beats of a bar that starts at a slot. The last takes what is over, so 7/8 is 2 + 2 + 3. */
export function beatsOf(meter: Meter, start: number): Beat[] {
  const bar = barSlots(meter);
  const slots = isCompound(meter) ? (3 * WHOLE) / meter.unit : QUARTER;
  const count = Math.max(1, Math.floor(bar / slots));
  return Array.from({ length: count }, (_, index) => {
    const [from, to] = [index * slots, index === count - 1 ? bar : (index + 1) * slots];
    return { from: start + from, to: start + to, inThree: isCompound(meter) || to - from === 1.5 * QUARTER };
  });
}

function grouping(beats: number, inThrees: boolean): number[] {
  if (beats <= 4) return [beats];
  const first = inThrees || beats === 5 ? 3 : 4;
  return [first, ...grouping(beats - first, inThrees)];
}

export function* beatGroupsIn(meter: Meter, { from, to }: Span): Generator<BeatGroup> {
  const slots = barSlots(meter);
  for (let bar = Math.floor(from / slots); bar * slots < to; bar++) {
    const left = beatsOf(meter, bar * slots);
    const groups = grouping(left.length, meter.unit >= 4 && left.length % 3 === 0 && left.length % 4 !== 0);
    for (const [index, size] of groups.entries()) {
      const beats = left.splice(0, size);
      const span = { from: beats[0]?.from ?? 0, to: beats.at(-1)?.to ?? 0 };
      if (span.to > from && span.from < to) yield { ...span, bar, index: bar * groups.length + index, beats };
    }
  }
}
