// The beats of a take, in the order and at the times that the band played them.
import { feelAt } from '../band/feel';
import { EVEN, type StyleOf } from '../band/style/style';
import { barsIn, pastBeat } from '../leadsheet/form';
import type { Leadsheet } from '../leadsheet/leadsheet';
import { firstIndex, type Span } from '../leadsheet/timeline';
import { beatSlots } from '../theory/meter';
import type { TimedPass, TimedSlot } from './take';

/** A quarter, or the shorter unit of a meter such as 6/8. */
export interface TimedBeat extends Span {
  readonly pass: TimedPass;
  /** In seconds. */
  readonly start: number;
  readonly end: number;
  readonly swings: boolean;
  /** Whether it is only a part of the beat that is felt, as the second and third eighths of 6/8 are. */
  readonly isWeak: boolean;
}

/** One measure of time by the other. Beyond its ends, a pass goes on at the same tempo. */
function converted({ times }: TimedPass, value: number, from: keyof TimedSlot, to: keyof TimedSlot): number {
  const after = firstIndex(times, (time) => time[from] > value);
  const index = Math.max(1, Math.min(times.length - 1, after));
  const [a, b] = [times[index - 1], times[index]];
  if (!a || !b || a[from] === b[from]) return a?.[to] ?? 0;
  return a[to] + ((value - a[from]) * (b[to] - a[to])) / (b[from] - a[from]);
}

export function secondsAt(pass: TimedPass, slot: number): number {
  return converted(pass, slot, 'slot', 'seconds');
}

export function slotAtSeconds(pass: TimedPass, seconds: number): number {
  return converted(pass, seconds, 'seconds', 'slot');
}

export function timedBeats(styleOf: StyleOf, sheet: Leadsheet, passes: readonly TimedPass[]): TimedBeat[] {
  return passes.flatMap((pass) =>
    barsIn(sheet, pass).flatMap((bar) => {
      const slots = beatSlots(bar.meter);
      const swings = feelAt(styleOf, sheet, bar.from).swing > EVEN;
      return Array.from({ length: (bar.to - bar.from) / slots }, (_, index) => bar.from + index * slots)
        .filter((from) => from + slots > pass.from && from < pass.to)
        .map((from) => ({
          pass,
          from,
          to: from + slots,
          start: secondsAt(pass, from),
          end: secondsAt(pass, from + slots),
          swings,
          isWeak: pastBeat(sheet, from) > 0,
        }));
    }),
  );
}
