// Reads one clock by another, given some moments at which both were read.
import { firstIndex } from '../leadsheet/timeline';

/** The moments are in order. Between two, both clocks run evenly; before the first and after the last, at the same pace. */
export function timeOnClock<Clock extends string>(
  moments: readonly Readonly<Record<Clock, number>>[],
  from: Clock,
  to: Clock,
  seconds: number,
): number {
  const next = firstIndex(moments, (moment) => moment[from] > seconds);
  const [before, after] = [moments[next - 1], moments[next]];
  const near = before ?? after;
  if (!near) return seconds;
  const pace = before && after ? (after[to] - before[to]) / (after[from] - before[from]) : 1;
  return near[to] + (seconds - near[from]) * pace;
}
