import { lineThickness } from '../../../formats/print/screen/line-svg';
import { lastBefore } from '../../../model/leadsheet/timeline';
import { staffStep } from '../../../model/theory/pitch';
import { pixelOf, stripOf } from '../../terminal/bitmap';
import { encodePicture } from '../../terminal/encode-picture';
import type { PlacedPicture } from '../../terminal/pictures';
import { TOP_LINE } from '../ottava';
import { xOf } from '../spacing';
import { BOTTOM_LINE } from '../steps';
import type { Marks } from '../view';
import type { EngravedSystem } from './engraved-system';

const COLUMNS = 3;

/** How much of a pixel a hollow, slanted notehead covers, at a place in spaces from its middle. */
function headCover(x: number, y: number, space: number): number {
  const radius = Math.hypot((0.92 * x - 0.39 * y) / 0.72, (0.39 * x + 0.92 * y) / 0.5);
  return 0.5 + Math.min(1.05 - radius, radius - 0.5) * 0.6 * space;
}

/** The same for an arrowhead that points down. */
function arrowCover(x: number, y: number, space: number): number {
  return 0.5 + Math.min(y + 0.5, (0.5 - y) * 0.6 - Math.abs(x)) * space;
}

/**
 * An outline of the note that `n` would enter, unless that is the one there; beyond the picture, an arrow. It is a
 * small picture on top of the line's, and takes no engraving.
 */
export function pitchCursorOn(
  { exact, job: { line, graphics } }: EngravedSystem,
  below: PlacedPicture,
  { slot, clef, step }: NonNullable<Marks['cursor']>,
): PlacedPicture[] {
  const notes = exact.bars.flatMap((bar) => bar.notes);
  const under = slot < exact.to ? lastBefore(notes, slot + 1)?.note : undefined;
  if (under && staffStep(under.pitch) === step) return [];

  const { space, staves, height } = line;
  const { cell, protocol } = graphics;
  const column = Math.max(0, Math.floor(xOf(exact, slot)) - 1);
  const hidden = stripOf(below.picture, column * cell.width, COLUMNS * cell.width);
  // A kitty terminal lays one picture over another by itself.
  const pixels = protocol === 'kitty' ? new Uint8Array(hidden.pixels.length) : hidden.pixels.slice();

  const thickness = lineThickness(space);
  const top = (staves.find((stave) => stave.clef === clef)?.y ?? 0) + thickness / 2;
  const middleX = Math.min((xOf(exact, slot) - column) * cell.width, hidden.width - 0.7 * space);
  const headY = top + ((TOP_LINE + BOTTOM_LINE[clef] - step) * space) / 2;
  const middleY = Math.max(space / 2, Math.min(height - space / 2, headY));
  pixels.forEach((_, at) => {
    const [x, y] = [(at % hidden.width) + 0.5 - middleX, Math.floor(at / hidden.width) + 0.5];
    const staffLine = Math.round((y - top) / space);
    const lineY = top + staffLine * space;
    const isLedger = staffLine < 0 ? lineY >= headY : staffLine > 4 && lineY <= headY;
    const cover =
      isLedger && Math.abs(y - lineY) < thickness / 2 && Math.abs(x) < 1.1 * space
        ? 1
        : middleY === headY
          ? headCover(x / space, (y - middleY) / space, space)
          : arrowCover(x / space, (Math.sign(headY - middleY) * (y - middleY)) / space, space);
    if (cover > 0.2) pixels[at] = pixelOf(graphics, 'accent', Math.min(1, cover));
  });
  const [picture, covered] = [
    encodePicture({ ...hidden, pixels }, graphics),
    encodePicture(hidden, graphics),
  ];
  return [{ ...below, x: column, picture, hidden: covered }];
}
