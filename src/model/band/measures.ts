import type { Span } from '../../model/leadsheet/timeline';
import { QUARTER, WHOLE } from '../../model/theory/duration';
import { barSlots, isCompound, type Meter } from '../../model/theory/meter';

/** A beat as it is felt: a quarter, or a dotted one in 6/8. */
export interface Pulse extends Span {
  readonly inThree: boolean;
}

/** Up to four pulses, which is what a pattern covers. A bar of 5/4 is a measure of three and one of two. */
export interface Measure extends Span {
  readonly bar: number;
  /** Counted from the top of the sheet. */
  readonly index: number;
  readonly pulses: readonly Pulse[];
}

/** The pulses of a bar that starts at a slot. The last takes what is over, so 7/8 is 2 + 2 + 3. */
export function pulsesOf(meter: Meter, start: number): Pulse[] {
  const bar = barSlots(meter);
  const slots = isCompound(meter) ? (3 * WHOLE) / meter.unit : QUARTER;
  const count = Math.max(1, Math.floor(bar / slots));
  return Array.from({ length: count }, (_, index) => {
    const [from, to] = [index * slots, index === count - 1 ? bar : (index + 1) * slots];
    return { from: start + from, to: start + to, inThree: isCompound(meter) || to - from === 1.5 * QUARTER };
  });
}

function grouping(pulses: number, inThrees: boolean): number[] {
  if (pulses <= 4) return [pulses];
  const first = inThrees || pulses === 5 ? 3 : 4;
  return [first, ...grouping(pulses - first, inThrees)];
}

export function* measuresIn(meter: Meter, { from, to }: Span): Generator<Measure> {
  const slots = barSlots(meter);
  for (let bar = Math.floor(from / slots); bar * slots < to; bar++) {
    const left = pulsesOf(meter, bar * slots);
    const groups = grouping(left.length, meter.unit >= 4 && left.length % 3 === 0 && left.length % 4 !== 0);
    for (const [group, size] of groups.entries()) {
      const pulses = left.splice(0, size);
      const span = { from: pulses[0]?.from ?? 0, to: pulses.at(-1)?.to ?? 0 };
      if (span.to > from && span.from < to)
        yield { ...span, bar, index: bar * groups.length + group, pulses };
    }
  }
}
