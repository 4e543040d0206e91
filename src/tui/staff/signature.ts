import { barAt } from '../../model/leadsheet/form';
import type { Clef } from '../../model/score/score';
import type { Key } from '../../model/theory/key';
import type { Viewport } from './view';

/** One sign at the start of a line, so many steps above its stave's bottom line. */
export interface SignatureSign {
  readonly x: number;
  readonly offset: number;
}

/** The third sharp stands on the G line, since the space above the stave would cost every line a row. */
const SHARPS = [8, 5, 2, 6, 3, 7, 4];
const FLATS = [4, 7, 3, 6, 2, 5, 1];
/** After the left edge and the clef. */
const KEY_START = 2;
const ROOM_FOR_LONG_SIGNATURES = 100;

/** In a narrow window, the signs of a long signature stand two to a column. */
export function keySigns({ width }: Viewport, key: Key, clef: Clef = 'treble'): SignatureSign[] {
  const aColumn = width < ROOM_FOR_LONG_SIGNATURES && Math.abs(key) > 3 ? 2 : 1;
  return (key < 0 ? FLATS : SHARPS).slice(0, Math.abs(key)).map((offset, index) => ({
    x: KEY_START + Math.floor(index / aColumn),
    offset: clef === 'treble' ? offset : offset - 2,
  }));
}

/** The columns that the clef, the key and, on the first line, the meter take. */
export function signatureWidth(viewport: Viewport, slot: number): number {
  const { key, meter } = barAt(viewport.sheet, slot);
  const keyEnd = (keySigns(viewport, key).at(-1)?.x ?? KEY_START - 1) + 1;
  return keyEnd + 1 + (slot === 0 ? String(Math.max(meter.beats, meter.unit)).length + 1 : 0);
}
