import { barAt } from '../../model/leadsheet/form';
import type { Column } from './columns';
import { BAR_PADDING, musicStart, usualBarsALine, widthOf, type Line } from './lines';
import type { Viewport } from './view';

export interface PlacedColumn extends Pick<Column, 'slot' | 'division'> {
  /** Where its notehead stands; an accidental goes just before. */
  readonly x: number;
}

export interface PlacedBar {
  /** Counted from 0. */
  readonly number: number;
  readonly to: number;
  readonly columns: readonly PlacedColumn[];
  /** The bar line that closes it. */
  readonly right: number;
}

export interface PlacedLine {
  readonly from: number;
  readonly to: number;
  readonly bars: readonly PlacedBar[];
  readonly columns: readonly PlacedColumn[];
  readonly right: number;
}

export const sum = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0);

/** Widths in proportion to time where the room allows, and never less than a column needs. */
function stretch(columns: readonly Column[], spacing: 'usual' | 'tight', room: number): number[] {
  const at = (scale: number): number[] =>
    columns.map((column) => Math.max(column[spacing], Math.floor(column.slots * scale)));
  let [low, high] = [0, room];
  while (high - low > 1e-4) {
    const middle = (low + high) / 2;
    if (sum(at(middle)) <= room) low = middle;
    else high = middle;
  }
  return at(low);
}

/** Spreads a line over the viewport. A short one, at the end of a section, is not stretched out of shape. */
export function placeLine(viewport: Viewport, line: Line): PlacedLine {
  const start = musicStart(viewport, line.from);
  const full = viewport.width - 1 - start;
  const usual = widthOf(line.bars, 'usual');
  const share = Math.floor((full * line.bars.length) / usualBarsALine(viewport));
  const isShort = usual <= share && share < full && viewport.sheet.layout.length === 0;
  const room = (isShort ? share : full) - line.bars.length * BAR_PADDING;

  const columns = line.bars.flat();
  const widths = stretch(columns, usual <= full ? 'usual' : 'tight', room);
  // What rounding leaves goes between the beats if there is enough for all, and the rest around the bar lines.
  const beats = columns.filter((column) => column.division !== undefined).length;
  const spare = Math.max(0, room - sum(widths));
  const perBeat = beats > 0 ? Math.floor(spare / beats) : 0;
  let left = spare - perBeat * beats;

  let x = start;
  let index = 0;
  const bars = line.bars.map((bar, barIndex) => {
    const padding = Math.floor(left / (line.bars.length - barIndex));
    left -= padding;
    x += BAR_PADDING + Math.ceil(padding / 2);
    const placed = bar.map((column, within) => {
      if (column.division !== undefined && within > 0) x += perBeat;
      const at = x;
      x += widths[index++] ?? 0;
      return { slot: column.slot, division: column.division, x: at };
    });
    x += Math.floor(padding / 2) + (bar[0]?.division === undefined ? 0 : perBeat);
    const { number, to } = barAt(viewport.sheet, bar[0]?.slot ?? 0);
    return { number, to: Math.min(line.to, to), columns: placed, right: x };
  });
  return { from: line.from, to: line.to, bars, columns: bars.flatMap((bar) => bar.columns), right: x };
}

/** The column of the grid line at or before a slot; the closing bar line for the line's end. */
export function xOf(line: PlacedLine, slot: number): number {
  return slot >= line.to ? line.right : (line.columns.findLast((column) => column.slot <= slot)?.x ?? 0);
}

export function columnNear(line: PlacedLine, x: number): PlacedColumn | undefined {
  // Between two, the later one wins, since its accidental stands there.
  return line.columns.reduce<PlacedColumn | undefined>(
    (best, column) => (best && Math.abs(best.x - x) < Math.abs(column.x - x) ? best : column),
    undefined,
  );
}
