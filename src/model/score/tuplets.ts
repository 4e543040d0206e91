import type { Span } from '../leadsheet/timeline';
import { QUARTER, WHOLE } from '../theory/duration';
import { divisions, shareAround, type MetricSpan } from './metric-span';

/** A span that is written as `actual` notes in the time of `normal`. */
export interface TupletSpan extends MetricSpan {
  readonly actual: number;
  readonly normal: number;
}

/** A note or a silence, in slots from the start of its bar. */
export interface Segment extends Span {
  readonly sounds: boolean;
}

/** The shortest plain value that is a whole number of slots. */
const THIRTY_SECOND = 15;
const LENGTHS = [QUARTER, 60, 240, 30, WHOLE, THIRTY_SECOND];

/** What each thing costs a reader. Fifteen to the beat reaches every slot, so there is always a way. */
const KINDS = [
  { actual: 3, normal: 2, cost: 4 },
  { actual: 6, normal: 4, cost: 5 },
  { actual: 5, normal: 4, cost: 5 },
  { actual: 15, normal: 8, cost: 14 },
];
const COSTS = { halving: 3, tie: 2, offBeat: 3, longer: 1.5, shorter: 1 };

function isPlain(slot: number): boolean {
  return slot % THIRTY_SECOND === 0;
}

/** How often a unit is halved to reach an offset. */
function halvings(unit: number, offset: number): number {
  if (offset % unit === 0) return 0;
  return unit % 2 === 0 ? 1 + halvings(unit / 2, offset) : Infinity;
}

/** What a tuplet's place costs, whatever is in it. */
function placeCost(bar: MetricSpan, segments: readonly Segment[], span: Span): number {
  const ends = [span.from, span.to];
  const cut = ends.flatMap((end) => segments.find(({ from, to }) => from < end && end < to) ?? []);
  const points = divisions(shareAround(bar, span));
  const onBeat = ends.every((end) => points.includes(end));
  if (!onBeat && cut.some(({ sounds }) => sounds)) return Infinity;
  const doublings = Math.log2((span.to - span.from) / QUARTER);
  return (
    (onBeat ? 0 : COSTS.offBeat) +
    COSTS.tie * cut.filter(({ sounds }) => sounds).length +
    (doublings > 0 ? doublings * COSTS.longer : -doublings * COSTS.shorter)
  );
}

interface Reading {
  readonly cost: number;
  readonly tuplets: readonly TupletSpan[];
}

/** The tuplets that a bar needs: of all the ways to reach its onsets exactly, the easiest to read. */
export function findTuplets(bar: MetricSpan, segments: readonly Segment[]): readonly TupletSpan[] {
  const onsets = segments.map(({ from }) => from);
  const odd = onsets.filter((onset) => !isPlain(onset));
  const known = new Map<number, Reading>();

  function bestFrom(start: number): Reading {
    const next = odd.find((onset) => onset > start);
    if (next === undefined) return { cost: 0, tuplets: [] };
    let best = known.get(start);
    if (best) return best;
    best = { cost: Infinity, tuplets: [] };
    for (const length of LENGTHS) {
      const step = Math.max(THIRTY_SECOND, length / 2);
      for (let from = next - (next % step); from >= start && from + length > next; from -= step) {
        const to = from + length;
        const place = to > bar.to ? Infinity : placeCost(bar, segments, { from, to });
        if (place >= best.cost) continue;
        const inside = onsets.filter((onset) => onset > from && onset < to);
        for (const { actual, normal, cost } of KINDS) {
          if (actual === 6 && (length !== QUARTER || inside.length !== 5)) continue;
          const unit = length / actual;
          const fineness = inside.reduce((sum, onset) => sum + halvings(unit, onset - from), 0);
          const own = place + cost + COSTS.halving * fineness;
          if (own >= best.cost) continue;
          const rest = bestFrom(to);
          if (own + rest.cost < best.cost)
            best = { cost: own + rest.cost, tuplets: [{ from, to, unit, actual, normal }, ...rest.tuplets] };
        }
      }
    }
    known.set(start, best);
    return best;
  }

  return bestFrom(0).tuplets;
}
