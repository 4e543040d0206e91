import type { Span } from '../leadsheet/timeline';

/** A bar, a tuplet or a share of one, as a reader counts it: in units, which halve from there on down. */
export interface MetricSpan extends Span {
  readonly unit: number;
}

/** Where a metric span divides, its ends included: 4/4 in halves, 3/4 in beats, 9/8 in threes, 5/4 as 3 + 2. */
export function divisions({ from, to, unit }: MetricSpan): number[] {
  const units = (to - from) / unit;
  if (units <= 1) return [from, (from + to) / 2, to];
  const group = units > 3 && units % 3 === 0 ? 3 * unit : unit;
  const groups = (to - from) / group;
  if (groups === 3) return [from, from + group, to - group, to];
  return [from, from + Math.ceil(groups / 2) * group, to];
}

/** The smallest share of a metric span that holds a span, going no further down than shares of some length. */
export function shareAround(metric: MetricSpan, span: Span, shortest = 0): MetricSpan {
  const points = divisions(metric);
  const from = points.findLast((point) => point <= span.from) ?? metric.from;
  const to = points.find((point) => point > span.from) ?? metric.to;
  if (span.to > to || to - from < shortest) return metric;
  return shareAround({ from, to, unit: metric.unit }, span, shortest);
}
