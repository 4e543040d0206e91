import { EIGHTH, HALF, QUARTER } from '../theory/duration';
import { pulseAround, type Pulse } from './pulse';
import type { Piece } from './rhythm';
import type { Beam } from './score';

type Beamable = Piece & { readonly sounds: boolean };

function beamCount(piece: Beamable | undefined): number {
  return piece?.sounds ? Math.max(0, Math.log2(piece.value) - 2) : 0;
}

function isFourEighths(pieces: readonly Beamable[], from: number): boolean {
  const eighths = pieces.filter(
    (piece) =>
      piece.from >= from && piece.to <= from + HALF && piece.sounds && piece.to - piece.from === EIGHTH,
  );
  return eighths.length === 4 && !eighths.some(({ tuplet }) => tuplet);
}

/** A number that the pieces under one beam share. */
function groupOf(pieces: readonly Beamable[], { from, tuplet }: Piece, bar: Pulse): number {
  if (
    tuplet &&
    (tuplet.to - tuplet.from >= QUARTER || (tuplet.from % QUARTER) + tuplet.to - tuplet.from > QUARTER)
  )
    return -1 - tuplet.from;
  if (bar.unit < QUARTER) return pulseAround(bar, { from, to: from + 1 }, 2 * bar.unit).from;
  const half = from - (from % HALF);
  return bar.to % (2 * HALF) === 0 && isFourEighths(pieces, half) ? half : from - (from % QUARTER);
}

/** Each piece's beams: by the beat, by the half bar for four plain eighths, in threes for 6/8. */
export function beamsOf(pieces: readonly Beamable[], bar: Pulse): Beam[][] {
  const groups = pieces.map((piece) => (beamCount(piece) > 0 ? groupOf(pieces, piece, bar) : NaN));
  return pieces.map((piece, index) => {
    const shared = (other: number): number =>
      groups[other] === groups[index] ? beamCount(pieces[other]) : 0;
    const [before, after] = [shared(index - 1), shared(index + 1)];
    if (before + after === 0) return [];
    const hook = before > 0 && (after === 0 || pieces[index - 1]?.dots) ? 'backward hook' : 'forward hook';
    return Array.from({ length: beamCount(piece) }, (_, level) => {
      if (level < before) return level < after ? 'continue' : 'end';
      return level < after ? 'begin' : hook;
    });
  });
}
