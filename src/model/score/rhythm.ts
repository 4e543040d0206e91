import type { Span } from '../leadsheet/timeline';
import { QUARTER, WHOLE } from '../theory/duration';
import { divisions, shareAround, type MetricSpan } from './metric-span';
import type { NoteValue } from './score';
import type { Segment, TupletSpan } from './tuplets';

/** One written value, in slots from the start of its bar. */
export interface Piece extends Span {
  readonly value: NoteValue;
  readonly dots: number;
  readonly tuplet?: TupletSpan;
}

const VALUES: readonly NoteValue[] = [1, 2, 4, 8, 16, 32, 64, 128, 256, 512];

function asOneValue({ from, to }: Span, tuplet: TupletSpan | undefined): Piece | undefined {
  const written = tuplet ? ((to - from) * tuplet.actual) / tuplet.normal : to - from;
  for (const value of VALUES) {
    if (written * value === WHOLE) return { from, to, value, dots: 0, tuplet };
    if (written * value === WHOLE * 1.5) return { from, to, value, dots: 1, tuplet };
  }
  return undefined;
}

/** Whether a value may stand across the divisions of the smallest metric span that holds it. */
function readsWell(piece: Piece, sounds: boolean, metric: MetricSpan, points: readonly number[]): boolean {
  const length = metric.to - metric.from;
  if (piece.to - piece.from === length) return true;
  const [starts, ends] = [points.includes(piece.from), points.includes(piece.to)];
  const inThree = points.length === 4;
  if (!sounds) {
    if (piece.from !== metric.from) return false;
    return inThree ? ends && length < 2 * QUARTER : length <= QUARTER && length <= metric.unit;
  }
  if (inThree) {
    const third = length / 3;
    if (starts) return ends || piece.to - piece.from === third * 1.5;
    // The off-beat quarters of a jazz waltz.
    return !piece.tuplet && third === QUARTER && piece.value === 4 && piece.dots === 0 && piece.to % 60 === 0;
  }
  // Long-short, short-long and short-long-short, where the halves are themselves in two.
  const quarter = length / 4;
  const isDuple = Number.isInteger(Math.log2(length / metric.unit));
  return isDuple && (piece.from - metric.from) % quarter === 0 && (piece.to - metric.from) % quarter === 0;
}

function split(span: Span, sounds: boolean, within: MetricSpan, tuplet?: TupletSpan): Piece[] {
  if (span.from >= span.to) return [];
  const metric = shareAround(within, span);
  const points = divisions(metric);
  const piece = asOneValue(span, tuplet);
  if (piece && readsWell(piece, sounds, metric, points)) return [piece];
  const inner = points.filter((point) => point > span.from && point < span.to);
  const at = (points.includes(span.from) ? inner.at(-1) : inner[0]) ?? span.to;
  return [
    ...split({ from: span.from, to: at }, sounds, metric, tuplet),
    ...split({ from: at, to: span.to }, sounds, metric, tuplet),
  ];
}

/** The values that write a note or a silence so that the beats show. */
export function piecesOf(segment: Segment, bar: MetricSpan, tuplets: readonly TupletSpan[]): Piece[] {
  const pieces: Piece[] = [];
  let from = segment.from;
  for (const tuplet of tuplets) {
    if (tuplet.to <= from || tuplet.from >= segment.to) continue;
    const inside = { from: Math.max(from, tuplet.from), to: Math.min(segment.to, tuplet.to) };
    pieces.push(
      ...split({ from, to: inside.from }, segment.sounds, bar),
      ...split(inside, segment.sounds, tuplet, tuplet),
    );
    from = inside.to;
  }
  return [...pieces, ...split({ from, to: segment.to }, segment.sounds, bar)];
}
