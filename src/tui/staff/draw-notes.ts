import { endOf, lastBefore } from '../../model/leadsheet/timeline';
import { staffStep } from '../../model/theory/pitch';
import { ACCENT, BOLD, CYAN, DIM, INVERSE, PLAIN, type CellStyle } from '../terminal/style';
import { drawAccidental, isBetweenRows, yOf, type SystemCanvas } from './draw-staves';
import { headOf, INVERTED_HALF, ROLE_STYLES, type Head } from './heads';
import { ottavaLabel } from './ottava';
import { xOf } from './spacing';
import { TOP_LINE } from './steps';
import { offsetOf, type PlacedNote } from './system';
import type { Marks } from './view';

type Place = Pick<PlacedNote, 'x' | 'clef' | 'offset'>;

function drawLedgerLines(drawn: SystemCanvas, { x, clef, offset }: Place): void {
  const { canvas } = drawn;
  const direction = offset < 0 ? -2 : 2;
  for (let ledger = offset < 0 ? -2 : TOP_LINE + 2; (offset - ledger) * direction >= 0; ledger += direction) {
    const y = yOf(drawn, clef, ledger);
    for (const at of [x - 1, x, x + 1]) if (canvas.glyphAt(at, y) === ' ') canvas.put(at, y, '─', DIM);
  }
}

function drawHead(
  drawn: SystemCanvas,
  { x, clef, offset }: Place,
  [onLine, upper, lower]: Head,
  style: CellStyle,
): void {
  const y = yOf(drawn, clef, offset);
  if (!isBetweenRows(drawn, offset)) return drawn.canvas.put(x, y, onLine, style);
  drawn.canvas.put(x, y, upper, style);
  drawn.canvas.put(x, y + 1, lower, style | (lower === INVERTED_HALF ? INVERSE : PLAIN));
}

function drawOttavas({ canvas, notes, rhythm }: SystemCanvas): void {
  const sounding = notes.filter(({ note }) => note);
  const starts = sounding.filter(({ octaves }, index) => octaves !== sounding[index - 1]?.octaves);
  starts.forEach(({ x, octaves }, index) => {
    const end = starts[index + 1]?.x ?? canvas.width;
    const last = sounding.findLast((note) => note.x < end)?.x ?? x;
    if (octaves !== 0)
      canvas.write(x, octaves > 0 ? 1 : rhythm - 1, ottavaLabel(octaves, last - x + 1, end - x));
  });
}

/** The rhythm row has the values, so a rest only marks its place, and a head that is tied to is faint. */
export function drawNotes(drawn: SystemCanvas, { playhead = -1 }: Marks): void {
  const { canvas, notes, look } = drawn;
  for (const placed of notes) drawLedgerLines(drawn, placed);
  for (const placed of notes) {
    const { note, x, clef, offset, value, accidental, role, tiedFrom, tiedTo, fillsBar } = placed;
    if (!note) {
      if (!fillsBar) canvas.put(x, yOf(drawn, clef, offset), value < 4 ? '▬' : value === 4 ? 'ξ' : 'γ', DIM);
      continue;
    }
    const isSounding = playhead >= note.slot && playhead < endOf(note);
    const style = isSounding ? CYAN : ROLE_STYLES[role];
    if (accidental !== undefined) drawAccidental(drawn, x - 1, clef, offset, accidental, style);
    if (tiedTo) canvas.put(x + 1, yOf(drawn, clef, offset), '‿', style);
    drawHead(drawn, placed, headOf(role, look), style | (tiedFrom ? DIM : PLAIN));
  }
  drawOttavas(drawn);
}

/** An outline of the note that `n` would enter, unless that is the one there. Beyond the rows, an arrow. */
export function drawPitchCursor(drawn: SystemCanvas, cursor: NonNullable<Marks['cursor']>): void {
  const { canvas, line, notes, staves, look } = drawn;
  const place = { x: xOf(line, cursor.slot), clef: cursor.clef, offset: offsetOf(drawn, cursor) };
  const under = cursor.slot < line.to ? lastBefore(notes, cursor.slot + 1)?.note : undefined;
  if (under && staffStep(under.pitch) === cursor.step) return;
  const { low = 0, high = 0 } = staves.find(({ clef }) => clef === cursor.clef) ?? {};
  const shown = Math.max(low, Math.min(high, place.offset));
  if (shown !== place.offset)
    return canvas.put(place.x, yOf(drawn, place.clef, shown), shown === low ? '↓' : '↑', ACCENT | BOLD);
  drawLedgerLines(drawn, place);
  drawHead(drawn, place, headOf('cursor', look), ACCENT | BOLD);
}
