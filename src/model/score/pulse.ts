import type { Span } from '../leadsheet/timeline';
import { WHOLE } from '../theory/duration';
import { barSlots, type Meter } from '../theory/meter';

/** A bar, a tuplet or a share of one, as a reader counts it: in units, which halve from there on down. */
export interface Pulse extends Span {
  readonly unit: number;
}

/** A bar, in slots from its own start. */
export function barPulse(meter: Meter): Pulse {
  return { from: 0, to: barSlots(meter), unit: WHOLE / meter.unit };
}

/** Where a pulse divides, its ends included: 4/4 in halves, 3/4 in beats, 9/8 in threes, 5/4 as 3 + 2. */
export function divisions({ from, to, unit }: Pulse): number[] {
  const units = (to - from) / unit;
  if (units <= 1) return [from, (from + to) / 2, to];
  const group = units > 3 && units % 3 === 0 ? 3 * unit : unit;
  const groups = (to - from) / group;
  if (groups === 3) return [from, from + group, to - group, to];
  return [from, from + Math.ceil(groups / 2) * group, to];
}

/** The smallest share of a pulse that holds a span, going no further down than shares of some length. */
export function pulseAround(pulse: Pulse, span: Span, shortest = 0): Pulse {
  const points = divisions(pulse);
  const from = points.findLast((point) => point <= span.from) ?? pulse.from;
  const to = points.find((point) => point > span.from) ?? pulse.to;
  if (span.to > to || to - from < shortest) return pulse;
  return pulseAround({ from, to, unit: pulse.unit }, span, shortest);
}
